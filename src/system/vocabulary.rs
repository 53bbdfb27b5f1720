//! What the lemmas of one predicate can speak of.

use super::clauses::System;
use super::lemma::{Literal, Sample, wrapped};
use super::tape::Tape;
use crate::base::word::Word;
use crate::term::horn::{Role, Symbol};
use crate::term::{Term, Terms};
use rustc_hash::FxHashSet;

const MAX_BITS: u32 = 64;
const MAX_PARAMETERS: usize = 20;
const MAX_CONTEXT: usize = 8;
/// Products of two features are made of so many, and those of three of fewer.
const FACTORS_OF_SQUARES: usize = 7;
const FACTORS_OF_CUBES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Context,
    Parameter,
    /// What a parameter was on entry, where nothing else still holds that.
    Initial,
    /// An operation of the program on other features, which is not linear.
    Derived,
    Product,
}

#[derive(Clone, Default)]
pub struct Vocabulary {
    pub features: Vec<Symbol>,
    /// Of each feature, with whether it depends on a parameter.
    pub kinds: Vec<(Kind, bool)>,
    /// The comparisons that the program makes, or might as well.
    pub atoms: Vec<Literal>,
    /// For the first features, their positions among the parameters and the context of the predicate.
    positions: Vec<usize>,
    /// It has a slot for each feature.
    tape: Tape,
    slots: Vec<usize>,
}

/// Adds to each predicate's context what its parameters were on entry.
pub fn name_initial_values(system: &mut System) {
    for site in system.horn.sites.iter().filter(|site| site.role == Role::Entry) {
        let predicate = &mut system.horn.predicates[site.predicate];
        for (parameter, &term) in predicate.parameters.iter().zip(&site.arguments) {
            if system.terms.value(term).is_none()
                && system.terms.width(term) > 1
                && term.index() < predicate.older_terms
            {
                let name = format!("\\at({}, LoopEntry)", parameter.name);
                predicate.context.push(Symbol { name, term, signed: parameter.signed });
            }
        }
    }
}

/// The terms that decide where runs go, in this round or a later one.
pub fn cone_of_influence(system: &System) -> FxHashSet<Term> {
    let sites = system.horn.sites.iter();
    let mut pending: Vec<Term> =
        sites.clone().map(|site| site.reached).chain(system.goals.iter().map(|goal| goal.reached)).collect();
    let mut cone = FxHashSet::default();
    while !pending.is_empty() {
        while let Some(term) = pending.pop() {
            if cone.insert(term) {
                pending.extend(system.terms.op(term).operands());
            }
        }
        for site in sites.clone() {
            let parameters = system.horn.predicates[site.predicate].parameters.iter();
            for (parameter, &argument) in parameters.zip(&site.arguments) {
                // A result is a variable of its own at each premise.
                let [needed, needs] = if site.role == Role::Premise {
                    [argument, parameter.term]
                } else {
                    [parameter.term, argument]
                };
                pending.extend(Some(needs).filter(|needs| cone.contains(&needed) && !cone.contains(needs)));
            }
        }
    }
    cone
}

impl Vocabulary {
    /// With the symbols of a predicate that matter.
    pub fn new(system: &System, predicate: usize, influence: &FxHashSet<Term>) -> Vocabulary {
        let (terms, predicate, mut vocabulary) =
            (&system.terms, &system.horn.predicates[predicate], Vocabulary::default());
        let matters =
            |symbol: &Symbol| influence.contains(&symbol.term) && terms.width(symbol.term) <= MAX_BITS;
        let parameters = predicate.parameters.iter().enumerate().filter(|(_, symbol)| matters(symbol));
        for (position, symbol) in parameters.take(MAX_PARAMETERS) {
            vocabulary.add_symbol(terms, symbol.clone(), Kind::Parameter, position);
        }
        let (count, is_newer) = (vocabulary.len(), |term: &&Term| term.index() >= predicate.older_terms);
        let used: FxHashSet<Term> =
            influence.iter().filter(is_newer).flat_map(|&term| terms.op(term).operands()).collect();
        let mut context: Vec<_> = (predicate.parameters.len()..)
            .zip(&predicate.context)
            .filter(|(_, symbol)| matters(symbol))
            .collect();
        crate::base::sort::by_key(&mut context, |(position, symbol)| {
            (!used.contains(&symbol.term), *position)
        });
        for (position, symbol) in context {
            if vocabulary.len() < count + MAX_CONTEXT && vocabulary.find(symbol.term).is_none() {
                let is_hidden = vocabulary.features.iter().any(|known| known.name == symbol.name);
                let name =
                    if is_hidden { format!("\\at({}, Pre)", symbol.name) } else { symbol.name.clone() };
                let kind = if name.starts_with("\\at(") { Kind::Initial } else { Kind::Context };
                vocabulary.add_symbol(terms, Symbol { name, ..*symbol }, kind, position);
            }
        }
        vocabulary
    }

