//! Which NaN an operation gives on x86-64.

use super::Format;
use super::encoding::Magnitude;
use crate::base::word::Word;

impl Format {
    pub(super) fn quiet_bit(self) -> u64 {
        1 << (self.fraction_bits() - 1)
    }

    /// The result of an invalid operation, such as `0 / 0`.
    pub(super) fn default_nan(self) -> Word {
        self.nan(true, self.quiet_bit())
    }

    /// The result if some operand is not a number. SSE takes the first NaN. x87 takes the one with the larger
    /// fraction, and then the positive one.
    pub(super) fn propagated_nan(self, operands: &[&Word]) -> Option<Word> {
        let mut chosen = None;
        for operand in operands {
            match self.decode(operand) {
                Magnitude::Invalid => return Some(self.default_nan()),
                Magnitude::Nan { fraction } if self.explicit_one || chosen.is_none() => {
                    chosen = chosen.max(Some((fraction, !operand.is_negative())));
                }
                _ => {}
            }
        }
        chosen.map(|(fraction, positive)| self.nan(!positive, fraction | self.quiet_bit()))
    }
}
