//! The built-in functions, selections of bits, `case`, and the constants.

use super::value::{Atom, Builder, Value};
use crate::base::source::Error;
use crate::base::word::Word;
use crate::format::text::{natural, quoted};
use crate::term::Term;
use num_bigint::BigUint;

const FUNCTIONS: &str =
    "abs bool count extend floor max min resize signed sizeof swconst toint unsigned uwconst word1";

impl Builder<'_> {
    pub fn call(&mut self, name: &str, arguments: &[Value]) -> Result<Value, Error> {
        if !FUNCTIONS.split(' ').any(|known| known == name) {
            let help = format!("the functions are {}", FUNCTIONS.replace(' ', ", "));
            return Err(self.error(format!("there is no function {}", quoted(name))).with_help(help));
        }
        let atoms = arguments.iter().map(|argument| self.atom(argument)).collect::<Result<Vec<_>, _>>()?;
        let atom = match (name, &atoms[..]) {
            ("bool", &[truth @ Atom::Truth(_)]) => truth,
            ("bool", &[Atom::Integer(a)]) => Atom::Truth(self.terms.is_nonzero(a.term)),
            ("bool", &[Atom::Word(a, false)]) if self.terms.width(a) == 1 => Atom::Truth(a),
            ("word1", &[Atom::Truth(a)]) => Atom::Word(a, false),
            ("signed" | "unsigned", &[Atom::Word(a, _)]) => Atom::Word(a, name == "signed"),
            ("sizeof", &[Atom::Word(a, _)]) => Atom::Integer(self.number(self.terms.width(a).into())),
            ("toint" | "floor", &[integer @ Atom::Integer(_)]) => integer,
            ("toint", &[Atom::Truth(a)]) => self.numeric(a, false)?,
            ("toint", &[Atom::Word(a, is_signed)]) => self.numeric(a, is_signed)?,
            ("count", [_, ..]) => {
                let zero = Atom::Integer(self.number(0));
                arguments.iter().try_fold(zero, |sum, argument| {
                    let one = self.numeric(self.truth(argument)?, false)?;
                    self.binary("+", [sum, one]).and_then(|sum| self.atom(&sum))
                })?
            }
            ("abs", &[a @ Atom::Integer(_)]) => {
                let opposite = self.unary("-", a)?;
                self.extreme("max", [a, opposite])?
            }
            ("max" | "min", &[a, b]) => self.extreme(name, [a, b])?,
            ("uwconst" | "swconst", [_, _]) => {
                let (value, width) =
                    (self.constant(&arguments[0])?, self.width(self.constant(&arguments[1])?)?);
                let word = Word::from_i64(width, value);
                if word.to_bigint(name == "swconst") != value.into() {
                    return Err(self.error(format!("{value} does not fit this word")));
                }
                Atom::Word(self.terms.constant(word), name == "swconst")
            }
            ("extend" | "resize", &[Atom::Word(a, is_signed), _]) => {
                let (own, amount) = (self.terms.width(a), self.constant(&arguments[1])?);
                if name == "extend" && amount < 0 {
                    return Err(self.error("a word cannot be extended by a negative number of bits"));
                }
                let width =
                    self.width(if name == "extend" { amount.saturating_add(own.into()) } else { amount })?;
                Atom::Word(self.resized(a, width, is_signed), is_signed)
            }
            _ => {
                let types: Vec<String> = atoms.iter().take(3).map(|&atom| self.type_name(atom)).collect();
                let types = if types.is_empty() { "no arguments".into() } else { types.join(" and ") };
                return Err(self.error(format!("`{name}` cannot take {types}")));
            }
        };
        Ok(Value {
            fault: self.first_fault(arguments.iter().map(|argument| argument.fault)),
            ..self.single(atom)
        })
    }

    /// A signed word keeps its sign even when it is cut.
    fn resized(&mut self, word: Term, width: u32, is_signed: bool) -> Term {
        if !is_signed || width >= self.terms.width(word) {
            return self.terms.resize(word, width, is_signed);
        }
        let sign = self.terms.is_negative(word);
        let rest = (width > 1).then(|| self.terms.extract(word, 0, width - 1));
        rest.map_or(sign, |rest| self.terms.concat(sign, rest))
    }

    fn numeric(&mut self, word: Term, is_signed: bool) -> Result<Atom, Error> {
        let width = self.terms.width(word) + u32::from(!is_signed);
        if width > 64 {
            return Err(Error::limit(64, "bits in an integer").with_span(self.span));
        }
        let (term, most) = (self.terms.resize(word, width, is_signed), i64::MAX >> (64 - width));
        Ok(Atom::Integer(self.integer(term, if is_signed { !most } else { 0 }, most)))
    }

    fn extreme(&mut self, name: &str, pair: [Atom; 2]) -> Result<Atom, Error> {
        let is_first = self.binary(if name == "max" { ">" } else { "<" }, pair)?;
        let chosen = self.case(&[is_first, self.single(pair[0]), self.single(pair[1])])?;
        self.atom(&chosen)
    }

    pub fn slice(&mut self, operands: &[Value]) -> Result<Value, Error> {
        let (atom, high, low) =
            (self.atom(&operands[0])?, self.constant(&operands[1])?, self.constant(&operands[2])?);
        let Atom::Word(word, _) = atom else { return Err(self.expected("a word", atom)) };
        if low < 0 || low > high || high >= self.terms.width(word).into() {
            return Err(self.error(format!("the bits of this word are [{}:0]", self.terms.width(word) - 1)));
        }
        let bits = self.terms.extract(word, low as u32, (high - low + 1) as u32);
        Ok(Value { fault: operands[0].fault, ..self.single(Atom::Word(bits, false)) })
    }

    /// Conditions and their values in turn, and perhaps a last value.
    pub fn case(&mut self, operands: &[Value]) -> Result<Value, Error> {
        let (mut guarded, mut none_yet, mut faults) = (Vec::new(), Term::TRUE, Vec::new());
        for arm in operands.chunks(2) {
            let (condition, value) =
                (if arm.len() == 2 { self.truth(&arm[0])? } else { Term::TRUE }, &arm[arm.len() - 1]);
            let guard = self.terms.and(none_yet, condition);
            faults.extend([
                self.terms.ite(none_yet, arm[0].fault, self.no_fault),
                self.terms.ite(guard, value.fault, self.no_fault),
            ]);
            guarded.push((guard, value));
            let fails = self.terms.not(condition);
            none_yet = self.terms.and(none_yet, fails);
        }
        faults.push(self.fault_if(none_yet, "no condition of this `case` holds"));
        Ok(Value { fault: self.first_fault(faults), ..self.choose(&guarded, false)? })
    }

    pub fn number_constant(&mut self, text: &str) -> Result<Value, Error> {
        let number = text.parse().map_err(|_| Error::limit(64, "bits in an integer").with_span(self.span))?;
        let atom = Atom::Integer(self.number(number));
        Ok(self.single(atom))
    }

    /// Such as `0ub4_1010`, `0sd8_5` or `0h_ff`.
    pub fn word_constant(&mut self, text: &str) -> Result<Value, Error> {
        let bad = || {
            self.error(format!("{} is no constant", quoted(text)))
                .with_help("a word is written as in `0ub4_1010` or `0ud8_200`")
        };
        let (head, digits) = text.strip_prefix('0').and_then(|rest| rest.split_once('_')).ok_or_else(bad)?;
        let (is_signed, head) = (head.starts_with('s'), head.strip_prefix(['s', 'u']).unwrap_or(head));
        let radix: u32 = match head.bytes().next().map(|letter| letter.to_ascii_lowercase()) {
            Some(b'b') => 2,
            Some(b'o') => 8,
            Some(b'd') if head.len() > 1 => 10,
            Some(b'h') => 16,
            _ => return Err(bad()),
        };
        let digits = digits.replace('_', "");
        let width = if head.len() > 1 {
            natural(&head[1..]).ok_or_else(bad)?
        } else {
            digits.len() * radix.ilog2() as usize
        };
        let width = self.width(i64::try_from(width).unwrap_or(i64::MAX))?;
        let value = (digits.len() <= width as usize + 64)
            .then(|| BigUint::parse_bytes(digits.as_bytes(), radix))
            .flatten()
            .ok_or_else(bad)?;
        if value.bits() > width.into() {
            return Err(self.error(format!("{} does not fit in {width} bits", quoted(text))));
        }
        let term = self.terms.constant(Word::from_biguint(width, &value));
        Ok(self.single(Atom::Word(term, is_signed)))
    }
}
