//! The state of the symbolic run, and the loop that drives it.

use super::call::Frame;
use super::choice::Choices;
use super::event::Events;
use super::memory::Memory;
use super::order::Order;
use super::path::{Path, Paths};
use super::pointer::Pointer;
use super::quantifier::Binder;
use super::rounds::{Loop, Unrolling};
use super::statement::Construct;
use super::stop::Stopped;
use super::store::{Store, Value};
use super::{Bounds, Cause, End, Event, Findings, Input, Lowered, Refuter, Widths};
use crate::c::{Entry, ExprId, Program, StmtId};
use crate::interpret::FaultKind;
use crate::limits::Budget;
use crate::options::{Mode, Options, Rules};
use crate::source::{Error, Span};
use crate::term::{Term, Terms};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

/// The runs that are at one point of the program, and their memory.
#[derive(Clone)]
pub(super) struct State {
    pub path: Path,
    pub store: Store,
}

impl State {
    pub fn dead() -> State {
        State { path: Path::DEAD, store: Store::default() }
    }
}

/// Something left to do. `since` is the clock of [`Order`] when the expression began. Tasks are done even
/// where no run comes, and an expression then gives [`Value::Void`].
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    Evaluate(ExprId),
    /// Go on with an expression of which `done` operands have been evaluated.
    Resume {
        expr: ExprId,
        done: u32,
        since: u32,
    },
    /// The sequence point after a full expression.
    Settle {
        since: u32,
    },
    Discard,
    Execute(&'a [StmtId]),
    /// Go on with a statement whose expression has been evaluated.
    Act(StmtId),
    /// Go on with an initialiser of which `done` cells have been evaluated.
    Initialise {
        stmt: StmtId,
        done: u32,
        since: u32,
    },
    OtherBranch,
    JoinBranches,
    /// The runs for which this holds enter the innermost `switch` here.
    Label(Term),
    EndSwitch,
    EndRound,
    EndScope {
        objects: usize,
    },
    EndCall,
}

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    pub entry: &'a Entry,
    pub options: &'a Options,
    pub budget: &'a Budget,
    pub terms: Terms,
    /// The term of each literal that has been met, by its expression.
    pub constants: Vec<Option<Term>>,
    pub inputs: Vec<Input>,
    /// How many inputs are named after each text.
    pub input_names: FxHashMap<String, u32>,
    pub findings: Findings,
    pub events: Events,
    pub tasks: Vec<Task<'a>>,
    pub values: Vec<Value>,
    pub choices: Choices,
    /// For each operator in progress that has side effects and several operands.
    pub stopped: Vec<Stopped>,
    pub state: State,
    pub paths: Paths,
    /// For each branch in progress, the runs that are on its other side.
    pub forks: Vec<State>,
    /// The cell of each assignment in progress, what was read from it, and the runs that stopped on the way to it.
    pub targets: Vec<(Value, Value, Stopped)>,
    /// Under the thesis's rules, where the events of each operand in progress begin.
    pub operand_events: Vec<usize>,
    pub constructs: Vec<Construct>,
    pub loops: Vec<Loop>,
    pub frames: Vec<Frame>,
    /// The innermost frame of each function.
    pub active: Vec<Option<usize>>,
    pub binders: Vec<Binder>,
    pub memory: Memory,
    pub order: Order,
    pub unrolling: Unrolling<'a>,
}

