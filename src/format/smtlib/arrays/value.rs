//! The values of a model. Arrays are kept in an arena, since a chain of writes can be long.

use crate::base::sort;
use crate::base::word::Word;
use crate::format::smtlib::sort::Sort;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Word(Word),
    /// Its position in [`Arrays`]. Two positions can hold equal arrays.
    Array(usize),
}

#[derive(Clone)]
struct Array {
    entries: FxHashMap<Word, Value>,
    rest: Rest,
}

#[derive(Clone)]
enum Rest {
    Constant(Value),
    AsIn(Value),
}

/// A value at a path, in which `None` stands for all other indices.
pub type Entry<'a> = (&'a [Option<Word>], &'a Word);

#[derive(Clone, Default)]
pub struct Arrays(Vec<Array>);

impl Arrays {
    fn add(&mut self, entries: FxHashMap<Word, Value>, rest: Rest) -> Value {
        self.0.push(Array { entries, rest });
        Value::Array(self.0.len() - 1)
    }

    pub fn constant(&mut self, value: Value) -> Value {
        self.add(FxHashMap::default(), Rest::Constant(value))
    }

    pub fn store(&mut self, array: Value, index: Word, value: Value) -> Value {
        self.add(FxHashMap::from_iter([(index, value)]), Rest::AsIn(array))
    }

    /// A value of any sort with these entries, and zeros where there are none.
    pub fn with_entries(&mut self, sort: &Sort, entries: &[Entry]) -> Value {
        let Some([_, element]) = sort.array() else {
            return Value::Word(
                entries.first().map_or_else(|| Word::zero(sort.width()), |entry| entry.1.clone()),
            );
        };
        let mut by_index: FxHashMap<&Option<Word>, Vec<Entry>> = FxHashMap::default();
        entries
            .iter()
            .for_each(|&(path, value)| by_index.entry(&path[0]).or_default().push((&path[1..], value)));
        let rest = Rest::Constant(self.with_entries(element, &by_index.remove(&None).unwrap_or_default()));
        let entry = |(index, entries): (&Option<Word>, Vec<Entry>)| {
            Some((index.clone()?, self.with_entries(element, &entries)))
        };
        let entries = by_index.into_iter().filter_map(entry).collect();
        self.add(entries, rest)
    }

    /// The array and those that it was written over, the latest first.
    fn layers(&self, array: &Value) -> impl Iterator<Item = &Array> {
        let of = |value: &Value| if let Value::Array(at) = value { Some(&self.0[*at]) } else { None };
        std::iter::successors(
            of(array),
            move |layer| if let Rest::AsIn(below) = &layer.rest { of(below) } else { None },
        )
    }

    /// With no index, the value at those that have no entry.
    pub fn select(&self, array: &Value, index: Option<&Word>) -> &Value {
        let found = self.layers(array).find_map(|layer| match &layer.rest {
            Rest::Constant(rest) => index.and_then(|index| layer.entries.get(index)).or(Some(rest)),
            Rest::AsIn(_) => layer.entries.get(index?),
        });
        found.expect("the last layer is constant")
    }

    fn entries(&self, array: &Value) -> FxHashMap<&Word, &Value> {
        let mut entries = FxHashMap::default();
        self.layers(array)
            .flat_map(|layer| &layer.entries)
            .for_each(|(index, value)| _ = entries.entry(index).or_insert(value));
        entries
    }

    pub fn are_equal(&self, sort: &Sort, a: &Value, b: &Value) -> bool {
        let Some([index, element]) = sort.array().filter(|_| a != b) else { return a == b };
        let [(first, first_rest), (second, second_rest)] =
            [a, b].map(|array| (self.entries(array), self.select(array, None)));
        let indices: Vec<_> =
            first.keys().chain(second.keys().filter(|index| !first.contains_key(*index))).collect();
        let agree = |at| {
            self.are_equal(
                element,
                first.get(at).unwrap_or(&first_rest),
                second.get(at).unwrap_or(&second_rest),
            )
        };
        (indices.len() as u64 == index.size() || self.are_equal(element, first_rest, second_rest))
            && indices.into_iter().all(agree)
    }

    pub fn literal(&self, sort: &Sort, value: &Value) -> String {
        let (index, element) = match (value, sort.array()) {
            (Value::Word(word), _) => return sort.literal(word),
            (_, parts) => parts.map_or((sort, sort), |[index, element]| (index, element)),
        };
        let rest = self.select(value, None);
        let mut entries = Vec::from_iter(self.entries(value).into_iter().filter(|entry| entry.1 != rest));
        sort::by(&mut entries, |a, b| b.0.ult(a.0).cmp(&a.0.ult(b.0)));
        let start =
            format!("{}((as const {sort}) {})", "(store ".repeat(entries.len()), self.literal(element, rest));
        entries.into_iter().fold(start, |text, (at, value)| {
            text + &format!(" {} {})", index.literal(at), self.literal(element, value))
        })
    }
}
