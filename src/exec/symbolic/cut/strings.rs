//! Strings of any length. All that is kept of one is that its terminator is still ahead.

use super::contents::lone_cell;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::c::{ExprId, Type};
use crate::exec::symbolic::event::Gap;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::memory::Access;
use crate::exec::symbolic::offset::Offset;
use crate::exec::symbolic::store::Patch;
use crate::exec::symbolic::string::{SMALL_OBJECT, byte};
use crate::exec::symbolic::target::Target;
use crate::exec::symbolic::value::{Below, Contents, Value};
use crate::term::Term;

impl Machine<'_> {
    /// Where a byte of 0 was last written at an offset that depends on the inputs. It may have been overwritten since.
    pub(super) fn terminator(&self, contents: &Contents) -> Option<Offset> {
        let zero = |(_, patch): &(Term, Patch)| {
            let (at, cell) = lone_cell(patch)?;
            let Value::Number(value) = cell.value else { return None };
            (cell.bytes == 1 && at.constant().is_none() && self.terms.value(value).is_some_and(Word::is_zero))
                .then_some(at)
        };
        let mut contents = contents;
        loop {
            let (layers, below) = self.layers_of(contents);
            match (layers.iter().rev().find_map(zero), below) {
                (None, Below::Havoc(index)) => contents = &self.memory.havocs[index as usize].old,
                (found, _) => return found,
            }
        }
    }

    fn is_zero_at(&mut self, contents: &Contents, at: Offset) -> Term {
        let cell = self.read_cell(contents, at, 1, byte().into());
        let bits = self.bits_of(&cell);
        self.terms.is_zero(bits)
    }

    /// As [`Machine::span`], but it is any count of characters up to the terminator. `None` for a string that is better
    /// read to its end.
    pub fn span_of_any_length(
        &mut self,
        call: ExprId,
        [text, set]: [&Value; 2],
        inside: bool,
        bits: u32,
    ) -> Result<Option<Term>, Error> {
        let ([start], [set]) = (text.targets(), set.targets()) else { return Ok(None) };
        let Some((block, _)) = self.block_at(start.home) else { return Ok(None) };
        let Some(end) = self.terminator(&block.contents) else { return Ok(None) };
        if block.size.greatest <= SMALL_OBJECT || self.writes(&block.contents, None).has_uninitialised {
            return Ok(None);
        }
        let is_length = self.string(call, set, None)?.is_some_and(|set| set.is_empty()) && !inside;
        let ways = [
            start.offset.at_most(&mut self.terms, end),
            block.size.exceeds(&mut self.terms, end),
            self.is_zero_at(&block.contents, end),
        ];
        let is_ahead = self.terms.all(ways);
        let may_be_missing = self.terms.not(is_ahead);
        self.give_up_if(may_be_missing, call, Gap::Rounds);

        let rest = end.minus(&mut self.terms, start.offset, end.greatest);
        let most = rest.term(&mut self.terms, bits);
        let known = self
            .cuts
            .lengths
            .iter()
            .find(|known| is_length && (&known.0, known.1) == (&block.contents, start.offset));
        let count = known.map(|known| known.2).unwrap_or_else(|| {
            let any = self.terms.variable(bits);
            let is_within = self.terms.ult(any, most);
            let mut count = self.terms.ite(is_within, any, most);
            if is_length {
                let stop = self.after(start, count, end);
                let is_end = self.is_zero_at(&block.contents, stop);
                count = self.terms.ite(is_end, count, most);
                self.cuts.lengths.push((block.contents.clone(), start.offset, count));
            }
            count
        });
        let read = Offset::of_count(&mut self.terms, count, 1, end.greatest).plus(1);
        self.locate(Access::plain(call, Type::Void, false), start, read);
        Ok(Some(count))
    }

    /// The offset of the byte after so many, which is not past `end`.
    fn after(&mut self, start: &Target, count: Term, end: Offset) -> Offset {
        let count = Offset::of_count(&mut self.terms, count, 1, end.greatest);
        start.offset.sum(&mut self.terms, count).at_most_constant(end.greatest)
    }
}
