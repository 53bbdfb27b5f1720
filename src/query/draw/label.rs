//! Names a box after the source text of its operation.

use crate::base::sort;
use crate::base::source::Span;
use crate::query::problem::{Document, Origin};
use crate::report::Place;
use crate::report::drawing::Extent;

/// In a longer text the operands give way, so that the operator stays in sight.
const MAX_WHOLE_BYTES: u32 = 24;
/// An operand that is no longer than this is kept all the same.
const MAX_KEPT_OPERAND_BYTES: u32 = 8;

impl Origin {
    /// Absent for two sources, as an extent does not say which it is in.
    pub fn extent(self, sources: &[Document]) -> Option<Extent> {
        (sources.len() == 1).then(|| Extent::new(self.span, &sources[0].source))
    }

    /// As in `B: fault in … + y`.
    pub fn label(
        self,
        sources: &[Document],
        operands: impl Iterator<Item = Origin>,
        is_fault: bool,
    ) -> String {
        let mut label = String::new();
        if sources.len() > 1 {
            label += ["A: ", "B: "][self.side];
        }
        if is_fault {
            label += "fault in ";
        }
        let (source, Span { mut start, end }) = (&sources[self.side].source, self.span);
        let gives_way = |operand: &Origin| {
            let length = operand.span.end - operand.span.start;
            let is_inside =
                operand.side == self.side && *operand != self && self.span.to(operand.span) == self.span;
            is_inside && length > MAX_KEPT_OPERAND_BYTES && end - self.span.start > MAX_WHOLE_BYTES
        };
        let mut left_out: Vec<Span> = operands.filter(gives_way).map(|operand| operand.span).collect();
        sort::by_key(&mut left_out, |span| (span.start, std::cmp::Reverse(span.end)));
        for span in left_out {
            if span.start >= start {
                label += &Place::quote(Span { start, end: span.start }, source);
                label.push('…');
                start = span.end;
            }
        }
        label + &Place::quote(Span { start, end }, source)
    }
}
