//! Expressions as instructions: which operands are evaluated, in what order, and what is then done (C17 6.5).

use super::builder::{Builder, Task};
use super::{Group, Instruction, Operation, Order, Place, Quantifier, Register, Switch, Terminator};
use crate::base::options::Rules;
use crate::base::word::Word;
use crate::c;
use crate::c::format::Argument;
use crate::c::{Callee, Conversion, ExprId, ExprKind, Int, LogicalOp, ObjectId, SignatureId, Type};

fn compute<'a>(
    operation: Operation,
    operands: std::ops::Range<Register>,
    result: Register,
    origin: ExprId,
) -> Task<'a> {
    Task::Emit(Instruction::Compute { operation, operands, result, origin })
}

/// Makes what is in the register the value of the expression.
fn give<'a>(register: Register, origin: ExprId) -> Task<'a> {
    compute(Operation::Copy, register..register + 1, register, origin)
}

fn test<'a>(register: Register, negated: bool, origin: ExprId) -> Task<'a> {
    Task::Emit(Instruction::Test { register, negated, origin })
}

impl<'a> Builder<'a> {
    /// An expression and the sequence point after it.
    pub fn full_expression(
        &self,
        expr: ExprId,
        register: Register,
    ) -> impl Iterator<Item = Task<'a>> + use<'a> {
        let sequence_point = self.program[expr].effects.then_some(Task::Emit(Instruction::SequencePoint));
        [Task::Evaluate(expr, register)].into_iter().chain(sequence_point)
    }

    pub fn evaluate(&mut self, expr: ExprId, register: Register) {
        self.emit(Instruction::Begin(expr));
        let tasks = match self.program[expr].kind {
            ExprKind::Logical(LogicalOp::Equivalent, ..) => self.strict(expr, register),
            ExprKind::Logical(..) | ExprKind::Conditional(..) if self.rules == Rules::C32sat => {
                let mut tasks = self.group(Order::Lenient(register), self.operands(expr, register));
                tasks.push(Task::Apply { expr, operands: register });
                tasks
            }
            ExprKind::Logical(op, left, right) => self.short_circuit(expr, op, left, right, register),
            ExprKind::Conditional(condition, a, b) => {
                let [then, otherwise, end] = [(); 3].map(|()| self.new_block());
                let arms = [
                    test(register, false, expr),
                    Task::End(Terminator::Branch { condition: register, then, otherwise }),
                    Task::Start(then),
                    Task::Evaluate(a, register),
                    Task::End(Terminator::Jump(end)),
                    Task::Start(otherwise),
                    Task::Evaluate(b, register),
                    Task::Merge(end, register, expr),
                    give(register, expr),
                ];
                self.full_expression(condition, register).chain(arms).collect()
            }
            ExprKind::Comma(first, second) => {
                let rest = [Task::Evaluate(second, register), give(register, expr)];
                self.full_expression(first, register).chain(rest).collect()
            }
            ExprKind::Statements(ref statements, value) => {
                let mut tasks = vec![Task::Execute(statements, register)];
                tasks.extend(value.into_iter().flat_map(|value| self.full_expression(value, register)));
                let nothing = Operation::Convert { from: Type::Void, to: Type::Void };
                let result = value.map_or(compute(nothing, 0..0, register, expr), |_| give(register, expr));
                tasks.extend([Task::Release(self.scope), result]);
                self.allocate_ahead(statements);
                tasks
            }
            ExprKind::Quantifier { universal, ref variables, body } => {
                return self.quantifier(expr, universal, variables, body, register);
            }
            ExprKind::Assign { place, value, postfix } => {
                self.assignment(expr, place, value, postfix, register)
            }
            ref kind if kind.operand(0).is_none() => return self.apply(expr, register),
            _ => self.strict(expr, register),
        };
        self.then(tasks);
    }

