//! The operators of BTOR2, which mean what SMT-LIB's do.

use super::value::{Sort, Value};
use crate::base::word::Word;
use crate::format::text::natural;
use crate::term::{Binary, Term, Terms};
use num_bigint::BigInt;

/// How many nodes and how many numbers follow its sort.
pub fn arity(keyword: &str) -> Option<(usize, usize)> {
    const BINARY: &str = "iff implies eq neq sgt sgte slt slte ugt ugte ult ulte and nand nor or xnor xor rol ror sll sra \
        srl add mul sdiv udiv smod srem urem sub saddo uaddo sdivo smulo umulo ssubo usubo concat read";
    Some(match keyword {
        "zero" | "one" | "ones" => (0, 0),
        "const" | "constd" | "consth" => (0, 1),
        "not" | "inc" | "dec" | "neg" | "redand" | "redor" | "redxor" => (1, 0),
        "sext" | "uext" => (1, 1),
        "slice" => (1, 2),
        "ite" | "write" => (3, 0),
        _ => BINARY.split_whitespace().find(|&known| known == keyword).map(|_| (2, 0))?,
    })
}

/// Nothing if the operands do not fit. The caller compares the result with the sort.
pub fn apply(
    keyword: &str,
    sort: Sort,
    operands: &[Value],
    numbers: &[&str],
    terms: &mut Terms,
) -> Option<Value> {
    let indexes =
        |array: &Value, index: &Value| array.sort.index > 0 && index.sort == Sort::word(array.sort.index);
    let term = match (keyword, operands) {
        ("ite", [condition, a, b]) if condition.sort == Sort::word(1) && a.sort == b.sort => {
            let elements = a.pairs(b).map(|(a, b)| terms.ite(condition.elements[0], a, b)).collect();
            return Some(Value { sort: a.sort, elements });
        }
        ("write", [array, index, element])
            if indexes(array, index) && element.sort == Sort::word(array.sort.width) =>
        {
            return Some(array.write(index.elements[0], element.elements[0], terms));
        }
        ("read", [array, index]) if indexes(array, index) => array.read(index.elements[0], terms),
        ("eq" | "neq", [a, b]) if a.sort == b.sort => {
            let same: Vec<Term> = a.pairs(b).map(|(a, b)| terms.eq(a, b)).collect();
            let same = terms.all(same);
            if keyword == "eq" { same } else { terms.not(same) }
        }
        _ if operands.iter().any(|operand| operand.sort.index > 0) => return None,
        (_, []) => terms.constant(constant(keyword, sort.width, numbers.first().copied())?),
        (_, [a]) => unary(keyword, sort.width, a.elements[0], numbers, terms)?,
        ("concat", [a, b]) => terms.concat(a.elements[0], b.elements[0]),
        (_, [a, b]) if a.sort == b.sort => binary(keyword, a.elements[0], b.elements[0], terms)?,
        _ => return None,
    };
    Some(Value::word(term, terms))
}

fn constant(keyword: &str, width: u32, digits: Option<&str>) -> Option<Word> {
    let radix = match keyword {
        "zero" => return Some(Word::zero(width)),
        "one" => return Some(Word::one(width)),
        "ones" => return Some(Word::ones(width)),
        "const" => 2,
        "constd" => 10,
        _ => 16,
    };
    let number =
        BigInt::parse_bytes(digits.filter(|digits| digits.len() <= width as usize + 64)?.as_bytes(), radix)?;
    let word = Word::from_bigint(width, &number);
    (word.to_bigint(false) == number || word.to_bigint(true) == number).then_some(word)
}

fn unary(keyword: &str, width: u32, a: Term, numbers: &[&str], terms: &mut Terms) -> Option<Term> {
    let number = |at: usize| u32::try_from(natural(numbers[at])?).ok();
    let own = terms.width(a);
    let [one, ones] = [1, -1].map(|value| terms.number(own, value));
    Some(match keyword {
        "not" => terms.not(a),
        "neg" => terms.neg(a),
        "inc" => terms.add(a, one),
        "dec" => terms.sub(a, one),
        "redand" => terms.eq(a, ones),
        "redor" => terms.is_nonzero(a),
        "redxor" => (0..own).fold(Term::FALSE, |sum, at| {
            let bit = terms.extract(a, at, 1);
            terms.xor(sum, bit)
        }),
        "sext" | "uext" if own.checked_add(number(0)?) == Some(width) => {
            terms.resize(a, width, keyword == "sext")
        }
        "slice" if number(1)? <= number(0)? && number(0)? < own => {
            terms.extract(a, number(1)?, number(0)? - number(1)? + 1)
        }
        _ => return None,
    })
}

fn binary(keyword: &str, a: Term, b: Term, terms: &mut Terms) -> Option<Term> {
    use Binary::*;
    let width = terms.width(a);
    let (kind, a, b) = match keyword {
        "and" | "nand" => (And, a, b),
        "or" | "nor" => (Or, a, b),
        "xor" | "xnor" => (Xor, a, b),
        "iff" if width == 1 => (Eq, a, b),
        "implies" if width == 1 => return Some(terms.implies(a, b)),
        "slt" | "sgte" => (Slt, a, b),
        "sgt" | "slte" => (Slt, b, a),
        "ult" | "ugte" | "usubo" => (Ult, a, b),
        "ugt" | "ulte" => (Ult, b, a),
        "sll" => (Shl, a, b),
        "srl" => (Lshr, a, b),
        "sra" => (Ashr, a, b),
        "add" => (Add, a, b),
        "sub" => (Sub, a, b),
        "mul" => (Mul, a, b),
        "udiv" => (Udiv, a, b),
        "urem" => (Urem, a, b),
        "sdiv" => (Sdiv, a, b),
        "srem" => (Srem, a, b),
        "saddo" => (SaddOverflows, a, b),
        "ssubo" => (SsubOverflows, a, b),
        "smulo" => (SmulOverflows, a, b),
        "umulo" => (UmulOverflows, a, b),
        "uaddo" => (Ult, terms.add(a, b), a),
        "sdivo" => {
            let (least, ones) = (terms.constant(Word::signed_min(width)), terms.number(width, -1));
            (And, terms.eq(a, least), terms.eq(b, ones))
        }
        "smod" => return Some(terms.smod(a, b)),
        "rol" | "ror" => {
            let size = terms.number(width, width.into());
            let count = terms.urem(b, size);
            let rest = terms.sub(size, count);
            let (left, right) = if keyword == "rol" { (count, rest) } else { (rest, count) };
            (Or, terms.shl(a, left), terms.lshr(a, right))
        }
        _ => return None,
    };
    let result = terms.binary(kind, a, b);
    let is_negated = matches!(keyword, "nand" | "nor" | "xnor" | "sgte" | "slte" | "ugte" | "ulte");
    Some(if is_negated { terms.not(result) } else { result })
}
