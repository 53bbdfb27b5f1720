//! Reading floats from text.

use super::Format;
use super::encoding::Magnitude;
use crate::base::word::Word;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

/// No midpoint of two floats has this many significant digits, so of the rest it only matters if one is not zero.
const MAX_DIGITS: usize = 11_600;
/// Every finite float but zero is between the powers of ten with this exponent and its negative.
const MAX_DECIMAL_EXPONENT: i64 = 5000;
/// Written exponents stop here, far beyond what any number of digits can make up for.
const MAX_EXPONENT: i64 = 1 << 48;

impl Format {
    /// Reads a decimal or hexadecimal float with no suffix, `inf`, `infinity`, `nan` or `nan(0x…)`, in either
    /// case and with an optional sign.
    pub fn parse(self, text: &str) -> Option<Word> {
        let text = text.to_ascii_lowercase();
        let (negative, text) = split_sign(&text);
        if let Some(payload) = text.strip_prefix("nan") {
            self.parse_nan(negative, payload)
        } else if text == "inf" || text == "infinity" {
            Some(self.infinity(negative))
        } else if let Some(text) = text.strip_prefix("0x") {
            let (text, exponent) = split_exponent(text, 'p')?;
            let (digits, shift) = significant_digits(text, 16)?;
            Some(self.nearest(negative, &BigUint::from_radix_be(&digits, 16)?, exponent + 4 * shift))
        } else {
            let (text, exponent) = split_exponent(text, 'e')?;
            let (digits, shift) = significant_digits(text, 10)?;
            Some(self.nearest_to_decimal(negative, &digits, exponent + shift))
        }
    }

    /// The payload is the whole fraction, quiet bit and all, so that signalling NaNs can be written. For an
    /// invalid encoding it is every bit but the sign.
    fn parse_nan(self, negative: bool, payload: &str) -> Option<Word> {
        let digits = if payload.is_empty() { "0" } else { payload.strip_prefix("(0x")?.strip_suffix(')')? };
        let payload = u128::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
        if payload >> self.fraction_bits() == 0 {
            return Some(self.nan(negative, if payload == 0 { self.quiet_bit() } else { payload as u64 }));
        }
        let word = Word::from_bool(negative).concat(&Word::from_biguint(self.bits() - 1, &payload.into()));
        (payload >> (self.bits() - 1) == 0 && self.decode(&word) == Magnitude::Invalid).then_some(word)
    }

    /// The float nearest to `digits * 10^exponent`.
    pub(super) fn nearest_to_decimal(self, negative: bool, digits: &[u8], exponent: i64) -> Word {
        let integer = BigUint::from_radix_be(digits, 10).expect("the digits are decimal");
        let exponent = exponent.clamp(-MAX_DECIMAL_EXPONENT - digits.len() as i64, MAX_DECIMAL_EXPONENT);
        let fives = BigUint::from(5u32).pow(exponent.unsigned_abs() as u32);
        if exponent >= 0 {
            return self.nearest(negative, &(integer * fives), exponent);
        }
        let shift = fives.bits() + u64::from(self.precision) + 1;
        let (quotient, remainder) = (integer << shift).div_rem(&fives);
        self.nearest_above(negative, quotient, exponent - shift as i64, remainder.is_zero())
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn split_exponent(text: &str, letter: char) -> Option<(&str, i64)> {
    let Some((text, exponent)) = text.split_once(letter) else { return Some((text, 0)) };
    let (negative, digits) = split_sign(exponent);
    let append =
        |value: i64, digit: char| Some((value * 10 + i64::from(digit.to_digit(10)?)).min(MAX_EXPONENT));
    let value = digits.chars().try_fold(0, append).filter(|_| !digits.is_empty())?;
    Some((text, if negative { -value } else { value }))
}

/// The digits of an integer, and the power of the radix that scales it.
fn significant_digits(text: &str, radix: u32) -> Option<(Vec<u8>, i64)> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let (mut digits, mut shift) = (Vec::new(), -(fraction.len() as i64));
    for character in whole.chars().chain(fraction.chars()) {
        let digit = character.to_digit(radix)? as u8;
        if digits.len() == MAX_DIGITS {
            digits[MAX_DIGITS - 1] |= u8::from(digit != 0);
            shift += 1;
        } else if digit != 0 || !digits.is_empty() {
            digits.push(digit);
        }
    }
    Some((digits, shift))
}
