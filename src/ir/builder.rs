//! Lays out blocks, registers and scopes while the typed tree is walked.
//!
//! The tree may be as deep as the source is long, so what is left to do is kept as a stack of tasks.

use super::*;
use crate::base::limits::Budget;
use crate::base::options::Rules;
use crate::base::source::Error;
use crate::c::{Entry, ExprKind, LogicalOp, ObjectId, Program, SignatureId};
use rustc_hash::FxHashMap;

const WORK_PER_TASK: u64 = 30;

/// Each register is the first that the task may use. An expression leaves its value there.
pub(super) enum Task<'a> {
    Evaluate(ExprId, Register),
    Execute(&'a [StmtId], Register),
    /// Puts an operation of the typed tree after its operands.
    Apply {
        expr: ExprId,
        operands: Register,
    },
    /// Calls the function that the pointer in this register points at, with the arguments after it.
    Dispatch(ExprId, SignatureId, Register),
    Emit(Instruction),
    /// Ends the block in progress.
    End(Terminator),
    /// Starts a block, which the one in progress falls into.
    Start(BlockId),
    /// As `Start`, for a block that merges a register.
    Merge(BlockId, Register, ExprId),
    Release(ScopeId),
    /// The statements that follow have these surroundings.
    Within(Surroundings),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Surroundings {
    pub in_loop: Option<LoopId>,
    pub on_break: Option<BlockId>,
    pub on_continue: Option<BlockId>,
}

/// A label that a `goto` goes back to.
pub(super) struct BackwardLabel {
    pub id: LoopId,
    pub head: BlockId,
    pub scope: ScopeId,
    /// The place among the blocks of the one that goes back to `head`.
    pub latch: Option<usize>,
}

pub(super) struct Builder<'a> {
    pub program: &'a Program,
    pub rules: Rules,
    /// Those that a pointer may point at.
    pub addressed_functions: &'a [FunctionId],
    pub module: Module,
    /// The functions that are called, each at its [`BodyId`] less one.
    called: Vec<FunctionId>,
    body_ids: FxHashMap<FunctionId, BodyId>,
    slots: FxHashMap<ObjectId, Slot>,
    pub body: Body,
    tasks: Vec<Task<'a>>,
    /// Blocks are named before they are laid out. This has the place that each name got.
    places: Vec<u32>,
    /// Whether the last block still takes instructions.
    is_open: bool,
    pub scope: ScopeId,
    pub surroundings: Surroundings,
    pub labels: FxHashMap<StmtId, BlockId>,
    pub backward_labels: FxHashMap<StmtId, BackwardLabel>,
}

/// The IR of one entry.
pub fn elaborate(program: &Program, entry: &Entry, rules: Rules, budget: &Budget) -> Result<Module, Error> {
    let premise = entry.value.and_then(|claim| match program[claim].kind {
        ExprKind::Logical(LogicalOp::Implies, premise, _) => Some(premise),
        _ => None,
    });
    let mut builder = Builder {
        program,
        rules,
        addressed_functions: &entry.addressed_functions,
        module: Module { premise, visible: entry.visible.clone(), ..Module::default() },
        called: Vec::new(),
        body_ids: FxHashMap::default(),
        slots: FxHashMap::default(),
        body: Body::default(),
        tasks: Vec::new(),
        places: Vec::new(),
        is_open: false,
        scope: ScopeId::EMPTY,
        surroundings: Surroundings::default(),
        labels: FxHashMap::default(),
        backward_labels: FxHashMap::default(),
    };
    builder.build(None, &entry.inputs, &entry.body, entry.value, budget)?;
    while let Some(&id) = builder.called.get(builder.module.bodies.len() - 1) {
        let function = &program[id];
        builder.build(Some(id), &function.parameters, &function.body, None, budget)?;
    }
    Ok(builder.module)
}

impl<'a> Builder<'a> {
    fn build(
        &mut self,
        function: Option<FunctionId>,
        parameters: &[ObjectId],
        statements: &'a [StmtId],
        value: Option<ExprId>,
        budget: &Budget,
    ) -> Result<(), Error> {
        (self.body.function, self.scope) = (function, ScopeId::EMPTY);
        self.body.parameters = parameters.iter().map(|&parameter| self.push_scope(parameter)).collect();
        self.open_block();
        self.allocate_ahead(statements);
        if function.is_none() {
            self.allocate_globals(statements);
        }
        let result = value.map(|value| Task::Evaluate(value, 0));
        let end = Task::End(Terminator::Return(value.map(|_| 0)));
        self.then([Task::Execute(statements, 0)].into_iter().chain(result).chain([end]));
        while let Some(task) = self.tasks.pop() {
            budget.spend(WORK_PER_TASK)?;
            self.perform(task);
        }
        let mut body = std::mem::take(&mut self.body);
        for target in body.blocks.iter_mut().flat_map(|block| block.terminator.targets()) {
            *target = BlockId(self.places[target.0 as usize]);
        }
        self.module.bodies.push(body);
        Ok(())
    }

