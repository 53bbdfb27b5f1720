//! The operators of the theories Core and FixedSizeBitVectors and of the logic QF_BV.

use super::sexpr::{Expr, check_count, is_numeral};
use super::sort::{Sort, Sorted, checked_width};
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
        "<" => Some(Operator::Order(Terms::slt)),
        "<=" => Some(Operator::Order(|terms, a, b| terms.at_most(a, b, true))),
        ">" => Some(Operator::Order(|terms, a, b| terms.slt(b, a))),
        ">=" => Some(Operator::Order(|terms, a, b| terms.at_most(b, a, true))),
        _ => None,
    }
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

fn word_width(call: Expr, arguments: &[Sorted], position: usize) -> Result<u32, Error> {
    match arguments[position].sort {
        Sort::BitVec(width) => Ok(width),
        other => Err(call
            .child(position + 1)
            .unwrap_or(call)
            .expected(&format!("a bit-vector, but this is {other}"))),
    }
}

fn word(terms: &Terms, term: Term) -> Sorted {
    Sorted { term, sort: Sort::BitVec(terms.width(term)) }
}

impl Operator {
    fn check(self, call: Expr, arguments: &[Sorted]) -> Result<(), Error> {
        use Operator::*;
        match self {
            Not | Unary(_) | UnaryPredicate(_) => check_count(call, 1, 1),
            Binary(_) | Predicate(_) => check_count(call, 2, 2),
            Ite => check_count(call, 3, 3),
            Connective(_) => check_count(call, 1, usize::MAX),
            Implies | Equal | Distinct | Concat | LeftAssociative(_) | Order(_) => {
                check_count(call, 2, usize::MAX)
            }
        }?;
        for (position, (argument, place)) in arguments.iter().zip(call.children().skip(1)).enumerate() {
            let wanted = match self {
                Not | Implies | Connective(_) => Sort::Bool,
                Order(_) => Sort::Int,
                Ite if position == 0 => Sort::Bool,
                Ite => arguments[1].sort,
                Equal | Distinct => arguments[0].sort,
                Concat => Sort::BitVec(word_width(call, arguments, position)?),
                _ => Sort::BitVec(word_width(call, arguments, 0)?),
            };
            argument.of_sort(wanted, place)?;
        }
        Ok(())
    }

    /// `call` is the whole application, and `arguments` are the values of its parts after the first.
    pub fn apply(self, terms: &mut Terms, call: Expr, arguments: &[Sorted]) -> Result<Sorted, Error> {
        self.check(call, arguments)?;
        let (first, last) = (arguments[0].term, arguments[arguments.len() - 1].term);
        let fold = |terms: &mut Terms, build: OfTwo| {
            arguments[1..].iter().fold(first, |all, next| build(terms, all, next.term))
        };
        let chain = |terms: &mut Terms, build: OfTwo| {
            let links: Vec<Term> =
                arguments.windows(2).map(|pair| build(terms, pair[0].term, pair[1].term)).collect();
            Sorted::truth(terms.all(links))
        };
        Ok(match self {
            Operator::Not => Sorted::truth(terms.not(first)),
            Operator::UnaryPredicate(build) => Sorted::truth(build(terms, first)),
            Operator::Connective(build) | Operator::Predicate(build) => Sorted::truth(fold(terms, build)),
            Operator::Implies => Sorted::truth(
                arguments.iter().rev().skip(1).fold(last, |rest, premise| terms.implies(premise.term, rest)),
            ),
            Operator::Equal => chain(terms, Terms::eq),
            Operator::Order(build) => chain(terms, build),
            Operator::Distinct => Sorted::truth(distinct(terms, call, arguments)?),
            Operator::Ite => {
                Sorted { term: terms.ite(first, arguments[1].term, last), sort: arguments[1].sort }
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
                let width =
                    checked_width(arguments.iter().map(|part| u64::from(part.sort.width())).sum(), call)?;
                Sorted { term: fold(terms, Terms::concat), sort: Sort::BitVec(width) }
            }
        })
    }
}

fn distinct(terms: &mut Terms, call: Expr, arguments: &[Sorted]) -> Result<Term, Error> {
    let count = arguments.len() as u64;
    if count > 1 << arguments[0].sort.width().min(32) {
        return Ok(Term::FALSE);
    }
    if count * count > MAX_TERMS as u64 {
        return Err(Error::limit(MAX_TERMS.isqrt(), "arguments of `distinct`").with_span(call.span()));
    }
    let mut all = Term::TRUE;
    for (position, later) in arguments.iter().enumerate() {
        for earlier in &arguments[..position] {
            let differ = terms.ne(earlier.term, later.term);
            all = terms.and(all, differ);
        }
    }
    Ok(all)
}

/// Applies an operator such as `(_ extract 7 0)`, which is `head`.
pub fn apply_indexed(
    terms: &mut Terms,
    index: impl Fn(Expr) -> Result<u64, Error>,
    call: Expr,
    head: Expr,
    arguments: &[Sorted],
) -> Result<Sorted, Error> {
    let name = head.child(1).ok_or_else(|| head.expected("(_ name index)"))?.symbol()?;
    if !matches!(name, "extract" | "zero_extend" | "sign_extend" | "repeat" | "rotate_left" | "rotate_right")
    {
        return Err(super::theory::unknown(head, "indexed operator", name));
    }
    check_count(call, 1, 1)?;
    let (operand, width) = (arguments[0].term, word_width(call, arguments, 0)?);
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
