//! A model in which arrays and functions are what the standard says. The lowered terms only suggest a function's value
//! when it first meets its arguments, so the assertions that are true here have a model whatever lowering did.

use super::applications::{Application, Applications, Kind};
use super::lower::{Lowered, quantified_argument};
use super::value::{Arrays, Entry, Value};
use crate::base::limits::Budget;
use crate::base::sort;
use crate::base::source::Error;
use crate::base::word::Word;
use crate::format::smtlib::sexpr::symbol;
use crate::format::smtlib::sort::{Sort, Sorted};
use crate::solve::quantified;
use crate::term::{Assignment, Op, Term, Terms, order_without_cycles};
use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub struct Model {
    /// Of the variables, and of the applications that are no arrays.
    assignment: Assignment,
    /// Of all that has been evaluated and has no quantifier.
    values: FxHashMap<Term, Value>,
    arrays: Arrays,
    /// By symbol, its value for each list of arguments.
    tables: FxHashMap<usize, FxHashMap<Vec<Value>, Value>>,
    /// One of each array that has been an argument.
    arguments: Vec<(Sort, Value)>,
}

/// Gives an application of a symbol its value, if it has none yet.
type Suggest<'a> = &'a dyn Fn(&mut Model, Term, &Application) -> Value;

impl Model {
    /// From a model of the lowered terms that breaks no lemma.
    pub fn new(
        terms: &Terms,
        applications: &Applications,
        lowered: &Lowered,
        assignment: Assignment,
        budget: &Budget,
    ) -> Result<Model, Error> {
        let Lowered { order, images, definitions, cells, values, .. } = lowered;
        let mut groups: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (&symbol, cells) in &cells.by_symbol {
            for cell in cells {
                let mut arguments = cell.place(values);
                let indices = arguments.split_off(applications.symbols[symbol].parameters.len());
                groups
                    .entry((Kind::Function(symbol), arguments))
                    .or_default()
                    .push((indices, &values[&cell.value]));
            }
        }
        let arguments = order
            .iter()
            .filter_map(|&term| applications.get(term))
            .filter(|own| matches!(own.kind, Kind::Function(_)));
        let arguments: Vec<Term> =
            arguments.flat_map(|own| &own.operands).map(|argument| images[argument]).collect();
        let words = terms.evaluate(&arguments, &assignment).ok_or_else(quantified_argument)?;
        let arguments: FxHashMap<Term, Word> = arguments.into_iter().zip(words).collect();
        let suggest = |model: &mut Model, term: Term, own: &Application| {
            let own_element =
                images.get(&term).and_then(|&image| terms.value(image)).cloned().map(Value::Word);
            let defined = definitions.get(&term).map(|definition| model.values[&definition.0].clone());
            own_element.or(defined).unwrap_or_else(|| {
                let place =
                    own.operands.iter().map(|argument| Some(arguments[&images[argument]].clone())).collect();
                let entries = groups.get(&(own.kind, place)).into_iter().flatten();
                let entries: Vec<Entry> = entries.map(|(indices, value)| (&indices[..], *value)).collect();
                model.arrays.with_entries(&own.sort, &entries)
            })
        };
        let mut model = Model { assignment, ..Model::default() };
        for &term in order {
            if let Some(word) = definitions.get(&term).and_then(|definition| model.word(definition.0)) {
                model.assignment.set(term, word.clone());
            }
            model.evaluate_one(terms, applications, term, &suggest, budget)?;
        }
        Ok(model)
    }

    /// For terms with no application.
    pub fn of_words(assignment: Assignment) -> Model {
        Model { assignment, ..Model::default() }
    }

    /// The values of terms that are no arrays.
    pub fn words(
        &mut self,
        terms: &Terms,
        applications: &Applications,
        roots: &[Term],
        budget: &Budget,
    ) -> Result<Vec<Word>, Error> {
        self.evaluate(terms, applications, roots, budget)?;
        match roots.iter().map(|&root| self.word(root).cloned()).collect() {
            Some(words) => Ok(words),
            None => quantified::evaluate(terms, roots, &self.assignment, budget),
        }
    }

    /// A term's value as a script would write it.
    pub fn literal(
        &mut self,
        terms: &Terms,
        applications: &Applications,
        value: &Sorted,
        budget: &Budget,
    ) -> Result<String, Error> {
        if value.sort.array().is_none() {
            return Ok(value.sort.literal(&self.words(terms, applications, &[value.term], budget)?[0]));
        }
        self.evaluate(terms, applications, &[value.term], budget)?;
        Ok(self.arrays.literal(&value.sort, &self.values[&value.term]))
    }

