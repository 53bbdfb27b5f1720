//! From a run to the evidence of a report.

use super::Formula;
use super::replay::Replay;
use crate::base::fault::FaultKind;
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::{
    ALLOCATION_FAILS, Builtin, Clause, CompareOp, Conversion, ExprId, ExprKind, LogicalOp, Number, Owner,
    Program, Storage, Type,
};
use crate::exec::concrete::{self, Ending, Pointed, Record, Written, is_written_pointer};
use crate::report::witness::encoding;
use crate::report::{
    Assigned, Call, Difference, Execution, Fault, Object, Operand, Place, Remark, Report, Round,
    Subexpression, Value,
};

const MAX_SUBEXPRESSIONS: usize = 1000;

pub const NEGATIVE_SHIFT: &str = "`>>` of a negative value is implementation-defined (C17 6.5.7p5); \
    it is taken to be an arithmetic shift, as in GCC and Clang";

fn value(word: &Word, ty: Number) -> Value {
    let (decimal, float) = (ty.decimal(word), ty.format().is_some());
    let encoding = if Feature::Memory.is_built() && float { encoding(&decimal, ty.bits()) } else { None };
    Value { decimal, float, encoding, ..Value::new(word, ty, ty.signed()) }
}

/// The operation inside `x += n` or `x++`, which has no text of its own.
fn is_implied(program: &Program, expr: ExprId) -> bool {
    let ExprKind::Binary(_, mut left, _) = program[expr].kind else { return false };
    while let ExprKind::Convert(_, inner) = program[left].kind {
        left = inner;
    }
    matches!(program[left].kind, ExprKind::Old)
}

