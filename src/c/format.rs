//! The formats of `printf` and `scanf`, checked against the types of their arguments (C17 7.21.6).
//!
//! As in GCC's warnings, an integer of the right width passes whatever its sign.

use super::target::Target;
use super::{ExprId, ExprKind, Float, Int, IntKind, Misuse, Number, Program, Type, Types};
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
            (ty, _) => Argument::of_type(&program.types, ty),
        }
    }

    pub fn of_type(types: &Types, ty: Type) -> Argument {
        match (ty, types.pointee(ty)) {
            (Type::Int(int), _) => Argument::Int(int),
            (Type::Float(float), _) => Argument::Float(float),
            (_, Some(pointee)) => Argument::Pointer(types.innermost(pointee.unqualified).number()),
            _ => Argument::Other,
        }
    }

    pub fn int(self) -> Option<Int> {
        if let Argument::Int(int) | Argument::Zero(int) = self { Some(int) } else { None }
    }
}

/// A part of a format.
pub enum Piece<'a> {
    /// Characters that stand for themselves.
    Text(&'a [u8]),
    Conversion(Conversion<'a>),
}

/// A conversion specification that agrees with its argument.
pub struct Conversion<'a> {
    pub flags: &'a [u8],
    pub width: Option<Amount>,
    pub precision: Option<Amount>,
    pub letter: u8,
    /// What stands between the brackets of `%[`.
    pub set: &'a [u8],
    /// The type of the number that is printed or stored, or of a string's characters.
    pub ty: Option<Number>,
    /// The place of its argument among those after the format, unless it has none.
    pub at: Option<usize>,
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
    set: &'a [u8],
}

impl<'a> Specification<'a> {
    fn checked(&self, ty: Option<Number>, at: Option<usize>) -> Piece<'a> {
        let &Specification { flags, width, precision, letter, set, .. } = self;
        Piece::Conversion(Conversion { flags, width, precision, letter, set, ty, at })
    }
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

pub fn check_printf<'a>(
    format: &'a [u8],
    arguments: &'a [Argument],
    options: &TargetOptions,
) -> Result<Vec<Piece<'a>>, Problem> {
    let target = Target::new(options).expect("the program was compiled for it");
    Reader { family: Family::Printf, rest: format, arguments, taken: 0, target }.pieces(Reader::printed)
}

pub(super) fn check_scanf<'a>(
    format: &'a [u8],
    arguments: &'a [Argument],
    target: Target,
) -> Result<Vec<Piece<'a>>, Problem> {
    Reader { family: Family::Scanf, rest: format, arguments, taken: 0, target }.pieces(Reader::scanned)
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
    fn pieces(
        mut self,
        check: fn(&mut Self, &Specification<'a>) -> Result<Piece<'a>, Problem>,
    ) -> Result<Vec<Piece<'a>>, Problem> {
        let mut pieces = Vec::new();
        loop {
            pieces.push(Piece::Text(self.take_while(|byte| byte != b'%')));
            let Some(specification) = self.next() else { return Ok(pieces) };
            pieces.push(check(&mut self, &specification)?);
        }
    }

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
        let start = self.rest;
        self.rest = start.get(1..)?;
        let known_flags: &[u8] = if self.family == Family::Printf { b"-+ #0'" } else { b"*" };
        let flags = self.take_while(|byte| known_flags.contains(&byte));
        let width = self.amount();
        let precision = self.eat(b'.').then(|| self.amount().unwrap_or(Amount::Fixed(0)));
        let length = self.take_while(|byte| b"hljztL".contains(&byte));
        let (mut letter, mut set) = (self.rest.split_off_first().copied().unwrap_or(0), &start[..0]);
        if letter == b'[' {
            // A `]` that comes first is a member of the set.
            let first = self.rest;
            _ = (self.eat(b'^'), self.eat(b']'), self.take_while(|byte| byte != b']'));
            set = &first[..first.len() - self.rest.len()];
            letter = if self.eat(b']') { letter } else { 0 };
        }
        let text =
            String::from_utf8_lossy(&start[..start.len() - self.rest.len()]).escape_debug().to_string();
        Some(Specification { text: text.replace("\\'", "'"), flags, width, precision, length, letter, set })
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

    fn printed(&mut self, specification: &Specification<'a>) -> Result<Piece<'a>, Problem> {
        let &Specification { flags, width, precision, length, letter, .. } = specification;
        let (int, unmodelled) =
            (Argument::Int(self.target.int()), || Problem::Unmodelled(specification.text.clone()));
        let is_among = |letters: &[u8]| letters.contains(&letter);
        let is_floating = is_among(b"aAeEfFgG");
        let is_number = is_floating || is_among(b"diuoxXbB");
        if specification.text == "%%" || specification.text == "%m" {
            return Ok(specification.checked(None, None));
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
        let is_integer = is_number && !is_floating;
        let ty = match wanted {
            Argument::Float(float) => Some(Number::Float(float)),
            _ => is_integer.then(|| self.sized(specification)).transpose()?.map(Number::Int),
        };
        Ok(specification.checked(ty, Some(at)))
    }

    fn scanned(&mut self, specification: &Specification<'a>) -> Result<Piece<'a>, Problem> {
        let &Specification { flags, width, precision, length, letter, .. } = specification;
        let number = match letter {
            b'%' if specification.text == "%%" => return Ok(specification.checked(None, None)),
            _ if precision.is_some() || matches!(width, Some(Amount::Fixed(0) | Amount::Argument(_))) => {
                return Err(self.invalid(specification));
            }
            b'd' | b'i' | b'u' | b'o' | b'x' | b'X' | b'n' => self.sized(specification)?.into(),
            b'c' | b's' | b'[' if length.is_empty() => self.target.char().into(),
            b'a' | b'A' | b'e' | b'E' | b'f' | b'F' | b'g' | b'G' => {
                Number::Float(self.floating(specification, Float::Single)?)
            }
            b'c' | b's' | b'[' | b'p' | b'm' | b'$' => {
                return Err(Problem::Unmodelled(specification.text.clone()));
            }
            _ => return Err(self.invalid(specification)),
        };
        if !flags.is_empty() {
            return Ok(specification.checked(Some(number), None));
        }
        let at = self.take_argument();
        self.require(specification, at, Argument::Pointer(Some(number)))?;
        let own = if let Argument::Pointer(Some(own)) = self.arguments[at] { own } else { number };
        Ok(specification.checked(Some(own), Some(at)))
    }
}
