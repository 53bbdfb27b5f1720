//! Takes the program's own conditions and constants as material for lemmas.
//!
//! It reads arithmetic as if nothing wrapped, which is good enough for a guess.

use super::clauses::System;
use super::lemma::{Form, Literal, Relation, wrapped};
use super::vocabulary::{Kind, Vocabulary};
use crate::base::sort;
use crate::term::horn::{Role, Symbol};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Of one term, for the sides of its choices.
const MAX_READINGS: usize = 4;
const MAX_DERIVED: usize = 8;
const MAX_ATOMS: usize = 48;
const MAX_NAME: usize = 40;

/// A form and a constant.
type Sum = (Form, i128);

fn signed_value(terms: &Terms, term: Term) -> Option<i128> {
    let word = terms.value(term).filter(|word| word.width() > 1)?;
    Some(wrapped(word.low_u64().into(), word.width().min(64)))
}

/// In ascending order. The greatest value of a narrow type that is widened counts too.
pub fn constants(terms: &Terms, cone: &[Term]) -> Vec<i128> {
    let of = |&term: &Term| match terms.op(term) {
        Op::ZeroExtend(narrow) if (2..=16).contains(&terms.width(narrow)) => {
            Some((1 << terms.width(narrow)) - 1)
        }
        _ => signed_value(terms, term),
    };
    let mut constants: Vec<i128> = cone.iter().filter_map(of).collect();
    sort::ascending(&mut constants);
    constants.dedup();
    constants
}

struct Harvest<'a> {
    terms: &'a Terms,
    vocabulary: &'a mut Vocabulary,
    readings: FxHashMap<Term, Vec<Sum>>,
    /// The text of each term that is made of features alone, and whether it is signed and changes.
    texts: FxHashMap<Term, (String, bool, bool)>,
    derived: usize,
}

/// Adds derived features and atoms. `cone` has all terms that matter, oldest first.
pub fn harvest(system: &System, predicate: usize, cone: &[Term], vocabulary: &mut Vocabulary) {
    // A variable is one thing to the source, whether it is a parameter of this cut or of another.
    let (mut inherited, mut initial) = (FxHashMap::default(), Vec::new());
    for site in system.horn.sites.iter().filter(|site| site.role == Role::Entry) {
        let pairs = system.horn.predicates[site.predicate]
            .parameters
            .iter()
            .map(|own| own.term)
            .zip(site.arguments.iter().copied());
        if site.predicate == predicate { initial.extend(pairs) } else { inherited.extend(pairs) }
    }
    let (readings, texts) = Default::default();
    let mut harvest = Harvest { terms: &system.terms, vocabulary, readings, texts, derived: 0 };
    let mut atoms = Vec::new();
    for &term in cone {
        let mut readings = harvest.read(term);
        readings.extend(
            inherited.get(&term).and_then(|entry| harvest.readings.get(entry)).into_iter().flatten().cloned(),
        );
        if system.terms.value(term).is_none() {
            let parameters = initial
                .iter()
                .filter(|pair| pair.1 == term)
                .filter_map(|pair| harvest.vocabulary.find(pair.0));
            readings.extend(parameters.map(|feature| (Form::of(feature), 0)));
        }
        readings.truncate(MAX_READINGS);
        harvest.readings.insert(term, readings);
        atoms.extend(
            harvest
                .atoms(term)
                .into_iter()
                .map(|atom| (term.index() < system.horn.predicates[predicate].older_terms, atom)),
        );
    }
    // What comes after the cut matters most.
    let (older, newer): (Vec<_>, Vec<_>) = atoms.into_iter().partition(|atom| atom.0);
    let first_round = initial.iter().filter_map(|&(parameter, entry)| {
        let (own, (form, constant)) =
            (Form::of(harvest.vocabulary.find(parameter)?), harvest.readings.get(&entry)?.first()?.clone());
        Some(Literal::new(own.plus(-1, &form)?, Relation::Equal, constant))
    });
    let is_flag = |&feature: &usize| system.terms.width(harvest.vocabulary.features[feature].term) == 1;
    let flags = (0..harvest.vocabulary.len())
        .filter(is_flag)
        .map(|flag| Literal::new(Form::of(flag), Relation::Equal, 0));
    let all = flags.chain(first_round).chain(newer.into_iter().chain(older).map(|atom| atom.1));
    let mut seen = FxHashSet::default();
    let atoms =
        all.filter(|atom| !atom.form.0.is_empty()).map(normal).filter(|atom| seen.insert(atom.clone()));
    vocabulary.atoms = atoms.take(MAX_ATOMS).collect();
}

/// The atom or its negation, whichever has a positive first coefficient.
fn normal(atom: Literal) -> Literal {
    match atom.relation {
        _ if atom.form.0[0].1 > 0 => atom,
        Relation::AtMost => atom.negated(),
        _ => Literal::new(atom.form.negated(), atom.relation, -atom.constant),
    }
}

