//! Arithmetic modulo 2^width, and comparisons.

use super::Word;

impl Word {
    fn add_limbs(&self, other: &Word, flip: u64) -> Word {
        debug_assert_eq!(self.width, other.width);
        let mut carry = u128::from(flip & 1);
        Word::from_limbs(self.width, |at| {
            let sum = u128::from(self.limbs[at]) + u128::from(other.limbs[at] ^ flip) + carry;
            carry = sum >> 64;
            sum as u64
        })
    }

    pub fn add(&self, other: &Word) -> Word {
        self.add_limbs(other, 0)
    }

    pub fn sub(&self, other: &Word) -> Word {
        self.add_limbs(other, u64::MAX)
    }

    pub fn neg(&self) -> Word {
        Word::zero(self.width).sub(self)
    }

    pub fn negated_if(self, negate: bool) -> Word {
        if negate { self.neg() } else { self }
    }

    /// The absolute value, to be read as unsigned.
    pub fn magnitude(&self) -> Word {
        self.clone().negated_if(self.is_negative())
    }

    pub fn mul(&self, other: &Word) -> Word {
        debug_assert_eq!(self.width, other.width);
        match self.limbs.len() {
            1 => Word::new(self.width, self.limbs[0].wrapping_mul(other.limbs[0])),
            2 => {
                let wide = |word: &Word| u128::from(word.limbs[0]) | u128::from(word.limbs[1]) << 64;
                let product = wide(self).wrapping_mul(wide(other));
                Word::from_limbs(self.width, |at| (product >> (64 * at)) as u64)
            }
            _ => Word::from_biguint(self.width, &(self.to_biguint() * other.to_biguint())),
        }
    }

    /// All ones when the divisor is zero.
    pub fn udiv(&self, divisor: &Word) -> Word {
        match (self.to_u64(), divisor.to_u64()) {
            (_, Some(0)) => Word::ones(self.width),
            (Some(a), Some(b)) => Word::new(self.width, a / b),
            _ => Word::from_biguint(self.width, &(self.to_biguint() / divisor.to_biguint())),
        }
    }

    /// The dividend when the divisor is zero.
    pub fn urem(&self, divisor: &Word) -> Word {
        self.sub(&self.udiv(divisor).mul(divisor))
    }

    /// Rounds toward zero.
    pub fn sdiv(&self, divisor: &Word) -> Word {
        self.magnitude().udiv(&divisor.magnitude()).negated_if(self.is_negative() != divisor.is_negative())
    }

    /// Has the sign of the dividend.
    pub fn srem(&self, divisor: &Word) -> Word {
        self.magnitude().urem(&divisor.magnitude()).negated_if(self.is_negative())
    }

    /// The word whose product with this one is 1, which exists for odd words alone.
    pub fn inverse(&self) -> Option<Word> {
        // Newton's iteration doubles the correct low bits, and an odd number is its own inverse modulo 8.
        let two = Word::new(self.width, 2);
        let step = |guess: Word, _| guess.mul(&two.sub(&self.mul(&guess)));
        self.bit(0).then(|| (0..self.width.ilog2()).fold(self.clone(), step))
    }

    pub fn ult(&self, other: &Word) -> bool {
        debug_assert_eq!(self.width, other.width);
        self.limbs.iter().rev().lt(other.limbs.iter().rev())
    }

    pub fn slt(&self, other: &Word) -> bool {
        if self.is_negative() == other.is_negative() { self.ult(other) } else { self.is_negative() }
    }

    pub fn sadd_overflows(&self, other: &Word) -> bool {
        self.is_negative() == other.is_negative() && self.add(other).is_negative() != self.is_negative()
    }

    pub fn ssub_overflows(&self, other: &Word) -> bool {
        self.is_negative() != other.is_negative() && self.sub(other).is_negative() != self.is_negative()
    }

    pub fn mul_overflows(&self, other: &Word, signed: bool) -> bool {
        let wide = |word: &Word| word.resize(2 * self.width, signed);
        wide(self).mul(&wide(other)) != wide(&self.mul(other))
    }
}
