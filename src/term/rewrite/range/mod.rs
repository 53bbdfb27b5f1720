//! What is known of a word of up to 64 bits: some of its bits, and bounds on its unsigned and signed value.
//! A range holds every value that the word can take, and maybe more.

mod backward;
mod forward;
mod network;
#[cfg(test)]
mod tests;

pub use forward::of_term;
pub use network::Network;

use crate::base::word::low_mask;

/// The least and the greatest of some integers.
pub type Bounds = (i128, i128);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub width: u32,
    /// The bits known to be 0, and those known to be 1.
    pub zeros: u64,
    pub ones: u64,
    /// Unsigned bounds.
    pub low: u64,
    pub high: u64,
    /// Signed bounds.
    pub min: i64,
    pub max: i64,
}

impl Range {
    pub fn full(width: u32) -> Range {
        let max = low_mask(width - 1) as i64;
        Range { width, zeros: 0, ones: 0, low: 0, high: low_mask(width), min: !max, max }
    }

    pub fn exactly(width: u32, value: u64) -> Range {
        let (value, signed) = (value & low_mask(width), sign_extend(width, value));
        Range {
            width,
            zeros: !value & low_mask(width),
            ones: value,
            low: value,
            high: value,
            min: signed,
            max: signed,
        }
    }

    pub fn value(&self) -> Option<u64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn unknown_bits(&self) -> u64 {
        low_mask(self.width) & !(self.zeros | self.ones)
    }

    /// Whether no bit can be set in both.
    pub fn is_disjoint(self, other: Range) -> bool {
        (self.zeros | other.zeros).count_ones() == self.width
    }

    /// How many of the lowest bits are all known.
    pub fn known_low_bits(&self) -> u32 {
        (self.zeros | self.ones).trailing_ones()
    }

    pub fn bounds(&self, signed: bool) -> Bounds {
        if signed { (self.min.into(), self.max.into()) } else { (self.low.into(), self.high.into()) }
    }

    /// Adds known bits. Like the other ways to add knowledge, it leaves the range to be tightened.
    fn with_bits(self, zeros: u64, ones: u64) -> Range {
        let mask = low_mask(self.width);
        Range { zeros: self.zeros | zeros & mask, ones: self.ones | ones & mask, ..self }
    }

    /// Adds bounds on the value.
    pub fn within(self, signed: bool, (least, greatest): Bounds) -> Range {
        let (old_least, old_greatest) = self.bounds(signed);
        let (least, greatest) = (least.max(old_least), greatest.min(old_greatest));
        match signed {
            _ if least > greatest => self.with_bits(1, 1),
            true => Range { min: least as i64, max: greatest as i64, ..self },
            false => Range { low: least as u64, high: greatest as u64, ..self },
        }
    }

    /// Adds that the word is, modulo 2^width, an integer within these bounds.
    fn congruent(mut self, bounds: Option<Bounds>) -> Range {
        let Some((least, greatest)) = bounds.filter(|bounds| bounds.0 > -(1 << 126) && bounds.1 < 1 << 126)
        else {
            return self;
        };
        for (signed, offset) in [(false, 0), (true, 1i128 << (self.width - 1))] {
            let wraps = (least + offset) >> self.width;
            if wraps == (greatest + offset) >> self.width {
                self = self.within(signed, (least - (wraps << self.width), greatest - (wraps << self.width)));
            }
        }
        self
    }

    /// The values in both, or `None` if there is none.
    pub fn meet(self, other: Range) -> Option<Range> {
        let both = Range {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
            min: self.min.max(other.min),
            max: self.max.min(other.max),
            ..self.with_bits(other.zeros, other.ones)
        };
        if both == self { Some(self) } else { both.tightened() }
    }

    fn join(self, other: Range) -> Range {
        Range {
            width: self.width,
            zeros: self.zeros & other.zeros,
            ones: self.ones & other.ones,
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    /// Lets bits and bounds sharpen each other. Within one sign, both orders agree.
    fn tightened(self) -> Option<Range> {
        if self.zeros & self.ones != 0 {
            return None;
        }
        let mask = low_mask(self.width);
        let positive = self.part(self.min.max(0), self.max, mask);
        let negative = self.part(self.min, self.max.min(-1), mask);
        match (positive, negative) {
            (Some(positive), Some(negative)) => Some(positive.join(negative)),
            _ => positive.or(negative),
        }
    }

    /// The values from `min` to `max`, which have one sign.
    #[inline]
    fn part(&self, min: i64, max: i64, mask: u64) -> Option<Range> {
        if min > max {
            return None;
        }
        let low = least_from(self.low.max(min as u64 & mask), self.zeros, self.ones, mask)?;
        let high = mask ^ least_from(mask ^ self.high.min(max as u64 & mask), self.ones, self.zeros, mask)?;
        let shared = !low_mask(64 - (low ^ high).leading_zeros());
        let (min, max) = (sign_extend(self.width, low), sign_extend(self.width, high));
        (low <= high).then(|| Range { low, high, min, max, ..self.with_bits(!low & shared, low & shared) })
    }
}

/// The least value from `start` up that has the known bits.
#[inline]
fn least_from(start: u64, zeros: u64, ones: u64, mask: u64) -> Option<u64> {
    let wrong = start & zeros | !start & ones;
    if wrong == 0 {
        return Some(start);
    }
    // Raise the lowest bit that may be raised at or above the highest wrong one, and clear what is free below.
    let raisable = !start & !zeros & mask & !low_mask(wrong.ilog2());
    let raised = raisable & raisable.wrapping_neg();
    (raised != 0).then(|| start & !(raised - 1) | raised | ones)
}

fn sign_extend(width: u32, value: u64) -> i64 {
    (value << (64 - width)) as i64 >> (64 - width)
}
