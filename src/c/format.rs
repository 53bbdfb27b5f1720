//! The formats of `printf` and `scanf`, checked against the types of their arguments (C17 7.21.6).
//!
//! As in GCC's warnings, an integer of the right width passes whatever its sign.

use super::target::Target;
use super::{ExprId, ExprKind, Float, Int, IntKind, Misuse, Number, Program, Type};
use crate::base::options::TargetOptions;

pub enum Problem {
    Misuse(Misuse),
    /// A valid conversion whose effect is not modelled, as it is spelt.
    Unmodelled(String),
}

/// What is known of an argument before it has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Int(Int),
    Float(Float),
    /// The constant 0.
    Zero(Int),
    /// A pointer to numbers of this type, or to anything else.
    Pointer(Option<Number>),
    /// A `struct` or a `union`, or `void`.
    Other,
}

impl Argument {
    pub fn of(program: &Program, expr: ExprId) -> Argument {
        match (program[expr].ty, &program[expr].kind) {
            (Type::Int(int), ExprKind::Constant(word)) if word.is_zero() => Argument::Zero(int),
            (Type::Int(int), _) => Argument::Int(int),
            (Type::Float(float), _) => Argument::Float(float),
            (Type::Pointer(_), _) => {
                Argument::Pointer(program.types.innermost(program.pointee(expr)).number())
            }
            _ => Argument::Other,
        }
    }

    pub fn int(self) -> Option<Int> {
        if let Argument::Int(int) | Argument::Zero(int) = self { Some(int) } else { None }
    }
}

/// An argument that `%s` prints.
pub struct StringArgument {
    /// Its place among the arguments after the format.
    pub at: usize,
    pub precision: Option<Amount>,
}

/// A width or a precision.
#[derive(Clone, Copy)]
pub enum Amount {
    Fixed(u32),
    /// A `*`, with the place of its argument.
    Argument(usize),
}

/// One conversion specification, such as `%-8.3ld`.
struct Specification<'a> {
    text: String,
    flags: &'a [u8],
    width: Option<Amount>,
    precision: Option<Amount>,
    length: &'a [u8],
    letter: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Printf,
    Scanf,
}

/// Goes through a format and the arguments after it, side by side.
struct Reader<'a> {
    family: Family,
    rest: &'a [u8],
    arguments: &'a [Argument],
    /// How many arguments the conversions so far take.
    taken: usize,
    target: Target,
}

/// The arguments that `printf` reads as strings.
pub fn check_printf(
    format: &[u8],
    arguments: &[Argument],
    options: &TargetOptions,
) -> Result<Vec<StringArgument>, Problem> {
    let target = Target::new(options).expect("the program was compiled for it");
    let mut reader = Reader { family: Family::Printf, rest: format, arguments, taken: 0, target };
    let mut strings = Vec::new();
    while let Some(specification) = reader.next() {
        strings.extend(reader.printed(&specification)?);
    }
    Ok(strings)
}

/// How many of the arguments, from the first, `scanf` stores a number through.
pub(super) fn check_scanf(format: &[u8], arguments: &[Argument], target: Target) -> Result<usize, Problem> {
    let mut reader = Reader { family: Family::Scanf, rest: format, arguments, taken: 0, target };
    while let Some(specification) = reader.next() {
        reader.scanned(&specification)?;
    }
    Ok(reader.taken)
}

fn describe(ty: Argument) -> String {
    match ty {
        Argument::Int(int) | Argument::Zero(int) => format!("`{int}`"),
        Argument::Float(float) => format!("`{}`", Number::Float(float)),
        Argument::Pointer(Some(number)) => format!("`{number} *`"),
        Argument::Pointer(None) => "`void *`".into(),
        Argument::Other => "a `struct` or `union`".into(),
    }
}

