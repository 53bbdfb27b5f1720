//! The products whose signs the search watches. Most are in no term of the goal, but sums of them are.

use super::form::{Form, Unknown};
use super::system::{Node, System};
use rustc_hash::FxHashSet;

const MAX_REGROUPED: usize = 2;

/// Pairs of factors. Where laws are equally good, that of the earlier pair is used.
pub fn pairs_to_compare(system: &mut System, further: Vec<[Form; 2]>) -> Vec<[Form; 2]> {
    let own = system.products.iter().map(|pair| pair.each_ref().map(|value| value.form.clone()));
    let own: Vec<[Form; 2]> = own.chain(further).collect();
    let mut pairs = multiples(system, &own);
    pairs.extend(own.iter().cloned().chain(sharing_a_factor(&own)));
    // Factors that may wrap are also compared as they are when they do not.
    let with_flag = |factors: &&Vec<Unknown>| {
        factors.len() == 2 && factors.iter().any(|factor| system.flags.contains(factor))
    };
    pairs.extend(
        system.factors.iter().filter(with_flag).map(|factors| [0, 1].map(|at| Form::unknown(factors[at]))),
    );
    let unwrapped = |mut form: Form| {
        form.summands.retain(|summand| !system.flags.contains(&summand.0));
        form
    };
    pairs.extend(sharing_a_factor(&Vec::from_iter(own.into_iter().map(|pair| pair.map(unwrapped)))));
    pairs.retain(|pair| pair.iter().all(|form| form.as_number().is_none()));
    let mut seen = FxHashSet::default();
    pairs.retain(|[a, b]| seen.insert([a.min(b).clone(), a.max(b).clone()]));
    pairs
}

/// a·b·c is also (a·c)·b, where a·c may be in no term. That is how a bound on a·c gives one on the whole.
pub fn regrouped(system: &mut System) -> Vec<[Form; 2]> {
    let is_cubic = |factors: &&Vec<Unknown>| {
        factors.len() == 3 && !factors.iter().any(|factor| system.flags.contains(factor))
    };
    let cubic: Vec<Vec<Unknown>> = system.factors.iter().filter(is_cubic).cloned().collect();
    let mut pairs = Vec::new();
    for factors in cubic.iter().filter(|_| cubic.len() <= MAX_REGROUPED) {
        for [a, b, last] in [[0, 1, 2], [0, 2, 1], [1, 2, 0]].map(|order| order.map(|at| factors[at])) {
            pairs.extend([[a, b], [system.monomial(vec![a, b]), last]].map(|pair| pair.map(Form::unknown)));
        }
    }
    pairs
}

/// a·b - q·b is (a - q)·b, and so is a·b + q·(-b).
fn sharing_a_factor(pairs: &[[Form; 2]]) -> Vec<[Form; 2]> {
    let mut found = Vec::new();
    for (first, second) in
        pairs.iter().enumerate().flat_map(|(at, first)| pairs[..at].iter().map(move |second| (first, second)))
    {
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)]
            .into_iter()
            .filter(|&(i, j)| first[i] == second[j] || first[i] == second[j].negated())
        {
            let (a, b) = (&first[1 - i], &second[1 - j]);
            found.extend([[a.minus(b), first[i].clone()], [a.plus(b), first[i].clone()]]);
        }
    }
    found
}

/// Numbers that are congruent modulo m differ by a multiple k·m, which is 0 or as large as m. So wherever an
/// inequality is about a sum of such multiples alone, k and m are a pair.
fn multiples(system: &mut System, own: &[[Form; 2]]) -> Vec<[Form; 2]> {
    let is_shared =
        |unknown: &Unknown| own.iter().filter(|pair| pair[1] == Form::unknown(*unknown)).count() > 2;
    let moduli: Vec<Unknown> = (0..system.factors.len()).filter(is_shared).collect();
    let forms =
        system.nodes.iter().filter_map(|node| if let Node::Holds(form) = node { Some(form) } else { None });
    let forms: Vec<Form> = forms.filter(|form| form.summands.len() > 2).cloned().collect();
    let mut pairs = Vec::new();
    for (form, &modulus) in forms.iter().flat_map(|form| moduli.iter().map(move |modulus| (form, modulus))) {
        if let Some(quotient) = divide(system, form, modulus) {
            pairs.push([
                if quotient.leads_positive() { quotient } else { quotient.negated() },
                Form::unknown(modulus),
            ]);
        }
    }
    pairs
}

/// The quotient, if nothing is left but a constant and counts of wraps.
fn divide(system: &mut System, form: &Form, modulus: Unknown) -> Option<Form> {
    let mut parts = Vec::new();
    for (unknown, coefficient) in form.summands.iter().filter(|summand| !system.flags.contains(&summand.0)) {
        let mut factors = system.factors[*unknown].clone();
        factors.remove(factors.iter().position(|&factor| factor == modulus)?);
        parts.push((coefficient, factors));
    }
    Some(parts.into_iter().fold(Form::default(), |sum, (coefficient, factors)| {
        let monomial =
            if factors.is_empty() { Form::number(1) } else { Form::unknown(system.monomial(factors)) };
        sum.plus_times(coefficient, &monomial)
    }))
}
