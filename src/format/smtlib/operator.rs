//! The operators of the theories Core and FixedSizeBitVectors and of the logic QF_BV.

use super::arrays::Applications;
use super::sexpr::{Expr, check_count, is_numeral};
use super::sort::{Call, Sort, Sorted, checked_width};
use crate::base::limits::MAX_TERMS;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::term::{Term, Terms};

type OfOne = fn(&mut Terms, Term) -> Term;
type OfTwo = fn(&mut Terms, Term, Term) -> Term;

/// What an operator takes and gives, and how to build it.
#[derive(Clone, Copy)]
pub enum Operator {
    Not,
    Implies,
    Connective(OfTwo),
    Equal,
    Distinct,
    Ite,
    /// The condition is a word of one bit.
    IteOnBit,
    /// The lowest comes first.
    OfBits,
    Concat,
    Unary(OfOne),
    Binary(OfTwo),
    LeftAssociative(OfTwo),
    UnaryPredicate(OfOne),
    Predicate(OfTwo),
    /// Of integers.
    Order(OfTwo),
}

pub fn named(name: &str) -> Option<Operator> {
    use Operator::*;
    Some(match name {
        "not" => Not,
        "=>" => Implies,
        "and" => Connective(Terms::and),
        "or" => Connective(Terms::or),
        "xor" => Connective(Terms::xor),
        "=" => Equal,
        "distinct" => Distinct,
        "ite" => Ite,
        "concat" => Concat,
        "bvnot" => Unary(Terms::not),
        "bvneg" => Unary(Terms::neg),
        "bvand" => LeftAssociative(Terms::and),
        "bvor" => LeftAssociative(Terms::or),
        "bvxor" => LeftAssociative(Terms::xor),
        "bvadd" => LeftAssociative(Terms::add),
        "bvsub" => LeftAssociative(Terms::sub),
        "bvmul" => LeftAssociative(Terms::mul),
        "bvxnor" => LeftAssociative(|terms, a, b| negated(terms, Terms::xor, a, b)),
        "bvnand" => Binary(|terms, a, b| negated(terms, Terms::and, a, b)),
        "bvnor" => Binary(|terms, a, b| negated(terms, Terms::or, a, b)),
        "bvcomp" => Binary(Terms::eq),
        "bvudiv" => Binary(Terms::udiv),
        "bvurem" => Binary(Terms::urem),
        "bvsdiv" => Binary(Terms::sdiv),
        "bvsrem" => Binary(Terms::srem),
        "bvsmod" => Binary(Terms::smod),
        "bvshl" => Binary(Terms::shl),
        "bvlshr" => Binary(Terms::lshr),
        "bvashr" => Binary(Terms::ashr),
        "bvult" => Predicate(Terms::ult),
        "bvule" => Predicate(|terms, a, b| terms.at_most(a, b, false)),
        "bvugt" => Predicate(|terms, a, b| terms.ult(b, a)),
        "bvuge" => Predicate(|terms, a, b| terms.at_most(b, a, false)),
        "bvslt" => Predicate(Terms::slt),
        "bvsle" => Predicate(|terms, a, b| terms.at_most(a, b, true)),
        "bvsgt" => Predicate(|terms, a, b| terms.slt(b, a)),
        "bvsge" => Predicate(|terms, a, b| terms.at_most(b, a, true)),
        "bvnego" => UnaryPredicate(is_least),
        "bvuaddo" => Predicate(|terms, a, b| {
            let room = terms.not(a);
            terms.ult(room, b)
        }),
        "bvsaddo" => Predicate(Terms::sadd_overflows),
        "bvusubo" => Predicate(Terms::ult),
        "bvssubo" => Predicate(Terms::ssub_overflows),
        "bvumulo" => Predicate(Terms::umul_overflows),
        "bvsmulo" => Predicate(Terms::smul_overflows),
        "bvsdivo" => Predicate(|terms, a, b| {
            let (least, minus_one) = (is_least(terms, a), is_ones(terms, b));
            terms.and(least, minus_one)
        }),
        _ => return None,
    })
}

