//! Statements as blocks and jumps (C17 6.8).

use super::builder::{BackwardLabel, Builder, Surroundings, Task};
use super::{BlockId, Instruction, LoopStep, Order, Register, Switch, Terminator};
use crate::c::{ExprId, ExprKind, ObjectId, Part, StmtId, StmtKind, Type};
use std::slice;

impl<'a> Builder<'a> {
    pub fn execute(&mut self, stmt: StmtId, register: Register) {
        let run = |stmt: &'a StmtId| Task::Execute(slice::from_ref(stmt), register);
        match self.program[stmt].kind {
            StmtKind::Expr(expr) => self.then(self.full_expression(expr, register)),
            StmtKind::Declare { object, ref initialiser } => {
                self.declare(stmt, object, initialiser.as_deref(), register)
            }
            StmtKind::Block(ref statements) => {
                self.then([Task::Execute(statements, register), Task::Release(self.scope)]);
                self.allocate_ahead(statements);
            }
            StmtKind::If { condition, ref then, ref otherwise } => {
                let [first, second, end] = [(); 3].map(|()| self.new_block());
                let mut tasks =
                    self.branch(condition, register, first, if otherwise.is_some() { second } else { end });
                tasks.push(run(then));
                if let Some(otherwise) = otherwise {
                    tasks.extend([Task::End(Terminator::Jump(end)), Task::Start(second), run(otherwise)]);
                }
                self.then(tasks.into_iter().chain([Task::Start(end)]));
            }
            StmtKind::Loop { condition, ref body, step, test_first, invariant } => {
                self.repeat(stmt, [invariant, condition, step], run(body), test_first, register);
            }
            StmtKind::Switch { value, ref cases, default, ref body } => {
                let (outside, end) = (self.surroundings, self.new_block());
                let switch = Switch {
                    value: register,
                    signed: self.program.int(value).signed,
                    cases: cases
                        .iter()
                        .map(|case| (case.low.clone(), case.high.clone(), self.label(case.label)))
                        .collect(),
                    default: default.map_or(end, |label| self.label(label)),
                };
                self.then(self.full_expression(value, register).chain([
                    Task::End(Terminator::Switch(Box::new(switch))),
                    Task::Within(Surroundings { on_break: Some(end), ..outside }),
                    run(body),
                    Task::Within(outside),
                    Task::Start(end),
                ]));
            }
            StmtKind::Label { is_loop } => self.place_label(stmt, is_loop),
            StmtKind::Goto(label) => self.goto(label),
            StmtKind::Break => {
                self.end(Terminator::Jump(self.surroundings.on_break.expect("it has a target")))
            }
            StmtKind::Continue => {
                self.end(Terminator::Jump(self.surroundings.on_continue.expect("it has a target")))
            }
            StmtKind::Return(None) => self.end(Terminator::Return(None)),
            StmtKind::Return(Some(value)) => {
                self.then(
                    self.full_expression(value, register)
                        .chain([Task::End(Terminator::Return(Some(register)))]),
                );
            }
        }
    }

