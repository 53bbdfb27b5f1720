//! Writing bytes: into cells where that is cheap, and else as a layer.

use super::read::plain;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::Offset;
use crate::exec::symbolic::store::{Layer, Patch};
use crate::exec::symbolic::value::{Below, Cell, Contents};
use crate::term::Term;

/// A write at an offset that depends on the inputs is spread over at most so many cells.
const MAX_SPREAD: u64 = 256;
/// A longer copy does not make cells of the bytes that its source has none for.
const MAX_FILLED: u64 = 4096;
/// A copy of at most so many bytes is made cell by cell. As a layer, each copy of a copy doubles the cost of a read.
pub const MAX_SMALL: u64 = 256;

impl Machine<'_> {
    pub fn write_cell(&mut self, contents: &mut Contents, at: Offset, cell: Cell) {
        self.write_if(Term::TRUE, contents, at, cell);
    }

    pub fn write_if(&mut self, when: Term, contents: &mut Contents, at: Offset, cell: Cell) {
        let bytes = cell.bytes;
        if let Some(at) = at.constant().filter(|_| when == Term::TRUE) {
            if contents.cells.get(at).is_none_or(|old| old.bytes != bytes) {
                self.erase(contents, at, at + u64::from(bytes));
            }
            contents.insert(at, cell);
        } else if at.scale == 0 || at.last_index() < MAX_SPREAD && contents.below.is_uniform() {
            for index in 0..=at.last_index() {
                let here = Offset::at(at.least + index * at.scale);
                let (is_here, old) =
                    (at.equals(&mut self.terms, here), self.read_cell(contents, here, bytes, plain(bytes)));
                let hits = self.terms.and(when, is_here);
                let new = self.choose_cell(hits, cell.clone(), old);
                self.write_cell(contents, here, new);
            }
            self.unrolling.steps += at.last_index() as usize;
        } else {
            let mut source = Contents::default();
            source.insert(0, cell);
            self.cover(
                contents,
                when,
                Patch::Copy { to: at, length: Offset::at(bytes.into()), source, from: Offset::ZERO },
            );
        }
    }

    /// Takes a range of bytes out of the cells.
    fn erase(&mut self, contents: &mut Contents, start: u64, end: u64) {
        for (offset, cell) in contents.overlapping(start, end) {
            *contents.cells.entry(offset) = None;
            for (from, to) in [(offset, start), (end, offset + u64::from(cell.bytes))]
                .into_iter()
                .filter(|(from, to)| from < to)
            {
                contents.insert(from, self.slice(&cell, (from - offset) as u32, (to - from) as u32));
            }
            self.unrolling.steps += 1;
        }
    }

    pub fn depth_of(&self, below: Below) -> u32 {
        if let Below::Layer(index) = below { self.memory.layers[index as usize].depth } else { 0 }
    }

    pub fn stack_layer(&mut self, below: Below, when: Term, patch: Patch) -> Below {
        self.memory.layers.push(Layer { when, patch, below, depth: self.depth_of(below) + 1 });
        self.unrolling.steps += 4;
        Below::Layer(self.memory.layers.len() as u32 - 1)
    }

    /// Puts a patch on top of all that is there.
    pub fn cover(&mut self, contents: &mut Contents, when: Term, patch: Patch) {
        let (mut below, cells) = (contents.below, std::mem::take(contents));
        if !cells.cells.is_empty() {
            below = self.stack_layer(below, Term::TRUE, Patch::Cells(cells));
        }
        contents.below = self.stack_layer(below, when, patch);
    }

    pub fn copy(
        &mut self,
        (contents, to): (&mut Contents, Offset),
        (source, from): (&Contents, Offset),
        length: Offset,
    ) {
        match (to.constant(), from.constant(), length.constant()) {
            (.., Some(0)) => {}
            (Some(to), Some(from), Some(length))
                if source.below.is_uniform() && (length <= MAX_FILLED || source.below == contents.below) =>
            {
                self.erase(contents, to, to + length);
                let (end, mut done) = (from + length, from);
                for (offset, cell) in source.overlapping(from, end) {
                    let (start, stop) = (offset.max(from), end.min(offset + u64::from(cell.bytes)));
                    self.fill_gap(contents, source.below, to + (done - from), to + (start - from));
                    contents.insert(
                        to + (start - from),
                        self.slice(&cell, (start - offset) as u32, (stop - start) as u32),
                    );
                    self.unrolling.steps += 1;
                    done = stop;
                }
                self.fill_gap(contents, source.below, to + (done - from), to + length);
            }
            (.., Some(length))
                if [(&*contents, to), (source, from)]
                    .iter()
                    .all(|&(side, at)| is_among_few(side, at, length)) =>
            {
                self.copy_element((contents, to), (source, from), Offset::at(length))
            }
            _ => self.cover(contents, Term::TRUE, Patch::Copy { to, length, source: source.clone(), from }),
        }
    }

    /// Chooses among the places that it may come from, then spreads it over those that it may go to.
    fn copy_element(
        &mut self,
        (contents, to): (&mut Contents, Offset),
        (source, from): (&Contents, Offset),
        length: Offset,
    ) {
        let places =
            |at: Offset| (0..=at.last_index()).map(move |index| Offset::at(at.least + index * at.scale));
        let mut element = None;
        for here in places(from) {
            let (mut own, is_here) = (Contents::over(contents.below), from.equals(&mut self.terms, here));
            self.copy((&mut own, Offset::ZERO), (source, here), length);
            element = Some(match element {
                Some(others) => self.choose_contents(is_here, &own, &others),
                None => own,
            });
        }
        let element = element.expect("there is a place");
        for here in places(to) {
            let (mut changed, is_here) = (contents.clone(), to.equals(&mut self.terms, here));
            self.copy((&mut changed, here), (&element, Offset::ZERO), length);
            *contents = self.choose_contents(is_here, &changed, contents);
        }
    }

    /// With aligned cells, each as wide as the widest common scalar, so that no later read straddles them.
    fn fill_gap(&mut self, contents: &mut Contents, with: Below, mut start: u64, end: u64) {
        while start < end && with != contents.below {
            let bytes = 1 << (start | 8).trailing_zeros().min((end - start).ilog2());
            contents.insert(start, self.read_cell(&Contents::over(with), Offset::ZERO, bytes, plain(bytes)));
            self.unrolling.steps += 1;
            start += u64::from(bytes);
        }
    }
}

/// Whether so many bytes are one of a few small elements that do not overlap, and lie under no layer.
fn is_among_few(contents: &Contents, at: Offset, length: u64) -> bool {
    let is_few = length <= MAX_SMALL && at.last_index() < MAX_SPREAD;
    is_few && (at.scale == 0 || at.scale >= length) && contents.below.is_uniform()
}
