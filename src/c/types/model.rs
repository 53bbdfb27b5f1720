//! The sizes and alignments of the scalar types.

use super::number::Float;

/// What tells the layouts of targets apart. With pointers of 8, 4 and 2 bytes they are those of x86-64, i386 and MSP430.
#[derive(Clone, Copy, Debug, Default)]
pub struct DataModel {
    /// In bytes.
    pub pointer: u32,
}

/// In bytes.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub size: u64,
    pub align: u32,
}

impl DataModel {
    pub fn long_double(self) -> Float {
        if self.pointer >= 4 { Float::Extended } else { Float::LongDouble }
    }

    pub fn float(self, float: Float) -> Layout {
        self.scalar(match (float, self.pointer) {
            (Float::Single, _) => 4,
            (Float::Extended, 8) => 16,
            (Float::Extended, _) => 12,
            _ => 8,
        })
    }

    pub(super) fn scalar(self, size: u32) -> Layout {
        Layout { size: size.into(), align: if self.pointer == 8 { size } else { size.min(self.pointer) } }
    }

    /// What `aligned` with no argument asks for, and what `malloc` gives.
    pub fn greatest_alignment(self) -> u32 {
        if self.pointer >= 4 { 16 } else { self.pointer }
    }

    pub fn pointer_bits(self) -> u32 {
        8 * self.pointer
    }

    /// `PTRDIFF_MAX`.
    pub fn greatest_size(self) -> u64 {
        (1 << (self.pointer_bits() - 1)) - 1
    }
}
