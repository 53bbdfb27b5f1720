//! Assertions with no application left in them, and the lemmas that make up for that.

use super::applications::{Application, Applications, Kind};
use super::cells::{Cells, Values};
use super::elements::{distinct_constants, fixed_values, only_arguments};
use super::read::Reader;
use super::unknowns::{Index, Path, Unknown, Unknowns};
use crate::base::limits::Budget;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::format::smtlib::sort::{DECLARED_BITS, Sort};
use crate::term::rewrite::conjuncts;
use crate::term::{Assignment, Binary, Op, Term, Terms, order_without_cycles};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Lowered {
    /// One for each of those that were given.
    pub assertions: Vec<Term>,
    /// Each is true of all arrays and functions.
    pub lemmas: Vec<Term>,
    /// The script's terms, each after what it depends on.
    pub(super) order: Vec<Term>,
    pub(super) images: FxHashMap<Term, Term>,
    pub(super) definitions: FxHashMap<Term, (Term, ())>,
    pub(super) cells: Cells,
    /// Of the latest model.
    pub(super) values: Values,
}

/// A term that is true exactly if two arrays are equal.
struct Equation<'a> {
    holds: Term,
    arrays: [Term; 2],
    sort: &'a Sort,
    /// What the assertions require of it, if anything.
    asserted: Option<bool>,
}

impl Lowered {
    pub fn new(
        terms: &mut Terms,
        (applications, unknowns): (&Applications, &mut Unknowns),
        assertions: &[Term],
        budget: &Budget,
    ) -> Result<Lowered, Error> {
        let ordered = |terms: &Terms, definitions: &mut _| {
            order_without_cycles(assertions, |term| applications.operands(terms, term), definitions, budget)
        };
        let mut definitions = FxHashMap::default();
        let mut order = ordered(terms, &mut definitions)?;
        let apart = only_arguments(terms, applications, &order);
        let asserted: Vec<_> = assertions.iter().map(|&assertion| conjuncts(terms, assertion)).collect();
        // Words are fixed and defined only by the first assertion, which stays, so that a series of searches shares its terms.
        let distinct = distinct_constants(terms, applications, asserted.first().map_or(&[], Vec::as_slice));
        unknowns.fixed =
            distinct.iter().map(|(&sort, constants)| (sort.clone(), constants.len() as u32)).collect();
        let images = fixed_values(terms, &apart, distinct.values());
        let mut defines_words = !order.iter().any(|&term| matches!(terms.op(term), Op::Exists(..)));
        for conjuncts in &asserted {
            for &(term, _) in conjuncts.iter().filter(|conjunct| conjunct.1) {
                let sides = match (terms.op(term), applications.get(term)) {
                    (Op::Binary(Binary::Eq, a, b), _) if defines_words => [a, b],
                    (_, Some(Application { kind: Kind::Equal, operands, .. })) => [operands[0], operands[1]],
                    _ => continue,
                };
                define(terms, applications, sides, (&apart, &images), &mut definitions);
            }
            defines_words = false;
        }
        if !definitions.is_empty() {
            order = ordered(terms, &mut definitions)?;
        }
        let (cells, done) = Default::default();
        let reader = Reader { terms, applications, unknowns, budget, images, definitions, cells, done };
        let (equations, indices, arguments) = Default::default();
        let asserted = asserted.into_iter().flatten().collect();
        let mut lowering = Lowering { reader, asserted, equations, indices, arguments };
        order.iter().try_for_each(|&term| lowering.lower(term))?;
        let mut lemmas = lowering.extensionality()?;
        let Reader { terms, images, definitions, cells, .. } = lowering.reader;
        lemmas.extend(cells.first_lemmas(terms));
        let assertions = assertions.iter().map(|assertion| images[assertion]).collect();
        Ok(Lowered { assertions, lemmas, order, images, definitions, cells, values: Values::default() })
    }

    /// Adds the lemmas that a model of the lowered terms breaks, and tells whether there were any.
    pub fn refine(&mut self, terms: &mut Terms, model: &Assignment, budget: &Budget) -> Result<bool, Error> {
        let needed: Vec<Term> = self.cells.terms().collect();
        budget.spend(20 * terms.len() as u64)?;
        let words = terms.evaluate(&needed, model).ok_or_else(quantified_argument)?;
        self.values = needed.into_iter().zip(words).collect();
        let broken = self.cells.broken_lemmas(terms, &self.values, budget)?;
        self.lemmas.extend(&broken);
        terms.check_size().map(|()| !broken.is_empty())
    }
}

pub fn quantified_argument() -> Error {
    Error::new("a quantifier in an argument of an array or of a declared function is not supported")
}

/// Takes an asserted equation as the definition of a side that is free, and that no other term can name too.
fn define(
    terms: &Terms,
    applications: &Applications,
    [older, newer]: [Term; 2],
    (apart, fixed): (&FxHashSet<Term>, &FxHashMap<Term, Term>),
    definitions: &mut FxHashMap<Term, (Term, ())>,
) {
    let is_alone = |own: &Application| {
        matches!(own.kind, Kind::Function(_)) && own.operands.iter().all(|argument| apart.contains(argument))
    };
    let is_free = |side: Term| {
        matches!(terms.op(side), Op::Variable(_))
            && !definitions.contains_key(&side)
            && !fixed.contains_key(&side)
            && applications.get(side).is_none_or(is_alone)
    };
    if let Some((side, other)) = [(newer, older), (older, newer)].into_iter().find(|pair| is_free(pair.0)) {
        definitions.insert(side, (other, ()));
    }
}

