//! The rules of split-chop. They chop both sides of an equation from the highest bit on.
//!
//! A rule first asks about the widths, and only then changes anything. Where the answer depends on them, the context is
//! split, and each case asks again.

use super::region::{Constraint, Region, remainder};
use super::system::{Bit, Claim, Frame, Piece, Segment, Variables, Word};
use crate::base::limits::{Budget, Stop};
use crate::solve::integers::Form;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The longest shift at which a word that overlaps itself is taken as a repetition.
const MAX_PERIOD: usize = 64;
const MAX_PIECES: usize = 2000;

/// Why a context does not go on by itself.
pub enum Pause {
    /// It goes on once with each of these. With none, it has no solution.
    Split(Vec<Claim>),
    Stopped(Stop),
}

impl From<Stop> for Pause {
    fn from(stop: Stop) -> Pause {
        Pause::Stopped(stop)
    }
}

#[derive(Clone)]
pub struct Context<'a> {
    region: Region,
    variables: Variables,
    /// What has been found out, in terms of other variables.
    values: FxHashMap<usize, Word>,
    bits: FxHashMap<Bit, Bit>,
    implied: FxHashMap<Constraint, bool>,
    pub claims: Vec<Claim>,
    equations: Vec<[Word; 2]>,
    /// Disjunctions, which wait until the equations are solved.
    choices: Vec<Rc<[Claim]>>,
    budget: &'a Budget,
}