/// Operators outside the standard that the other solvers share. A script may declare these names.
pub fn extension(name: &str) -> Option<Operator> {
    match name {
        "bvredor" => Some(Operator::Unary(Terms::is_nonzero)),
        "bvredand" => Some(Operator::Unary(is_ones)),
        "bvredxor" => Some(Operator::Unary(parity)),
        "bvudiv_i" | "bvurem_i" | "bvsdiv_i" | "bvsrem_i" | "bvsmod_i" => named(name.strip_suffix("_i")?),
        "bvudiv0" => Some(Operator::Unary(|terms, a| by_zero(terms, Terms::udiv, a))),
        "bvsdiv0" => Some(Operator::Unary(|terms, a| by_zero(terms, Terms::sdiv, a))),
        "bvurem0" | "bvsrem0" | "bvsmod0" => Some(Operator::Unary(|_, a| a)),
        "ext_rotate_left" | "bvrol" => {
            Some(Operator::Binary(|terms, a, b| rotate(terms, [Terms::shl, Terms::lshr], a, b)))
        }
        "ext_rotate_right" | "bvror" => {
            Some(Operator::Binary(|terms, a, b| rotate(terms, [Terms::lshr, Terms::shl], a, b)))
        }
        "bvumul_noovfl" => {
            Some(Operator::Predicate(|terms, a, b| negated(terms, Terms::umul_overflows, a, b)))
        }
        "bvsmul_noovfl" => {
            Some(Operator::Predicate(|terms, a, b| is_safe_unless_signs(terms, Terms::eq, a, b)))
        }
        "bvsmul_noudfl" => {
            Some(Operator::Predicate(|terms, a, b| is_safe_unless_signs(terms, Terms::xor, a, b)))
        }
        "<" => Some(Operator::Order(Terms::slt)),
        "<=" => Some(Operator::Order(|terms, a, b| terms.at_most(a, b, true))),
        ">" => Some(Operator::Order(|terms, a, b| terms.slt(b, a))),
        ">=" => Some(Operator::Order(|terms, a, b| terms.at_most(b, a, true))),
        _ => None,
    }
}

/// Those whose arguments are not all of one sort, and other spellings. A script may declare these names too.
pub fn variant(name: &str) -> Option<Operator> {
    match name {
        "implies" => named("=>"),
        "iff" => named("="),
        "if" => named("ite"),
        "bvite" => Some(Operator::IteOnBit),
        "mkbv" => Some(Operator::OfBits),
        _ => None,
    }
}

fn parity(terms: &mut Terms, a: Term) -> Term {
    let bits: Vec<Term> = (0..terms.width(a)).map(|at| terms.extract(a, at, 1)).collect();
    bits.into_iter().fold(Term::FALSE, |sum, bit| terms.xor(sum, bit))
}

fn by_zero(terms: &mut Terms, divide: OfTwo, a: Term) -> Term {
    let zero = terms.number(terms.width(a), 0);
    divide(terms, a, zero)
}

fn rotate(terms: &mut Terms, [forth, back]: [OfTwo; 2], a: Term, count: Term) -> Term {
    let width = terms.number(terms.width(a), terms.width(a).into());
    let count = terms.urem(count, width);
    let rest = terms.sub(width, count);
    let (kept, wrapped) = (forth(terms, a, count), back(terms, a, rest));
    terms.or(kept, wrapped)
}

/// Whether a signed product fits, or else its factors' signs are not so related.
fn is_safe_unless_signs(terms: &mut Terms, relate: OfTwo, a: Term, b: Term) -> Term {
    let [first, second] = [a, b].map(|factor| terms.is_negative(factor));
    let (are_related, overflows) = (relate(terms, first, second), terms.smul_overflows(a, b));
    negated(terms, Terms::and, are_related, overflows)
}

