//! Stable sorting for where speed does not matter. The standard library copies its code for each use, which costs
//! the page most of a kilobyte each time. These share one copy.

use std::cmp::Ordering;
use std::collections::BTreeMap;

pub fn ascending<T: Ord>(items: &mut [T]) {
    by(items, T::cmp);
}

pub fn by_key<T, Key: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> Key) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

pub fn by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    let swaps = swaps(items.len(), &mut |a, b| compare(&items[a], &items[b]));
    swaps.into_iter().enumerate().for_each(|(position, other)| items.swap(position, other));
}

/// In place of `collect`, which sorts.
pub fn into_map<Key: Ord, Value>(entries: impl Iterator<Item = (Key, Value)>) -> BTreeMap<Key, Value> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}

/// For each position in turn, the one to swap it with.
#[inline(never)]
fn swaps(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for position in 0..length {
        // An earlier swap has taken the item to where it got its own.
        while sources[position] < position {
            sources[position] = sources[sources[position]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items: Vec<(u8, usize)> = (0..length).map(|index| (random.u8(..20), index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