    /// The evaluation of each operand, into the registers from `first` on.
    fn operands(&self, expr: ExprId, first: Register) -> Vec<Vec<Task<'a>>> {
        let operands = self.program[expr].kind.operands().zip(first..);
        operands.map(|(operand, register)| vec![Task::Evaluate(operand, register)]).collect()
    }

    fn group(&mut self, order: Order, operands: Vec<Vec<Task<'a>>>) -> Vec<Task<'a>> {
        let (starts, next): (Vec<_>, _) =
            (operands.iter().map(|_| self.new_block()).collect(), self.new_block());
        let mut tasks =
            vec![Task::End(Terminator::Group(Box::new(Group { order, operands: starts.clone(), next })))];
        for (start, operand) in starts.into_iter().zip(operands) {
            tasks.extend(
                [Task::Start(start)].into_iter().chain(operand).chain([Task::End(Terminator::Yield(None))]),
            );
        }
        tasks.push(Task::Start(next));
        tasks
    }

    /// Operands whose order C leaves open. It can only matter if there are several, and one has effects.
    pub fn in_any_order(
        &mut self,
        order: Order,
        mut exprs: impl Iterator<Item = ExprId>,
        operands: Vec<Vec<Task<'a>>>,
    ) -> Vec<Task<'a>> {
        match operands.len() > 1 && exprs.any(|expr| self.program[expr].effects) {
            true => self.group(order, operands),
            false => operands.into_iter().flatten().collect(),
        }
    }

    /// An operator that evaluates all of its operands.
    fn strict(&mut self, expr: ExprId, register: Register) -> Vec<Task<'a>> {
        let kind = &self.program[expr].kind;
        let mut tasks = self.in_any_order(Order::Unsequenced, kind.operands(), self.operands(expr, register));
        let is_call = matches!(kind, ExprKind::Call { .. } | ExprKind::Builtin(..));
        if is_call && kind.operands().any(|argument| self.program[argument].effects) {
            tasks.push(Task::Emit(Instruction::SequencePoint));
        }
        tasks.push(match *kind {
            ExprKind::Call { callee: Callee::Pointer(signature), .. } => {
                Task::Dispatch(expr, signature, register)
            }
            _ => Task::Apply { expr, operands: register },
        });
        tasks
    }

    /// A call through a pointer is a `switch` over the functions of its type whose addresses are taken.
    pub fn dispatch(&mut self, origin: ExprId, signature: SignatureId, pointer: Register) {
        let program = self.program;
        let ExprKind::Call { ref arguments, used, .. } = program[origin].kind else {
            unreachable!("it is a call")
        };
        let fits = |&function: &c::FunctionId| {
            let own = program[function].signature;
            program[function].parameters.len() + 1 == arguments.len()
                && program.types.agree(Type::Function(own), Type::Function(signature))
        };
        let callees: Box<[_]> = self.addressed_functions.iter().copied().filter(fits).collect();
        let (mut cases, mut calls, end) = (Vec::new(), Vec::new(), self.new_block());
        for (position, &function) in (0..).zip(&callees) {
            let (start, call) = (self.new_block(), Operation::Call { body: self.body_of(function), used });
            cases.push((Word::new(32, position), Word::new(32, position), start));
            let call = compute(call, pointer + 1..pointer + arguments.len() as Register, pointer, origin);
            calls.extend([Task::Start(start), call, Task::End(Terminator::Jump(end))]);
        }
        let default = cases.pop().map_or(end, |last| last.2);
        let choice = [
            compute(Operation::Callee(callees), pointer..pointer + 1, pointer, origin),
            Task::End(Terminator::Switch(Box::new(Switch { value: pointer, signed: false, cases, default }))),
        ];
        self.then(choice.into_iter().chain(calls).chain([Task::Merge(end, pointer, origin)]));
    }

    /// `a => b` is `!a || b`. Where the left operand decides, its truth is the result.
    fn short_circuit(
        &mut self,
        expr: ExprId,
        op: LogicalOp,
        left: ExprId,
        right: ExprId,
        register: Register,
    ) -> Vec<Task<'a>> {
        let (second, end) = (self.new_block(), self.new_block());
        let (then, otherwise) = if op == LogicalOp::And { (second, end) } else { (end, second) };
        let rest = [
            test(register, op == LogicalOp::Implies, expr),
            Task::End(Terminator::Branch { condition: register, then, otherwise }),
            Task::Start(second),
            Task::Evaluate(right, register),
            test(register, false, expr),
            Task::Merge(end, register, expr),
            self.widen_truth(register, expr),
        ];
        self.full_expression(left, register).chain(rest).collect()
    }

    fn widen_truth(&self, register: Register, origin: ExprId) -> Task<'a> {
        let widen = Operation::Convert { from: Type::Int(Int::BOOL), to: self.program[origin].ty };
        compute(widen, register..register + 1, register, origin)
    }

    fn quantifier(
        &mut self,
        origin: ExprId,
        universal: bool,
        variables: &[ObjectId],
        claim: ExprId,
        result: Register,
    ) {
        let (outside, body, next) = (self.scope, self.new_block(), self.new_block());
        let variables = variables.iter().map(|&variable| self.push_scope(variable)).collect();
        self.end(Terminator::Quantifier(Box::new(Quantifier {
            universal,
            variables,
            body,
            result,
            origin,
            next,
        })));
        self.start(body);
        self.then(self.full_expression(claim, result).chain([
            test(result, false, origin),
            Task::End(Terminator::Yield(Some(result))),
            Task::Release(outside),
            Task::Start(next),
            self.widen_truth(result, origin),
        ]));
    }

    /// The registers from `result` on hold the pointer, the old value, the new one, and a right operand.
    fn assignment(
        &mut self,
        expr: ExprId,
        target: c::Place,
        value: ExprId,
        postfix: bool,
        result: Register,
    ) -> Vec<Task<'a>> {
        let (old, new) = (result + 1, result + 2);
        let (place, pointer) = match target {
            c::Place::Object(object) => (Place::Object(self.slot(object)), None),
            c::Place::Pointee(pointer, lvalue) => (Place::Pointee(result, lvalue), Some(pointer)),
        };
        let mut left: Vec<Task> =
            pointer.map(|pointer| Task::Evaluate(pointer, result)).into_iter().collect();
        let (mut right, mut after) = ((value, new), Vec::new());
        // In `x += n`, the old value is read along with the place, and only `n` is unsequenced with them.
        if let Some((outer, operation, inner, read)) = self.compound(value) {
            let apply = |&expr: &ExprId| Task::Apply { expr, operands: new };
            let begun = outer.iter().chain([&operation]).chain(&inner).chain([&read]);
            left.extend(begun.map(|&expr| Task::Emit(Instruction::Begin(expr))));
            left.push(compute(Operation::Load(place, self.program[read].ty), 0..0, new, read));
            left.extend(postfix.then_some(Task::Emit(Instruction::Move { from: new, to: old })));
            left.extend(inner.iter().rev().map(apply));
            right = (self.program[operation].kind.operand(1).expect("it is binary"), new + 1);
            after.extend([&operation].into_iter().chain(outer.iter().rev()).map(apply));
        }
        let operands =
            [left, vec![Task::Evaluate(right.0, right.1)]].into_iter().filter(|tasks| !tasks.is_empty());
        let mut tasks =
            self.in_any_order(Order::Unsequenced, pointer.into_iter().chain([right.0]), operands.collect());
        let store = Operation::Store { place, ty: self.program[expr].ty, gives: postfix.then_some(old) };
        tasks.extend(after.into_iter().chain([compute(store, new..new + 1, result, expr)]));
        tasks
    }

    /// Takes the value of a compound assignment apart: the conversions of the result, the operation, the
    /// conversions of the old value, and its read. Conversions are outermost first.
    fn compound(&self, value: ExprId) -> Option<(Vec<ExprId>, ExprId, Vec<ExprId>, ExprId)> {
        let unwrap = |mut expr: ExprId| {
            let mut conversions = Vec::new();
            while let ExprKind::Convert(_, inner) = self.program[expr].kind {
                conversions.push(std::mem::replace(&mut expr, inner));
            }
            (conversions, expr)
        };
        let (outer, operation) = unwrap(value);
        let (ExprKind::Binary(_, left, _) | ExprKind::Offset { pointer: left, .. }) =
            self.program[operation].kind
        else {
            return None;
        };
        let (inner, read) = unwrap(left);
        matches!(self.program[read].kind, ExprKind::Old).then_some((outer, operation, inner, read))
    }

    /// Emits the operation of an expression whose operands are in the registers from `first` on.
    pub fn apply(&mut self, expr: ExprId, first: Register) {
        let program = self.program;
        let (kind, ty, int) = (&program[expr].kind, program[expr].ty, || program.int(expr));
        let operation = match *kind {
            ExprKind::Constant(ref word) => {
                self.module.constants.push(word.clone());
                Operation::Constant(self.module.constants.len() as u32 - 1)
            }
            ExprKind::Fresh(ref name) => Operation::Input(name.as_str().into(), program.number(expr)),
            ExprKind::Address(object) => Operation::Address(self.slot(object)),
            ExprKind::Read(c::Place::Object(object)) => Operation::Load(Place::Object(self.slot(object)), ty),
            ExprKind::Read(c::Place::Pointee(_, lvalue)) => {
                Operation::Load(Place::Pointee(first, lvalue), ty)
            }
            ExprKind::Function(function) => Operation::Function(function),
            ExprKind::Member(_, bytes) => Operation::Member(bytes),
            ExprKind::Convert(Conversion::Row(bytes), _) => Operation::EnterRow(bytes),
            ExprKind::Convert(_, from) => Operation::Convert { from: program[from].ty, to: ty },
            ExprKind::Unary(op, _) => ty.int().map_or(Operation::FlipSign, |int| Operation::Unary(op, int)),
            ExprKind::Binary(op, _, right) => match ty {
                Type::Float(float) => Operation::Float(op, float),
                _ => Operation::Binary { op, ty: int(), right: program.int(right) },
            },
            ExprKind::Compare(op, left, _) => {
                Operation::Compare { op, operands: program[left].ty, ty: int() }
            }
            ExprKind::Logical(LogicalOp::Equivalent, ..) => Operation::Equivalent(int()),
            ExprKind::Logical(op, ..) => Operation::Lenient(Some(op), int()),
            ExprKind::Conditional(..) => Operation::Lenient(None, int()),
            ExprKind::Offset { index, stride, bound, .. } => {
                Operation::Offset { index: program.int(index), stride, bound }
            }
            ExprKind::Distance { stride, .. } => Operation::Distance { stride, ty: int() },
            ExprKind::Call { callee: Callee::Named(function), used, .. } => {
                Operation::Call { body: self.body_of(function), used }
            }
            ExprKind::Builtin(builtin, ref arguments) => {
                let arguments = arguments.iter().map(|&argument| Argument::of(program, argument)).collect();
                Operation::Builtin { builtin, arguments, ty }
            }
            ExprKind::Assign { .. }
            | ExprKind::Old
            | ExprKind::Call { .. }
            | ExprKind::Comma(..)
            | ExprKind::Quantifier { .. }
            | ExprKind::Statements(..) => {
                unreachable!("it is no single operation")
            }
        };
        let operands = first..first + kind.operands().count() as Register;
        self.emit(Instruction::Compute { operation, operands, result: first, origin: expr });
    }
}
