//! Bitwise operations, shifts and changes of width.

use super::Word;

impl Word {
    #[inline]
    pub fn bit(&self, at: u32) -> bool {
        self.limbs[at as usize / 64] >> (at % 64) & 1 == 1
    }

    pub fn set_bit(&mut self, at: u32, value: bool) {
        debug_assert!(at < self.width);
        let limb = &mut self.limbs[at as usize / 64];
        *limb = *limb & !(1 << (at % 64)) | u64::from(value) << (at % 64);
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.iter().all(|&limb| limb == 0)
    }

    pub fn is_one(&self) -> bool {
        self.to_u64() == Some(1)
    }

    pub fn is_ones(&self) -> bool {
        self.count_ones() == self.width
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.bit(self.width - 1)
    }

    pub fn count_ones(&self) -> u32 {
        self.limbs.iter().map(|limb| limb.count_ones()).sum()
    }

    /// The width, for zero.
    pub fn trailing_zeros(&self) -> u32 {
        let first = self.limbs.iter().position(|&limb| limb != 0);
        first.map_or(self.width, |at| at as u32 * 64 + self.limbs[at].trailing_zeros())
    }

    /// The bits needed for the unsigned value: 0 for zero.
    pub fn bit_length(&self) -> u32 {
        let last = self.limbs.iter().rposition(|&limb| limb != 0);
        last.map_or(0, |at| at as u32 * 64 + 64 - self.limbs[at].leading_zeros())
    }

    pub fn leading_zeros(&self) -> u32 {
        self.width - self.bit_length()
    }

    /// The exponent, if exactly one bit is set.
    pub fn exact_log2(&self) -> Option<u32> {
        (self.count_ones() == 1).then(|| self.trailing_zeros())
    }

    /// The start and end of each run of ones, lowest first.
    pub fn runs_of_ones(&self) -> impl Iterator<Item = (u32, u32)> {
        let mut end = 0;
        std::iter::from_fn(move || {
            let start = (end..self.width).find(|&at| self.bit(at))?;
            end = (start..self.width).find(|&at| !self.bit(at)).unwrap_or(self.width);
            Some((start, end))
        })
    }

    #[inline]
    fn zip(&self, other: &Word, combine: impl Fn(u64, u64) -> u64) -> Word {
        debug_assert_eq!(self.width, other.width);
        Word::from_limbs(self.width, |at| combine(self.limbs[at], other.limbs[at]))
    }

    pub fn not(&self) -> Word {
        Word::from_limbs(self.width, |at| !self.limbs[at])
    }

    pub fn and(&self, other: &Word) -> Word {
        self.zip(other, |a, b| a & b)
    }

    pub fn or(&self, other: &Word) -> Word {
        self.zip(other, |a, b| a | b)
    }

    pub fn xor(&self, other: &Word) -> Word {
        self.zip(other, |a, b| a ^ b)
    }

    /// The 64 bits from position `low` up, with zeros outside the word.
    #[inline]
    fn window(&self, low: i64) -> u64 {
        let limb = |at: i64| usize::try_from(at).ok().and_then(|at| self.limbs.get(at)).copied().unwrap_or(0);
        let pair = u128::from(limb(low >> 6)) | u128::from(limb((low >> 6) + 1)) << 64;
        (pair >> (low & 63)) as u64
    }

    /// This value as a shift count: anything from the width up shifts everything out.
    pub fn shift_count(&self) -> u32 {
        self.to_u64().map_or(u32::MAX, |count| count.try_into().unwrap_or(u32::MAX))
    }

    pub fn shl(&self, count: u32) -> Word {
        Word::from_limbs(self.width, |at| self.window(at as i64 * 64 - i64::from(count)))
    }

    pub fn lshr(&self, count: u32) -> Word {
        self.extract(count, self.width)
    }

    pub fn ashr(&self, count: u32) -> Word {
        if self.is_negative() { self.not().lshr(count).not() } else { self.lshr(count) }
    }

    /// `width` bits from position `low` up.
    pub fn extract(&self, low: u32, width: u32) -> Word {
        Word::from_limbs(width, |at| self.window(at as i64 * 64 + i64::from(low)))
    }

    /// This word above `low`.
    pub fn concat(&self, low: &Word) -> Word {
        Word::from_limbs(self.width + low.width, |at| {
            low.window(at as i64 * 64) | self.window(at as i64 * 64 - i64::from(low.width))
        })
    }

    /// Truncates or extends, as a C conversion from a signed or unsigned type does.
    pub fn resize(&self, width: u32, signed: bool) -> Word {
        if signed && self.is_negative() { self.not().extract(0, width).not() } else { self.extract(0, width) }
    }
}
