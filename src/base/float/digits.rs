//! Exact decimal expansions, and rounding them.

use num_bigint::BigUint;

/// A number that is not negative.
#[derive(Clone)]
pub struct Digits {
    /// From 0 to 9, with no zero at either end.
    pub digits: Vec<u8>,
    /// The power of ten of the first digit, and 0 for zero.
    pub exponent: i64,
}

impl Digits {
    fn new(mut digits: Vec<u8>, exponent: i64) -> Digits {
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1));
        Digits { exponent: if digits.is_empty() { 0 } else { exponent }, digits }
    }

    /// `significand * 2^exponent`.
    pub fn of(significand: u64, exponent: i64) -> Digits {
        let places = (-exponent).max(0);
        let integer = (BigUint::from(5u32).pow(places as u32) * significand) << exponent.max(0);
        let digits = integer.to_radix_be(10);
        let exponent = digits.len() as i64 - 1 - places;
        Digits::new(digits, exponent)
    }

    /// The power of ten of the last digit.
    pub fn last_place(&self) -> i64 {
        self.exponent + 1 - self.digits.len() as i64
    }

    fn at(&self, place: i64) -> u8 {
        usize::try_from(self.exponent - place).ok().and_then(|at| self.digits.get(at)).copied().unwrap_or(0)
    }

    /// The multiple of `10^place` that is next below this number or, if `up`, the one after that.
    pub fn cut(&self, place: i64, up: bool) -> Digits {
        if place <= self.last_place() {
            return self.clone();
        }
        // A zero in front takes the carry.
        let first = (self.exponent + 1).max(place);
        let mut digits: Vec<u8> = (place..first + 1).rev().map(|place| self.at(place)).collect();
        if up {
            while digits.pop_if(|digit| *digit == 9).is_some() {}
            *digits.last_mut().expect("the first digit is zero") += 1;
        }
        if digits[0] == 0 { Digits::new(digits.split_off(1), first - 1) } else { Digits::new(digits, first) }
    }

    /// The nearest multiple of `10^place`, with ties to even.
    pub fn rounded(&self, place: i64) -> Digits {
        let (next, is_last) = (self.at(place - 1), self.last_place() == place - 1);
        self.cut(place, if next == 5 && is_last { self.at(place) % 2 == 1 } else { next >= 5 })
    }

    /// The digits from one power of ten down to another, with a point after that of `10^unit`.
    fn spell(&self, first: i64, unit: i64, places: i64, always_point: bool) -> String {
        let mut text = String::new();
        for place in (unit - places..first + 1).rev() {
            text.push(char::from(b'0' + self.at(place)));
            if place == unit && (places > 0 || always_point) {
                text.push('.');
            }
        }
        text
    }

    /// As `%f`.
    pub fn fixed(&self, places: i64, always_point: bool) -> String {
        let rounded = self.rounded(-places);
        rounded.spell(rounded.exponent.max(0), 0, places, always_point)
    }

    /// As `%e`.
    pub fn scientific(&self, places: i64, always_point: bool) -> String {
        let rounded = self.rounded(self.exponent - places);
        let exponent = rounded.exponent;
        format!("{}e{exponent:+03}", rounded.spell(exponent, exponent, places, always_point))
    }

    /// As `%g`.
    pub fn general(&self, precision: i64, alternate: bool) -> String {
        let rounded = self.rounded(self.exponent + 1 - precision);
        let count = if alternate { precision } else { rounded.digits.len().max(1) as i64 };
        if (-4..precision).contains(&rounded.exponent) {
            rounded.fixed((count - 1 - rounded.exponent).max(0), alternate)
        } else {
            rounded.scientific(count - 1, alternate)
        }
    }
}
