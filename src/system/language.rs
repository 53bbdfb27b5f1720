//! What lemmas are made of: the sums that they bound, and the conditions that guard them.

use super::lemma::{Form, Literal, Relation};
use super::vocabulary::{Kind, Vocabulary};
use crate::base::sort;
use rustc_hash::FxHashSet;

const MAX_SLOPES: usize = 8;
const MAX_FEATURES_OF_TRIPLES: usize = 9;

/// Which lemmas are tried. With fewer, there are fewer wrong ones to refute.
#[derive(Clone, Copy)]
pub struct Language {
    /// The most literals of a guard.
    pub guards: usize,
    /// Sums of three features, sums with slopes, and polynomial equations.
    pub is_rich: bool,
}

/// Each with its cost and followed by its negation, and how many of the first are simple.
pub fn forms(
    vocabulary: &Vocabulary,
    widths: &[u32],
    constants: &[i128],
    is_rich: bool,
) -> (Vec<(Form, u32)>, usize) {
    let (mut forms, mut seen) = (Vec::new(), FxHashSet::default());
    let mut add = |forms: &mut Vec<(Form, u32)>, form: Option<Form>, cost| {
        let Some(form) = form.filter(|form| form.features().any(|feature| vocabulary.changes(feature)))
        else {
            return;
        };
        let negated = form.negated();
        if seen.insert(form.clone()) && seen.insert(negated.clone()) {
            forms.extend([(form, cost), (negated, cost)]);
        }
    };
    let is_linear = |&feature: &usize| vocabulary.kinds[feature].0 != Kind::Product;
    let words: Vec<usize> =
        (0..vocabulary.len()).filter(is_linear).filter(|&feature| widths[feature] > 1).collect();
    let pairs = || {
        (0..words.len())
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .map(|(a, b)| (Form::of(words[a]), Form::of(words[b])))
    };
    vocabulary.atoms.iter().for_each(|atom| add(&mut forms, Some(atom.form.clone()), 3));
    (0..vocabulary.len()).filter(is_linear).for_each(|feature| add(&mut forms, Some(Form::of(feature)), 3));
    for (a, b) in pairs() {
        add(&mut forms, a.plus(-1, &b), 4);
        add(&mut forms, a.plus(1, &b), 6);
    }
    let simple = forms.len();
    if is_rich {
        let mut slopes: Vec<i64> = [2, 3]
            .into_iter()
            .chain(constants.iter().filter_map(|&slope| i32::try_from(slope.abs()).ok().map(i64::from)))
            .filter(|&slope| slope > 1)
            .collect();
        sort::ascending(&mut slopes);
        slopes.dedup();
        for (a, b) in pairs() {
            for slope in slopes.iter().take(MAX_SLOPES).flat_map(|&slope| [-slope, slope]) {
                add(&mut forms, a.plus(slope, &b), 8 + u32::from(slope > 0));
                add(&mut forms, b.plus(slope, &a), 8 + u32::from(slope > 0));
            }
        }
        let own = vocabulary.atoms.iter().map(|atom| (atom.form.clone(), 8));
        let sums = pairs()
            .filter(|_| words.len() <= MAX_FEATURES_OF_TRIPLES)
            .flat_map(|(a, b)| [a.plus(1, &b), a.plus(-1, &b)]);
        for (form, cost) in own.chain(sums.flatten().map(|form| (form, 9))) {
            for (&feature, sign) in words.iter().flat_map(|feature| [(feature, 1), (feature, -1)]) {
                add(&mut forms, form.plus(sign, &Form::of(feature)), cost);
            }
        }
    }
    (forms, simple)
}

/// The atoms, their negations, and the two ways in which an equation can fail.
pub fn guards(vocabulary: &Vocabulary) -> Vec<Literal> {
    let (mut guards, mut seen) = (Vec::new(), FxHashSet::default());
    for atom in &vocabulary.atoms {
        guards.extend([atom.clone(), atom.negated()]);
    }
    for atom in &vocabulary.atoms {
        let shifts = if atom.relation == Relation::Equal { [-1, 0] } else { [-1, 1] };
        let bounds =
            shifts.map(|shift| Literal::new(atom.form.clone(), Relation::AtMost, atom.constant + shift));
        guards.extend(bounds.iter().flat_map(|bound| [bound.clone(), bound.negated()]));
    }
    guards.retain(|guard| seen.insert(guard.clone()));
    guards
}
