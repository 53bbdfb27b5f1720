//! Input patterns, 64 to a word.

use fastrand::Rng;

/// The number of different kinds of word that [`next_word`] makes.
pub const KINDS: usize = 8;

/// One input's random values, given those of the input before it.
///
/// Neighbouring inputs are mostly neighbouring bits of one number. So besides even and biased coins
/// there are long runs of one value, which spell the edge cases: 0, -1, the extremes, small numbers.
pub fn next_word(random: &mut Rng, kind: usize, previous: u64) -> u64 {
    let mut rare = |halvings: usize| (0..halvings).fold(!0, |word, _| word & random.u64(..));
    match kind % KINDS {
        0 | 4 => rare(1),
        1 => previous ^ rare(2),
        2 => previous ^ rare(3),
        3 => previous ^ rare(4),
        5 => previous ^ rare(5),
        6 => rare(2) ^ 0xffff_ffff,
        _ => rare(4) ^ 0xffff_ffff,
    }
}

/// The column of a truth table that belongs to input number `bit`.
pub fn counting<const WORDS: usize>(bit: usize) -> [u64; WORDS] {
    std::array::from_fn(|word| match bit.checked_sub(6) {
        None => !(u64::MAX / ((1 << (1 << bit)) + 1)),
        Some(high) => (word as u64 >> high & 1).wrapping_neg(),
    })
}

pub fn bit_of(words: &[u64], pattern: usize) -> bool {
    words[pattern / 64] >> (pattern % 64) & 1 == 1
}
