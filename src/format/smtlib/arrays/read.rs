//! Reads through writes: `select(store(a, i, v), j)` is `i = j ? v : select(a, j)`, down to the cells of symbols.

use super::applications::{Applications, Kind};
use super::cells::{Cell, Cells, same};
use super::unknowns::{Path, Unknown, Unknowns};
use crate::base::limits::{Budget, MAX_TERMS};
use crate::base::source::Error;
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;

const MAX_PLACES: usize = 2 * MAX_TERMS;

/// A term of the script, and a path into it. That of a term which is no array is empty.
pub type Place = (Term, Path);

pub struct Reader<'a> {
    pub terms: &'a mut Terms,
    pub applications: &'a Applications,
    pub unknowns: &'a mut Unknowns,
    pub budget: &'a Budget,
    /// The lowered form of each term that is no array, and the number of each array that is an argument.
    pub images: FxHashMap<Term, Term>,
    /// Free arrays and words that are asserted to equal others.
    pub definitions: FxHashMap<Term, (Term, ())>,
    pub cells: Cells,
    pub done: FxHashMap<Place, Term>,
}

enum Step {
    Value(Term),
    Choice(Term, Place, Place),
}

impl Reader<'_> {
    pub fn read(&mut self, place: Place) -> Result<Term, Error> {
        let (mut pending, mut last) = (vec![(place, None)], Term::FALSE);
        while let Some((place, step)) = pending.pop() {
            if let Some(&value) = self.done.get(&place) {
                last = value;
                continue;
            }
            last = match step.map_or_else(|| self.follow(place.clone()), Ok)? {
                Step::Value(value) => value,
                Step::Choice(condition, then, otherwise) => {
                    match [&then, &otherwise].map(|place| self.done.get(place)) {
                        [Some(&then), Some(&otherwise)] => self.terms.ite(condition, then, otherwise),
                        _ => {
                            let step = Step::Choice(condition, then.clone(), otherwise.clone());
                            pending.extend([(place, Some(step)), (then, None), (otherwise, None)]);
                            continue;
                        }
                    }
                }
            };
            self.done.insert(place, last);
            self.terms.check_size()?;
            if self.done.len() > MAX_PLACES {
                return Err(Error::limit(MAX_PLACES, "reads of arrays"));
            }
        }
        Ok(last)
    }

    /// As far as there is no choice.
    fn follow(&mut self, (mut term, mut path): Place) -> Result<Step, Error> {
        loop {
            self.budget.spend(40)?;
            if let Some(&(definition, ())) = self.definitions.get(&term) {
                term = definition;
                continue;
            }
            let Some(application) = self.applications.get(term).filter(|_| !path.is_empty()) else {
                return Ok(Step::Value(self.images[&term]));
            };
            let operands = &application.operands;
            let image = |at: usize| self.images[&operands[at]];
            let (condition, then, otherwise) = match application.kind {
                Kind::Function(symbol) => return Ok(Step::Value(self.cell(symbol, operands, &path))),
                Kind::Select => {
                    path.insert(0, Some(image(1)));
                    term = operands[0];
                    continue;
                }
                Kind::Store => {
                    (same(self.terms, Some(image(1)), path[0]), (operands[2], &path[1..]), operands[0])
                }
                Kind::Ite => (image(0), (operands[1], &path[..]), operands[2]),
                Kind::Constant => (Term::TRUE, (operands[0], &path[1..]), term),
                Kind::Equal => unreachable!("only an array has a path"),
            };
            match condition {
                Term::FALSE => term = otherwise,
                Term::TRUE => (term, path) = (then.0, then.1.into()),
                _ => return Ok(Step::Choice(condition, (then.0, then.1.into()), (otherwise, path))),
            }
        }
    }

    pub fn cell(&mut self, symbol: usize, arguments: &[Term], indices: &Path) -> Term {
        let arguments = arguments.iter().map(|argument| Some(self.images[argument]));
        let (path, sort): (Path, _) =
            (arguments.chain(indices.iter().copied()).collect(), &self.applications.symbols[symbol].sort);
        let value = self.unknowns.get(self.terms, Unknown::Cell(symbol, path.clone()), sort.innermost());
        self.cells.add(symbol, Cell { path, value });
        value
    }
}
