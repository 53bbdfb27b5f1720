//! Names and literals.

use super::checker::{Checker, Role};
use super::failure::{Checked, Failure, invalid};
use super::scope::{Binding, Name};
use super::value::{Form, Operand, Value};
use crate::base::features::Feature;
use crate::base::options::Rules;
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::syntax::literal::Length;
use crate::c::syntax::{Keyword, Kind, NodeId, Symbol, is_in_capitals, literal};
use crate::c::{Conversion, ExprKind, Float, Int, IntKind, Qualifiers, StmtKind, Type, bare, library};

impl Checker<'_> {
    pub(super) fn name(&mut self, name: Symbol, node: NodeId) -> Checked<Operand> {
        let (text, span) = (self.spelling(name), self.tree[node].span);
        // Parameters are not in scope until the body. One in an array's length is checked again there.
        let parameter = self.values.iter().rev().take(64).find_map(|value| match value {
            Value::Parameter(parameter) if parameter.is_named(name) => Some(parameter.ty.unqualified),
            _ => None,
        });
        if let Some(ty) = parameter {
            return Ok(self.make(ExprKind::Old, ty, span));
        }
        let object = match self.scopes.find(Name::Ordinary(name)) {
            Some(&Binding::Object(object)) => object,
            Some(&Binding::Undeclared(object)) if !self.in_function => object,
            Some(&Binding::Enumerator(value, ty)) => return Ok(self.make_number(value, ty, span)),
            Some(Binding::Refused(_)) if self.is_cast_to_void(node) => {
                return Ok(self.make_number(0, self.target.int(), span));
            }
            Some(Binding::Refused(error)) => return Err(self.refused_use(error.clone(), text, span)),
            Some(Binding::Function(_)) => return self.function_designator(name, span),
            Some(Binding::Type(_)) => return Err(invalid(span, format!("`{text}` is a type, not a value"))),
            Some(Binding::Undeclared(_)) | None => return self.undeclared_name(name, span),
        };
        Ok(self.variable(object, span))
    }

    /// `(void)argc` uses nothing.
    fn is_cast_to_void(&self, node: NodeId) -> bool {
        let parent = self.tree.nodes[node + 1..].iter().find(|parent| parent.kind != Kind::Parentheses);
        parent.is_some_and(|parent| parent.kind == Kind::Cast)
            && matches!(self.values.last(), Some(Value::Type(ty)) if ty.unqualified.is_void())
    }

    pub(super) fn refused_use(&self, error: Error, name: &str, span: Span) -> Failure {
        let line = self.source.line_name(span.start);
        let help = error.help.clone().unwrap_or_else(|| format!("it matters because {line} uses `{name}`"));
        Failure::deferred(error.with_help(help))
    }

    fn undeclared_name(&mut self, name: Symbol, span: Span) -> Checked<Operand> {
        let text = self.spelling(name);
        let is_reserved = !self.options.strict_c32sat || matches!(text, "INT_MIN" | "INT_MAX");
        if let Some((value, ty)) = self.target.named_constant(text).filter(|_| is_reserved) {
            let constant = self.fitted(value, ty, span)?;
            if let "NULL" | "nullptr" | "stdin" | "stdout" | "stderr" = text
                && self.options.rules == Rules::C
            {
                let pointee = self.library_type("FILE").filter(|_| value != 0).unwrap_or_default();
                let kind = ExprKind::Convert(Conversion::Assignment, self.load(&constant)?);
                let pointer = self.pointing(kind, pointee.into(), span);
                return Ok(self.operand(pointer));
            }
            if let Form::Value(expr) = constant.form
                && (text.ends_with("_MAX") || text.ends_with("_MIN"))
            {
                self.out.mark_as_limit(expr);
            }
            return Ok(constant);
        }
        match text {
            _ if !is_reserved => {}
            "__func__" | "__FUNCTION__" | "__PRETTY_FUNCTION__" => {
                let function = self.current.map_or("", |function| &self.out.program[function].name);
                return self.string(&format!("\"{function}\""), span);
            }
            "errno" if self.in_function || !self.definitions.is_empty() => {
                let object = self.shared_object(text, self.target.int().into(), span);
                return Ok(self.variable(object, span));
            }
            // Outside functions, a formula may have an input named `exp` or `time`.
            _ if self.definitions.contains_key(&name) || self.may_be_library_function(text) => {
                return self.function_designator(name, span);
            }
            _ => {}
        }
        // In a type that no run may need, as in `typedef int table[SIZE];`, the name is no input and no error yet.
        let is_unused = !self.records.is_empty()
            || self.specifiers.last().is_some_and(|open| open.storage == Some(Keyword::Typedef))
            || self.specifiers.len() > 1
            || self.tree[self.node + 1].kind == Kind::Array && !self.definitions.is_empty();
        if self.in_function || self.role == Role::Answer || is_unused {
            let error = self.missing(span, format!("`{text}` is not declared"));
            // It may well come from a header that was skipped.
            let is_foreign = is_in_capitals(text) || is_unused;
            return Err(if is_foreign { Failure::deferred(error) } else { error.into() });
        }
        let object = self.new_object(text, span, self.target.int().into(), true);
        self.scopes.bind_outermost(Name::Ordinary(name), Binding::Undeclared(object));
        self.uninitialised.push(object);
        self.undeclared.push(object);
        self.external.insert(object);
        Ok(self.variable(object, span))
    }

    fn may_be_library_function(&self, name: &str) -> bool {
        (self.in_function || !self.specifiers.is_empty() && !self.definitions.is_empty())
            && library::has(name)
    }

    /// Refuses a type that the width or the rules lack.
    pub(super) fn available(&self, ty: Int, span: Span) -> Checked<Int> {
        if self.options.rules != Rules::C && ty != self.target.int() {
            return Err(bare::only_int(self.options.rules).with_span(span).into());
        }
        if !self.target.has_all_types() && ty.kind != IntKind::Int {
            return Err(self.only_int(&format!("`{ty}`"), span));
        }
        Ok(ty)
    }

    pub(super) fn only_int(&self, what: &str, span: Span) -> Failure {
        let message = format!("width {} has only `int` and `unsigned`, and no {what}", self.options.width);
        Failure::deferred(Error::at(span, message).with_help("widths 8, 16, 32 and 64 have every type"))
    }

    /// A constant whose type is settled, but at a small width may not hold it.
    pub(super) fn fitted(&mut self, value: i128, ty: Int, span: Span) -> Checked<Operand> {
        if !self.available(ty, span)?.holds(value) {
            return Err(invalid(span, format!("{value} does not fit in `{ty}`, which has {} bits", ty.bits)));
        }
        Ok(self.make_number(value, ty, span))
    }

    /// Gives the literal the first type of its list that holds it (C17 6.4.4.1).
    pub(super) fn number(&mut self, text: &str, span: Span) -> Checked<Operand> {
        if literal::is_floating(text) {
            return self.floating(text, span);
        }
        let number = literal::number(text).map_err(|message| invalid(span, message))?;
        let too_large = || invalid(span, "this literal is too large for any type");
        let kinds: &[IntKind] = match number.length {
            Length::Plain if self.options.rules != Rules::C || !self.target.has_all_types() => {
                &[IntKind::Int]
            }
            Length::Plain => &[IntKind::Int, IntKind::Long, IntKind::LongLong],
            Length::Long => &[IntKind::Long, IntKind::LongLong],
            Length::LongLong => &[IntKind::LongLong],
            Length::BitPrecise => {
                let bits = number.value.bits().max(1) as u32 + u32::from(!number.unsigned);
                if bits > literal::MAX_BITS {
                    return Err(too_large());
                }
                let ty = self.available(Int::new(IntKind::BitInt, bits, !number.unsigned), span)?;
                return Ok(self.make(ExprKind::Constant(Word::from_biguint(bits, &number.value)), ty, span));
            }
        };
        let value = i128::try_from(number.value).map_err(|_| too_large())?;
        let signs: &[bool] = match number.unsigned {
            true => &[false],
            false if number.decimal || self.options.rules != Rules::C => &[true],
            false => &[true, false],
        };
        let target = self.target;
        let mut types =
            kinds.iter().flat_map(|&kind| signs.iter().map(move |&signed| target.standard(kind, signed)));
        let widest = types.clone().next_back().unwrap_or(target.int());
        match types.find(|ty| ty.holds(value)) {
            Some(ty) => self.fitted(value, ty, span),
            // The one that is left out is more likely to be meant as the least value.
            None if widest.bits == 64
                && self.options.rules == Rules::C
                && value > 1 << 63
                && value < 1 << 64 =>
            {
                self.warn(span, "this literal fits no signed type; as in Clang, it is taken for unsigned");
                self.fitted(value, Int { signed: false, ..widest }, span)
            }
            None => {
                let error = Error::at(
                    span,
                    format!(
                        "the literal `{text}` does not fit in `{widest}`, which has {} bits",
                        widest.bits
                    ),
                );
                let least = format!(
                    "a minus sign is no part of a literal, so write the least value as `(-{} - 1)`",
                    value - 1
                );
                Err(if widest.signed && widest.holds(-value) { error.with_help(least) } else { error }.into())
            }
        }
    }

    /// C17 6.4.4.2.
    fn floating(&mut self, text: &str, span: Span) -> Checked<Operand> {
        if self.options.rules != Rules::C {
            return Err(bare::only_int(self.options.rules).with_span(span).into());
        }
        Feature::Memory.require()?;
        let digits = text.replace('\'', "");
        let (digits, ty) = match (digits.strip_suffix(['f', 'F']), digits.strip_suffix(['l', 'L'])) {
            (Some(digits), _) => (digits, Float::Single),
            (_, Some(digits)) => (digits, self.types().model.long_double()),
            _ => (&digits[..], Float::Double),
        };
        let word =
            ty.format().parse(digits).ok_or_else(|| invalid(span, format!("`{text}` is not a number")))?;
        Ok(self.make(ExprKind::Constant(word), Type::Float(ty), span))
    }

    /// The type of the characters of a literal, if it is a wide one.
    fn wide_character(&self, text: &str) -> Option<Int> {
        self.target.named_type(match literal::prefix(text) {
            "u" => "char16_t",
            "U" => "char32_t",
            "L" => "wchar_t",
            _ => return None,
        })
    }

    pub(super) fn character(&mut self, text: &str, span: Span) -> Checked<Operand> {
        let ty = match literal::prefix(text) {
            "u8" => self.target.standard(IntKind::Char, false),
            _ => self.wide_character(text).unwrap_or(self.target.int()),
        };
        let is_plain = text.starts_with('\'');
        let units = literal::units(text, !is_plain).map_err(|message| invalid(span, message))?;
        let value = match units[..] {
            [byte] if is_plain && self.target.char().signed => (byte as i8).into(),
            [unit] => unit.into(),
            [_, _, ..] if is_plain && units.len() * 8 <= ty.bits as usize => {
                self.warn(
                    span,
                    "this literal has several characters; as in GCC, the first is the highest byte",
                );
                return Ok(self.make_number(
                    units.iter().fold(0, |value, &byte| value << 8 | i128::from(byte)),
                    ty,
                    span,
                ));
            }
            _ => {
                return Err(invalid(
                    span,
                    "a character literal holds one character; a string takes double quotes",
                ));
            }
        };
        // Where `int` has 8 bits, an unsigned `char` wraps on its way there.
        if is_plain && ty.bits == 8 {
            Ok(self.make_number(value, ty, span))
        } else {
            self.fitted(value, ty, span)
        }
    }

    /// A string literal is a constant static array.
    pub(super) fn string(&mut self, text: &str, span: Span) -> Checked<Operand> {
        Feature::Memory.require()?;
        let wide = self.wide_character(text).map(|wide| self.available(wide, span)).transpose()?;
        let char = wide.unwrap_or(self.target.char());
        let mut units = literal::units(text, wide.is_some()).map_err(|message| invalid(span, message))?;
        if char.bits == 16 {
            let encoded = |unit: u32| {
                char::from_u32(unit).map_or(vec![unit], |character| {
                    character.encode_utf16(&mut [0; 2]).iter().map(|&half| half.into()).collect()
                })
            };
            units = units.into_iter().flat_map(encoded).collect();
        }
        if units.iter().any(|&unit| u64::from(unit).checked_shr(char.bits).is_some_and(|above| above > 0)) {
            return Err(invalid(span, format!("a character of this string does not fit in `{char}`")));
        }
        let ty = self.array_of(char.into(), Some(units.len() as i128 + 1), span)?;
        let shown: String = text.chars().take(40).collect();
        let (object, size) = (self.new_object(&shown, span, ty.with(Qualifiers::CONST), true), char.bits / 8);
        let places: Vec<u32> =
            (0..size).map(|at| if self.target.is_big_endian { size - 1 - at } else { at }).collect();
        let bytes = |unit: u32| places.iter().map(move |place| (u64::from(unit) >> (8 * place)) as u8);
        self.out.program.objects[object.index()].literal =
            Some(units.into_iter().chain([0]).flat_map(bytes).collect());
        let declare = self.out.stmt(StmtKind::Declare { object, initialiser: Some(Vec::new()) }, span);
        self.hoist(object, declare);
        Ok(self.variable(object, span))
    }
}
