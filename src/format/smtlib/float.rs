//! The constants and operators of the theory FloatingPoint.

use super::arrays::Applications;
use super::operator::chain;
use super::sexpr::{Expr, check_count, is_numeral};
use super::sort::{Call, MODES, Sort, Sorted, checked_format, checked_width};
use crate::base::float::{Arithmetic, Format};
use crate::base::limits::MAX_WIDTH;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::term::float::{self, Fields, Target};
use crate::term::{Term, Terms};
use num_bigint::{BigInt, BigUint};

/// How deep signs and quotients may be in a real number.
const MAX_RATIO_DEPTH: u32 = 4;

#[derive(Clone, Copy)]
pub enum Operator {
    OfFields,
    ToBits,
    /// It gives the new sign.
    Sign(fn(&mut Terms, Term) -> Term),
    Test(fn(&mut Terms, &Fields) -> Term),
    Comparison(fn(&mut Terms, Format, Term, Term) -> Term),
    Arithmetic(Arithmetic),
    /// It takes a mode and this many floats.
    Rounded(usize, fn(&mut Terms, Target, &[Term]) -> Term),
    Remainder,
    Minimum,
    Maximum,
}

pub fn named(name: &str) -> Option<Operator> {
    use Operator::{Comparison, Rounded, Sign, Test};
    Some(match name {
        "fp" => Operator::OfFields,
        "fp.to_ieee_bv" | "to_ieee_bv" => Operator::ToBits,
        "fp.abs" => Sign(|_, _| Term::FALSE),
        "fp.neg" => Sign(Terms::not),
        "fp.add" => Operator::Arithmetic(Arithmetic::Add),
        "fp.sub" => Operator::Arithmetic(Arithmetic::Subtract),
        "fp.mul" => Operator::Arithmetic(Arithmetic::Multiply),
        "fp.div" => Operator::Arithmetic(Arithmetic::Divide),
        "fp.fma" => {
            Rounded(3, |terms, target, a| float::fused_multiply_add(terms, target, [a[0], a[1], a[2]]))
        }
        "fp.sqrt" => Rounded(1, |terms, target, a| float::sqrt(terms, target, a[0])),
        "fp.roundToIntegral" => Rounded(1, |terms, target, a| float::round(terms, target, a[0])),
        "fp.rem" => Operator::Remainder,
        "fp.min" => Operator::Minimum,
        "fp.max" => Operator::Maximum,
        "fp.eq" => Comparison(float::equal),
        "fp.lt" => Comparison(float::less),
        "fp.leq" => Comparison(float::at_most),
        "fp.gt" => Comparison(|terms, format, a, b| float::less(terms, format, b, a)),
        "fp.geq" => Comparison(|terms, format, a, b| float::at_most(terms, format, b, a)),
        "fp.isNaN" => Test(|_, a| a.is_nan),
        "fp.isZero" => Test(|_, a| a.is_zero),
        "fp.isInfinite" => Test(|_, a| a.is_infinite),
        // The NaN's pattern has no sign.
        "fp.isNegative" => Test(|_, a| a.negative),
        "fp.isPositive" => Test(|terms, a| none(terms, [a.negative, a.is_nan])),
        "fp.isNormal" => Test(|terms, a| {
            let is_small = terms.is_zero(a.biased);
            none(terms, [is_small, a.is_infinite, a.is_nan])
        }),
        "fp.isSubnormal" => Test(|terms, a| {
            let is_large = terms.is_nonzero(a.biased);
            none(terms, [is_large, a.is_zero])
        }),
        _ => return None,
    })
}

fn none<const N: usize>(terms: &mut Terms, conditions: [Term; N]) -> Term {
    let any = terms.any(conditions);
    terms.not(any)
}