fn negated(terms: &mut Terms, build: OfTwo, a: Term, b: Term) -> Term {
    let plain = build(terms, a, b);
    terms.not(plain)
}

fn is_least(terms: &mut Terms, a: Term) -> Term {
    let least = terms.constant(Word::signed_min(terms.width(a)));
    terms.eq(a, least)
}

fn is_ones(terms: &mut Terms, a: Term) -> Term {
    let ones = terms.number(terms.width(a), -1);
    terms.eq(a, ones)
}

fn word(terms: &Terms, term: Term) -> Sorted {
    Sorted { term, sort: Sort::BitVec(terms.width(term)) }
}

impl Operator {
    fn check(self, call: Call) -> Result<(), Error> {
        use Operator::*;
        let (least, most) = match self {
            Not | Unary(_) | UnaryPredicate(_) => (1, 1),
            Binary(_) | Predicate(_) => (2, 2),
            Ite | IteOnBit => (3, 3),
            Connective(_) | OfBits => (1, usize::MAX),
            Implies | Equal | Distinct | Concat | LeftAssociative(_) | Order(_) => (2, usize::MAX),
        };
        check_count(call.whole, least, most)?;
        for position in 0..call.arguments.len() {
            let wanted = match self {
                Not | Implies | Connective(_) | OfBits => &Sort::Bool,
                Order(_) => &Sort::Int,
                Ite if position == 0 => &Sort::Bool,
                IteOnBit if position == 0 => &Sort::BitVec(1),
                Ite | IteOnBit => &call.arguments[1].sort,
                Equal | Distinct => &call.arguments[0].sort,
                Concat => &Sort::BitVec(call.width(position)?),
                _ => &Sort::BitVec(call.width(0)?),
            };
            call.term(position, wanted)?;
        }
        Ok(())
    }

    pub fn apply(
        self,
        terms: &mut Terms,
        applications: &mut Applications,
        call: Call,
    ) -> Result<Sorted, Error> {
        self.check(call)?;
        let arguments = call.arguments;
        let (first, last) = (arguments[0].term, arguments[arguments.len() - 1].term);
        let fold = |terms: &mut Terms, build: OfTwo| {
            arguments[1..].iter().fold(first, |all, next| build(terms, all, next.term))
        };
        Ok(match self {
            Operator::Not => Sorted::truth(terms.not(first)),
            Operator::UnaryPredicate(build) => Sorted::truth(build(terms, first)),
            Operator::Connective(build) | Operator::Predicate(build) => Sorted::truth(fold(terms, build)),
            Operator::Implies => Sorted::truth(
                arguments.iter().rev().skip(1).fold(last, |rest, premise| terms.implies(premise.term, rest)),
            ),
            Operator::Equal => chain(terms, arguments, |terms, a, b| applications.equal(terms, a, b)),
            Operator::Order(build) => chain(terms, arguments, |terms, a, b| build(terms, a.term, b.term)),
            Operator::Distinct => Sorted::truth(distinct(terms, applications, call)?),
            Operator::Ite | Operator::IteOnBit => applications.ite(terms, first, &arguments[1], last),
            Operator::OfBits => {
                let sort = Sort::BitVec(checked_width(arguments.len() as u64, call.whole)?);
                Sorted { term: fold(terms, |terms, low, high| terms.concat(high, low)), sort }
            }
            Operator::Unary(build) => {
                let term = build(terms, first);
                word(terms, term)
            }
            Operator::Binary(build) | Operator::LeftAssociative(build) => {
                let term = fold(terms, build);
                word(terms, term)
            }
            Operator::Concat => {
                let width = checked_width(
                    arguments.iter().map(|part| u64::from(part.sort.width())).sum(),
                    call.whole,
                )?;
                Sorted { term: fold(terms, Terms::concat), sort: Sort::BitVec(width) }
            }
        })
    }
}

