//! Constants of declared sorts whose values can be chosen before the search, since only equality tells elements apart.

use super::applications::{Application, Applications, Kind};
use crate::format::smtlib::sort::{DECLARED_BITS, Sort};
use crate::term::{Binary, Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

fn sort_of_constant(applications: &Applications, term: Term) -> Option<&Sort> {
    match applications.get(term)? {
        Application { kind: Kind::Function(_), operands, sort: sort @ Sort::Declared(_) }
            if operands.is_empty() =>
        {
            Some(sort)
        }
        _ => None,
    }
}

/// Those that are only ever arguments of functions, as the states of a machine are. They can be taken to differ from
/// all else, since a function can repeat its values there (Bryant, German and Velev).
pub fn only_arguments(terms: &Terms, applications: &Applications, cone: &[Term]) -> FxHashSet<Term> {
    let mut apart = FxHashSet::default();
    for &term in cone {
        match applications.get(term) {
            Some(Application { kind: Kind::Function(_), .. }) => {
                apart.extend(sort_of_constant(applications, term).map(|_| term))
            }
            _ if apart.is_empty() => {}
            _ => applications.operands(terms, term).for_each(|operand| _ = apart.remove(&operand)),
        }
    }
    apart
}

/// For each sort, some that are asserted to be pairwise distinct.
pub fn distinct_constants<'a>(
    terms: &Terms,
    applications: &'a Applications,
    asserted: &[(Term, bool)],
) -> FxHashMap<&'a Sort, Vec<Term>> {
    let pair = |&(term, value): &(Term, bool)| match terms.op(term) {
        Op::Binary(Binary::Eq, a, b) if !value => sort_of_constant(applications, a)
            .and(sort_of_constant(applications, b))
            .map(|sort| (sort, [a, b])),
        _ => None,
    };
    let pairs: Vec<_> = asserted.iter().filter_map(pair).collect();
    let differ: FxHashSet<[Term; 2]> = pairs.iter().flat_map(|&(_, [a, b])| [[a, b], [b, a]]).collect();
    let (mut cliques, mut seen) = (FxHashMap::<_, Vec<Term>>::default(), FxHashSet::default());
    for (sort, constants) in pairs {
        let clique = cliques.entry(sort).or_default();
        for constant in constants {
            if seen.insert(constant) && clique.iter().all(|&member| differ.contains(&[member, constant])) {
                clique.push(constant);
            }
        }
    }
    cliques
}

/// Those that are apart get elements that no unknown can reach, and those of each list the first of their sort.
pub fn fixed_values<'a>(
    terms: &mut Terms,
    apart: &FxHashSet<Term>,
    distinct: impl Iterator<Item = &'a Vec<Term>>,
) -> FxHashMap<Term, Term> {
    let far = apart.iter().map(|term| ((1 << (DECLARED_BITS - 1)) + term.index() as i64, term));
    let first = distinct.flat_map(|constants| (0..).zip(constants));
    far.chain(first).map(|(number, &term)| (term, terms.number(DECLARED_BITS, number))).collect()
}
