//! Reading bytes: first the cells, then each layer from the newest, then what lies below them all.
//!
//! A read takes whole words where every write either covers it or misses it. Else it goes byte by byte.

use crate::base::features::Feature;
use crate::base::source::Error;
use crate::c::{Int, IntKind, Number};
use crate::exec::symbolic::lowered::Lazy;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::{Offset, bits_for, number};
use crate::exec::symbolic::store::{Layer, Patch};
use crate::exec::symbolic::value::{Below, Cell, Contents, Value};
use crate::term::Term;

/// Copies of copies that one read goes through. Each is a level of recursion.
const MAX_DEPTH: u32 = 150;

/// What a write says about a read.
enum Meeting {
    Misses,
    /// Under this condition it gives all of the read.
    Covers(Term, Cell),
    /// It may give a part.
    Straddles,
}

/// The type of bytes that are read as no number.
pub(in crate::exec::symbolic) fn plain(bytes: u32) -> Number {
    Int::new(if bytes == 1 { IntKind::Char } else { IntKind::Extended }, 8 * bytes, false).into()
}

impl Machine<'_> {
    /// An input that is first read here gets the type `ty`.
    pub fn read_cell(&mut self, contents: &Contents, at: Offset, bytes: u32, ty: Number) -> Cell {
        if let Some(cell) = self.read_whole(contents, at, bytes, ty) {
            return cell;
        }
        let byte = |next: u32| {
            self.read_whole(contents, at.plus(next.into()), 1, plain(1)).expect("a byte has no parts")
        };
        let cells = (0..bytes).map(byte).collect();
        self.assemble(cells)
    }

    fn read_whole(&mut self, contents: &Contents, at: Offset, bytes: u32, ty: Number) -> Option<Cell> {
        if let Some(cell) =
            at.constant().and_then(|at| contents.cells.get(at)).filter(|cell| cell.bytes == bytes)
        {
            return Some(cell.clone());
        } else if self.passed_limit().is_some() {
            return Some(Cell::uninitialised(bytes));
        }
        let (mut covers, mut below) = (Vec::new(), contents.below);
        let (mut guard, mut meeting) = (Term::TRUE, self.meet_cells(contents, at, bytes));
        let oldest = loop {
            match meeting {
                Meeting::Straddles => return None,
                Meeting::Covers(when, cell) => match self.terms.and(guard, when) {
                    Term::TRUE => break cell,
                    Term::FALSE => {}
                    when => covers.push((when, cell)),
                },
                Meeting::Misses => {}
            }
            let Below::Layer(index) = below else { break self.read_bottom(below, at, bytes, ty) };
            let Layer { when, patch, below: next, .. } = self.memory.layers[index as usize].clone();
            self.unrolling.steps += 1;
            (guard, meeting, below) = (when, self.meet_patch((index, &patch), at, bytes, ty), next);
        };
        Some(covers.into_iter().rev().fold(oldest, |older, (when, cell)| self.choose_cell(when, cell, older)))
    }

    fn read_bottom(&mut self, below: Below, at: Offset, bytes: u32, ty: Number) -> Cell {
        match below {
            Below::Filled(byte) => self.repeated(byte, bytes),
            Below::Havoc(havoc) if Feature::Induction.is_built() => self.read_havoc(havoc, at, bytes, ty),
            Below::Input(source) => self.read_source(source, at, bytes, ty),
            // No type has this size, as that of three bytes under a bit-field, so each byte is an input.
            Below::Unread(_) if self.program.types.size(ty.into()) != u64::from(bytes) => {
                let byte = |next: u32| self.read_bottom(below, at.plus(next.into()), 1, plain(1));
                let cells = (0..bytes).map(byte).collect();
                self.assemble(cells)
            }
            Below::Unread(source) => {
                let lazy = self.lazy(source, at, ty);
                Cell::of(Value::Number(lazy), bytes)
            }
            _ => Cell::uninitialised(bytes),
        }
    }

    /// Two reads at equal offsets give one value, since the later goes through the earlier as through a write.
    pub fn read_source(&mut self, source: u32, at: Offset, bytes: u32, ty: Number) -> Cell {
        let (mut known, first) =
            (std::mem::take(&mut self.memory.sources[source as usize].known), self.inputs.len());
        let cell = self.read_cell(&known, at, bytes, ty);
        if self.inputs.len() > first {
            // Where an offset is out of its range the run has ended, and this read must bind no other.
            let bits = self.terms.width(at.index).max(bits_for(at.last_index()));
            let (index, last) = (
                self.terms.resize(at.index, bits, false),
                number(&mut self.terms, bits, at.last_index().into()),
            );
            let is_valid = self.terms.at_most(index, last, false);
            for input in first..self.inputs.len() {
                let Lazy { offset, .. } = self.inputs[input].lazy.expect("it is lazy");
                let is_part = self.inputs[input].ty != ty;
                let start =
                    (0..bytes).find(|&next| Some(at.plus(next.into()).term(&mut self.terms, 64)) == offset);
                let own = if is_part {
                    self.slice(&cell, start.expect("it is one of the bytes"), 1)
                } else {
                    cell.clone()
                };
                let bits = self.bits_of(&own);
                let value = self.terms.resize(bits, self.inputs[input].ty.bits(), false);
                self.inputs[input]
                    .lazy
                    .iter_mut()
                    .for_each(|lazy| (lazy.value, lazy.is_valid) = (value, is_valid));
            }
            self.write_if(is_valid, &mut known, at, cell.clone());
        }
        self.memory.sources[source as usize].known = known;
        cell
    }

    fn lazy(&mut self, source: u32, at: Offset, ty: Number) -> Term {
        let (source, offset) = (&self.memory.sources[source as usize], at.term(&mut self.terms, 64));
        self.lazy_input(source.object, source.ordinal, Some(offset), ty)
    }

    fn meet_patch(&mut self, (layer, patch): (u32, &Patch), at: Offset, bytes: u32, ty: Number) -> Meeting {
        let &Patch::Copy { to, length, ref source, from } = patch else {
            let Patch::Cells(cells) = patch else { unreachable!("there are two kinds") };
            return self.meet_cells(cells, at, bytes);
        };
        let terms = &mut self.terms;
        let end = to.sum(terms, length);
        if at.may_straddle(bytes, to) || at.may_straddle(bytes, end) {
            return Meeting::Straddles;
        }
        let when = if length.constant() == Some(bytes.into()) {
            at.equals(terms, to)
        } else {
            let sides = [to.at_most(terms, at), at.plus(bytes.into()).at_most(terms, end)];
            terms.all(sides)
        };
        if when == Term::FALSE || length.greatest < bytes.into() {
            return Meeting::Misses;
        } else if self.memory.depth == MAX_DEPTH {
            self.memory.refusal = Some(Error::limit(
                MAX_DEPTH as usize,
                "copies of copies at places that depend on the inputs",
            ));
            return Meeting::Misses;
        }
        let within = at.minus(terms, to, length.greatest - u64::from(bytes));
        let from = from.sum(terms, within);
        Meeting::Covers(when, self.read_copied((layer, source), from, bytes, ty))
    }

    /// A copy within one object has all earlier layers both below it and in its source, so a read that kept nothing
    /// would cost twice as much for each.
    fn read_copied(
        &mut self,
        (layer, source): (u32, &Contents),
        from: Offset,
        bytes: u32,
        ty: Number,
    ) -> Cell {
        if let Some(cell) = self.memory.copied.get(&(layer, from, bytes)) {
            return cell.clone();
        }
        let exposed = self.memory.addresses.recent.len();
        self.memory.depth += 1;
        let cell = self.read_cell(source, from, bytes, ty);
        self.memory.depth -= 1;
        // An address that is looked at must be kept apart from the others on each path that looks.
        if matches!(source.below, Below::Layer(_)) && self.memory.addresses.recent.len() == exposed {
            self.memory.copied.insert((layer, from, bytes), cell.clone());
        }
        cell
    }

    fn meet_cells(&mut self, contents: &Contents, at: Offset, bytes: u32) -> Meeting {
        let (length, step, mut found) = (u64::from(bytes), at.scale.max(1), Vec::new());
        for (start, cell) in contents.overlapping(at.least, at.greatest.saturating_add(length)) {
            let end = start + u64::from(cell.bytes);
            let first = (start + 1).saturating_sub(length).saturating_sub(at.least).div_ceil(step);
            for index in (first..=at.last_index()).take_while(|index| at.least + index * step < end) {
                let offset = at.least + index * step;
                if offset < start || offset + length > end {
                    return Meeting::Straddles;
                }
                found.push((index, Term::TRUE, self.slice(&cell, (offset - start) as u32, bytes)));
            }
            self.unrolling.steps += 1;
        }
        self.select_by_bits(at, found)
    }

    /// A balanced tree of choices among the cells at some indices, one level for each bit of the index.
    fn select_by_bits(&mut self, at: Offset, mut cells: Vec<(u64, Term, Cell)>) -> Meeting {
        let mut last = at.last_index();
        for position in 0.. {
            if last == 0 || cells.is_empty() {
                break;
            }
            let bit = if position < self.terms.width(at.index) {
                self.terms.extract(at.index, position, 1)
            } else {
                Term::FALSE
            };
            let mut rest = std::mem::take(&mut cells).into_iter().peekable();
            while let Some((index, when, cell)) = rest.next() {
                cells.push(match rest.next_if(|next| next.0 / 2 == index / 2) {
                    Some((_, odd_when, odd)) => {
                        (index / 2, self.terms.ite(bit, odd_when, when), self.choose_cell(bit, odd, cell))
                    }
                    None if index % 2 == 0 && index == last => (index / 2, when, cell),
                    None => {
                        let side = if index % 2 == 1 { bit } else { self.terms.not(bit) };
                        (index / 2, self.terms.and(side, when), cell)
                    }
                });
            }
            last /= 2;
        }
        cells.pop().map_or(Meeting::Misses, |(_, when, cell)| Meeting::Covers(when, cell))
    }
}
