//! Reading strings. Each byte is read once, wherever the string starts, and no loop is unrolled for it.

use super::event::{Cause, End};
use super::machine::Machine;
use super::memory::Access;
use super::offset::{Offset, bits_for, number};
use super::store::Block;
use super::target::Target;
use super::value::{Cell, Value};
use crate::base::source::Error;
use crate::c::{ExprId, Int, IntKind, Owner, Storage};
use crate::term::{Term, Terms};

/// The width of a limit on the characters that are read. A negative precision is too large to be one.
pub(super) const LIMIT_BITS: u32 = 64;
/// An object of unknown size is read to its end if it cannot have more bytes.
pub(super) const SMALL_OBJECT: u64 = 4096;
/// The same for one of known size.
const LARGE_OBJECT: u64 = 1 << 24;

/// How much of a string is read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    Whole,
    /// As much as it takes to see that it is one.
    Enough,
    AtMost(Term),
}

/// A byte that may be part of a string.
#[derive(Clone, Copy)]
struct Character {
    value: Term,
    is_first: Term,
    /// It is one of the string's characters, and not its terminator.
    is_within: Term,
}

pub(super) fn byte() -> Int {
    Int::new(IntKind::Char, 8, false)
}

impl Machine<'_> {
    pub fn print_string(&mut self, call: ExprId, text: &Value, limit: Option<Term>) -> Result<(), Error> {
        self.for_each_target(text, |this, start| this.string(call, start, limit).map(drop))
    }

    /// Reads up to the terminator, or `limit` characters. Gives them if they do not depend on the inputs.
    pub fn string(
        &mut self,
        call: ExprId,
        start: &Target,
        limit: Option<Term>,
    ) -> Result<Option<Vec<u8>>, Error> {
        let characters = self.characters(call, start, limit.map_or(Reading::Enough, Reading::AtMost))?;
        let constant = |character: &Character| Some(self.terms.value(character.value)?.low_u64() as u8);
        let text: Option<Vec<u8>> =
            characters.iter().map(constant).take_while(|&byte| byte != Some(0)).collect();
        Ok(text.filter(|_| start.offset.constant().is_some() && !self.is_dead()))
    }

    fn characters(&mut self, call: ExprId, start: &Target, how: Reading) -> Result<Vec<Character>, Error> {
        let Some(block) = self.follow(call, start) else { return Ok(Vec::new()) };
        let (literal, first) = (&self.program[block.object].literal, start.offset.constant());
        if let Some(rest) = first.and_then(|first| literal.as_ref()?.get(first as usize..))
            && let Some(length) = rest.iter().position(|&byte| byte == 0)
        {
            self.unrolling.steps += length / 8;
            let character = |(at, &byte): (usize, &u8)| Character {
                value: number(&mut self.terms, 8, byte.into()),
                is_first: Terms::truth(at == 0),
                is_within: Terms::truth(at < length),
            };
            return Ok(rest[..=length].iter().enumerate().map(character).collect());
        }
        let is_absolute =
            block.size.greatest <= if block.size.constant().is_some() { LARGE_OBJECT } else { SMALL_OBJECT };
        let last_start = if is_absolute { start.offset.greatest - start.offset.least } else { 0 };
        let (mut characters, mut reading, mut is_constant) = (Vec::new(), Term::FALSE, first.is_some());
        for step in 0.. {
            self.count_step()?;
            let offset =
                if is_absolute { Offset::at(start.offset.least + step) } else { start.offset.plus(step) };
            let is_first = start.offset.equals(&mut self.terms, offset);
            reading = self.terms.or(reading, is_first);
            if let Reading::AtMost(limit) = how {
                let [here, first] =
                    [offset, start.offset].map(|offset| offset.term(&mut self.terms, LIMIT_BITS));
                let count = self.terms.sub(here, first);
                let is_within = self.terms.ult(count, limit);
                reading = self.terms.and(reading, is_within);
            }
            if !is_absolute && !is_constant && step > self.unrolling.bounds.unroll.into() {
                self.end_if(reading, End::Undecided(Cause::String(call)));
                break;
            }
            let value = self.character_if(reading, call, Target { offset, ..start.clone() })?;
            let is_nonzero = self.terms.is_nonzero(value);
            reading = self.terms.and(reading, is_nonzero);
            is_constant &= self.terms.value(value).is_some() && self.terms.value(reading).is_some();
            characters.push(Character { value, is_first, is_within: reading });
            if how != Reading::Whole && step == 0 && !is_absolute && self.terms.value(value).is_none() {
                let may_run_on = self.may_lack_terminator(&block);
                reading = self.terms.and(reading, may_run_on);
            }
            if reading == Term::FALSE && step >= last_start || self.is_dead() {
                break;
            }
        }
        Ok(characters)
    }

    /// It is 0 if no run can read it.
    fn character_if(&mut self, when: Term, call: ExprId, place: Target) -> Result<Term, Error> {
        let (others, access) = (self.split(when), Access::plain(call, byte().into(), false));
        let character = if self.is_dead() { Value::Void } else { self.read(access, &[place])? };
        self.join(others);
        Ok(if let Value::Number(term) = character { term } else { number(&mut self.terms, 8, 0) })
    }

    /// All bytes of a block from outside have values. If its last is 0, no string in it need be followed to its end.
    fn may_lack_terminator(&mut self, block: &Block) -> Term {
        if self.program[block.object].storage != Storage::Block(Owner::Outside) {
            return Term::TRUE;
        }
        let last = block.size.minus(&mut self.terms, Offset::at(1), block.size.greatest);
        match self.read_cell(&block.contents, last, 1, byte().into()) {
            Cell { value: Value::Number(last), defined: Term::TRUE, .. } => self.terms.is_nonzero(last),
            _ => Term::TRUE,
        }
    }

    /// The characters for each target of the pointer, with its condition.
    fn strings(&mut self, call: ExprId, pointer: &Value) -> Result<Vec<(Term, Vec<Character>)>, Error> {
        let mut strings = Vec::new();
        for target in pointer.targets() {
            let others = self.split(target.when);
            if !self.is_dead() {
                let start = Target { when: Term::TRUE, ..target.clone() };
                strings.push((target.when, self.characters(call, &start, Reading::Whole)?));
            }
            self.join(others);
        }
        Ok(strings)
    }

    /// How many characters from the first are `inside` the set, or outside it.
    pub fn span(
        &mut self,
        call: ExprId,
        [text, set]: [&Value; 2],
        inside: bool,
        bits: u32,
    ) -> Result<Term, Error> {
        if self.is_cutting()
            && let Some(span) = self.span_of_any_length(call, [text, set], inside, bits)?
        {
            return Ok(span);
        }
        let (texts, sets) = (self.strings(call, text)?, self.strings(call, set)?);
        let (terms, mut members) = (&mut self.terms, Vec::new());
        for (when, set) in sets {
            members.extend(set.iter().map(|member| (terms.and(when, member.is_within), member.value)));
        }
        members.retain(|member| member.0 != Term::FALSE);
        // It has no more bits than it needs, so that the range of an offset made from it is known.
        let width = bits_for(texts.iter().map(|text| text.1.len() as u64).max().unwrap_or(0)).min(bits);
        let mut span = terms.number(width, 0);
        for (when, text) in texts {
            let (mut first, mut end, mut counts) =
                (terms.number(width, 0), terms.number(width, 0), Term::FALSE);
            self.unrolling.steps += text.len() * members.len() / 8;
            for (at, Character { value, is_first, is_within }) in (0..).zip(text) {
                let (here, is_reached) = (terms.number(width, at), terms.or(counts, is_first));
                (first, end) = (terms.ite(is_first, here, first), terms.ite(is_reached, here, end));
                let is_member = members.iter().fold(Term::FALSE, |earlier, &(is_listed, member)| {
                    let is_equal = terms.eq(value, member);
                    let is_this = terms.and(is_listed, is_equal);
                    terms.or(earlier, is_this)
                });
                let is_wanted = if inside { is_member } else { terms.not(is_member) };
                counts = terms.all([is_reached, is_within, is_wanted]);
            }
            let own = terms.sub(end, first);
            span = terms.ite(when, own, span);
        }
        Ok(terms.resize(span, bits, false))
    }
}