impl Operator {
    pub fn apply(
        self,
        terms: &mut Terms,
        applications: &mut Applications,
        call: Call,
    ) -> Result<Sorted, Error> {
        let (modes, least) = match self {
            Operator::OfFields => return of_fields(terms, call),
            Operator::ToBits | Operator::Sign(_) | Operator::Test(_) => (0, 1),
            Operator::Arithmetic(_) => (1, 3),
            Operator::Rounded(count, _) => (1, count + 1),
            _ => (0, 2),
        };
        check_count(
            call.whole,
            least,
            if matches!(self, Operator::Comparison(_)) { usize::MAX } else { least },
        )?;
        let format = call.format(modes)?;
        let sort = Sort::Float(format);
        let mode = if modes > 0 { call.term(0, &Sort::RoundingMode)? } else { terms.number(3, 0) };
        let operands =
            (modes..call.arguments.len()).map(|at| call.term(at, &sort)).collect::<Result<Vec<_>, _>>()?;
        let (target, a, b) =
            (Target::with_mode(terms, format, mode), operands[0], operands[operands.len() - 1]);
        let fields = float::decode(terms, format, a);
        let term = match self {
            Operator::OfFields | Operator::ToBits => return Ok(to_bits(terms, applications, call, &fields)),
            Operator::Test(test) => return Ok(Sorted::truth(test(terms, &fields))),
            Operator::Comparison(holds) => {
                return Ok(chain(terms, call.arguments, |terms, a, b| holds(terms, format, a.term, b.term)));
            }
            Operator::Sign(change) => {
                let sign = change(terms, fields.negative);
                let sign = terms.ite(fields.is_nan, Term::FALSE, sign);
                terms.concat(sign, fields.magnitude)
            }
            Operator::Arithmetic(op) => float::arithmetic(terms, target, op, a, b),
            Operator::Rounded(_, build) => build(terms, target, &operands),
            Operator::Remainder => float::nearest_remainder(terms, target, a, b),
            Operator::Minimum | Operator::Maximum => {
                let (name, low, high) =
                    if matches!(self, Operator::Minimum) { ("fp.min", b, a) } else { ("fp.max", a, b) };
                let (loses, other_is_zero) =
                    (float::less(terms, format, low, high), float::is_zero(terms, format, b));
                let (loses, differ) = (terms.or(loses, fields.is_nan), terms.ne(a, b));
                // Of two zeros with different signs, either may be taken.
                let is_open = terms.all([fields.is_zero, other_is_zero, differ]);
                let (zero, minus_zero) =
                    (terms.number(format.bits(), 0), terms.constant(Word::signed_min(format.bits())));
                let first = Sorted { term: terms.ite(fields.negative, minus_zero, zero), sort: sort.clone() };
                let takes_second =
                    applications.unspecified_if(terms, is_open, name, &[first], Sorted::truth(loses));
                terms.ite(takes_second.term, b, a)
            }
        };
        Ok(Sorted { term, sort })
    }
}

fn of_fields(terms: &mut Terms, call: Call) -> Result<Sorted, Error> {
    check_count(call.whole, 3, 3)?;
    let sign = call.term(0, &Sort::BitVec(1))?;
    let format = checked_format([call.width(1)?.into(), u64::from(call.width(2)?) + 1], call.whole)?;
    let pattern = call.arguments[1..].iter().fold(sign, |high, field| terms.concat(high, field.term));
    Ok(of_bits(terms, format, pattern))
}

fn of_bits(terms: &mut Terms, format: Format, pattern: Term) -> Sorted {
    let (is_nan, nan) = (float::is_nan(terms, format, pattern), terms.constant(float::nan(format)));
    Sorted { term: terms.ite(is_nan, nan, pattern), sort: Sort::Float(format) }
}

/// Z3's. It leaves open which pattern the NaN has.
fn to_bits(terms: &mut Terms, applications: &mut Applications, call: Call, a: &Fields) -> Sorted {
    let (width, fraction_bits) = (call.arguments[0].sort.width(), terms.width(a.fraction));
    let own = Sorted { term: call.arguments[0].term, sort: Sort::BitVec(width) };
    let open =
        applications.unspecified_if(terms, a.is_nan, "fp.to_ieee_bv", call.arguments, own.clone()).term;
    let (exponent, fraction) = (
        terms.extract(open, fraction_bits, width - fraction_bits - 1),
        terms.extract(open, 0, fraction_bits),
    );
    let (same_exponent, has_payload) = (terms.eq(exponent, a.biased), terms.is_nonzero(fraction));
    let is_fit = terms.and(same_exponent, has_payload);
    Sorted { term: terms.ite(is_fit, open, own.term), ..own }
}

/// Of `(_ name exponent significand)`.
pub fn format_of(indexed: Expr) -> Result<Format, Error> {
    let [_, _, exponent, precision] =
        indexed.parts("two indices: the bits of the exponent and of the significand")?;
    checked_format([exponent.numeral()?, precision.numeral()?], indexed)
}