impl<'a> Context<'a> {
    pub fn new(region: Region, variables: Variables, claim: Claim, budget: &'a Budget) -> Context<'a> {
        let (values, bits, implied, equations, choices) = Default::default();
        Context { region, variables, values, bits, implied, claims: vec![claim], equations, choices, budget }
    }

    /// The most general values of these pieces.
    pub fn solve(&mut self, shown: &[Piece]) -> Result<Frame, Pause> {
        loop {
            self.budget.spend(300)?;
            if let Some(claim) = self.claims.pop() {
                self.assume(claim)?;
            } else if let Some(sides) = self.equations.last() {
                let sides = [self.expanded(&sides[0])?, self.expanded(&sides[1])?];
                let rest = self.chop(sides)?;
                self.equations.pop();
                self.equations.extend(rest);
            } else if let Some(cases) = self.choices.pop() {
                return Err(Pause::Split(cases.to_vec()));
            } else {
                let values = shown.iter().map(|piece| self.segments(piece)).collect::<Result<_, _>>()?;
                return Ok(Frame { region: self.region.clone(), values });
            }
        }
    }

    fn assume(&mut self, claim: Claim) -> Result<(), Pause> {
        match claim {
            Claim::Holds(constraint) => {
                self.region = self.region.meet(&constraint, self.budget)?.ok_or(Pause::Split(Vec::new()))?
            }
            Claim::Equal(sides) => self.equations.push((*sides).clone()),
            Claim::All(claims) => self.claims.extend(claims.iter().cloned()),
            Claim::Any(cases) => self.choices.push(cases),
            // They are alike down to some bit, and differ in that.
            Claim::Differ(sides) => {
                let alike = self.region.add_unknown();
                let after = self.variables.total_width(&sides[0]).minus(&alike).offset(-1);
                let [start, ends @ ..] =
                    [&alike, &after, &after].map(|width| self.variables.word(width.clone()));
                let with_first = |first: Bit| {
                    let equation = |side: usize| {
                        let bit = Piece::Run([first ^ side].into(), Form::number(1));
                        Claim::Equal(
                            [sides[side].clone(), vec![start.clone(), bit, ends[side].clone()]].into(),
                        )
                    };
                    Claim::All([equation(0), equation(1)].into())
                };
                self.choices.push([with_first(0), with_first(1)].into());
                self.claims.extend([alike, after].map(|width| Claim::Holds(Constraint::NotNegative(width))));
            }
        }
        Ok(())
    }

    /// One step on an equation, and what is left of it.
    fn chop(&mut self, mut sides: [Word; 2]) -> Result<Option<[Word; 2]>, Pause> {
        let [Some(a), Some(b)] = sides.each_ref().map(|side| side.first().cloned()) else { return Ok(None) };
        if differ_in_ones(&sides) {
            return Err(Pause::Split(Vec::new()));
        }
        let widths = [&a, &b].map(|piece| self.variables.width(piece).clone());
        for side in 0..2 {
            if self.holds(Constraint::below(&widths[side], 0, &Form::default()))? {
                sides[side].remove(0);
                return Ok(Some(sides));
            }
        }
        if a != b && (self.overlap(&mut sides, 0)? || self.overlap(&mut sides, 1)?) {
            return Ok(Some(sides));
        }
        if self.holds(Constraint::Zero(widths[0].minus(&widths[1])))? {
            self.unify(&a, &b, &widths[0])?;
            sides.iter_mut().for_each(|side| drop(side.remove(0)));
        } else {
            let longer = usize::from(self.holds(Constraint::below(&widths[0], 0, &widths[1]))?);
            let parts = self.cut(&sides[longer][0], &widths[1 - longer])?;
            sides[longer].splice(..1, parts);
        }
        Ok(Some(sides))
    }

    /// Rule 1* of the thesis. If `x s = u x t` and `u` has a fixed width, then `x` is `u` again and again, and `s` is `t`
    /// after a rotation of `u`. Says whether that applies, with `x` at the head of this side.
    fn overlap(&mut self, sides: &mut [Word; 2], side: usize) -> Result<bool, Pause> {
        let (head, other) = (sides[side][0].clone(), &sides[1 - side]);
        let (&Piece::Variable(variable), Some(again)) =
            (&head, other.iter().position(|piece| *piece == head))
        else {
            return Ok(false);
        };
        let mut lengths = Vec::new();
        for piece in &other[..again] {
            match self.region.fixed(self.variables.width(piece), self.budget)?.map(usize::try_from) {
                Some(Ok(length)) if length <= MAX_PERIOD - lengths.iter().sum::<usize>() => {
                    lengths.push(length)
                }
                _ => return Ok(false),
            }
        }
        let (width, period) = (self.variables.widths[variable].clone(), lengths.iter().sum());
        let (turn, mut pattern) = (self.remainder(&width, period)?, Vec::new());
        for (piece, length) in other.iter().zip(lengths).filter(|(_, length)| *length > 0) {
            if let Piece::Variable(own) = piece {
                let bits = || vec![Piece::Run(self.variables.pattern(length), Form::number(length))];
                self.values.entry(*own).or_insert_with(bits);
            }
            if let [Piece::Run(bits, _)] = &self.expanded(std::slice::from_ref(piece))?[..] {
                pattern.extend(bits.iter().cycle().take(length));
            }
        }
        self.values.insert(variable, vec![Piece::Run(pattern.clone().into(), width)]);
        pattern.rotate_left(turn);
        sides[1 - side].splice(..=again, [Piece::Run(pattern.into(), Form::number(period))]);
        sides[side].remove(0);
        Ok(true)
    }

    /// A piece as its first so many bits and the rest.
    fn cut(&mut self, piece: &Piece, width: &Form) -> Result<[Piece; 2], Pause> {
        let rest = self.variables.width(piece).minus(width);
        Ok(match piece {
            Piece::Variable(variable) => {
                let parts = [width.clone(), rest].map(|width| self.variables.word(width));
                self.values.insert(*variable, parts.to_vec());
                parts
            }
            Piece::Run(pattern, _) => {
                let mut turned = pattern.to_vec();
                turned.rotate_left(self.remainder(width, pattern.len())?);
                [Piece::Run(pattern.clone(), width.clone()), Piece::Run(turned.into(), rest)]
            }
        })
    }

    /// Makes two pieces of this width equal. Doing a part of that again does no harm.
    fn unify(&mut self, a: &Piece, b: &Piece, width: &Form) -> Result<(), Pause> {
        match (a, b) {
            _ if a == b => {}
            (Piece::Variable(variable), other) | (other, Piece::Variable(variable)) => {
                self.values.insert(*variable, vec![other.clone()]);
            }
            // Two runs that agree for both their periods agree for ever (Fine and Wilf).
            (Piece::Run(a, _), Piece::Run(b, _)) => {
                for at in 0..a.len() + b.len() {
                    let [x, y] = [a, b].map(|pattern| self.bit(pattern[at % pattern.len()]));
                    if x != y && !self.holds(Constraint::below(&Form::number(at), 1, width))? {
                        break;
                    } else if x != y && x.max(y) == 1 {
                        return Err(Pause::Split(Vec::new()));
                    }
                    self.bits.extend((x != y).then_some((x.max(y), x.min(y))));
                }
            }
        }
        Ok(())
    }

    fn segments(&mut self, shown: &Piece) -> Result<Vec<Segment>, Pause> {
        let mut segments = Vec::new();
        for piece in self.expanded(std::slice::from_ref(shown))? {
            let width = self.variables.width(&piece).clone();
            let width = self.region.fixed(&width, self.budget)?.map_or(width, Form::number);
            match piece {
                Piece::Variable(variable) => segments.push(Segment::Variable(variable, width)),
                Piece::Run(pattern, _) => {
                    let tail = self.remainder(&width, pattern.len())?;
                    let whole = width.offset(-BigInt::from(tail));
                    if self.holds(Constraint::below(&Form::default(), 1, &whole))? {
                        segments.push(match whole == Form::number(pattern.len()) {
                            true => Segment::Bits(pattern.to_vec()),
                            false => Segment::Repeated(pattern.to_vec(), whole),
                        });
                    }
                    segments.extend((tail > 0).then(|| Segment::Bits(pattern[..tail].to_vec())));
                }
            }
        }
        Ok(segments)
    }

    /// With all that is known put in, and each pattern as short as it can be.
    fn expanded(&self, word: &[Piece]) -> Result<Word, Stop> {
        let (mut waiting, mut pieces) = (Vec::from_iter(word.iter().rev()), Vec::new());
        while let Some(piece) = waiting.pop() {
            self.budget.spend(150)?;
            match piece {
                _ if pieces.len() == MAX_PIECES => return Err(Stop::Work),
                Piece::Variable(variable) => match self.values.get(variable) {
                    Some(value) => waiting.extend(value.iter().rev()),
                    None => pieces.push(piece.clone()),
                },
                Piece::Run(pattern, width) => {
                    self.budget.spend(20 * pattern.len() as u64)?;
                    let bits: Vec<Bit> = pattern.iter().map(|&bit| self.bit(bit)).collect();
                    let repeats = |&period: &usize| {
                        bits.len().is_multiple_of(period) && bits[period..] == bits[..bits.len() - period]
                    };
                    let period = (1..bits.len()).find(repeats).unwrap_or(bits.len());
                    pieces.push(Piece::Run(bits[..period].into(), width.clone()));
                }
            }
        }
        Ok(pieces)
    }

    fn bit(&self, mut bit: Bit) -> Bit {
        while let Some(&earlier) = self.bits.get(&bit) {
            bit = earlier;
        }
        bit
    }

    fn holds(&mut self, constraint: Constraint) -> Result<bool, Pause> {
        if let Some(&known) = self.implied.get(&constraint) {
            return Ok(known);
        }
        let holds = self.region.implies(&constraint, self.budget)?;
        if !holds && self.region.meet(&constraint, self.budget)?.is_some() {
            let cases = [constraint.clone()].into_iter().chain(constraint.negations());
            return Err(Pause::Split(cases.map(Claim::Holds).collect()));
        }
        self.implied.insert(constraint, holds);
        Ok(holds)
    }

    fn remainder(&self, form: &Form, modulus: usize) -> Result<usize, Pause> {
        let case = |rest| Constraint::Remainder(form.clone(), modulus, rest..=rest);
        let rest = remainder(&form.value_at(&self.region.point), modulus);
        match modulus == 1 || self.region.implies(&case(rest), self.budget)? {
            true => Ok(rest),
            false => Err(Pause::Split((0..modulus).map(|rest| Claim::Holds(case(rest))).collect())),
        }
    }
}

/// Whether the sides have the same variables, and different counts of ones beside them. Chopping need not end there.
fn differ_in_ones(sides: &[Word; 2]) -> bool {
    let (mut surplus, mut ones) = (FxHashMap::<usize, i64>::default(), 0);
    for (side, sign) in sides.iter().zip([1, -1]) {
        for piece in side {
            match piece {
                Piece::Variable(variable) => *surplus.entry(*variable).or_default() += sign,
                Piece::Run(pattern, _) if **pattern == [0] => {}
                Piece::Run(pattern, width) => match width.as_number().map(u16::try_from) {
                    Some(Ok(width)) if pattern.iter().all(|&bit| bit < 2) => {
                        ones += sign * pattern.iter().cycle().take(width.into()).sum::<usize>() as i64
                    }
                    _ => return false,
                },
            }
        }
    }
    ones != 0 && surplus.values().all(|&count| count == 0)
}
