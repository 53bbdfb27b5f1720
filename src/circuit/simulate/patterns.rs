//! Seeded input patterns, 64 to a word.

use fastrand::Rng;

/// The number of different kinds of word that [`next_word`] makes.
pub const KINDS: usize = 8;

/// One input's values, given those of the input before it.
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
