//! An order in which terms can be replaced by their definitions.

use super::Term;
use crate::base::limits::{Budget, Stop};
use rustc_hash::FxHashMap;

/// All that the starts depend on, each after its operands and its definition. Definitions are given up until no term
/// depends on itself. Each may have a note beside it.
pub fn order_without_cycles<Operands: Iterator<Item = Term>, Note>(
    starts: &[Term],
    operands: impl Fn(Term) -> Operands,
    definitions: &mut FxHashMap<Term, (Term, Note)>,
    budget: &Budget,
) -> Result<Vec<Term>, Stop> {
    let (mut is_finished, mut order) = (FxHashMap::default(), Vec::new());
    for &start in starts {
        let mut path = Vec::from_iter((!is_finished.contains_key(&start)).then_some(start));
        while let Some(&term) = path.last() {
            budget.spend(20)?;
            is_finished.entry(term).or_insert(false);
            let mut dependencies =
                operands(term).chain(definitions.get(&term).map(|definition| definition.0));
            match dependencies.find(|next| is_finished.get(next) != Some(&true)) {
                None => {
                    is_finished.insert(term, true);
                    order.extend(path.pop());
                }
                Some(next) if !is_finished.contains_key(&next) => path.push(next),
                Some(_) => {
                    while let Some(last) = path.pop_if(|last| definitions.remove(last).is_none()) {
                        is_finished.remove(&last);
                    }
                }
            }
        }
    }
    Ok(order)
}