    fn perform(&mut self, task: Task<'a>) {
        match task {
            Task::Evaluate(expr, register) => self.evaluate(expr, register),
            Task::Execute([], _) => {}
            Task::Execute([first, rest @ ..], register) => {
                self.tasks.push(Task::Execute(rest, register));
                self.execute(*first, register);
            }
            Task::Apply { expr, operands } => self.apply(expr, operands),
            Task::Dispatch(call, signature, pointer) => self.dispatch(call, signature, pointer),
            Task::Emit(instruction) => self.emit(instruction),
            Task::End(terminator) => self.end(terminator),
            Task::Start(block) => self.start(block),
            Task::Merge(block, register, origin) => {
                self.start(block);
                self.last_block().merges = Some((register, origin));
            }
            Task::Release(scope) => {
                if self.is_open && scope != self.scope {
                    self.emit(Instruction::Release(scope));
                }
                self.scope = scope;
            }
            Task::Within(surroundings) => self.surroundings = surroundings,
        }
    }

    /// Does these next, in this order.
    pub fn then(&mut self, tasks: impl IntoIterator<Item = Task<'a>>) {
        let first = self.tasks.len();
        self.tasks.extend(tasks);
        self.tasks[first..].reverse();
    }

    /// The name of a block that is started later.
    pub fn new_block(&mut self) -> BlockId {
        self.places.push(u32::MAX);
        BlockId(self.places.len() as u32 - 1)
    }

    pub fn start(&mut self, block: BlockId) {
        if self.is_open {
            self.end(Terminator::Jump(block));
        }
        self.places[block.0 as usize] = self.body.blocks.len() as u32;
        self.open_block();
    }

    fn open_block(&mut self) {
        self.is_open = true;
        self.body.blocks.push(Block {
            scope: self.scope,
            in_loop: self.surroundings.in_loop,
            merges: None,
            instructions: Vec::new(),
            terminator: Terminator::Return(None),
        });
    }

    /// What follows a jump gets a block of its own, which no run comes to.
    fn last_block(&mut self) -> &mut Block {
        if !self.is_open {
            self.open_block();
        }
        self.body.blocks.last_mut().expect("one is open")
    }

    pub fn emit(&mut self, instruction: Instruction) {
        if let Instruction::Compute { result, .. } = instruction {
            self.body.registers = self.body.registers.max(result + 1);
        }
        self.last_block().instructions.push(instruction);
    }

    pub fn end(&mut self, terminator: Terminator) {
        self.last_block().terminator = terminator;
        self.is_open = false;
    }

    /// Puts an object on top of the living ones.
    pub fn push_scope(&mut self, object: ObjectId) -> ScopeId {
        let slot =
            Slot { object, global: self.body.function.is_none(), below: self.body.objects(self.scope) };
        self.slots.insert(object, slot);
        self.body.scopes.push(Scope { parent: self.scope, slot });
        self.scope = ScopeId(self.body.scopes.len() as u32 - 1);
        self.scope
    }

    /// Starts an object's life, or if that was done ahead only resets its contents.
    pub fn allocate(&mut self, object: ObjectId, zeroed: bool) {
        // The block must have its scope before the object is part of it.
        self.last_block();
        let instruction = match self.slots.get(&object) {
            Some(&slot) => Instruction::Clear { slot, zeroed },
            None => Instruction::Allocate { scope: self.push_scope(object), zeroed },
        };
        self.emit(instruction);
    }

    pub fn has_slot(&self, object: ObjectId) -> bool {
        self.slots.contains_key(&object)
    }

    pub fn slot(&self, object: ObjectId) -> Slot {
        *self.slots.get(&object).expect("an object is declared before it is named")
    }

    pub fn body_of(&mut self, function: FunctionId) -> BodyId {
        *self.body_ids.entry(function).or_insert_with(|| {
            self.called.push(function);
            BodyId(self.called.len() as u32)
        })
    }

    pub fn new_loop(&mut self, stmt: StmtId, open: bool, test_first: bool) -> LoopId {
        self.body.loops.push(Loop { stmt, outer: self.surroundings.in_loop, open, test_first });
        LoopId(self.body.loops.len() as u32 - 1)
    }
}
