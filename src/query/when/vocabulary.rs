//! What a condition may speak of: the inputs, the source's own expressions and tests, and the limits of its operations.

use super::inputs::{Inputs, Kind, placeholder};
use super::phrase::{Level, Phrase, limits, number};
use super::reading::Reader;
use crate::base::fault::FaultKind;
use crate::base::limits::Budget;
use crate::c::{BinaryOp, CompareOp, ExprId, ExprKind, Int, Type};
use crate::exec::symbolic::End;
use crate::ir::Instruction;
use crate::query::formula::Formula;
use crate::query::search::search_briefly;
use crate::term::Term;
use rustc_hash::FxHashSet;

const MAX_QUANTITIES: usize = 250;
const MAX_EXPRESSIONS: usize = 5000;
/// Each two of so many inputs are compared.
const MAX_PAIRED: usize = 6;
const WORK_FOR_TOTALITY: u64 = 1_000_000;

/// An integer expression over the inputs.
pub struct Quantity {
    pub phrase: Phrase,
    /// If it is a test, the opposite one.
    pub negation: Option<Phrase>,
    pub ty: Int,
    pub value: Term,
    pub defined: Term,
    /// As it is shown.
    pub length: usize,
    /// It is one input, or a test for a null pointer. Those come first, in the order of the inputs.
    pub is_input: bool,
}

pub struct Vocabulary {
    pub quantities: Vec<Quantity>,
    /// The numbers that the source has, in order.
    pub constants: Vec<i128>,
    pub int_bits: u32,
}

/// A quantity that is yet to be compiled.
type Candidate = (Phrase, Option<Phrase>);

pub fn opposite(op: CompareOp) -> CompareOp {
    match op {
        CompareOp::Equal => CompareOp::NotEqual,
        CompareOp::NotEqual => CompareOp::Equal,
        CompareOp::Less => CompareOp::GreaterEqual,
        CompareOp::LessEqual => CompareOp::Greater,
        CompareOp::Greater => CompareOp::LessEqual,
        CompareOp::GreaterEqual => CompareOp::Less,
    }
}

/// A constant goes to the right.
fn test(a: &Phrase, op: CompareOp, b: &Phrase) -> Candidate {
    if Inputs::is_constant(&a.text) && !Inputs::is_constant(&b.text) {
        let mirrored = match op {
            CompareOp::Less => CompareOp::Greater,
            CompareOp::LessEqual => CompareOp::GreaterEqual,
            CompareOp::Greater => CompareOp::Less,
            CompareOp::GreaterEqual => CompareOp::LessEqual,
            equality => equality,
        };
        return test(b, mirrored, a);
    }
    (a.compare(op, b), Some(a.compare(opposite(op), b)))
}

/// With a NaN, a test and its opposite are both false.
fn float_test(a: &Phrase, op: CompareOp, b: &Phrase) -> Candidate {
    if op.is_equality() { test(a, op, b) } else { (a.compare(op, b), Some(a.compare(op, b).prefixed("!"))) }
}

fn tests(
    reader: &mut Reader,
    [a, b]: [ExprId; 2],
    make: impl Fn(&Phrase, &Phrase) -> Candidate,
) -> Vec<Candidate> {
    let (left, right, make) = (reader.readings(a), &reader.readings(b), &make);
    left.iter().flat_map(|a| right.iter().map(move |b| make(a, b))).collect()
}

fn of_expression(formula: &Formula, inputs: &Inputs, reader: &mut Reader, expr: ExprId) -> Vec<Candidate> {
    let (program, plain) = (&*formula.program, |phrase| (phrase, None));
    let mut found: Vec<Candidate> = Vec::new();
    match (&program[expr].kind, program[expr].ty) {
        (&ExprKind::Compare(op, a, b), _) => {
            let make = if matches!(program[a].ty, Type::Float(_)) { float_test } else { test };
            return tests(reader, [a, b], |a, b| make(a, op, b));
        }
        (&ExprKind::Binary(BinaryOp::ShiftLeft, a, b), Type::Int(ty)) if ty.signed && ty.bits <= 64 => {
            let greatest = number(limits(ty)[1], ty, inputs.int_bits());
            let fits = |a: &Phrase, b: &Phrase| {
                test(a, CompareOp::LessEqual, &greatest.binary(BinaryOp::ShiftRight, b))
            };
            found = tests(reader, [a, b], fits);
        }
        (&ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply, ..), _) => {
            found.extend(reader.widened(expr).into_iter().map(plain))
        }
        (&ExprKind::Convert(_, from), Type::Int(ty)) if matches!(program[from].ty, Type::Float(_)) => {
            let [least, greatest] = limits(ty);
            let bounds = [
                (CompareOp::Greater, least.saturating_sub(1)),
                (CompareOp::GreaterEqual, least),
                (CompareOp::Less, greatest.saturating_add(1)),
            ];
            for value in reader.readings(from) {
                found.extend(
                    bounds.map(|(op, bound)| float_test(&value, op, &Phrase::primary(format!("{bound}.0")))),
                );
            }
        }
        (&ExprKind::Offset { index, .. }, _) => {
            let is_aligned = !formula
                .findings
                .events
                .iter()
                .any(|event| matches!(event.end, End::Fault(_, FaultKind::Misaligned)));
            for index in varying(reader, index) {
                let units = ["2", "4", "8"].into_iter().filter(|_| !is_aligned);
                found.extend(
                    units.map(|unit| plain(index.binary(BinaryOp::Remainder, &Phrase::primary(unit)))),
                );
                found.extend(numbers(inputs).map(|length| test(&index, CompareOp::Less, &length)));
            }
        }
        _ => {}
    }
    if program[expr].ty.int().is_some() {
        let is_number = |phrase: &Phrase| !matches!(phrase.level, Level::Or | Level::And | Level::Comparison);
        found.extend(reader.readings(expr).into_iter().filter(is_number).map(plain));
    }
    found
}