impl Harvest<'_> {
    fn of(&self, term: Term) -> &[Sum] {
        self.readings.get(&term).map_or(&[], |readings| readings)
    }

    /// `a + times * b`.
    fn combine(&self, a: &[Sum], times: i128, b: Term) -> Vec<Sum> {
        let Ok(factor) = i32::try_from(times) else { return Vec::new() };
        let pairs = a.iter().flat_map(|a| self.of(b).iter().map(move |b| (a, b)));
        pairs
            .filter_map(|(a, b)| {
                Some((
                    a.0.plus(factor.into(), &b.0)?,
                    a.1.checked_add(times.checked_mul(b.1)?).filter(|sum| sum.abs() < 1 << 80)?,
                ))
            })
            .collect()
    }

    fn read(&mut self, term: Term) -> Vec<Sum> {
        let (terms, zero) = (self.terms, [Sum::default()]);
        if let Some(feature) = self.vocabulary.find(term) {
            let Symbol { name, signed, .. } = self.vocabulary.features[feature].clone();
            self.texts.insert(term, (name, signed, self.vocabulary.changes(feature)));
            return vec![(Form::of(feature), 0)];
        }
        let text = self.spell(term).filter(|text| text.0.len() <= MAX_NAME);
        self.texts.extend(text.clone().map(|text| (term, text)));
        match (terms.op(term), terms.op(term).operands().last().and_then(|last| signed_value(terms, last))) {
            (Op::Constant(_), _) => {
                Vec::from_iter(signed_value(terms, term).map(|value| (Form::default(), value)))
            }
            (Op::ZeroExtend(a) | Op::SignExtend(a) | Op::Extract(a, 0), _) => self.of(a).to_vec(),
            _ if terms.width(term) == 1 => Vec::new(),
            (Op::Ite(_, a, b), _) => [self.of(a), self.of(b)].concat(),
            (Op::Neg(a), _) => self.combine(&zero, -1, a),
            (Op::Binary(Binary::Add, a, b), _) => self.combine(self.of(a), 1, b),
            (Op::Binary(Binary::Sub, a, b), _) => self.combine(self.of(a), -1, b),
            (Op::Binary(Binary::Mul, a, _), Some(factor)) => self.combine(&zero, factor, a),
            (Op::Binary(Binary::Shl, a, _), Some(count @ 0..31)) => self.combine(&zero, 1 << count, a),
            _ => {
                let Some((name, signed, changes)) =
                    text.filter(|_| self.derived < MAX_DERIVED && terms.width(term) <= 64)
                else {
                    return Vec::new();
                };
                self.derived += 1;
                vec![(
                    Form::of(self.vocabulary.add(
                        terms,
                        Symbol { name, term, signed },
                        Kind::Derived,
                        changes,
                    )),
                    0,
                )]
            }
        }
    }

    fn spell(&self, term: Term) -> Option<(String, bool, bool)> {
        let text = |term| self.texts.get(&term).cloned();
        Some(match self.terms.op(term) {
            Op::Constant(_) => (signed_value(self.terms, term)?.to_string(), true, false),
            Op::ZeroExtend(a) | Op::SignExtend(a) => {
                let (name, signed, changes) = text(a)?;
                // Only annotations have the odd widths, and need no cast.
                let is_promotion = self.terms.width(term) != 64;
                let cast = if is_promotion {
                    String::new()
                } else {
                    format!("({})", super::spelling::type_name(self.terms.width(term), signed))
                };
                (cast + &name, signed || is_promotion, changes)
            }
            Op::Not(a) if self.terms.width(a) > 1 => {
                text(a).map(|(name, signed, changes)| (format!("~{name}"), signed, changes))?
            }
            Op::Binary(kind, a, b) if self.terms.width(term) > 1 => {
                let (left, right) = (text(a)?, text(b)?);
                let (operator, signed) = match kind {
                    Binary::Add => ("+", left.1 && right.1),
                    Binary::Sub => ("-", left.1 && right.1),
                    Binary::Mul => ("*", left.1 && right.1),
                    Binary::And => ("&", left.1 && right.1),
                    Binary::Or => ("|", left.1 && right.1),
                    Binary::Xor => ("^", left.1 && right.1),
                    Binary::Udiv | Binary::Sdiv => ("/", kind == Binary::Sdiv),
                    Binary::Urem | Binary::Srem => ("%", kind == Binary::Srem),
                    Binary::Lshr | Binary::Ashr => (">>", kind == Binary::Ashr),
                    Binary::Shl => ("<<", left.1),
                    _ => return None,
                };
                (format!("({} {operator} {})", left.0, right.0), signed, left.2 || right.2)
            }
            _ => return None,
        })
    }

    fn atoms(&self, term: Term) -> Vec<Literal> {
        let Op::Binary(kind @ (Binary::Eq | Binary::Ult | Binary::Slt), a, b) = self.terms.op(term) else {
            return Vec::new();
        };
        let atom = |(form, constant): Sum| match kind {
            Binary::Eq => Literal::new(form, Relation::Equal, -constant),
            _ => Literal::new(form, Relation::AtMost, -constant - 1),
        };
        let unsigned = |(form, constant): Sum| {
            let is_large = kind == Binary::Ult && form.0.is_empty() && constant < 0;
            (form, if is_large { constant + (1 << self.terms.width(a).min(64)) } else { constant })
        };
        let differences = self
            .of(a)
            .iter()
            .flat_map(|a| self.of(b).iter().map(move |b| [a, b].map(|side| unsigned(side.clone()))));
        differences.filter_map(|[a, b]| Some(atom((a.0.plus(-1, &b.0)?, a.1 - b.1)))).collect()
    }
}
