//! Circuits on variables, so that nothing folds, to be run on values.

use crate::base::float::Format;
use crate::base::word::Word;
use crate::term::{Assignment, Term, Terms, float};
use std::cmp::Ordering;

pub struct Circuit {
    terms: Terms,
    root: Term,
    cone: Vec<Term>,
}

impl Circuit {
    pub fn new<const N: usize>(
        widths: [u32; N],
        build: impl FnOnce(&mut Terms, [Term; N]) -> Term,
    ) -> Circuit {
        let mut terms = Terms::default();
        let variables = widths.map(|width| terms.variable(width));
        let root = build(&mut terms, variables);
        Circuit { cone: terms.cone(&[root]), terms, root }
    }

    pub fn run(&self, operands: &[&Word]) -> Word {
        let mut assignment = Assignment::default();
        for (&variable, &operand) in self.terms.variables().iter().zip(operands) {
            assert_eq!(self.terms.width(variable), operand.width());
            assignment.set(variable, operand.clone());
        }
        self.terms.evaluate_cone(&self.cone, &assignment).unwrap().swap_remove(self.root.index())
    }
}

pub fn comparison(format: Format) -> impl Fn(&Word, &Word) -> Option<Ordering> {
    let circuit = Circuit::new([format.bits(); 2], |terms, [a, b]| {
        let tests = [float::less, float::at_most, float::equal].map(|test| test(terms, format, a, b));
        let unordered = [a, b].map(|operand| float::is_nan(terms, format, operand));
        let unordered = terms.any(unordered);
        tests.into_iter().fold(unordered, |above, bit| terms.concat(above, bit))
    });
    move |a, b| match circuit.run(&[a, b]).low_u64() {
        0b1000 => None,
        0b0110 => Some(Ordering::Less),
        0b0011 => Some(Ordering::Equal),
        0b0000 => Some(Ordering::Greater),
        other => panic!("{a:?} and {b:?} compare as {other:04b}"),
    }
}

pub fn truncation(format: Format, bits: u32, signed: bool) -> impl Fn(&Word) -> Option<Word> {
    let circuit = Circuit::new([format.bits()], |terms, [a]| {
        let (value, does_not_fit) = float::to_int(terms, format, a, bits, signed);
        terms.concat(does_not_fit, value)
    });
    move |a| Some(circuit.run(&[a])).filter(|both| !both.bit(bits)).map(|both| both.extract(0, bits))
}