    fn add_symbol(&mut self, terms: &Terms, symbol: Symbol, kind: Kind, position: usize) {
        self.tape.leaf(terms, symbol.term);
        self.positions.push(position);
        self.add(terms, symbol, kind, kind == Kind::Parameter);
    }

    /// Its term is made of those of earlier features.
    pub fn add(&mut self, terms: &Terms, symbol: Symbol, kind: Kind, changes: bool) -> usize {
        self.slots.push(self.tape.add(terms, symbol.term));
        self.features.push(symbol);
        self.kinds.push((kind, changes));
        self.len() - 1
    }

    pub fn len(&self) -> usize {
        self.features.len()
    }

    pub fn find(&self, term: Term) -> Option<usize> {
        self.features.iter().position(|feature| feature.term == term)
    }

    pub fn changes(&self, feature: usize) -> bool {
        self.kinds[feature].1
    }

    /// From the values of the predicate's parameters and context.
    pub fn sample(&mut self, state: &[Word]) -> Sample {
        for (&slot, &position) in self.slots.iter().zip(&self.positions) {
            self.tape.values[slot] = state[position].clone();
        }
        self.tape.run(0..self.tape.len());
        let value = |(&slot, feature): (&usize, &Symbol)| {
            let word = &self.tape.values[slot];
            if feature.signed { wrapped(word.low_u64().into(), word.width()) } else { word.low_u64().into() }
        };
        self.slots.iter().zip(&self.features).map(value).collect()
    }

    /// All are as wide as the widest factor, so that they can stand in one equation.
    pub fn add_products(&mut self, terms: &mut Terms) {
        let is_factor = |&feature: &usize| {
            self.kinds[feature].0 <= Kind::Initial && terms.width(self.features[feature].term) > 1
        };
        let factors: Vec<usize> = (0..self.len()).filter(is_factor).take(FACTORS_OF_SQUARES).collect();
        let bits = factors.iter().map(|&factor| terms.width(self.features[factor].term)).max().unwrap_or(0);
        let pairs = (0..factors.len()).flat_map(|a| (a..factors.len()).map(move |b| vec![a, b]));
        let cubed = factors.len().min(FACTORS_OF_CUBES);
        let triples = pairs.clone().flat_map(|pair| (pair[1]..cubed).map(move |c| vec![pair[0], pair[1], c]));
        for product in pairs.chain(triples) {
            let own: Vec<&Symbol> = product.iter().map(|&at| &self.features[factors[at]]).collect();
            let words: Vec<Term> =
                own.iter().map(|factor| terms.resize(factor.term, bits, factor.signed)).collect();
            let term = words.into_iter().reduce(|a, b| terms.mul(a, b)).expect("it has factors");
            let signed = own.iter().all(|factor| factor.signed);
            let is_narrow = own[..2].iter().all(|factor| terms.width(factor.term) < bits);
            let cast = if is_narrow {
                format!("({})", super::spelling::type_name(bits, signed))
            } else {
                String::new()
            };
            let name = cast + &own.iter().map(|factor| &factor.name[..]).collect::<Vec<_>>().join(" * ");
            if self.find(term).is_none() {
                let changes = product.iter().any(|&at| self.changes(factors[at]));
                self.add(terms, Symbol { name, term, signed }, Kind::Product, changes);
            }
        }
    }
}
