//! Multipliers and their overflow tests. The low bits of a product are the same gates at every width,
//! so a product and its overflow test share them.

use super::add;
use super::builder::{Builder, sign};
use crate::base::limits::Stop;
use crate::circuit::aig::{Aig, Lit};

pub fn product(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Vec<Lit>, Stop> {
    let (a, b) = with_plainer_second(a, b);
    rows(builder, a, b)
}

/// Each bit of the second factor makes a row, so it should be the one with more constant bits.
fn with_plainer_second<'a>(a: &'a [Lit], b: &'a [Lit]) -> (&'a [Lit], &'a [Lit]) {
    let rank = |bits: &'a [Lit]| (bits.iter().filter(|bit| bit.as_constant().is_none()).count(), bits);
    if rank(a) < rank(b) { (b, a) } else { (a, b) }
}

fn rows(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Vec<Lit>, Stop> {
    if b.iter().all(|bit| bit.as_constant().is_some()) {
        return by_constant(builder, a, b);
    }
    let mut total = vec![Lit::FALSE; a.len()];
    for (shift, &bit) in b.iter().enumerate().filter(|(_, bit)| **bit != Lit::FALSE) {
        builder.charge(a.len() - shift)?;
        let row: Vec<Lit> = a[..a.len() - shift].iter().map(|&other| builder.aig.and(bit, other)).collect();
        let sum = add::sum(builder.aig, &total[shift..], &row, Lit::FALSE);
        total[shift..].copy_from_slice(&sum.bits);
    }
    Ok(total)
}

/// A run of three or more ones takes one subtraction and one addition: 0111 = 1000 - 0001.
fn by_constant(builder: &mut Builder, a: &[Lit], constant: &[Lit]) -> Result<Vec<Lit>, Stop> {
    let mut total = vec![Lit::FALSE; a.len()];
    let mut carry = false;
    let is_set = |at: usize| constant.get(at) == Some(&Lit::TRUE);
    for shift in 0..a.len() {
        if is_set(shift) == carry {
            continue;
        }
        builder.charge(a.len() - shift)?;
        carry = is_set(shift + 1) && (carry || is_set(shift + 2));
        let (high, row) = (&total[shift..], &a[..a.len() - shift]);
        let sum = if carry {
            add::difference(builder.aig, high, row)
        } else {
            add::sum(builder.aig, high, row, Lit::FALSE)
        };
        total[shift..].copy_from_slice(&sum.bits);
    }
    Ok(total)
}

/// Whether some set bit `i` of `a` and `j` of `b` have `i + j >= a.len()`.
fn leading_bits_reach_past(aig: &mut Aig, a: &[Lit], b: &[Lit]) -> Lit {
    let (mut a_is_high, mut reaches) = (Lit::FALSE, Lit::FALSE);
    for at in 1..a.len() {
        a_is_high = aig.or(a_is_high, a[a.len() - at]);
        let here = aig.and(a_is_high, b[at]);
        reaches = aig.or(reaches, here);
    }
    reaches
}

/// If the leading bits do not show an overflow, one more bit of the product does (Schulte and others,
/// "Integer multiplication with overflow detection or saturation").
pub fn unsigned_overflow(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Lit, Stop> {
    let (a, b) = with_plainer_second(a, b);
    let wide = rows(builder, &[a, &[Lit::FALSE]].concat(), &[b, &[Lit::FALSE]].concat())?;
    let certain = leading_bits_reach_past(builder.aig, a, b);
    Ok(builder.aig.or(certain, sign(&wide)))
}

/// As [`unsigned_overflow`], on the bits that differ from the sign.
pub fn signed_overflow(builder: &mut Builder, a: &[Lit], b: &[Lit]) -> Result<Lit, Stop> {
    let (a, b) = with_plainer_second(a, b);
    let wide = rows(builder, &[a, &[sign(a)]].concat(), &[b, &[sign(b)]].concat())?;
    let [a, b] = [a, b].map(|bits| -> Vec<Lit> {
        bits[..bits.len() - 1].iter().map(|&bit| builder.aig.xor(bit, sign(bits))).collect()
    });
    let certain = leading_bits_reach_past(builder.aig, &a, &b);
    let sign_is_lost = builder.aig.xor(sign(&wide), wide[wide.len() - 2]);
    Ok(builder.aig.or(certain, sign_is_lost))
}
