//! Writing floats as text: for people, and as `printf` does.

use super::Format;
use super::digits::Digits;
use super::encoding::Magnitude;
use crate::base::word::Word;

impl Format {
    /// The fewest digits that [`Format::parse`] reads back to the same bits. A pseudo-denormal of x87 alone
    /// comes back as other bits, with the same value.
    pub fn to_decimal(self, a: &Word) -> String {
        let text = match self.decode(a) {
            Magnitude::Finite { significand, exponent } => self.shortest(significand, exponent),
            Magnitude::Infinite => "inf".into(),
            Magnitude::Nan { fraction } if fraction == self.quiet_bit() => "nan".into(),
            Magnitude::Nan { fraction } => format!("nan({fraction:#x})"),
            Magnitude::Invalid => format!("nan(0x{})", a.extract(0, self.bits() - 1).to_hex()),
        };
        with_sign(a, text)
    }

    fn shortest(self, significand: u64, exponent: i64) -> String {
        let (exact, bits) =
            (Digits::of(significand, exponent), self.nearest(false, &significand.into(), exponent));
        // Above a power of two the gap is wider, so the farther of two candidates may be the one that reads back.
        let short = (exact.last_place()..exact.exponent + 1)
            .rev()
            .flat_map(|place| [exact.rounded(place), exact.cut(place, true)])
            .find(|short| self.nearest_to_decimal(false, &short.digits, short.last_place()) == bits)
            .unwrap_or_else(|| exact.clone());
        if !(-4..16).contains(&short.exponent) {
            short.scientific(short.digits.len() as i64 - 1, false)
        } else if short.last_place() < 0 {
            short.fixed(-short.last_place(), false)
        } else {
            // An integer's own digits are no longer than zeros in their place.
            exact.fixed(1, false)
        }
    }

    /// What glibc prints for one of the letters `aefg` or its capital, with no padding. `alternate` is the flag `#`.
    /// The text is as long as the precision asks.
    pub fn printf(self, a: &Word, letter: u8, precision: Option<u32>, alternate: bool) -> String {
        if self == Format::SINGLE {
            return Format::DOUBLE.printf(&self.convert(a, Format::DOUBLE), letter, precision, alternate);
        }
        let places = i64::from(precision.unwrap_or(6));
        let text = match self.decode(a) {
            Magnitude::Finite { significand, exponent } => match letter.to_ascii_lowercase() {
                b'a' => self.hexadecimal(significand, exponent, precision, alternate),
                b'e' => Digits::of(significand, exponent).scientific(places, alternate),
                b'f' => Digits::of(significand, exponent).fixed(places, alternate),
                _ => Digits::of(significand, exponent).general(places.max(1), alternate),
            },
            Magnitude::Infinite => "inf".into(),
            Magnitude::Nan { .. } | Magnitude::Invalid => "nan".into(),
        };
        with_sign(a, if letter.is_ascii_uppercase() { text.to_ascii_uppercase() } else { text })
    }

    /// One character of that text, from the number, the letter, the precision, the flag and an index. A negative
    /// precision is none, and a negative index gives the length.
    pub fn numeral(self, arguments: &[Word]) -> u64 {
        let natural = |at: usize| (!arguments[at].is_negative()).then(|| arguments[at].low_u64() as u32);
        let text =
            self.printf(&arguments[0], arguments[1].low_u64() as u8, natural(2), !arguments[3].is_zero());
        natural(4)
            .map_or(text.len() as u64, |at| text.as_bytes().get(at as usize).map_or(0, |&byte| byte.into()))
    }

    /// glibc does not normalise: the first digit is what whole digits of the fraction leave over.
    fn hexadecimal(self, significand: u64, exponent: i64, precision: Option<u32>, alternate: bool) -> String {
        let stored = self.fraction_bits() / 4;
        let places = precision.unwrap_or(stored.saturating_sub(significand.trailing_zeros() / 4));
        let kept = places.min(stored);
        let mut exponent = if significand == 0 { 0 } else { exponent + i64::from(4 * stored) };
        let unit = 1u128 << (4 * (stored - kept));
        let (mut digits, rest) = (u128::from(significand) / unit, u128::from(significand) % unit);
        digits += u128::from(2 * rest + digits % 2 > unit);
        if digits >> (4 * kept) == 16 {
            (digits, exponent) = (digits >> 4, exponent + 4);
        }
        let digits = format!("{digits:0width$x}", width = kept as usize + 1);
        let point = if places > 0 || alternate { "." } else { "" };
        let zeros = "0".repeat((places - kept) as usize);
        format!("0x{}{point}{}{zeros}p{exponent:+}", &digits[..1], &digits[1..])
    }
}

fn with_sign(a: &Word, text: String) -> String {
    if a.is_negative() { format!("-{text}") } else { text }
}
