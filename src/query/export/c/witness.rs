//! The values of a witness, by where the program takes them.

use super::spelling::literal;
use crate::base::options::Endian;
use crate::base::word::Word;
use crate::c::{ExprId, ExprKind, ObjectId, Part, Place, Program, Type};
use crate::exec::concrete::{Ending, Fault};
use crate::query::formula::{Formula, Replay};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Witness {
    /// The scalars of the entry's inputs that are not 0.
    pub initial: Vec<(ObjectId, Part, Type, Word)>,
    /// The constants that an expression takes as inputs, in order.
    pub fresh: FxHashMap<ExprId, Vec<String>>,
    /// The variables that take an input when they are read before they are set.
    pub unset: FxHashSet<ObjectId>,
    /// The unknown bytes that the run reads, by the life of their object and their offset.
    pub bytes: BTreeMap<ObjectId, BTreeMap<(u32, u64), u8>>,
    /// Where the last life of an object lies, if that matters.
    pub addresses: FxHashMap<ObjectId, u64>,
    pub fault: Option<Fault>,
}

impl Witness {
    pub fn new(formula: &Formula, replay: &Replay) -> Witness {
        let (program, mut witness) = (&*formula.program, Witness::default());
        let mut values = replay.values.iter();
        for &input in &formula.run().inputs {
            let scalars = program.types.scalars(program[input].ty.unqualified).into_iter().zip(&mut values);
            let given = scalars.filter(|(_, word)| !word.is_zero());
            witness.initial.extend(given.map(|(scalar, word)| (input, scalar.part, scalar.ty, word.clone())));
        }
        for (at, input) in formula.inputs.iter().enumerate().filter(|&(at, _)| replay.read[at]) {
            let word = &replay.values[at];
            match (input.read_by, replay.locations.get(&at)) {
                (Some(expr), _) => witness.fresh.entry(expr).or_default().push(literal(word, input.ty)),
                (_, Some(&(object, _, None))) => _ = witness.addresses.insert(object, word.low_u64()),
                (_, Some(&(object, life, Some(offset)))) => {
                    let size = program.types.size(input.ty.into());
                    let (word, known) =
                        (word.resize(8 * size as u32, false), witness.bytes.entry(object).or_default());
                    for byte in 0..size {
                        let rank =
                            if formula.config.target.endian == Endian::Big { size - 1 - byte } else { byte };
                        let value = word.extract(8 * rank as u32, 8).low_u64() as u8;
                        known.entry((life, offset.wrapping_add(byte))).or_insert(value);
                    }
                }
                _ => {}
            }
        }
        for (at, expr) in program.exprs.iter().enumerate() {
            let (object, read) = match expr.kind {
                ExprKind::Read(Place::Object(object)) => (object, Some(ExprId(at as u32))),
                ExprKind::Assign { place: Place::Object(object), value, .. } => {
                    (object, old_in(program, value))
                }
                _ => continue,
            };
            let is_variable = program[object].is_plain_scalar() && !program[object].volatile;
            if is_variable && read.is_some_and(|read| witness.fresh.contains_key(&read)) {
                witness.unset.insert(object);
            }
        }
        if let Ending::Fault(fault) = &replay.run.ending {
            witness.fault = Some(Fault::clone(fault));
        }
        witness
    }

    pub fn faults_at(&self, expr: ExprId) -> bool {
        self.fault.as_ref().is_some_and(|fault| fault.expr == expr)
    }
}

/// The read of the place in the value of a compound assignment.
pub fn old_in(program: &Program, value: ExprId) -> Option<ExprId> {
    std::iter::successors(Some(value), |&inner| program[inner].kind.operand(0))
        .take_while(|&inner| !matches!(program[inner].kind, ExprKind::Assign { .. }))
        .find(|&inner| matches!(program[inner].kind, ExprKind::Old))
}
