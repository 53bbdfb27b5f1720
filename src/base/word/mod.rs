//! Bit-vector values of any width. Bits above the width are always zero.
//! Operations follow SMT-LIB: they wrap, and are total.

mod arithmetic;
mod bits;
#[cfg(test)]
mod tests;

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::{SmallVec, smallvec};

#[derive(PartialEq, Eq, Hash)]
pub struct Word {
    width: u32,
    /// Lowest first.
    limbs: SmallVec<[u64; 2]>,
}

impl Clone for Word {
    #[inline]
    fn clone(&self) -> Word {
        Word { width: self.width, limbs: SmallVec::from_slice(&self.limbs) }
    }
}

/// The lowest `width` bits set, for widths from 0 to 64.
#[inline]
pub fn low_mask(width: u32) -> u64 {
    u64::MAX.checked_shr(64 - width).unwrap_or(0)
}

impl Word {
    /// Takes `value` modulo 2^width.
    #[inline]
    pub fn new(width: u32, value: u64) -> Word {
        debug_assert!(width > 0);
        if width <= 64 {
            return Word { width, limbs: SmallVec::from_buf_and_len([value & low_mask(width), 0], 1) };
        }
        let mut limbs: SmallVec<[u64; 2]> = smallvec![0; width.div_ceil(64) as usize];
        limbs[0] = value;
        Word { width, limbs }
    }

    /// Builds a word from its 64-bit limbs, lowest first, dropping bits above the width.
    #[inline]
    pub fn from_limbs(width: u32, mut limb: impl FnMut(usize) -> u64) -> Word {
        if width <= 64 {
            return Word::new(width, limb(0));
        }
        let mut limbs: SmallVec<[u64; 2]> = (0..width.div_ceil(64) as usize).map(limb).collect();
        let top = limbs.len() - 1;
        limbs[top] &= low_mask(width - 64 * top as u32);
        Word { width, limbs }
    }

    pub fn from_bits(width: u32, mut bit: impl FnMut(u32) -> bool) -> Word {
        Word::from_limbs(width, |limb| {
            let low = limb as u32 * 64;
            (0..64.min(width - low)).fold(0, |sum, at| sum | u64::from(bit(low + at)) << at)
        })
    }

    /// Two's complement, modulo 2^width.
    pub fn from_i64(width: u32, value: i64) -> Word {
        Word::from_limbs(width, |limb| if limb == 0 { value } else { value >> 63 } as u64)
    }

    pub fn from_biguint(width: u32, value: &BigUint) -> Word {
        let mut digits = value.iter_u64_digits();
        Word::from_limbs(width, |_| digits.next().unwrap_or(0))
    }

    /// Two's complement, modulo 2^width.
    pub fn from_bigint(width: u32, value: &BigInt) -> Word {
        Word::from_biguint(width, value.magnitude()).negated_if(value.sign() == Sign::Minus)
    }

    pub fn from_bool(value: bool) -> Word {
        Word::new(1, value.into())
    }

    pub fn zero(width: u32) -> Word {
        Word::new(width, 0)
    }

    pub fn one(width: u32) -> Word {
        Word::new(width, 1)
    }

    pub fn ones(width: u32) -> Word {
        Word::from_limbs(width, |_| u64::MAX)
    }

    /// Only the lowest `count` bits set.
    pub fn low_ones(width: u32, count: u32) -> Word {
        Word::from_limbs(width, |limb| low_mask(count.saturating_sub(limb as u32 * 64).min(64)))
    }

    pub fn power_of_two(width: u32, exponent: u32) -> Word {
        Word::one(width).shl(exponent)
    }

    pub fn signed_min(width: u32) -> Word {
        Word::power_of_two(width, width - 1)
    }

    pub fn signed_max(width: u32) -> Word {
        Word::low_ones(width, width - 1)
    }

    pub fn random(width: u32, random: &mut fastrand::Rng) -> Word {
        Word::from_limbs(width, |_| random.u64(..))
    }

    #[inline]
    pub fn width(&self) -> u32 {
        self.width
    }

    #[inline]
    pub fn low_u64(&self) -> u64 {
        self.limbs[0]
    }

    /// The unsigned value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.limbs[1..].iter().all(|&limb| limb == 0).then_some(self.limbs[0])
    }

    pub fn to_biguint(&self) -> BigUint {
        BigUint::new(self.limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }

    pub fn to_bigint(&self, signed: bool) -> BigInt {
        if signed && self.is_negative() {
            -BigInt::from(self.neg().to_biguint())
        } else {
            self.to_biguint().into()
        }
    }

    pub fn to_decimal(&self, signed: bool) -> String {
        if signed && self.is_negative() {
            return format!("-{}", self.neg().to_decimal(false));
        }
        self.to_u64().map_or_else(|| self.to_biguint().to_string(), |small| small.to_string())
    }

    /// Every digit, in lower case, with no prefix.
    pub fn to_hex(&self) -> String {
        let digit =
            |at: u32| b"0123456789abcdef"[(self.limbs[at as usize / 16] >> (at % 16 * 4)) as usize & 15];
        (0..self.width.div_ceil(4)).rev().map(|at| char::from(digit(at))).collect()
    }

    /// Every bit, with no prefix.
    pub fn to_binary(&self) -> String {
        (0..self.width).rev().map(|at| if self.bit(at) { '1' } else { '0' }).collect()
    }
}

impl std::fmt::Debug for Word {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}'{}", self.width, self.to_hex())
    }
}