impl Formula<'_> {
    pub fn place(&self, span: Span) -> Place {
        Place::new(span, self.source)
    }

    /// Source text on one line, between backticks.
    pub fn quote(&self, span: Span) -> String {
        format!("`{}`", Place::quote(span, self.source).split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// All that a run shows, and a sentence on it. The report gets the inputs and the notes.
    pub fn explain(&self, report: &mut Report, replay: &Replay) -> (Box<Execution>, String) {
        let run = &replay.run;
        self.list_inputs(report, Some(replay));
        report.printed = (!run.printed.is_empty()).then(|| String::from_utf8_lossy(&run.printed).into());
        let assigned = run.record.trace.iter().filter_map(|write| {
            Some(Assigned {
                step: write.step,
                name: match &write.name {
                    _ if !Feature::Memory.is_built() => self.program[write.object].name.clone(),
                    Some(name) => name.clone(),
                    None => self.program.part_name(write.object, write.part, write.ty),
                },
                value: match &write.value {
                    Written::Number(word) => value(word, write.ty.number()?),
                    &Written::Pointer(pointer) => self.pointer_value(pointer, write.ty)?,
                },
                place: self.place(write.span),
            })
        });
        report.notes.extend(run.negative_shift.map(|span| Remark::at(span, self.source, NEGATIVE_SHIFT)));
        report.notes.extend(run.trusted_quantifier.map(|span| {
            let message =
                "this quantifier has too many values to replay, so its truth rests on the solver alone";
            Remark::at(span, self.source, message)
        }));
        let execution = Execution {
            model: self.model_of(replay),
            witness: self.witness(replay),
            outcome: replay.outcome(),
            value: if let Ending::Value(Some(word)) = &run.ending {
                Some(value(word, self.ty))
            } else {
                None
            },
            fault: if let Ending::Fault(fault) = &run.ending { Some(self.fault(fault)) } else { None },
            // A NaN differs from itself in no bit.
            difference: self.difference(replay).filter(|difference| !difference.bits.is_empty()),
            subexpressions: self.subexpressions(&run.record),
            trace: assigned.collect(),
        };
        let fails = |(name, value): (&String, &String)| name.starts_with(ALLOCATION_FAILS) && value == "1";
        if Feature::Memory.is_built() && execution.model.iter().any(fails) {
            let message =
                "in this run an allocation returns null; to assume that none does, use `--malloc succeeds`";
            report.notes.push(Remark::new(message));
        }
        (Box::new(execution), self.describe_run(replay))
    }

    fn describe_run(&self, replay: &Replay) -> String {
        match self.describe_input(replay) {
            input if input.is_empty() => self.describe_ending(replay),
            input => format!("With {input}, {}.", self.what_happens(replay)),
        }
    }

    /// A sentence that leaves out the input.
    pub fn describe_ending(&self, replay: &Replay) -> String {
        let what = self.what_happens(replay);
        format!("{}{}.", what[..1].to_uppercase(), &what[1..])
    }

    fn what_happens(&self, replay: &Replay) -> String {
        let function = self.run().function.map(|id| &self.program[id].name);
        match &replay.run.ending {
            Ending::Value(Some(word)) => match (function, self.difference(replay)) {
                (Some(name), _) => format!("`{name}` returns {}", self.ty.decimal(word)),
                (None, Some(Difference { left, bits, .. }))
                    if Feature::Memory.is_built() && bits.is_empty() =>
                {
                    format!("it is false: {} is a NaN, which equals nothing", self.quote(left.place.span))
                }
                (None, Some(Difference { left, right, .. })) => {
                    let sides = [left, right]
                        .map(|side| format!("{} is {}", self.quote(side.place.span), side.value.decimal));
                    format!("it is false: {} but {}", sides[0], sides[1])
                }
                (None, None) if self.ty.is_zero(word) => "it is false".into(),
                (None, None) if word.is_one() && self.ty.format().is_none() => "it is true".into(),
                (None, None) => format!("its value is {}", self.ty.decimal(word)),
            },
            Ending::Exited(exit) if self.run().value.is_some() => {
                format!("{} ends the run before there is a value", self.quote(*exit))
            }
            Ending::Value(None) | Ending::Exited(_) => "the run ends with no fault".into(),
            Ending::Fault(fault) if matches!(fault.kind, FaultKind::MissingReturn | FaultKind::Leak) => {
                fault.message.clone()
            }
            Ending::Fault(fault) if fault.kind == FaultKind::Assertion => {
                let (quoted, kind) =
                    (self.quote(self.program[fault.expr].span), &self.program[fault.expr].kind);
                match kind {
                    ExprKind::Builtin(Builtin::Clause(clause), _)
                        if Feature::Induction.is_built() && *clause != Clause::Assert =>
                    {
                        format!("{quoted} fails: {}", fault.message)
                    }
                    _ => format!("{quoted} fails"),
                }
            }
            Ending::Fault(fault) => {
                format!("{} is undefined: {}", self.quote(self.program[fault.expr].span), fault.message)
            }
            Ending::Dropped(span) => {
                format!("{} does not hold, so the input does not count", self.quote(*span))
            }
            Ending::Unordered => "the result depends on an order of evaluation that C leaves open".into(),
            Ending::Unmodelled => "the run comes to a library call whose effect is not modelled".into(),
            Ending::Endless(_) | Ending::Unfinished => "the run does not end within the limit on work".into(),
        }
    }

    fn operand(&self, expr: ExprId, word: &Word) -> Operand {
        Operand { place: self.place(self.program[expr].span), value: value(word, self.program.number(expr)) }
    }

    fn pointer_value(&self, pointer: Pointed, ty: Type) -> Option<Value> {
        let types = &self.program.types;
        if !Feature::Memory.is_built() {
            return None;
        }
        Some(Value {
            pointer: Some(pointer.describe(&self.program, "")),
            ..Value::new(&Word::new(types.model.pointer_bits(), pointer.offset), types.spell(ty), false)
        })
    }

    fn object(&self, fault: &concrete::Fault) -> Option<Object> {
        let extent = if Feature::Memory.is_built() { fault.extent.as_ref()? } else { return None };
        Some(Object {
            name: extent.name.clone(),
            made: self.place(self.program[extent.object].span),
            freed: fault.freed.map(|span| self.place(span)),
            offset: extent.offset.to_string(),
            size: extent.size.to_string(),
        })
    }

    pub fn fault(&self, fault: &concrete::Fault) -> Fault {
        let numbers = fault.operands.iter().map(|(expr, word)| self.operand(*expr, word));
        let pointers = fault.pointers.iter().filter_map(|&(expr, pointer)| {
            let value = self.pointer_value(pointer, self.program[expr].ty)?;
            Some(Operand { place: self.place(self.program[expr].span), value })
        });
        Fault {
            kind: fault.kind,
            place: self.place(self.program[fault.expr].span),
            message: fault.message.clone(),
            operands: numbers.chain(pointers).collect(),
            exact: fault.exact.clone(),
            clause: fault.clause.as_ref().map(|clause| format!("C17 {clause}")),
            help: self.help(fault),
            related: fault.related.map(|span| self.place(span)),
            object: self.object(fault),
            calls: fault
                .calls
                .iter()
                .map(|(call, depth, span)| Call {
                    call: call.clone(),
                    depth: *depth,
                    place: self.place(*span),
                })
                .collect(),
            loops: fault
                .loops
                .iter()
                .map(|&(span, round)| Round { round, place: self.place(span) })
                .collect(),
        }
    }

    fn help(&self, fault: &concrete::Fault) -> Option<String> {
        let program = &*self.program;
        if let Some(stop) = fault.precedes {
            return Some(format!(
                "{} on {} stops this run in another operand, but C lets this operand come first \
                 (C17 6.5p3); evaluate them in two statements",
                self.quote(stop),
                self.source.line_name(stop.start),
            ));
        }
        if let Some(call) = fault.freed.filter(|_| Feature::Memory.is_built() && fault.extent.is_none()) {
            return Some(format!("it was freed by {} on {}", self.quote(call), self.place(call).line_name()));
        }
        let storage = fault.extent.as_ref().map(|extent| program[extent.object].storage);
        match fault.kind {
            FaultKind::Uninitialised if Feature::Memory.is_built() && storage == Some(Storage::Block(Owner::Heap)) => {
                Some("only `calloc` clears a block; to let such bytes have any value, use `--uninitialised input`".into())
            }
            FaultKind::WrongType if Feature::Memory.is_built() && fault.clause.as_deref() == Some("6.5p7") => {
                Some("copy the bytes with `memcpy`; for code built with -fno-strict-aliasing, use `--aliasing off`".into())
            }
            FaultKind::Uninitialised => Some(
                "give it a value; to make it an input, declare it outside all functions in a source with no `main`, \
                 or set it from a function with no body such as `nondet_int()`"
                    .into(),
            ),
            FaultKind::SignedOverflow | FaultKind::NegativeShift => {
                // A shift's count has no say in its type.
                let is_shift = matches!(program[fault.expr].kind, ExprKind::Binary(op, ..) if op.is_shift());
                let mut promoted = Vec::new();
                for operand in program[fault.expr].kind.operands().take(if is_shift { 1 } else { 2 }) {
                    match program[operand].kind {
                        ExprKind::Convert(Conversion::Promotion, from) => promoted.push((from, program.int(from))),
                        ExprKind::Constant(_) => {}
                        _ => return None,
                    }
                }
                let &(from, ty) = promoted.iter().find(|(_, ty)| !ty.signed && !ty.is_bool())?;
                Some(format!(
                    "{} has the type {ty}, but is promoted to the signed type {} first (C17 6.3.1.1p2); \
                     cast it to `unsigned` for arithmetic that wraps",
                    self.quote(program[from].span),
                    program.int(fault.expr),
                ))
            }
            _ => None,
        }
    }

    /// Follows a false claim or assertion down to the `==` that makes it so.
    fn difference(&self, replay: &Replay) -> Option<Difference> {
        let (program, record) = (&*self.program, &replay.run.record);
        let mut expr = match &replay.run.ending {
            Ending::Value(_) => self.run().value?,
            Ending::Fault(fault) if fault.kind == FaultKind::Assertion => {
                program[fault.expr].kind.operand(0)?
            }
            _ => return None,
        };
        let is_false = |expr| record.last(expr).value.as_ref().is_some_and(Word::is_zero);
        while is_false(expr) {
            expr = match program[expr].kind {
                ExprKind::Compare(CompareOp::Equal, left, right) => {
                    let (a, b) = (record.last(left).value.as_ref()?, record.last(right).value.as_ref()?);
                    let bits = (0..a.width()).filter(|&at| a.bit(at) != b.bit(at)).collect();
                    return Some(Difference {
                        left: self.operand(left, a),
                        right: self.operand(right, b),
                        bits,
                    });
                }
                ExprKind::Logical(LogicalOp::And, left, _) if is_false(left) => left,
                ExprKind::Logical(LogicalOp::And | LogicalOp::Or | LogicalOp::Implies, _, right) => right,
                ExprKind::Conditional(condition, then, otherwise) => {
                    if is_false(condition) {
                        otherwise
                    } else {
                        then
                    }
                }
                ExprKind::Comma(_, inner) | ExprKind::Convert(_, inner) => inner,
                _ => return None,
            };
        }
        None
    }

    /// The final expression comes first, so that the bound cuts it off last.
    fn subexpressions(&self, record: &Record) -> Vec<Subexpression> {
        let program = &*self.program;
        let mut is_operand = vec![false; program.exprs.len()];
        program
            .exprs
            .iter()
            .flat_map(|expr| expr.kind.operands())
            .for_each(|operand| is_operand[operand.index()] = true);
        let whole = (0..program.exprs.len() as u32).map(ExprId).filter(|&expr| {
            !is_operand[expr.index()]
                && Some(expr) != self.run().value
                && !matches!(program[expr].kind, ExprKind::Constant(_))
        });
        let shown = |expr: ExprId| match program[expr].ty.number() {
            Some(ty) => Some(value(record.last(expr).value.as_ref()?, ty)),
            None => self.pointer_value(record.last(expr).pointer?, program[expr].ty),
        };

        let mut nodes = Vec::new();
        for root in self.run().value.into_iter().chain(whole).filter(|&root| record.last(root).began > 0) {
            let mut waiting = vec![(root, None)];
            while let Some((outer, mut parent)) = waiting.pop() {
                if nodes.len() == MAX_SUBEXPRESSIONS {
                    return nodes;
                }
                let mut expr = outer;
                while let ExprKind::Convert(
                    Conversion::Promotion | Conversion::Balancing | Conversion::Assignment,
                    inner,
                ) = program[expr].kind
                {
                    expr = inner;
                }
                // Structs and `void` have no value to show, but their operands may.
                let is_pointer = Feature::Memory.is_built() && is_written_pointer(program, expr);
                if is_pointer || program[expr].ty.number().is_some() && !is_implied(program, expr) {
                    let converted = (outer != expr && !is_pointer).then(|| shown(outer)).flatten();
                    let (place, times) = (self.place(program[expr].span), record.times(expr));
                    nodes.push(Subexpression { parent, place, value: shown(expr), converted, times });
                    parent = Some(nodes.len() as u32 - 1);
                }
                let first = waiting.len();
                // The 1 of `x++` has the place of the whole.
                let is_step = |operand: ExprId| {
                    let is_sum =
                        is_implied(program, expr) || matches!(program[expr].kind, ExprKind::Offset { .. });
                    is_sum
                        && program[operand].span == program[expr].span
                        && record.last(operand).value.as_ref().is_some_and(Word::is_one)
                };
                let operands = program[expr]
                    .kind
                    .operands()
                    .filter(|&operand| record.used(expr, operand) && !is_step(operand));
                waiting.extend(operands.map(|operand| (operand, parent)));
                waiting[first..].reverse();
            }
        }
        nodes
    }
}
