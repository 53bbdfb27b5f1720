//! What the printed text asks of the host, and what it leaves out.

use crate::base::source::Span;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Needs {
    /// The sizes of the structs and unions that are used as values.
    pub records: BTreeSet<u64>,
    pub bit_int: bool,
    pub x87: bool,
    pub maths: bool,
    /// Something that is right only where pointers and `long double` have the target's sizes.
    pub data_model: Option<Span>,
    /// A write that may go to a device.
    pub device: Option<Span>,
    /// A bit-field of more than 64 bits.
    pub wide_field: Option<Span>,
    /// Some pointer must stay within a part of its object.
    pub rows: bool,
    pub jumps: bool,
}
