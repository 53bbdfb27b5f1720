//! How objects are declared and get their first values. A scalar that only its name reaches is a variable, and any
//! other object is an array of bytes.

use super::piece::{Piece, pieces};
use super::printer::Printer;
use super::spelling::string;
use crate::base::fault::FaultKind;
use crate::c::{ExprId, Lvalue, ObjectId, Part, StmtId, StmtKind, Storage, Type};
use std::ops::Range;

/// The witness's addresses are kept modulo this.
pub const KEPT_ALIGNMENT: u32 = 16;

impl<'a> Printer<'a> {
    pub fn declared_in<'s>(&self, statements: &'s [StmtId]) -> impl Iterator<Item = ObjectId> + use<'a, 's> {
        let program = self.program;
        statements.iter().filter_map(move |&stmt| match program[stmt].kind {
            StmtKind::Declare { object, .. } => Some(object),
            _ => None,
        })
    }

    pub fn is_global(&self, id: ObjectId) -> bool {
        let object = &self.program[id];
        object.storage == Storage::Static && (!object.automatic || self.top.contains(&id))
    }

    fn is_variable_array(&self, id: ObjectId) -> bool {
        matches!(self.program[id].ty.unqualified, Type::VariableArray(..))
    }

    /// The unused bytes before it. They give it the witness's alignment, or put an empty object at a red zone.
    fn skew(&self, id: ObjectId) -> u64 {
        let (object, witness) = (&self.program[id], self.witness);
        let leaves_bounds = witness.fault.as_ref().is_some_and(|fault| fault.kind == FaultKind::OutOfBounds);
        match witness.addresses.get(&id) {
            _ if self.is_variable_array(id) => 0,
            _ if object.size == 0 => object.align.max(1).into(),
            Some(address) if !leaves_bounds => address % u64::from(KEPT_ALIGNMENT),
            _ => 0,
        }
    }

    pub fn address(&mut self, id: ObjectId, offset: u64) -> String {
        let name = self.object(id);
        let start = if self.program[id].literal.is_some() { format!("((char *){name})") } else { name };
        match self.skew(id) + offset {
            0 => start,
            bytes => format!("({start} + {bytes})"),
        }
    }

    /// Without its semicolon.
    pub fn declaration(&mut self, id: ObjectId) -> String {
        let (object, name, skew) = (&self.program[id], self.object(id), self.skew(id));
        if object.is_plain_scalar() {
            return self.typed(object.ty.unqualified, &name);
        } else if self.is_variable_array(id) {
            let ending = if self.is_global(id) { "" } else { " __attribute__((cleanup(end_array))) = 0" };
            return format!("char *{name}{ending}");
        }
        let is_placed = self.witness.addresses.contains_key(&id);
        let head = match object.align.max(if is_placed { KEPT_ALIGNMENT } else { 1 }) {
            1 => format!("char {name}[{}]", skew + object.size),
            align => format!("_Alignas({align}) char {name}[{}]", skew + object.size),
        };
        match &object.literal {
            Some(text) => {
                let text = text.strip_suffix(&[0]).unwrap_or(text);
                format!("const {head} = {}", string(&[&vec![0; skew as usize], text].concat()))
            }
            None => head,
        }
    }

    /// The flag that says whether an [unset](super::witness::Witness::unset) variable has a value.
    pub fn flag(&mut self, id: ObjectId) -> Option<String> {
        self.witness.unset.contains(&id).then(|| format!("{}_is_set", self.object(id)))
    }

    /// Counts a life of the object as the interpreter does, and gives these of its bytes the witness's values.
    pub fn unknown_bytes(&mut self, id: ObjectId, start: Piece<'a>, range: Range<u64>) -> Option<Piece<'a>> {
        let (bytes, name) = (self.witness.bytes.get(&id)?, self.object(id));
        // A jump past a declaration starts a life that is not counted here, so the count is used only if need be.
        let life = match (bytes.keys().next(), bytes.keys().next_back()) {
            (Some(first), Some(last)) if first.0 == last.0 && self.program[id].is_declared() => {
                first.0.to_string()
            }
            _ => format!("{name}_lives++"),
        };
        Some(pieces![
            "give_bytes(",
            start,
            format!(", {}, {}u, {name}_bytes, {life})", range.start, range.end)
        ])
    }

    fn unknown_part(&mut self, id: ObjectId, range: Range<u64>) -> Option<Piece<'a>> {
        self.witness.bytes.get(&id)?;
        let start = self.address(id, 0);
        Some(pieces![self.unknown_bytes(id, start.into(), range)?, ";"])
    }

    /// What must happen when a run enters a block, in case it jumps past declarations.
    pub fn entering(&mut self, statements: &[StmtId], lives_begin: bool) -> Vec<Piece<'a>> {
        let mut lines = Vec::new();
        for id in self.declared_in(statements) {
            lines.extend(self.flag(id).map(|flag| format!("{flag} = 0;").into()));
            if lives_begin && self.witness.bytes.contains_key(&id) {
                lines.push(format!("{}_lives++;", self.object(id)).into());
            }
        }
        lines
    }

    pub fn declare(&mut self, id: ObjectId, initialiser: Option<&[(Part, ExprId)]>) -> Vec<Piece<'a>> {
        let (program, object) = (self.program, &self.program[id]);
        if object.literal.is_some() && self.is_global(id) {
            return Vec::new();
        }
        let is_new = !self.is_global(id) && self.declared.insert(id);
        let head = if is_new { self.declaration(id) } else { self.object(id) };
        if object.is_plain_scalar() {
            let mut lines = Vec::new();
            if let Some(flag) = self.flag(id) {
                self.unset_locals.extend(is_new.then_some(id));
                lines.push(format!("{flag} = {};", u8::from(initialiser.is_some())).into());
            }
            lines.extend(match initialiser {
                Some(values) => Some(pieces![
                    head,
                    " = ",
                    values.last().map_or("0".into(), |value| Piece::Operand(value.1)),
                    ";"
                ]),
                None => is_new.then(|| pieces![head, ";"]),
            });
            return lines;
        }
        let mut lines: Vec<Piece> = is_new.then(|| pieces![head, ";"]).into_iter().collect();
        let Some(values) = initialiser else {
            lines.extend(self.unknown_part(id, 0..object.size));
            return lines;
        };
        if !matches!(*values, [(_, value)] if program[value].ty == object.ty.unqualified) {
            lines.push(format!("memset({}, 0, {});", self.address(id, 0), object.size).into());
        }
        lines.extend(self.unknown_part(id, 0..0));
        for bits in object.unspecified.iter().filter(|bits| !bits.is_empty()) {
            lines.extend(self.unknown_part(id, bits.start.div_ceil(8)..bits.end / 8));
        }
        for &(part, value) in values {
            lines.push(self.initialise(id, part, program[value].ty, value.into()));
        }
        lines
    }

    /// A variable array lies on the heap, where its size has no low limit and the end of its life is seen.
    pub fn resize(&mut self, id: ObjectId, bytes: Piece<'a>) -> Piece<'a> {
        let name = self.object(id);
        let sized = pieces![name.clone(), " = allocate(", bytes, ", KEPT)"];
        let given = self.unknown_bytes(id, name.into(), 0..u64::MAX);
        let life = if given.is_some() { format!(", {}_lives--, ", self.object(id)) } else { String::new() };
        pieces!["(void)(", sized, life, given.unwrap_or(Piece::NOTHING), ")"]
    }

    /// A statement.
    pub fn initialise(&mut self, id: ObjectId, part: Part, ty: Type, value: Piece<'a>) -> Piece<'a> {
        if self.program[id].is_plain_scalar() {
            return pieces![self.object(id), " = ", value, ";"];
        }
        let (pointer, lvalue) =
            (self.address(id, part.offset), Lvalue { bits: part.bits, ..Lvalue::default() });
        pieces![self.store(pointer.into(), (ty, lvalue), value, self.program[id].span), ";"]
    }

    /// What stands outside the functions for an object.
    pub fn global(&mut self, id: ObjectId) -> String {
        let (name, mut text) = (self.object(id), String::new());
        if self.is_global(id) {
            text += &format!("static {};\n", self.declaration(id));
            text.extend(self.flag(id).map(|flag| format!("static _Bool {flag};\n")));
        }
        if let Some(bytes) = self.witness.bytes.get(&id) {
            text += &format!("static long {name}_lives;\nstatic const struct byte {name}_bytes[] = {{");
            for (at, ((life, offset), value)) in bytes.iter().enumerate() {
                text +=
                    &format!("{}{{{life}, {offset}u, {value}}},", if at % 8 == 0 { "\n    " } else { " " });
            }
            text += "\n    {-1, 0, 0},\n};\n";
        }
        text
    }
}