impl<'a> Reader<'a> {
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.iter().take_while(|&&byte| wanted(byte)).count());
        taken
    }

    fn eat(&mut self, wanted: u8) -> bool {
        self.rest.strip_prefix(&[wanted]).map(|rest| self.rest = rest).is_some()
    }

    fn take_argument(&mut self) -> usize {
        self.taken += 1;
        self.taken - 1
    }

    fn amount(&mut self) -> Option<Amount> {
        if self.eat(b'*') {
            return Some(Amount::Argument(self.take_argument()));
        }
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let add = |sum: u32, digit: &u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
        (!digits.is_empty()).then(|| Amount::Fixed(digits.iter().fold(0, add)))
    }

    /// The letter of a specification that the format cuts off is 0.
    fn next(&mut self) -> Option<Specification<'a>> {
        self.take_while(|byte| byte != b'%');
        let start = self.rest;
        self.rest = start.get(1..)?;
        let known_flags: &[u8] = if self.family == Family::Printf { b"-+ #0'" } else { b"*" };
        let flags = self.take_while(|byte| known_flags.contains(&byte));
        let width = self.amount();
        let precision = self.eat(b'.').then(|| self.amount().unwrap_or(Amount::Fixed(0)));
        let length = self.take_while(|byte| b"hljztL".contains(&byte));
        let letter = self.rest.split_off_first().copied().unwrap_or(0);
        if letter == b'[' {
            // A `]` that comes first is a member of the set.
            _ = (self.eat(b'^'), self.eat(b']'), self.take_while(|byte| byte != b']'), self.eat(b']'));
        }
        let text =
            String::from_utf8_lossy(&start[..start.len() - self.rest.len()]).escape_debug().to_string();
        Some(Specification { text: text.replace("\\'", "'"), flags, width, precision, length, letter })
    }

    fn misuse(&self, specification: &Specification, what: &str, paragraphs: [&'static str; 2]) -> Problem {
        let clause = paragraphs[usize::from(self.family == Family::Scanf)];
        Problem::Misuse(Misuse { message: format!("`{}` {what}", specification.text), clause: clause.into() })
    }

    fn invalid(&self, specification: &Specification) -> Problem {
        self.misuse(
            specification,
            "is no valid conversion; for a percent sign, write `%%`",
            ["7.21.6.1p9", "7.21.6.2p13"],
        )
    }

    /// The integer type that a length modifier names.
    fn sized(&self, specification: &Specification) -> Result<Int, Problem> {
        let signed = b"din".contains(&specification.letter);
        let kind = match specification.length {
            b"" => IntKind::Int,
            b"hh" => IntKind::Char,
            b"h" => IntKind::Short,
            b"l" => IntKind::Long,
            b"ll" | b"j" => IntKind::LongLong,
            b"z" | b"t" => return Ok(self.target.size(signed)),
            _ => return Err(self.invalid(specification)),
        };
        Ok(self.target.standard(kind, signed))
    }

    /// The floating type that a length modifier names.
    fn floating(&self, specification: &Specification, plain: Float) -> Result<Float, Problem> {
        match specification.length {
            b"" => Ok(plain),
            b"l" => Ok(Float::Double),
            b"L" => Ok(self.target.data_model().long_double()),
            _ => Err(self.invalid(specification)),
        }
    }

    /// Requires an argument at this place, of the wanted type or one of the same width.
    fn require(&self, specification: &Specification, at: usize, wanted: Argument) -> Result<(), Problem> {
        let Some(&given) = self.arguments.get(at) else {
            return Err(self.misuse(specification, "has no argument", ["7.21.6.1p2", "7.21.6.2p2"]));
        };
        let fits = match (wanted, given) {
            (Argument::Int(a), Argument::Int(b) | Argument::Zero(b)) => a.bits == b.bits,
            (Argument::Float(a), Argument::Float(b)) => a == b,
            (Argument::Pointer(Some(a)), Argument::Pointer(Some(b))) => {
                (a.bits(), a.format()) == (b.bits(), b.format())
            }
            (Argument::Pointer(_), Argument::Pointer(_)) | (Argument::Pointer(None), Argument::Zero(_)) => {
                true
            }
            _ => false,
        };
        if fits {
            return Ok(());
        }
        let needed = describe(wanted);
        let advice = match given {
            Argument::Int(_) | Argument::Zero(_) | Argument::Float(_) if self.family == Family::Scanf => {
                "; write `&` before the variable"
            }
            _ => "",
        };
        let what = format!("needs {needed}, but is given {}{advice}", describe(given));
        Err(self.misuse(specification, &what, ["7.21.6.1p9", "7.21.6.2p10"]))
    }

    fn printed(&mut self, specification: &Specification) -> Result<Option<StringArgument>, Problem> {
        let &Specification { flags, width, precision, length, letter, .. } = specification;
        let (int, unmodelled) =
            (Argument::Int(self.target.int()), || Problem::Unmodelled(specification.text.clone()));
        let is_among = |letters: &[u8]| letters.contains(&letter);
        let is_floating = is_among(b"aAeEfFgG");
        let is_number = is_floating || is_among(b"diuoxXbB");
        if specification.text == "%%" || specification.text == "%m" {
            return Ok(None);
        } else if letter == b'$' || length == b"l" && is_among(b"cs") {
            return Err(unmodelled());
        } else if flags.contains(&b'#') && !is_floating && !is_among(b"oxXbB")
            || flags.contains(&b'0') && !is_number
            || precision.is_some() && !is_number && letter != b's'
            || !length.is_empty() && is_among(b"csp")
        {
            return Err(self.invalid(specification));
        }
        for amount in [width, precision] {
            if let Some(Amount::Argument(at)) = amount {
                self.require(specification, at, int)?;
            }
        }
        let wanted = match letter {
            _ if is_floating => Argument::Float(self.floating(specification, Float::Double)?),
            _ if is_number => Argument::Int(self.target.promoted(self.sized(specification)?)),
            b'c' => int,
            b's' => Argument::Pointer(Some(self.target.char().into())),
            b'p' => Argument::Pointer(None),
            b'n' => Argument::Pointer(Some(self.sized(specification)?.into())),
            _ => return Err(self.invalid(specification)),
        };
        let at = self.take_argument();
        self.require(specification, at, wanted)?;
        if letter == b'n' {
            Err(unmodelled())
        } else {
            Ok((letter == b's').then_some(StringArgument { at, precision }))
        }
    }

    fn scanned(&mut self, specification: &Specification) -> Result<(), Problem> {
        let &Specification { flags, width, precision, length, letter, .. } = specification;
        let unmodelled = || Problem::Unmodelled(specification.text.clone());
        let number = match letter {
            b'%' if specification.text == "%%" => return Ok(()),
            _ if precision.is_some() || matches!(width, Some(Amount::Fixed(0) | Amount::Argument(_))) => {
                return Err(self.invalid(specification));
            }
            b'd' | b'i' | b'u' | b'o' | b'x' | b'X' | b'n' => self.sized(specification)?.into(),
            b'c' | b's' | b'[' if length.is_empty() => self.target.char().into(),
            b'a' | b'A' | b'e' | b'E' | b'f' | b'F' | b'g' | b'G' => {
                Number::Float(self.floating(specification, Float::Single)?)
            }
            b'c' | b's' | b'[' | b'p' | b'm' | b'$' => return Err(unmodelled()),
            _ => return Err(self.invalid(specification)),
        };
        if !flags.is_empty() {
            return Ok(());
        }
        let at = self.take_argument();
        self.require(specification, at, Argument::Pointer(Some(number)))?;
        let stores_several = letter == b'c' && matches!(width, Some(Amount::Fixed(2..)));
        let is_untyped = self.arguments[at] == Argument::Pointer(None);
        if b"ns[".contains(&letter) || stores_several || is_untyped { Err(unmodelled()) } else { Ok(()) }
    }
}