/// Lowers one entry of a program.
pub fn lower<'a>(
    (program, entry): (&'a Program, &'a Entry),
    options: &'a Options,
    widths: Widths,
    (bounds, refuter): (Bounds, Refuter<'a>),
    budget: &'a Budget,
) -> Result<Lowered, Error> {
    let mut machine = Machine {
        program,
        entry,
        options,
        budget,
        terms: Terms::default(),
        constants: vec![None; program.exprs.len()],
        inputs: Vec::new(),
        input_names: FxHashMap::default(),
        findings: Findings::default(),
        events: Events::default(),
        tasks: entry.value.map(Task::Evaluate).into_iter().chain([Task::Execute(&entry.body)]).collect(),
        values: Vec::new(),
        choices: Choices::default(),
        stopped: Vec::new(),
        state: State { path: Path::START, store: Store::default() },
        paths: Paths::default(),
        forks: Vec::new(),
        targets: Vec::new(),
        operand_events: Vec::new(),
        constructs: Vec::new(),
        loops: Vec::new(),
        frames: Vec::new(),
        active: vec![None; program.functions.len()],
        binders: Vec::new(),
        memory: Memory::new(program),
        order: Order::default(),
        unrolling: Unrolling::new(bounds, refuter),
    };
    for &input in &entry.inputs {
        machine.declare_input(input, widths)?;
    }
    while let Some(task) = machine.tasks.pop() {
        machine.perform(task)?;
        machine.count_step()?;
    }
    let value = match (entry.value, machine.values.pop()) {
        (_, Some(Value::Int(term))) => term,
        (Some(expr), _) => machine.terms.number(program.int(expr).bits, 0),
        (None, _) => Term::TRUE,
    };
    machine.findings.final_inputs = machine.final_inputs();
    let Machine { mut terms, inputs, mut findings, mut events, .. } = machine;
    findings.events = events.take(&mut terms, 0);
    if program.doubt.is_some() {
        withhold_proofs(&mut findings.events, program.question(options));
    }
    Ok(Lowered { terms, inputs, value, findings })
}

/// Leaves every run undecided, but for a fault that is a counterexample: it is one of the text as it stands.
fn withhold_proofs(events: &mut Vec<Event>, mode: Mode) {
    let seeks_faults = matches!(mode, Mode::Taut | Mode::Defined);
    let undecided = End::Undecided(Cause::Header);
    for event in events.iter_mut().filter(|event| !(seeks_faults && matches!(event.end, End::Fault(..)))) {
        event.end = undecided;
    }
    events.push(Event { end: undecided, when: Term::TRUE });
}

impl<'a> Machine<'a> {
    fn perform(&mut self, task: Task<'a>) -> Result<(), Error> {
        match task {
            Task::Evaluate(_) if self.is_dead() => self.values.push(Value::Void),
            Task::Evaluate(expr) => return self.resume(expr, 0, self.order.now()),
            Task::Resume { expr, done, since } => return self.resume(expr, done, since),
            Task::Settle { since } => self.order.settle(since),
            Task::Discard => drop(self.pop()),
            Task::Execute([first, rest @ ..]) if !self.is_dead() => {
                self.tasks.push(Task::Execute(rest));
                return self.execute(*first);
            }
            Task::Execute(_) => {}
            Task::Act(stmt) => return self.act(stmt),
            Task::Initialise { stmt, done, since } => self.initialise(stmt, done, since),
            Task::OtherBranch => self.take_other_branch(),
            Task::JoinBranches => drop(self.join_branches()),
            Task::Label(matches) => self.enter_label(matches),
            Task::EndSwitch => self.end_switch(),
            Task::EndRound => self.end_round(),
            Task::EndScope { objects } => self.memory.end_scope(objects),
            Task::EndCall => self.end_call(),
        }
        Ok(())
    }

    pub fn is_dead(&self) -> bool {
        self.state.path == Path::DEAD
    }

    pub fn pop(&mut self) -> Value {
        self.values.pop().expect("each operand leaves a value")
    }

    /// Whether the top value is not 0. Where no run comes, that is false.
    pub fn pop_truth(&mut self) -> Term {
        match self.pop() {
            Value::Int(term) if !self.is_dead() => self.terms.is_nonzero(term),
            _ => Term::FALSE,
        }
    }

    /// A truth value as 0 or 1 of the expression's type.
    pub fn truth(&mut self, expr: ExprId, truth: Term) -> Value {
        Value::Int(self.terms.resize(truth, self.program.int(expr).bits, false))
    }

