//! Rules for affine maps over GF(2): shifts, masks and xors of one word, as in hashes and random generators.

use super::define::*;

rules! { |r, term|
    /// f(a) = c is a = f⁻¹(c), and f(a) = f(b) is a = b, for an injective affine map f.
    invert_affine_map: fires "(eq (xor x (lshr x 1)) 5)", spares "(eq (xor x (or (lshr x 1) (shl x 3))) 5)",
    Op::Binary(Eq, left, right) => {
        let affine = r.affine_map(left)?;
        let source_width = r.width(affine.source);
        let other = match r.value(right).map(Word::low_u64) {
            Some(image) => match affine.map.inverse()?(image) {
                Some(source) => r.constant(Word::new(source_width, source)),
                None => return Some(Term::FALSE),
            },
            None => r.affine_map(right).filter(|other| other.map == affine.map && other.map.inverse().is_some())?.source,
        };
        Some(r.eq(affine.source, other))
    };

    /// Terms with the same affine map are one term, and the identity is its source.
    same_affine_map: fires "(xor (xor x (lshr x 2)) (lshr (xor x (lshr x 2)) 2))",
    spares "(xor (xor x (lshr x 1)) (lshr (xor x (lshr x 1)) 1))",
    Op::Binary(Xor | Or, ..) => r.first_with_same_map(term).filter(|&first| first != term);
}