    /// A declared function, as the command that would define it.
    pub fn definition(&mut self, applications: &Applications, position: usize) -> String {
        let (function, zero) = (
            &applications.symbols[position],
            self.arrays.with_entries(&applications.symbols[position].sort, &[]),
        );
        let parameters = function.parameters.iter().enumerate();
        let case = |(arguments, value): (&Vec<Value>, &Value)| {
            let test = |((at, sort), argument)| format!("(= x{at} {})", self.arrays.literal(sort, argument));
            let tests: Vec<String> = parameters.clone().zip(arguments).map(test).collect();
            let test = if tests.len() == 1 { tests.concat() } else { format!("(and {})", tests.join(" ")) };
            format!("(ite {test} {} ", self.arrays.literal(&function.sort, value))
        };
        let mut cases: Vec<String> = self
            .tables
            .get(&position)
            .into_iter()
            .flatten()
            .filter(|entry| *entry.1 != zero)
            .map(case)
            .collect();
        sort::ascending(&mut cases);
        let body = cases.concat() + &self.arrays.literal(&function.sort, &zero) + &")".repeat(cases.len());
        let parameters: Vec<String> = parameters.map(|(at, sort)| format!("(x{at} {sort})")).collect();
        format!("(define-fun {} ({}) {} {body})", symbol(&function.name), parameters.join(" "), function.sort)
    }

    fn evaluate(
        &mut self,
        terms: &Terms,
        applications: &Applications,
        roots: &[Term],
        budget: &Budget,
    ) -> Result<(), Error> {
        let operands = |term| {
            (!self.values.contains_key(&term))
                .then(|| applications.operands(terms, term))
                .into_iter()
                .flatten()
        };
        let order = order_without_cycles::<_, ()>(roots, operands, &mut FxHashMap::default(), budget)?;
        let zero = |model: &mut Model, _, own: &Application| model.arrays.with_entries(&own.sort, &[]);
        order.into_iter().try_for_each(|term| self.evaluate_one(terms, applications, term, &zero, budget))
    }

    fn word(&self, term: Term) -> Option<&Word> {
        if let Some(Value::Word(word)) = self.values.get(&term) { Some(word) } else { None }
    }

    fn evaluate_one(
        &mut self,
        terms: &Terms,
        applications: &Applications,
        term: Term,
        suggest: Suggest,
        budget: &Budget,
    ) -> Result<(), Error> {
        budget.spend(100)?;
        let word = match (terms.op(term), applications.get(term)) {
            _ if self.values.contains_key(&term) => None,
            (_, Some(own)) => {
                let value = self.apply(applications, term, own, suggest).ok_or_else(quantified_argument)?;
                self.values.insert(term, value);
                self.word(term).cloned().into_iter().for_each(|word| self.assignment.set(term, word));
                None
            }
            (Op::Variable(_), _) => Some(self.assignment.get(terms, term)),
            (Op::Constant(_), _) => terms.value(term).cloned(),
            (op, _) if op.operands().any(|operand| self.word(operand).is_none()) => None,
            (op, _) => op.apply(terms.width(term), |operand| self.word(operand).expect("it was just seen")),
        };
        self.values.extend(word.map(|word| (term, Value::Word(word))));
        Ok(())
    }

    fn apply(
        &mut self,
        applications: &Applications,
        term: Term,
        own: &Application,
        suggest: Suggest,
    ) -> Option<Value> {
        let operands: Vec<Value> =
            own.operands.iter().map(|operand| self.values.get(operand).cloned()).collect::<Option<_>>()?;
        Some(match (own.kind, &operands[..]) {
            (Kind::Function(symbol), _) => {
                let sorts = &applications.symbols[symbol].parameters;
                let arguments = sorts
                    .iter()
                    .zip(operands)
                    .map(|(sort, value)| self.representative(sort, value))
                    .collect();
                let known = self.tables.entry(symbol).or_default().get(&arguments).cloned();
                let value = known.unwrap_or_else(|| suggest(self, term, own));
                self.tables.entry(symbol).or_default().insert(arguments, value.clone());
                value
            }
            (Kind::Select, [array, Value::Word(index)]) => self.arrays.select(array, Some(index)).clone(),
            (Kind::Store, [array, Value::Word(index), value]) => {
                self.arrays.store(array.clone(), index.clone(), value.clone())
            }
            (Kind::Constant, [value]) => self.arrays.constant(value.clone()),
            (Kind::Ite, [Value::Word(condition), then, otherwise]) => {
                if condition.is_one() { then } else { otherwise }.clone()
            }
            (Kind::Equal, [a, b]) => Value::Word(Word::from_bool(self.arrays.are_equal(
                &applications.get(own.operands[0])?.sort,
                a,
                b,
            ))),
            _ => return None,
        })
    }

    /// The same value for all that are equal.
    fn representative(&mut self, sort: &Sort, value: Value) -> Value {
        if sort.array().is_none() {
            return value;
        }
        let known = self
            .arguments
            .iter()
            .find(|known| known.0 == *sort && self.arrays.are_equal(sort, &known.1, &value));
        known.map(|known| known.1.clone()).unwrap_or_else(|| {
            self.arguments.push((sort.clone(), value.clone()));
            value
        })
    }
}
