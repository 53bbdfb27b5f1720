//! The cheapest few sets that together have every element.

/// One bit for each element.
pub type Set = Vec<u64>;

const MAX_SETS: usize = 4;
const MAX_STEPS: u32 = 60_000;

pub fn set_of(members: impl Iterator<Item = bool>) -> Set {
    let members = Vec::from_iter(members);
    members
        .chunks(64)
        .map(|chunk| chunk.iter().rev().fold(0, |word, &is_in| word << 1 | u64::from(is_in)))
        .collect()
}

struct Search<'a> {
    sets: &'a [(usize, Set)],
    /// The elements, those that the fewest sets have first, each with those sets.
    elements: Vec<(usize, Vec<usize>)>,
    is_allowed: &'a dyn Fn(&[usize]) -> bool,
    best: Option<(usize, Vec<usize>)>,
    steps: u32,
}

/// The positions of the sets, each of which comes with its cost, the cheapest first. A long search is cut short.
pub fn cheapest(
    sets: &[(usize, Set)],
    count: usize,
    is_allowed: &dyn Fn(&[usize]) -> bool,
) -> Option<Vec<usize>> {
    let holders =
        |element| (element, Vec::from_iter((0..sets.len()).filter(|&at| has(&sets[at].1, element))));
    let mut elements = Vec::from_iter((0..count).map(holders));
    elements.sort_by_key(|(_, holders)| holders.len());
    let mut search = Search { sets, elements, is_allowed, best: None, steps: 0 };
    for most in 1..=MAX_SETS {
        search.steps = 0;
        search.extend(&mut Vec::new(), 0, &set_of((0..count).map(|_| true)), most);
    }
    search.best.map(|(_, chosen)| chosen)
}

fn has(set: &Set, element: usize) -> bool {
    set[element / 64] >> (element % 64) & 1 == 1
}

impl Search<'_> {
    fn extend(&mut self, chosen: &mut Vec<usize>, cost: usize, missing: &Set, most: usize) {
        let Some(rarest) = self.elements.iter().position(|&(element, _)| has(missing, element)) else {
            if (self.is_allowed)(chosen) {
                self.best = Some((cost, chosen.clone()));
            }
            return;
        };
        for at in 0..if chosen.len() < most { self.elements[rarest].1.len() } else { 0 } {
            let next = self.elements[rarest].1[at];
            let (own, set) = &self.sets[next];
            self.steps += 1;
            if self.steps > MAX_STEPS || self.best.as_ref().is_some_and(|best| cost + own >= best.0) {
                return;
            }
            let left = || missing.iter().zip(set).map(|(missing, set)| missing & !set);
            if chosen.len() + 1 < most || left().all(|word| word == 0) {
                chosen.push(next);
                self.extend(chosen, cost + own, &left().collect(), most);
                chosen.pop();
            }
        }
    }
}
