//! Reads and writes, and the inputs that stand in for reads.

use super::piece::{Piece, pieces};
use super::printer::Printer;
use super::witness::old_in;
use crate::base::options::Endian;
use crate::base::source::Span;
use crate::c::{BitField, ExprId, ExprKind, Float, Lvalue, ObjectId, Place, Type};

/// A place whose pointer is text.
#[derive(Clone)]
enum Located<'a> {
    Variable(ObjectId),
    Memory(Piece<'a>, Lvalue),
}

impl<'a> Printer<'a> {
    /// The macro that reads a value of this type from memory, or after `set_` writes it, and its first arguments.
    fn accessor(&mut self, (ty, lvalue): (Type, Lvalue), span: Span) -> (&'static str, String) {
        if ty.is_pointer() || ty == Type::Float(Float::Extended) {
            self.needs.data_model.get_or_insert(span);
        }
        let (name, is_big) = (self.type_name(ty), self.target.endian == Endian::Big);
        match lvalue.bits {
            Some(BitField { start, width, signed }) => {
                self.needs.wide_field = self.needs.wide_field.or((width > 64).then_some(span));
                ("field", format!("{name}, {start}, {width}, {}, {}", u8::from(signed), u8::from(is_big)))
            }
            None if is_big && ty.is_scalar() => ("reversed", format!("{name}, {}", lvalue.align.max(1))),
            None => ("at", format!("{name}, {}", lvalue.align.max(1))),
        }
    }

