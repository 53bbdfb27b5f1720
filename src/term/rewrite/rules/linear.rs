//! Rules for networks of shifts, masks and xors over one word, as in hashes and random generators.

use super::*;

rules! { |r, term|
    /// f(a) = c is a = f⁻¹(c), and f(a) = f(b) is a = b, for an injective network f.
    invert_network: fires "(eq (xor x (lshr x 1)) 5)", spares "(eq (xor x (or (lshr x 1) (shl x 3))) 5)",
    Op::Binary(Eq, left, right) => {
        let network = r.network(left)?;
        let source_width = r.width(network.source);
        let other = match r.value(right).map(Word::low_u64) {
            Some(image) => match network.map.inverse()?(image) {
                Some(source) => r.constant(Word::new(source_width, source)),
                None => return Some(Term::FALSE),
            },
            None => r.network(right).filter(|other| other.map == network.map && other.map.inverse().is_some())?.source,
        };
        Some(r.eq(network.source, other))
    };

    /// Networks that compute the same map are one term, and the identity is its source.
    same_network: fires "(xor (xor x (lshr x 2)) (lshr (xor x (lshr x 2)) 2))",
    spares "(xor (xor x (lshr x 1)) (lshr (xor x (lshr x 1)) 1))",
    Op::Binary(Xor | Or, ..) => r.first_with_network_of(term).filter(|&first| first != term);
}
