//! Likely inputs for a run.

use crate::base::word::Word;
use fastrand::Rng;

/// All that decides one run.
#[derive(Clone)]
pub struct Stimulus {
    /// A value for each variable.
    pub first: Vec<Word>,
    /// Whether later rounds get those too, and not others at random.
    pub is_steady: bool,
    pub seed: u64,
}

/// Draws values: mostly small ones, since those wrap nothing and end loops soon.
pub struct Values<'a> {
    pub random: Rng,
    /// Those of the program.
    pub constants: &'a [i128],
}

impl Values<'_> {
    fn near_a_constant(&mut self) -> i64 {
        let constant = self.random.choice(self.constants).copied().unwrap_or(0);
        (constant as i64).wrapping_add(self.random.i64(-1..=1))
    }

    pub fn small(&mut self, bits: u32) -> Word {
        let value = match self.random.u32(..16) {
            0..2 => 0,
            2..8 => self.random.i64(1..8),
            8..12 => self.random.i64(1..50),
            12..14 => -self.random.i64(1..12),
            _ => self.near_a_constant(),
        };
        Word::from_i64(bits, value)
    }

    /// One that may keep a loop going for long.
    pub fn large(&mut self, bits: u32) -> Word {
        match self.random.u32(..8) {
            0 => Word::signed_max(bits),
            1 => Word::ones(bits),
            2 => Word::random(bits, &mut self.random),
            3 => Word::new(bits, self.random.u64(..1 << 21)),
            4 => Word::from_i64(bits, self.near_a_constant().wrapping_mul(2)),
            5 | 6 => Word::from_i64(bits, self.near_a_constant()),
            _ => self.small(bits),
        }
    }

    /// For a variable of a later round. Most are only tested for truth, so each has its own odds of being 0, in
    /// sixteenths.
    pub fn next(&mut self, bits: u32, odds_of_zero: u8) -> Word {
        if self.random.u8(..16) < odds_of_zero {
            return Word::zero(bits);
        }
        Some(self.small(bits)).filter(|word| !word.is_zero()).unwrap_or(Word::one(bits))
    }

    pub fn odds_of_zero(&mut self) -> u8 {
        [0, 1, 2, 5, 8, 8, 11, 14][self.random.usize(..8)]
    }
}