fn varying(reader: &mut Reader, expr: ExprId) -> impl Iterator<Item = Phrase> + use<> {
    reader.readings(expr).into_iter().filter(|reading| !Inputs::is_constant(&reading.text))
}

/// The first inputs that are integers.
fn numbers(inputs: &Inputs) -> impl Iterator<Item = Phrase> {
    let integers = inputs.named.iter().filter(|own| own.ty.format().is_none());
    integers.filter_map(|own| inputs.find(&own.name)).take(MAX_PAIRED)
}

fn of_inputs(inputs: &Inputs) -> Vec<Candidate> {
    let mut named = Vec::from_iter(inputs.named.iter().enumerate());
    // A pointer is tested before it is followed.
    named.sort_by_key(|(_, own)| own.kind != Kind::Null);
    let candidate =
        |(position, own): (usize, &super::inputs::Named)| match Phrase::primary(placeholder(position)) {
            pointer if own.kind == Kind::Null => test(&pointer, CompareOp::Equal, &Phrase::primary("NULL")),
            number => (number, None),
        };
    named.into_iter().map(candidate).collect()
}

impl Vocabulary {
    pub fn new(formula: &mut Formula, inputs: &Inputs, budget: &Budget) -> Vocabulary {
        let blocks = formula.module.bodies.iter().flat_map(|body| &body.blocks);
        let begun = |instruction: &Instruction| {
            if let &Instruction::Begin(expr) = instruction { Some(expr) } else { None }
        };
        let exprs = Vec::from_iter(
            blocks.flat_map(|block| &block.instructions).filter_map(begun).take(MAX_EXPRESSIONS),
        );
        let mut reader = Reader::new(formula, inputs, &exprs);
        let mut others =
            Vec::from_iter(exprs.iter().flat_map(|&expr| of_expression(formula, inputs, &mut reader, expr)));
        for (at, a) in numbers(inputs).enumerate() {
            others.push(test(&a, CompareOp::Equal, &Phrase::primary("0")));
            let ops = [CompareOp::Less, CompareOp::LessEqual, CompareOp::Equal];
            others.extend(numbers(inputs).skip(at + 1).flat_map(|b| ops.map(|op| test(&a, op, &b))));
        }
        let index = |&expr: &ExprId| {
            if let ExprKind::Offset { index, .. } = formula.program[expr].kind { Some(index) } else { None }
        };
        let indices = Vec::from_iter(
            exprs.iter().filter_map(index).flat_map(|index| varying(&mut reader, index)).take(MAX_PAIRED),
        );
        for (at, a) in indices.iter().enumerate() {
            others.extend(indices[at + 1..].iter().map(|b| test(a, CompareOp::Equal, b)));
        }
        others.sort_by_cached_key(|(phrase, _)| inputs.shown(&phrase.text).len());

        let (own, mut quantities) = (of_inputs(inputs), Vec::new());
        let (mut texts, mut meanings) = (FxHashSet::default(), FxHashSet::default());
        for (at, (phrase, negation)) in own.iter().cloned().chain(others).enumerate() {
            if quantities.len() < MAX_QUANTITIES
                && !Inputs::is_constant(&phrase.text)
                && texts.insert(phrase.text.clone())
                && let Some(meaning) = inputs.meaning(&phrase.text, &mut formula.terms, budget)
                && let Some(ty) =
                    Type::from(meaning.ty).int().filter(|ty| ty.bits + u32::from(!ty.signed) <= 128)
                && meanings.insert((meaning.value, meaning.defined, ty.signed))
            {
                let (length, is_input) = (inputs.shown(&phrase.text).len(), at < own.len());
                let undefined = formula.terms.not(meaning.defined);
                let is_total =
                    search_briefly(&formula.terms, undefined, WORK_FOR_TOTALITY, budget).is_proved();
                let (value, defined) = (meaning.value, if is_total { Term::TRUE } else { meaning.defined });
                quantities.push(Quantity { phrase, negation, ty, value, defined, length, is_input });
            }
        }
        let constants = constants(formula, &exprs);
        Vocabulary { quantities, constants, int_bits: inputs.int_bits() }
    }

    pub fn has_constant(&self, value: i128) -> bool {
        self.constants.binary_search(&value).is_ok()
    }
}

/// With the lengths of arrays, and the width of what is shifted.
fn constants(formula: &Formula, exprs: &[ExprId]) -> Vec<i128> {
    let program = &*formula.program;
    let of = |&expr: &ExprId| match program[expr].kind {
        ExprKind::Constant(ref word) => word.to_decimal(program[expr].ty.int()?.signed).parse().ok(),
        ExprKind::Offset { bound, .. } => bound.map(i128::from),
        ExprKind::Binary(op, ..) if op.is_shift() => Some(program.int(expr).bits.into()),
        _ => None,
    };
    let length = |ty| if let Type::Array(_, Some(length)) = ty { Some(i128::from(length)) } else { None };
    let arrays = program.objects.iter().filter(|object| object.literal.is_none());
    let lengths = arrays.filter_map(|object| length(object.ty.unqualified));
    let mut constants = Vec::from_iter(exprs.iter().filter_map(of).chain(lengths).chain([0]));
    constants.sort_unstable();
    constants.dedup();
    constants
}