    /// An expression, which gives what is then there.
    pub fn store(
        &mut self,
        pointer: Piece<'a>,
        access: (Type, Lvalue),
        value: Piece<'a>,
        span: Span,
    ) -> Piece<'a> {
        match self.accessor(access, span) {
            ("at", how) => pieces![Piece::call("at", [how.into(), pointer]), " = ", value],
            (name, how) => Piece::call(&format!("set_{name}"), [how.into(), pointer, value]),
        }
    }

    fn locate(&mut self, place: Place) -> Located<'a> {
        match place {
            Place::Object(id) if self.program[id].is_plain_scalar() => Located::Variable(id),
            Place::Object(id) => Located::Memory(self.address(id, 0).into(), Lvalue::default()),
            Place::Pointee(pointer, lvalue) => Located::Memory(pointer.into(), lvalue),
        }
    }

    /// The next input of this expression, or `otherwise` when the witness has no more.
    pub fn input(&mut self, expr: ExprId, otherwise: Piece<'a>) -> Piece<'a> {
        let Some(values) = self.witness.fresh.get(&expr) else { return otherwise };
        let ty = self.program[expr].ty;
        let (name, cast) = (self.type_name(ty), if ty.is_pointer() { "(char *)(uintptr_t)" } else { "" });
        let values = values.iter().map(|value| format!("{cast}{value}").into());
        Piece::call("input", [name.into(), otherwise].into_iter().chain(values))
    }

    fn load(&mut self, expr: ExprId, place: Located<'a>) -> Piece<'a> {
        let (ty, span) = (self.program[expr].ty, self.program[expr].span);
        match place {
            Located::Variable(id) => {
                let name = self.object(id);
                let value = self.input(expr, name.clone().into());
                match self.flag(id) {
                    Some(flag) => pieces![format!("({flag} ? {name} : ({flag} = 1, {name} = "), value, "))"],
                    None => value,
                }
            }
            Located::Memory(pointer, lvalue) => {
                let (name, how) = self.accessor((ty, lvalue), span);
                if !self.witness.fresh.contains_key(&expr) {
                    return Piece::call(name, [how.into(), pointer]);
                }
                let kept = format!("from{}", expr.0);
                let input = self.input(expr, Piece::call(name, [how.into(), kept.clone().into()]));
                // A bit-field keeps only some bits of its input.
                let value = match lvalue.bits {
                    Some(field) => self.narrowed(ty, field, input),
                    None => input,
                };
                pieces![format!("({{ char *{kept} = "), pointer, "; ", value, "; })"]
            }
        }
    }

    fn narrowed(
        &mut self,
        ty: Type,
        BitField { width, signed, .. }: BitField,
        value: Piece<'a>,
    ) -> Piece<'a> {
        pieces![
            format!("({})narrowed(", self.type_name(ty)),
            value,
            format!(", {width}, {})", u8::from(signed))
        ]
    }

    pub fn read(&mut self, expr: ExprId, place: Place) -> Piece<'a> {
        let place = self.locate(place);
        self.load(expr, place)
    }

    /// Whether the pointer is made from the name of an object.
    fn is_named(&self, mut pointer: ExprId) -> bool {
        while let ExprKind::Member(inner, _) | ExprKind::Offset { pointer: inner, .. } =
            self.program[pointer].kind
        {
            pointer = inner;
        }
        matches!(self.program[pointer].kind, ExprKind::Address(_))
    }

    pub fn assignment(&mut self, expr: ExprId, place: Place, value: ExprId, gives_old: bool) -> Piece<'a> {
        let (program, ty, span) = (self.program, self.program[expr].ty, self.program[expr].span);
        let (old, mut located, mut steps) = (old_in(program, value), self.locate(place), Vec::new());
        let [kept_pointer, kept_old, kept_new] = ["to", "old", "new"].map(|name| format!("{name}{}", expr.0));
        let mut may_be_device = false;
        if let Place::Pointee(pointer, lvalue) = place {
            may_be_device = lvalue.volatile && ty.number().is_some() && !self.is_named(pointer);
            if old.is_some() || may_be_device || self.order_matters(expr) {
                steps.push(pieces![format!("char *{kept_pointer} = "), pointer, "; "]);
                located = Located::Memory(kept_pointer.into(), lvalue);
            }
        }
        if let Some(old) = old {
            let mut read = self.load(old, located.clone());
            if gives_old {
                steps.push(pieces![self.typed(ty, &kept_old), " = ", read, "; "]);
                read = kept_old.clone().into();
            }
            self.old.insert(old, read);
        }
        let stored = match located {
            Located::Variable(id) => match self.flag(id) {
                Some(flag) => {
                    let name = self.object(id);
                    pieces![name.clone(), " = ", value, format!(", {flag} = 1, {name}")]
                }
                None => pieces![self.object(id), " = ", value],
            },
            Located::Memory(pointer, lvalue) if may_be_device => {
                self.needs.device.get_or_insert(span);
                steps.push(pieces![self.typed(ty, &kept_new), " = ", value, "; "]);
                let dropped = match lvalue.bits {
                    Some(field) => self.narrowed(ty, field, kept_new.clone().into()),
                    None => kept_new.clone().into(),
                };
                // A member of a null pointer is no register.
                let first = if self.witness.faults_at(expr) { "4096" } else { "1" };
                let test = Piece::call("is_device", [pointer.clone(), first.into()]);
                pieces![
                    test,
                    " ? ",
                    dropped,
                    " : (",
                    self.store(pointer, (ty, lvalue), kept_new.into(), span),
                    ")"
                ]
            }
            // The place is checked only once the value is known, whichever a compiler would take first.
            Located::Memory(pointer, lvalue) if program[value].effects || self.witness.faults_at(expr) => {
                steps.push(pieces![self.typed(ty, &kept_new), " = ", value, "; "]);
                self.store(pointer, (ty, lvalue), kept_new.into(), span)
            }
            Located::Memory(pointer, lvalue) => self.store(pointer, (ty, lvalue), value.into(), span),
        };
        if steps.is_empty() {
            return stored;
        }
        let result = if gives_old { format!("; {kept_old}") } else { String::new() };
        pieces!["({ ", Piece::Many(steps), stored, result, "; })"]
    }
}