    /// Evaluates an expression that a sequence point follows.
    pub fn evaluate_fully(&mut self, expr: ExprId) {
        self.tasks.extend([Task::Settle { since: self.order.now() }, Task::Evaluate(expr)]);
    }

    /// Puts the terms that were made since the last call down to this origin.
    pub fn attribute(&mut self, origin: Option<Span>) {
        let count = self.terms.len() as u32;
        match self.findings.origins.last_mut() {
            Some((end, last)) if *end == count || *last == origin => *end = count,
            _ => self.findings.origins.push((count, origin)),
        }
    }

    pub fn guard(&mut self) -> Term {
        self.paths.guard(&mut self.terms, self.state.path)
    }

    /// The runs that are here end if `condition` holds.
    pub fn end_if(&mut self, condition: Term, end: End) {
        if condition == Term::FALSE || self.is_dead() {
            return;
        }
        let guard = self.guard();
        let when = self.terms.and(guard, condition);
        if when != Term::FALSE {
            self.events.push(Event { end, when });
        }
        // Under the thesis's rules, a fault may yet be hidden.
        if condition == Term::TRUE && self.options.rules != Rules::C32sat {
            self.state = State::dead();
        }
    }

    /// An operation that C could leave undefined, and the condition under which it does.
    pub fn check(&mut self, expr: ExprId, kind: FaultKind, fails: Term) {
        if self.options.all_faults && self.binders.is_empty() {
            self.findings.checks.insert((expr, kind));
        }
        self.end_if(fails, End::Fault(expr, kind));
    }

    /// Goes on with the runs for which `condition` holds, and gives the others.
    pub fn split(&mut self, condition: Term) -> State {
        let (here, opposite) = (self.state.path, self.terms.not(condition));
        let path = self.paths.extend(&self.terms, here, opposite);
        self.state.path = self.paths.extend(&self.terms, here, condition);
        match (self.state.path, path) {
            (_, Path::DEAD) => State::dead(),
            (Path::DEAD, _) => State { path, store: std::mem::take(&mut self.state.store) },
            _ => State { path, store: self.state.store.clone() },
        }
    }

    pub fn fork(&mut self, condition: Term) {
        let others = self.split(condition);
        self.forks.push(others);
    }

    pub fn take_other_branch(&mut self) {
        std::mem::swap(&mut self.state, self.forks.last_mut().expect("a branch is in progress"));
    }

    /// Gives a condition that is true for the runs of the side that was not the current one.
    pub fn join_branches(&mut self) -> Term {
        let others = self.forks.pop().expect("a branch is in progress");
        self.join(others)
    }

    /// Adds other runs to the current ones, and gives a condition that is true for those that were added.
    pub fn join(&mut self, others: State) -> Term {
        let (path, selector) = self.paths.join(&mut self.terms, others.path, self.state.path);
        self.state.path = path;
        if selector == Term::TRUE {
            self.state.store = others.store;
        } else if selector != Term::FALSE {
            let mut merged = Vec::new();
            let _ =
                others.store.differences(&self.state.store, self.memory.end(), &mut |address, added, own| {
                    merged.push((address, self.choices.cell(&mut self.terms, selector, added, own)));
                    ControlFlow::Continue(())
                });
            self.unrolling.steps += merged.len();
            merged.into_iter().for_each(|(address, cell)| self.state.store.set(address, cell));
        }
        selector
    }

    /// A pointer, unless its object cannot be told without running the code.
    pub fn known(&self, pointer: Value, expr: ExprId) -> Result<Pointer, Error> {
        let Value::Pointer(pointer) = pointer else {
            let message = "a pointer that may point into either of two objects is outside the language";
            return Err(Error::at(self.program[expr].span, message)
                .with_help("choose between the values, as in `c ? a[i] : b[i]`, or put both in one array"));
        };
        Ok(pointer)
    }
}