    /// Tests the condition, and goes on in `then`.
    fn branch(
        &self,
        condition: ExprId,
        register: Register,
        then: BlockId,
        otherwise: BlockId,
    ) -> Vec<Task<'a>> {
        let branch = Task::End(Terminator::Branch { condition: register, then, otherwise });
        self.full_expression(condition, register).chain([branch, Task::Start(then)]).collect()
    }

    fn repeat(
        &mut self,
        stmt: StmtId,
        [invariant, condition, step]: [Option<ExprId>; 3],
        body: Task<'a>,
        test_first: bool,
        register: Register,
    ) {
        let open =
            condition.is_none_or(|condition| matches!(self.program[condition].kind, ExprKind::Constant(_)));
        let (id, outside) = (self.new_loop(stmt, open, test_first), self.surroundings);
        let [head, passed, latch, end] = [(); 4].map(|()| self.new_block());
        let note = |step| Task::Emit(Instruction::Loop(id, step));
        let mut test =
            condition.map_or(Vec::new(), |condition| self.branch(condition, register, passed, end));
        test.push(note(LoopStep::Round(condition.map(|_| register))));

        let mut tasks = vec![note(LoopStep::Enter)];
        tasks.extend((!test_first).then(|| note(LoopStep::Round(None))));
        tasks.extend([
            Task::Within(Surroundings { in_loop: Some(id), on_break: Some(end), on_continue: Some(latch) }),
            Task::Start(head),
        ]);
        tasks.extend(invariant.into_iter().flat_map(|invariant| self.full_expression(invariant, register)));
        tasks.push(note(LoopStep::Head));
        if test_first {
            tasks.append(&mut test);
        }
        tasks.extend([body, Task::Start(latch), note(LoopStep::Next)]);
        tasks.extend(step.into_iter().flat_map(|step| self.full_expression(step, register)));
        tasks.append(&mut test);
        tasks.extend([Task::End(Terminator::Jump(head)), Task::Within(outside), Task::Start(end)]);
        self.then(tasks);
    }

    fn label(&mut self, label: StmtId) -> BlockId {
        let block = self.labels.get(&label).copied().unwrap_or_else(|| self.new_block());
        self.labels.insert(label, block);
        block
    }

    fn place_label(&mut self, label: StmtId, is_loop: bool) {
        let entry = self.label(label);
        self.start(entry);
        if is_loop {
            let (id, head) = (self.new_loop(label, true, false), self.new_block());
            self.emit(Instruction::Loop(id, LoopStep::Enter));
            self.start(head);
            self.emit(Instruction::Loop(id, LoopStep::Head));
            self.backward_labels.insert(label, BackwardLabel { id, head, scope: self.scope, latch: None });
        }
    }

    /// All jumps back to one label go through the last of them, so that their runs take each round together.
    fn goto(&mut self, label: StmtId) {
        let Some(&BackwardLabel { id, head, scope, latch: earlier }) = self.backward_labels.get(&label)
        else {
            let target = self.label(label);
            return self.end(Terminator::Jump(target));
        };
        let latch = self.new_block();
        self.end(Terminator::Jump(latch));
        if let Some(earlier) = earlier {
            let earlier = &mut self.body.blocks[earlier];
            (earlier.instructions, earlier.terminator) = (Vec::new(), Terminator::Jump(latch));
        }
        self.backward_labels
            .insert(label, BackwardLabel { id, head, scope, latch: Some(self.body.blocks.len()) });
        let here = std::mem::replace(&mut self.scope, scope);
        self.start(latch);
        self.emit(Instruction::Loop(id, LoopStep::Next));
        self.emit(Instruction::Loop(id, LoopStep::Round(None)));
        self.end(Terminator::Jump(head));
        self.scope = here;
    }

    fn declare(
        &mut self,
        stmt: StmtId,
        object: ObjectId,
        initialiser: Option<&[(Part, ExprId)]>,
        register: Register,
    ) {
        let (program, values) = (self.program, initialiser.unwrap_or_default());
        let is_whole = matches!(*values, [(_, value)] if program[object].ty.unqualified.is_scalar() || program[value].ty == program[object].ty.unqualified);
        self.allocate(object, initialiser.is_some() && !is_whole);
        let (slot, span) = (self.slot(object), program[stmt].span);
        for bits in
            program[object].unspecified.iter().filter(|bits| initialiser.is_some() && !bits.is_empty())
        {
            self.emit(Instruction::Forget { slot, bits: bits.clone() });
        }
        let initialise = |&(part, value): &(Part, ExprId)| {
            let store = Instruction::Initialise { slot, part, value: register, origin: value, span };
            self.full_expression(value, register).chain([Task::Emit(store)]).collect()
        };
        let operands = values.iter().map(initialise).collect();
        let tasks = self.in_any_order(Order::Indeterminate, values.iter().map(|value| value.1), operands);
        self.then(tasks);
    }

    fn allocate_declared(&mut self, statements: &[StmtId], with_variable_arrays: bool) {
        for &stmt in statements {
            if let StmtKind::Declare { object, .. } = self.program[stmt].kind
                && !self.has_slot(object)
                && (with_variable_arrays
                    || !matches!(self.program[object].ty.unqualified, Type::VariableArray(..)))
            {
                self.allocate(object, false);
            }
        }
    }

    /// An object lives from the start of its block (C17 6.2.4p6). Only a jump backward can tell that from a life
    /// that starts at the declaration, which costs less. A variable array does start there (6.2.4p7).
    pub fn allocate_ahead(&mut self, statements: &[StmtId]) {
        if self.program.has_backward_goto {
            self.allocate_declared(statements, false);
        }
    }

    /// A call or an address can name a global whose definition has not run yet.
    pub fn allocate_globals(&mut self, statements: &[StmtId]) {
        if !self.program.functions.is_empty() || self.program.objects.iter().any(|object| object.addressed) {
            self.allocate_declared(statements, true);
        }
    }
}
