//! Looks for a measure that each round makes smaller. Its features have finitely many values, so the loop then ends.

use super::clauses::System;
use super::lemma::{Form, Relation, Sample};
use super::refute::refute;
use super::vocabulary::{Kind, Vocabulary};
use crate::base::limits::Budget;
use crate::solve::Verdict;
use crate::term::Term;
use crate::term::horn::{Role, Site};

const MAX_TRIES: usize = 8;

/// `invariants` have been checked.
pub fn measure(
    system: &mut System,
    predicate: usize,
    vocabulary: &mut Vocabulary,
    invariants: &[Term],
    budget: &Budget,
) -> Option<Form> {
    let is_step = |site: &Site| site.predicate == predicate && site.role == Role::Step;
    let steps: Vec<usize> =
        system.obligations().filter(|(_, site)| is_step(site)).map(|(at, _)| at).collect();
    let is_plain = |form: &Form| form.features().all(|feature| vocabulary.kinds[feature].0 != Kind::Initial);
    let own = vocabulary
        .atoms
        .iter()
        .filter(|atom| atom.relation == Relation::AtMost)
        .map(|atom| atom.form.clone());
    let meets = vocabulary
        .atoms
        .iter()
        .filter(|atom| atom.relation == Relation::Equal && atom.constant == 0)
        .map(|atom| atom.form.clone());
    let meets: Vec<Form> = meets.filter(|form| is_plain(form) && form.0.len() == 2).collect();
    let own = own.filter(is_plain);
    let (sums, singles): (Vec<Form>, Vec<Form>) = own.partition(|form| form.0.len() > 1);
    let singles = singles.into_iter().chain((0..vocabulary.len()).map(Form::of));
    let changes = |form: &Form| form.features().any(|feature| vocabulary.changes(feature));
    let forms: Vec<Form> = sums
        .into_iter()
        .chain(meets.clone())
        .chain(singles)
        .filter(changes)
        .flat_map(|form| [form.negated(), form])
        .collect();
    // One that counts down to 0 reads better than one that only falls, as `-i` and `left - n` do.
    let falls = |form: &Form| {
        form.0.iter().all(|summand| summand.1 < 0)
            || form.0.iter().any(|&(feature, factor)| factor < 0 && !vocabulary.changes(feature))
    };
    let (falling, bounded): (Vec<Form>, Vec<Form>) = forms.into_iter().partition(falls);
    let mut rounds: Vec<[Sample; 2]> = Vec::new();
    for form in bounded.into_iter().chain(falling) {
        // The distance between two unsigned numbers that are to meet is meant to wrap.
        let widths: Vec<u32> = form
            .features()
            .filter(|&own| !vocabulary.features[own].signed)
            .map(|own| system.terms.width(vocabulary.features[own].term))
            .collect();
        let wraps = matches!(widths[..], [32, 32] | [64, 64])
            && (meets.contains(&form) || meets.contains(&form.negated()));
        let bits = if wraps { widths[0] } else { form.bits(0, &vocabulary.features, &system.terms) };
        let value = |sample: &Sample| {
            if wraps { form.value(sample).rem_euclid(1 << bits) } else { form.value(sample) }
        };
        if rounds.len() == MAX_TRIES || rounds.iter().any(|[before, after]| value(after) >= value(before)) {
            continue;
        }
        let before = form.term(bits, &vocabulary.features, &mut system.terms);
        let mut verdicts = steps.iter().map(|&step| {
            let (after, premise) =
                (system.at(step, before), system.assuming(invariants, step, system.horn.sites[step].reached));
            let stays = system.terms.at_most(before, after, !wraps);
            (step, refute(&mut system.terms, premise, stays, budget))
        });
        let Some((step, verdict)) = verdicts.find(|(_, verdict)| !verdict.is_proved()) else {
            return Some(form);
        };
        let Verdict::Witness(run) = verdict else { return None };
        let own = &system.horn.predicates[predicate];
        let parameters: Vec<Term> = own.parameters.iter().map(|parameter| parameter.term).collect();
        let states = [&parameters, &system.horn.sites[step].arguments].map(|arguments| {
            let roots: Vec<Term> =
                arguments.iter().copied().chain(own.context.iter().map(|symbol| symbol.term)).collect();
            system.terms.evaluate(&roots, &run).unwrap_or_default()
        });
        rounds.push(states.map(|state| vocabulary.sample(&state)));
    }
    None
}