pub fn mode(terms: &mut Terms, name: &str) -> Option<Sorted> {
    let number = MODES.iter().position(|names| names.contains(&name))?;
    Some(Sorted { term: terms.number(3, number as i64), sort: Sort::RoundingMode })
}

/// One such as `(_ +oo 8 24)`.
pub fn constant(terms: &mut Terms, name: &str, indexed: Expr) -> Option<Result<Sorted, Error>> {
    let pattern: fn(Format) -> Word = match name {
        "NaN" => float::nan,
        "+oo" => float::infinity,
        "-oo" => |format| float::infinity(format).or(&Word::signed_min(format.bits())),
        "+zero" => |format| Word::zero(format.bits()),
        "-zero" => |format| Word::signed_min(format.bits()),
        _ => return None,
    };
    Some(
        format_of(indexed)
            .map(|format| Sorted { term: terms.constant(pattern(format)), sort: Sort::Float(format) }),
    )
}

pub fn is_conversion(name: &str) -> bool {
    matches!(name, "to_fp" | "to_fp_unsigned" | "fp.to_ubv" | "fp.to_sbv")
}

/// `head` is the indexed operator. A real number is not among the arguments, since it is no term.
pub fn convert(
    terms: &mut Terms,
    applications: &mut Applications,
    name: &str,
    head: Expr,
    call: Call,
) -> Result<Sorted, Error> {
    if name == "to_fp" && call.whole.children().len() == 2 {
        let format = format_of(head)?;
        return Ok(of_bits(terms, format, call.term(0, &Sort::BitVec(format.bits()))?));
    }
    check_count(call.whole, 2, 2)?;
    let mode = call.term(0, &Sort::RoundingMode)?;
    if name.starts_with("fp.") {
        let [_, _, width] = head.parts(&format!("(_ {name} width)"))?;
        let (width, from) =
            (checked_width(width.numeral()?, width)?, Target::with_mode(terms, call.format(1)?, mode));
        let (term, is_open) =
            float::round_to_int(terms, from, call.arguments[1].term, width, name == "fp.to_sbv");
        return Ok(applications.unspecified_if(
            terms,
            is_open,
            name,
            call.arguments,
            Sorted { term, sort: Sort::BitVec(width) },
        ));
    }
    let target = Target::with_mode(terms, format_of(head)?, mode);
    let term = match (real_argument(call.whole), call.arguments.get(1)) {
        (Some((numerator, denominator)), _) => float::of_ratio(terms, target, &numerator, &denominator),
        (_, Some(&Sorted { term, sort: Sort::Float(from) })) if name == "to_fp" => {
            float::convert(terms, from, term, target)
        }
        _ => float::of_int(terms, target, call.term(1, &Sort::BitVec(call.width(1)?))?, name == "to_fp"),
    };
    Ok(Sorted { term, sort: Sort::Float(target.format) })
}

/// In `((_ to_fp 8 24) mode 0.1)`, the numerator and the denominator.
pub fn real_argument(call: Expr) -> Option<(BigInt, BigUint)> {
    let is_to_fp = call.child(0)?.child(1)?.text() == "to_fp";
    ratio(call.child(2).filter(|_| is_to_fp && call.children().len() == 3)?, 0)
}

fn ratio(expr: Expr, depth: u32) -> Option<(BigInt, BigUint)> {
    let part = |at| ratio(expr.child(at).filter(|_| depth < MAX_RATIO_DEPTH)?, depth + 1);
    match (expr.head(), expr.children().len()) {
        (Some("-"), 2) => part(1).map(|(numerator, denominator)| (-numerator, denominator)),
        (Some("/"), 3) => {
            let ((a, b), (c, d)) = (part(1)?, part(2)?);
            (c != BigInt::ZERO).then(|| (a * BigInt::from_biguint(c.sign(), d), b * c.magnitude()))
        }
        _ => {
            let (whole, decimals) = expr.text().split_once('.').unwrap_or((expr.text(), "0"));
            let is_decimal =
                is_numeral(whole) && is_numeral(decimals) && expr.text().len() <= MAX_WIDTH as usize;
            let digits = is_decimal.then(|| format!("{whole}{decimals}"))?;
            Some((digits.parse().ok()?, BigUint::from(10u8).pow(decimals.len() as u32)))
        }
    }
}
