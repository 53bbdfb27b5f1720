//! Restoring division. Structural hashing makes `/` and `%` of the same operands share one divider.

use super::add;
use super::builder::{Builder, select, sign};
use crate::base::limits::Stop;
use crate::circuit::aig::Lit;

pub struct Division {
    pub quotient: Vec<Lit>,
    pub remainder: Vec<Lit>,
}

/// The partial remainder grows by one bit a step, so the array is a triangle.
pub fn unsigned(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Division, Stop> {
    let width = a.len();
    let mut set_from = vec![Lit::FALSE; width + 1];
    for at in (0..width).rev() {
        set_from[at] = builder.aig.or(set_from[at + 1], b[at]);
    }
    // A remainder is below the divisor, unless that is zero.
    let divisor_bits = set_from.iter().position(|&set| set == Lit::FALSE).unwrap_or(width);
    let remainder_bits = if set_from[0] == Lit::TRUE { divisor_bits } else { width };
    let (mut quotient, mut remainder) = (vec![Lit::FALSE; width], Vec::with_capacity(width + 1));
    for at in (0..width).rev() {
        remainder.insert(0, a[at]);
        while remainder.len() > 1 && sign(&remainder) == Lit::FALSE {
            remainder.pop();
        }
        builder.charge(remainder.len())?;
        let reduced = add::difference(builder.aig, &remainder, &b[..remainder.len()]);
        quotient[at] = builder.aig.and(reduced.carry, !set_from[remainder.len()]);
        remainder.truncate(remainder_bits);
        remainder = select(builder.aig, quotient[at], &reduced.bits, &remainder);
    }
    remainder.resize(width, Lit::FALSE);
    Ok(Division { quotient, remainder })
}

fn of_magnitudes(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Division, Stop> {
    let [a, b] = [a, b].map(|bits| add::negate_if(builder.aig, bits, sign(bits)));
    unsigned(builder, &a, &b)
}

pub fn signed_quotient(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Vec<Lit>, Stop> {
    let quotient = of_magnitudes(builder, a, b)?.quotient;
    let signs_differ = builder.aig.xor(sign(a), sign(b));
    Ok(add::negate_if(builder.aig, &quotient, signs_differ))
}

pub fn signed_remainder(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Vec<Lit>, Stop> {
    let remainder = of_magnitudes(builder, a, b)?.remainder;
    Ok(add::negate_if(builder.aig, &remainder, sign(a)))
}