/// Whether each argument is so related to the next.
pub fn chain(
    terms: &mut Terms,
    arguments: &[Sorted],
    mut relate: impl FnMut(&mut Terms, &Sorted, &Sorted) -> Term,
) -> Sorted {
    let links: Vec<Term> = arguments.windows(2).map(|pair| relate(terms, &pair[0], &pair[1])).collect();
    Sorted::truth(terms.all(links))
}

fn distinct(
    terms: &mut Terms,
    applications: &mut Applications,
    Call { whole: call, arguments }: Call,
) -> Result<Term, Error> {
    let (count, sort) = (arguments.len() as u64, &arguments[0].sort);
    if sort.is_word() && count > sort.size() {
        return Ok(Term::FALSE);
    }
    if count * count > MAX_TERMS as u64 {
        return Err(Error::limit(MAX_TERMS.isqrt(), "arguments of `distinct`").with_span(call.span()));
    }
    let mut all = Term::TRUE;
    for (position, later) in arguments.iter().enumerate() {
        for earlier in &arguments[..position] {
            let are_equal = applications.equal(terms, earlier, later);
            let differ = terms.not(are_equal);
            all = terms.and(all, differ);
        }
    }
    Ok(all)
}

/// Applies an operator such as `(_ extract 7 0)`, which is `head`.
pub fn apply_indexed(
    terms: &mut Terms,
    index: impl Fn(Expr) -> Result<u64, Error>,
    head: Expr,
    call: Call,
) -> Result<Sorted, Error> {
    let name = head.child(1).ok_or_else(|| head.expected("(_ name index)"))?.symbol()?;
    if !matches!(
        name,
        "extract" | "zero_extend" | "sign_extend" | "repeat" | "rotate_left" | "rotate_right" | "bit2bool"
    ) {
        return Err(super::theory::unknown(head, "indexed operator", name));
    }
    check_count(call.whole, 1, 1)?;
    let (operand, width) = (call.arguments[0].term, call.width(0)?);
    let term = if name == "extract" {
        let [_, _, high, low] = head.parts("(_ extract high low)")?;
        let (high, low) = (index(high)?, index(low)?);
        if low > high || high >= width.into() {
            return Err(head.error(format!("`extract` needs {width} > high >= low")));
        }
        terms.extract(operand, low as u32, (high - low + 1) as u32)
    } else {
        let [_, _, written] = head.parts(&format!("(_ {name} count)"))?;
        let count = index(written)?;
        // From the digits, since a rotation may pass 64 bits.
        let digits = if is_numeral(written.text()) { written.text().into() } else { count.to_string() };
        let turn = digits.bytes().fold(0, |turn, digit| (turn * 10 + u32::from(digit - b'0')) % width);
        match name {
            "bit2bool" if count >= width.into() => {
                return Err(head.error(format!("`bit2bool` needs {width} > index")));
            }
            "bit2bool" => return Ok(Sorted::truth(terms.extract(operand, count as u32, 1))),
            "rotate_left" => rotate_right(terms, operand, (width - turn) % width),
            "rotate_right" => rotate_right(terms, operand, turn),
            "repeat" => {
                repeat(terms, operand, checked_width(count.saturating_mul(width.into()), head)? / width)
            }
            _ => terms.resize(
                operand,
                checked_width(count.saturating_add(width.into()), head)?,
                name == "sign_extend",
            ),
        }
    };
    Ok(word(terms, term))
}

fn rotate_right(terms: &mut Terms, operand: Term, count: u32) -> Term {
    if count == 0 {
        return operand;
    }
    let low = terms.extract(operand, 0, count);
    let high = terms.extract(operand, count, terms.width(operand) - count);
    terms.concat(low, high)
}

/// By doubling, so the number of terms is logarithmic in `count`.
fn repeat(terms: &mut Terms, operand: Term, count: u32) -> Term {
    if terms.width(operand) == 1 {
        return terms.resize(operand, count, true);
    }
    (0..count.ilog2()).rev().fold(operand, |half, bit| {
        let doubled = terms.concat(half, half);
        if count >> bit & 1 == 1 { terms.concat(doubled, operand) } else { doubled }
    })
}