struct Lowering<'a> {
    reader: Reader<'a>,
    asserted: FxHashMap<Term, bool>,
    equations: Vec<Equation<'a>>,
    /// Of each sort, all that are read or written.
    indices: FxHashMap<&'a Sort, FxHashSet<Term>>,
    /// The arrays that are arguments of functions.
    arguments: Vec<(Term, &'a Sort)>,
}

impl<'a> Lowering<'a> {
    fn lower(&mut self, term: Term) -> Result<(), Error> {
        let (applications, reader) = (self.reader.applications, &mut self.reader);
        reader.budget.spend(100)?;
        let is_word = applications.get(term).is_none_or(|own| own.sort.array().is_none());
        if let Some((definition, ())) = reader.definitions.get(&term).filter(|_| is_word) {
            reader.images.insert(term, reader.images[definition]);
            return Ok(());
        }
        let Some(Application { kind, operands, sort }) = applications.get(term) else {
            let image = reader.terms.with_operands(term, |operand| reader.images[&operand]);
            reader.images.insert(term, image);
            return Ok(());
        };
        let array_sort = |array: Term| {
            applications.get(array).map(|array| &array.sort).filter(|sort| sort.array().is_some())
        };
        match kind {
            Kind::Select | Kind::Store => {
                let index =
                    array_sort(operands[0]).into_iter().flat_map(Sort::indices).next().unwrap_or(sort);
                self.indices.entry(index).or_default().insert(reader.images[&operands[1]]);
            }
            Kind::Function(_) => {
                for (argument, sort) in
                    operands.iter().filter_map(|&argument| Some((argument, array_sort(argument)?)))
                {
                    self.number(argument, sort)?;
                }
            }
            _ => {}
        }
        let reader = &mut self.reader;
        let image = match kind {
            _ if sort.array().is_some() => return Ok(()),
            _ if reader.images.contains_key(&term) => return Ok(()),
            Kind::Function(symbol) => reader.cell(*symbol, operands, &Path::new()),
            Kind::Equal => {
                let (a, b) = (operands[0], operands[1]);
                let defines = |array, other| reader.definitions.get(&array) == Some(&(other, ()));
                let is_definition = defines(a, b) || defines(b, a);
                let (sort, asserted) = (array_sort(a).unwrap_or(sort), self.asserted.get(&term).copied());
                self.equations.extend((!is_definition).then_some(Equation {
                    holds: term,
                    arrays: [a, b],
                    sort,
                    asserted,
                }));
                if is_definition { Term::TRUE } else { term }
            }
            _ => reader.read((operands[0], Path::from_iter([Some(reader.images[&operands[1]])])))?,
        };
        reader.images.insert(term, image);
        Ok(())
    }

    /// Gives a function the array's number in its place.
    fn number(&mut self, array: Term, sort: &'a Sort) -> Result<(), Error> {
        let Reader { terms, unknowns, images, budget, .. } = &mut self.reader;
        if images.contains_key(&array) {
            return Ok(());
        }
        let number = unknowns.get(terms, Unknown::Number(array), &Sort::BitVec(DECLARED_BITS));
        for &(other, _) in self.arguments.iter().filter(|other| other.1 == sort) {
            budget.spend(1000)?;
            let holds = terms.eq(number, images[&other]);
            self.equations.push(Equation { holds, arrays: [other, array], sort, asserted: None });
        }
        images.insert(array, number);
        self.arguments.push((array, sort));
        terms.check_size()
    }

    /// Arrays that differ do so at some index, and arrays that are equal agree at each.
    fn extensionality(&mut self) -> Result<Vec<Term>, Error> {
        let (mut lemmas, equations) = (Vec::new(), std::mem::take(&mut self.equations));
        for &Equation { holds, arrays, sort, .. } in
            equations.iter().filter(|equation| equation.asserted != Some(true))
        {
            let mut path = Path::new();
            for (dimension, sort) in sort.indices().enumerate() {
                let index =
                    self.reader.unknowns.get(self.reader.terms, Unknown::Difference(arrays, dimension), sort);
                self.indices.entry(sort).or_default().insert(index);
                path.push(Some(index));
            }
            let agree = self.agree(arrays, path)?;
            lemmas.push(self.reader.terms.implies(agree, holds));
        }
        for &Equation { holds, arrays, sort, .. } in
            equations.iter().filter(|equation| equation.asserted != Some(false))
        {
            let choices: Vec<Vec<Index>> = sort.indices().map(|sort| self.all_indices(sort)).collect();
            let mut paths = vec![Path::new()];
            while let Some(path) = paths.pop() {
                if let Some(indices) = choices.get(path.len()) {
                    paths.extend(indices.iter().map(|&index| path.iter().copied().chain([index]).collect()));
                } else {
                    let agree = self.agree(arrays, path)?;
                    lemmas.push(self.reader.terms.implies(holds, agree));
                }
            }
        }
        Ok(lemmas)
    }

    fn agree(&mut self, [a, b]: [Term; 2], path: Path) -> Result<Term, Error> {
        let (a, b) = (self.reader.read((a, path.clone()))?, self.reader.read((b, path))?);
        Ok(self.reader.terms.eq(a, b))
    }

    /// Those that terms have, and the rest. If there may be no rest, every value of the sort.
    fn all_indices(&mut self, sort: &'a Sort) -> Vec<Index> {
        let (named, terms) = (self.indices.entry(sort).or_default(), &mut *self.reader.terms);
        if sort.size() > named.len() as u64 + 1 {
            return named.iter().copied().map(Some).chain([None]).collect();
        }
        let value = |pattern| {
            let pattern = terms.constant(Word::new(sort.width(), pattern));
            (sort.is_stray(terms, pattern) == Term::FALSE).then_some(Some(pattern))
        };
        (0..1 << sort.width()).filter_map(value).collect()
    }
}
