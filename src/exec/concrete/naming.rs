//! Objects and pointers in the words of a message.

use super::machine::Machine;
pub(super) use super::pointed::counted;
use super::pointed::{Pointed, block_name, is_allocated};
use super::target::{Home, Life, Pointer};
use super::value::Value;
use crate::base::features::Feature;
use crate::c::{Conversion, ExprId, ExprKind, ObjectId, Part, Place, Program, Type};

/// A name such as `a->b->c` follows at most so many pointers.
const MAX_HOPS: u32 = 4;

/// The pointer that a member or an element is reached from, if the expression is only the way to one.
fn base_of(program: &Program, expr: ExprId) -> Option<ExprId> {
    match program[expr].kind {
        ExprKind::Member(base, _) | ExprKind::Offset { pointer: base, .. } => Some(base),
        ExprKind::Convert(Conversion::Row(_), base) => Some(base),
        _ => None,
    }
}

/// The pointer that an expression reads or writes through.
pub(super) fn followed_by(program: &Program, expr: ExprId) -> Option<ExprId> {
    match program[expr].kind {
        ExprKind::Read(Place::Pointee(pointer, _)) => Some(pointer),
        ExprKind::Assign { place: Place::Pointee(pointer, _), .. } => Some(pointer),
        // The read of `*p += 1` is the first leaf of the assignment's value.
        ExprKind::Old => (expr.0..program.exprs.len() as u32).map(ExprId).find_map(|outer| {
            let ExprKind::Assign { place, value, .. } = program[outer].kind else { return None };
            let leaf = std::iter::successors(Some(value), |&inner| program[inner].kind.operand(0)).last();
            let pointer = if let Place::Pointee(pointer, _) = place { Some(pointer) } else { None };
            (leaf == Some(expr)).then_some(pointer)
        })?,
        _ => None,
    }
}

impl Machine<'_> {
    pub fn object_name(&self, id: ObjectId) -> String {
        let object = &self.program[id];
        match () {
            _ if is_allocated(object) => block_name(object, 0, "`"),
            _ if object.name == "..." => "the arguments for `...`".into(),
            _ => format!("`{}`", object.name),
        }
    }

    /// It tells apart the blocks of one call.
    pub fn life_name(&self, life: Life) -> String {
        let object = &self.program[life.object];
        if is_allocated(object) {
            block_name(object, life.ordinal, "`")
        } else {
            self.object_name(life.object)
        }
    }

    pub fn pointed(&self, Pointer { home, offset, .. }: Pointer) -> Pointed {
        let Home::Object(life) = home else { return Pointed { home, offset, size: 0 } };
        let object = &self.program[life.object];
        let list = if object.is_declared() { &self.memory.stack } else { &self.memory.heap };
        let instance = list.get(life.index).filter(|instance| instance.life == life);
        Pointed { home, offset, size: instance.map_or(object.size, |instance| instance.size) }
    }

    pub fn describe_pointer(&self, pointer: Pointer) -> String {
        self.pointed(pointer).describe(self.program, "`")
    }

    pub fn describe_value(&self, value: &Value, ty: Type) -> String {
        match (value, ty.number()) {
            (Value::Number(word), Some(ty)) => ty.decimal(word),
            (&Value::Pointer(pointer), _) if Feature::Memory.is_built() => {
                self.pointed(pointer).describe(self.program, "")
            }
            _ => "{...}".into(),
        }
    }

    /// What an expression has just read or written, with code between `quotes`. A part of a block goes by the pointer
    /// that led to it.
    pub fn part_name(&self, expr: ExprId, life: Life, (part, ty): (Part, Type), quotes: &str) -> String {
        let object = &self.program[life.object];
        if !Feature::Memory.is_built() {
            return format!("{quotes}{}{quotes}", object.name);
        }
        let bits = part.bits.map(|bits| (bits.start, bits.width));
        let name = if object.is_declared() { None } else { self.name_by_pointer(expr, bits, ty, MAX_HOPS) };
        match name {
            None if is_allocated(object) => {
                let (ty, block) = (self.program.types.spell(ty), block_name(object, life.ordinal, quotes));
                format!("the {ty} at offset {} of {block}", part.offset)
            }
            name => {
                let name = name.unwrap_or_else(|| self.program.part_name(life.object, part, ty));
                format!("{quotes}{name}{quotes}")
            }
        }
    }

    /// As in `p[2]` or `list->next->value`, with the indices that the run had. A bit-field has a start and a width.
    fn name_by_pointer(&self, expr: ExprId, bits: Option<(u32, u32)>, ty: Type, hops: u32) -> Option<String> {
        let (program, types) = (self.program, &self.program.types);
        let target = followed_by(program, expr).filter(|_| hops > 0 && !self.frame.is_library)?;
        let root = std::iter::successors(Some(target), |&inner| base_of(program, inner)).last()?;
        let pointer = match program[root].kind {
            ExprKind::Read(Place::Object(object)) if !program[object].hidden => program[object].name.clone(),
            ExprKind::Read(_) => self.name_by_pointer(root, None, program[root].ty, hops - 1)?,
            _ => return None,
        };
        let [from, to] =
            [root, target].map(|at| self.record.last(at).pointer.map(|at| i128::from(at.offset)));
        let (element, distance) = (program.pointee(root), to? - from?);
        let size = i128::from(types.size(element).max(1));
        let bit = 8 * distance.rem_euclid(size) as u64 + u64::from(bits.map_or(0, |bits| bits.0));
        let path = types.find_part(element, bit, &|own, width| {
            width == bits.map(|bits| bits.1) && (width.is_some() || types.agree(own, ty))
        })?;
        let indexed = if pointer.starts_with('*') { format!("({pointer})") } else { pointer.clone() };
        Some(match (distance.div_euclid(size), path.strip_prefix('.')) {
            (0, Some(member)) => format!("{indexed}->{member}"),
            (0, None) if root == target => format!("*{pointer}"),
            (index, _) => format!("{indexed}[{index}]{path}"),
        })
    }

    /// The array of this size that starts where the pointer is. A row goes by the name of its whole array.
    pub fn array_name(&self, pointer: Pointer, size: u64) -> String {
        let Home::Object(life) = pointer.home else { return "its array".into() };
        let (object, types) = (&self.program[life.object], &self.program.types);
        let is_it = |ty: Type, _| ty.is_array() && types.size(ty) == size;
        match types
            .find_part(object.ty.unqualified, pointer.offset.saturating_mul(8), &is_it)
            .filter(|path| path.contains('.'))
        {
            Some(path) if is_allocated(object) => {
                format!("`{}` in {}", path.split_once('.').unwrap_or_default().1, self.life_name(life))
            }
            Some(path) if !object.is_declared() => {
                format!("`{}{}`", object.name, path.replacen("[0].", "->", 1))
            }
            Some(path) => format!("`{}{path}`", object.name),
            None if object.is_declared() => self.object_name(life.object),
            None => format!("an array in {}", self.life_name(life)),
        }
    }
}
