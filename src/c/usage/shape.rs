//! How many elements a pointer is taken to have, from its usage and from the names around it.

use super::{Holder, Usage};
use crate::c::syntax::is_among;
use crate::c::{Qualified, Types};

const LENGTHS: &str =
    "n len length size sz count cnt num nb nr nmemb nelem nelems nitems nbytes bytes rows cols";
const CAPACITIES: &str = "cap capacity alloc allocated";

/// A parameter beside a pointer, or a member of the same `struct`, or that pointer itself.
#[derive(Clone)]
pub struct Neighbour {
    pub holder: Holder,
    pub name: String,
    pub is_integer: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// As many elements as the neighbour at this position says.
    Counted(usize),
    /// The object ends at the terminator, unless it has room for more.
    String {
        has_room: bool,
    },
    Fixed(u64),
    /// Any count of elements, of which `requires` keeps some.
    Specified,
    Room,
}

/// Those of `numsSize` and `nums_size` are the same.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut before) = (vec![String::new()], '_');
    for letter in name.chars() {
        if letter == '_'
            || letter.is_uppercase() && before.is_lowercase()
            || letter.is_numeric() && before.is_alphabetic()
        {
            words.push(String::new());
        }
        words
            .last_mut()
            .into_iter()
            .filter(|_| letter != '_')
            .for_each(|word| word.extend(letter.to_lowercase()));
        before = letter;
    }
    words.retain(|word| !word.is_empty());
    words
}

pub fn is_capacity(name: &str) -> bool {
    words(name).iter().any(|word| is_among(CAPACITIES, word))
}

pub fn is_length(name: &str) -> bool {
    words(name).iter().any(|word| is_among(LENGTHS, word) || word.ends_with("len") || word.ends_with("size"))
}

/// As `src_len`, `srclen`, `nsrc` or `num_src` is to `src`, and `n1` to `a1`.
fn is_length_of(name: &str, pointer: &str) -> bool {
    let (name, pointer) = (words(name).concat(), words(pointer).concat());
    let number = pointer.trim_start_matches(char::is_alphabetic);
    let rests = [
        name.strip_prefix(&pointer),
        name.strip_suffix(&pointer),
        name.strip_suffix(number).filter(|_| !number.is_empty()),
    ];
    rests.into_iter().flatten().any(|rest| is_among(LENGTHS, rest) || is_among(CAPACITIES, rest))
}

impl Usage {
    /// The neighbour that its indices are kept below, if there is only one.
    fn bound_among(&self, neighbours: &[Neighbour]) -> Result<Option<usize>, ()> {
        let is_bound = |own: &Neighbour| {
            own.is_integer
                && self.bounds.contains(&own.holder)
                && (is_length(&own.name) || !self.indices.contains(&own.holder))
        };
        let bounds: Vec<usize> = (0..neighbours.len()).filter(|&at| is_bound(&neighbours[at])).collect();
        let named: Vec<usize> =
            bounds.iter().copied().filter(|&at| is_length(&neighbours[at].name)).collect();
        match (&bounds[..], &named[..]) {
            ([], _) => Ok(None),
            ([only], _) | (_, [only]) => Ok(Some(*only)),
            _ => Err(()),
        }
    }
}

/// That of the pointer with this holder. It need not be among the neighbours, and then only its usage counts.
pub fn extent(
    holder: Holder,
    usage: &Usage,
    element: Qualified,
    neighbours: &[Neighbour],
    types: &Types,
) -> Extent {
    let own = neighbours.iter().position(|neighbour| neighbour.holder == holder);
    let (size, is_byte) = (types.size(element.unqualified).max(1), element.unqualified.is_character());
    let is_text = element.unqualified.int().is_some_and(|int| int.kind == crate::c::IntKind::PlainChar);
    let is_string = is_byte && usage.is_string && (is_text || usage.varies);
    let is_array = usage.varies || usage.bytes > size || is_byte && element.qualifiers.constant;
    let find = |is_wanted: &dyn Fn(&str) -> bool| {
        neighbours.iter().position(|other| other.is_integer && is_wanted(&other.name))
    };
    let is_anothers =
        |name: &str| neighbours.iter().any(|other| !other.is_integer && is_length_of(name, &other.name));
    let is_free = |name: &str| is_length(name) && !is_anothers(name);

    let named = own.and_then(|own| find(&|name| is_length_of(name, &neighbours[own].name)));
    let next = own
        .map(|own| own + 1)
        .filter(|&at| neighbours.get(at).is_some_and(|next| next.is_integer && is_free(&next.name)));
    let lengths = neighbours.iter().filter(|other| other.is_integer && is_free(&other.name)).count();
    let capacity = find(&is_capacity).filter(|_| own.is_some() && usage.varies);
    let counted = match usage.bound_among(neighbours) {
        _ if named.is_some() => named,
        _ if usage.is_scaled || !is_array => None,
        Ok(bound) if is_string => next.filter(|_| bound == next && !usage.is_library_string),
        _ if is_string => None,
        _ if capacity.is_some() => capacity,
        Ok(Some(bound)) => Some(bound),
        Ok(None) => next.or(find(&is_free).filter(|_| own.is_some() && lengths == 1 && usage.varies)),
        Err(()) => None,
    };
    let last = types.fields(element.unqualified).last().map(|field| field.ty.unqualified);
    let is_flexible = matches!(last, Some(crate::c::Type::Array(_, None | Some(0 | 1))));
    match counted {
        _ if is_flexible => Extent::Room,
        _ if usage.is_specified => Extent::Specified,
        Some(at) => Extent::Counted(at),
        None if is_string
            || is_text && element.qualifiers.constant && usage.varies && usage.indices.is_empty() =>
        {
            Extent::String { has_room: usage.is_destination }
        }
        None if usage.varies => Extent::Room,
        None => Extent::Fixed(usage.bytes.div_ceil(size).max(1)),
    }
}
