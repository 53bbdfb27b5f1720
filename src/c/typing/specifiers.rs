//! Declaration specifiers: type keywords, typedef names, `_BitInt`, `typeof` and enums (C17 6.7.1 to 6.7.3).

use super::checker::{Checker, OpenEnum, Specifiers};
use super::failure::{Checked, Failure, invalid, outside};
use super::scope::{Binding, Name};
use super::value::{Children, Form, Modifiers, Operand, Value};
use crate::base::source::{Error, Span};
use crate::c::syntax::literal::MAX_BITS;
use crate::c::syntax::{Keyword, Symbol};
use crate::c::{self, Int, IntKind, Qualified, Qualifiers, Type};

impl Checker<'_> {
    /// Those of the innermost declaration.
    pub(super) fn open_specifiers(&self) -> Specifiers {
        self.specifiers.last().copied().unwrap_or_default()
    }

    pub(super) fn keyword(&mut self, keyword: Keyword, span: Span) -> Checked<Value> {
        let [constant, volatile, restrict] =
            [Keyword::Const, Keyword::Volatile, Keyword::Restrict].map(|word| word == keyword);
        match keyword {
            Keyword::Outside(construct) => Err(outside(span, construct)),
            _ if constant || volatile || restrict => Ok(Value::Modifiers(Modifiers {
                qualifiers: Qualifiers { constant, volatile, restrict },
                ..Modifiers::default()
            })),
            _ => Ok(Value::Keyword(keyword)),
        }
    }

    pub(super) fn typedef_name(&mut self, name: Symbol, span: Span) -> Checked<Qualified> {
        let text = self.spelling(name);
        match (
            self.scopes.find(Name::Ordinary(name)),
            self.target.named_type(text).or(self.target.decompiled_type(text)),
        ) {
            (Some(Binding::Type(ty)), _) => Ok(*ty),
            (Some(Binding::Refused(error)), _) => Err(self.refused_use(error.clone(), text, span)),
            (Some(_), _) => Err(invalid(span, format!("`{text}` is not a type here"))),
            (None, Some(_)) if !self.target.has_all_types() => Err(self.only_int(&format!("`{text}`"), span)),
            (None, Some(int)) => Ok(int.into()),
            (None, None) => self.library_type(text).map(Qualified::from).ok_or_else(|| {
                if let Some(construct) = refused_type(text) {
                    return outside(span, &format!("`{text}`, {construct},"));
                }
                let error = self.missing(span, format!("unknown type `{text}`"));
                Failure::deferred(error.with_help("add its `typedef`"))
            }),
        }
    }

    pub(super) fn bit_int(&mut self, children: &mut Children) -> Checked<Qualified> {
        match self.required_constant(&children.operand()?)? {
            ..1 => Err(invalid(children.span, "a `_BitInt` needs at least one bit")),
            bits if bits > MAX_BITS.into() => {
                Err(Error::limit(MAX_BITS as usize, "bits in a `_BitInt`").with_span(children.span).into())
            }
            bits => Ok(Int::new(IntKind::BitInt, bits as u32, true).into()),
        }
    }

    /// The type of the next child, a type name or an expression.
    pub(super) fn type_of(&mut self, children: &mut Children) -> Checked<Qualified> {
        match children.values.next() {
            Some(Value::Type(ty)) => Ok(ty),
            Some(Value::Operand(operand)) => Ok(self.type_of_operand(&operand)),
            _ => Err(invalid(children.span, "expected a type")),
        }
    }

    pub(super) fn type_of_operand(&self, operand: &Operand) -> Qualified {
        if let Form::Place(place) = &operand.form { place.ty() } else { operand.ty.into() }
    }

    pub(super) fn combine_specifiers(&mut self, children: &mut Children) -> Checked<Value> {
        let span = children.span;
        let (mut keywords, mut named, mut modifiers) = (Vec::new(), Vec::new(), Modifiers::default());
        let is_bit_int = |ty: &Qualified| ty.unqualified.int().is_some_and(|int| int.kind == IntKind::BitInt);
        for value in children.values.by_ref() {
            match value {
                // A sign may come before a name, as in `unsigned __int64`, but may follow only `_BitInt`.
                Value::Keyword(Keyword::Signed | Keyword::Unsigned) if !named.iter().all(is_bit_int) => {
                    return Err(invalid(span, "these words do not make a type"));
                }
                Value::Keyword(keyword) => keywords.push(keyword),
                Value::Type(ty) => named.push(ty),
                Value::Modifiers(more) => modifiers = modifiers.or(more),
                _ => {}
            }
        }
        let has = |keyword| keywords.contains(&keyword);
        let words: Vec<Keyword> = keywords.iter().copied().filter(|keyword| keyword.names_type()).collect();
        let inferred = has(Keyword::Auto) && words.is_empty() && named.is_empty();
        let ty =
            self.base_type(&words, &named).ok_or_else(|| invalid(span, "these words do not make a type"))?;
        if let Some(int) = ty.unqualified.int() {
            self.available(int, span)?;
        }
        let storage =
            [Keyword::Typedef, Keyword::Static, Keyword::Extern].into_iter().find(|&keyword| has(keyword));
        self.specifiers.push(Specifiers {
            ty: ty.with(modifiers.qualifiers),
            modifiers,
            span,
            storage,
            inferred,
            noreturn: has(Keyword::Noreturn),
        });
        Ok(Value::Specifiers)
    }

    fn base_type(&self, words: &[Keyword], named: &[Qualified]) -> Option<Qualified> {
        use Keyword::*;
        let count = |keyword| words.iter().filter(|&&word| word == keyword).count();
        let (signs, signed) = (count(Signed) + count(Unsigned), count(Unsigned) == 0);
        let sizes: Vec<Keyword> =
            words.iter().copied().filter(|word| !matches!(word, Signed | Unsigned | Int)).collect();
        let kind = match (named, &sizes[..], signs, count(Int)) {
            ([ty], [], 0 | 1, 0) => {
                return match ty.unqualified.int() {
                    Some(int) if int.kind == IntKind::BitInt && int.bits == 1 && int.signed && signed => None,
                    Some(int) if signs == 1 && int.is_character() => {
                        Some(self.target.standard(IntKind::Char, signed).into())
                    }
                    Some(int) if signs == 1 && !int.is_bool() => Some(c::Int { signed, ..int }.into()),
                    _ => (signs == 0).then_some(*ty),
                };
            }
            ([], [Void], 0, 0) => return Some(Type::Void.into()),
            ([], [Float], 0, 0) => return Some(Type::Float(c::Float::Single).into()),
            ([], [Double], 0, 0) => return Some(Type::Float(c::Float::Double).into()),
            ([], [Long, Double] | [Double, Long], 0, 0) => {
                return Some(Type::Float(self.types().model.long_double()).into());
            }
            ([], [Bool], 0, 0) => return Some(c::Int::BOOL.into()),
            ([], [Char], 0, 0) => return Some(self.target.char().into()),
            ([], [Char], 1, 0) => IntKind::Char,
            ([], [Int128], 0 | 1, 0) => IntKind::Int128,
            ([], [Short], 0 | 1, 0 | 1) => IntKind::Short,
            ([], [], 0 | 1, 0 | 1) => IntKind::Int,
            ([], [Long], 0 | 1, 0 | 1) => IntKind::Long,
            ([], [Long, Long], 0 | 1, 0 | 1) => IntKind::LongLong,
            _ => return None,
        };
        Some(self.target.standard(kind, signed).into())
    }

    pub(super) fn enum_name(&mut self, tag: Symbol, span: Span) -> Checked<Qualified> {
        match self.scopes.find(Name::Tag(tag)) {
            Some(Binding::Type(ty)) if ty.unqualified.int().is_some() => Ok(*ty),
            Some(Binding::Refused(error)) => Err(self.refused_use(error.clone(), self.spelling(tag), span)),
            _ => Err(Failure::deferred(
                self.missing(span, format!("`enum {}` is not defined", self.spelling(tag))),
            )),
        }
    }

    pub(super) fn open_enum(&mut self, tag: Option<Symbol>, children: &Children) -> Checked<Value> {
        let fixed = self.open_specifiers().ty.unqualified.int().filter(|_| !children.is_empty());
        self.enums.push(OpenEnum { tag, fixed, enumerators: Vec::new() });
        Ok(Value::Nothing)
    }

    /// The first type that holds all the values, from `int` on unless it is `packed`.
    fn enum_type(&self, least: i128, greatest: i128, packed: bool, span: Span) -> Checked<Int> {
        let kinds = [IntKind::Char, IntKind::Short, IntKind::Int, IntKind::Long, IntKind::LongLong];
        let mut types =
            kinds[if packed { 0 } else { 2 }..].iter().map(|&kind| self.target.standard(kind, least < 0));
        let ty = types.find(|ty| ty.holds(least) && ty.holds(greatest));
        self.available(ty.ok_or_else(|| invalid(span, "no integer type holds this enum's values"))?, span)
    }

    pub(super) fn enumerator(&mut self, name: Symbol, children: &mut Children) -> Checked<Value> {
        let span = children.span;
        let open = self.enums.last();
        let fixed = open.and_then(|open| open.fixed);
        let (value, own) = match children.operands().first() {
            Some(operand) => (self.required_constant(operand)?, operand.ty.int()),
            None => (
                open.and_then(|open| open.enumerators.last()).map_or(0, |(_, last)| last.saturating_add(1)),
                None,
            ),
        };
        let ty = match (fixed, own) {
            (Some(ty), _) if !ty.holds(value) => {
                return Err(invalid(span, format!("{value} does not fit in `{ty}`")));
            }
            (Some(ty), _) => ty,
            _ if self.target.int().holds(value) => self.target.int(),
            (None, Some(ty)) => ty,
            (None, None) => self.enum_type(value, value, false, span)?,
        };
        self.bind_new(name, span, Binding::Enumerator(value, ty))?;
        if let Some(open) = self.enums.last_mut() {
            open.enumerators.push((name, value));
        }
        Ok(Value::Nothing)
    }

    /// As in GCC, the enum is unsigned unless a value is negative, and its constants are `int` where they
    /// fit.
    pub(super) fn close_enum(&mut self, children: &mut Children) -> Checked<Qualified> {
        let (open, span) = (self.enums.pop().expect("its head came before"), children.span);
        children.values.nth(open.enumerators.len());
        let own = children.modifiers();
        if own.aligned.is_some() {
            return Err(outside(span, "the attribute `aligned` on an `enum`"));
        }
        let values = open.enumerators.iter().map(|&(_, value)| value);
        let (least, greatest) = (values.clone().min().unwrap_or(0), values.max().unwrap_or(0));
        let ty = open.fixed.map_or_else(|| self.enum_type(least, greatest, own.packed, span), Ok)?;
        for (name, value) in open.enumerators {
            if !self.target.int().holds(value) {
                self.scopes.bind(Name::Ordinary(name), Binding::Enumerator(value, ty));
            }
        }
        if let Some(tag) = open.tag {
            self.scopes.bind(Name::Tag(tag), Binding::Type(ty.into()));
        }
        Ok(ty.into())
    }
}

/// What a type of a system header is for, if that is outside the language.
fn refused_type(name: &str) -> Option<&'static str> {
    let families = [
        ("atomic_ pthread_ thrd_ mtx_ cnd_ sem_t", "a type for threads"),
        ("jmp_buf sigjmp_buf", "a type for `setjmp`"),
        ("sigset_t siginfo_t", "a type for signals"),
        ("__m64 __m128 __m256 __m512", "a vector type"),
    ];
    let found = families.iter().find(|(starts, _)| starts.split(' ').any(|start| name.starts_with(start)));
    found.map(|&(_, construct)| construct)
}
