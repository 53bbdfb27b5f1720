//! Statements. A jump sets its runs aside, and the construct that it leaves takes them back at its end.

use super::machine::{Machine, State, Task};
use super::path::Path;
use super::store::{Cell, Value};
use crate::c::{Case, CompareOp, StmtId, StmtKind, Type};
use crate::source::Error;
use crate::term::Term;
use std::collections::BTreeMap;
use std::slice;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `break` leaves it: a loop or a `switch`.
    Breakable,
    /// `continue` leaves it.
    Round,
    /// `return` leaves it.
    Function,
    /// A run that stops leaves it.
    Operand,
}

pub(super) struct Construct {
    kind: Kind,
    entry: Path,
    /// The runs that have left it, each with the value that it returns.
    exits: Vec<(State, Value)>,
    /// The outermost construct that a jump from inside has left.
    escaped_to: usize,
}

impl Machine<'_> {
    pub fn begin_construct(&mut self, kind: Kind) {
        self.constructs.push(Construct {
            kind,
            entry: self.state.path,
            exits: Vec::new(),
            escaped_to: usize::MAX,
        });
    }

    /// Sends runs to the end of the innermost construct of a kind.
    pub fn leave(&mut self, kind: Kind, runs: State, value: Value) {
        if runs.path == Path::DEAD {
            return;
        }
        let target = self
            .constructs
            .iter()
            .rposition(|construct| construct.kind == kind)
            .expect("a jump has a target");
        self.constructs[target].exits.push((runs, value));
        self.unrolling.waiting += 1;
        let innermost = self.constructs.last_mut().expect("a jump has a target");
        innermost.escaped_to = innermost.escaped_to.min(target);
    }

    pub fn jump(&mut self, kind: Kind, value: Value) {
        let runs = std::mem::replace(&mut self.state, State::dead());
        self.leave(kind, runs, value);
    }

    /// Joins the runs that left to those that came to the end. Taking the last first gives each variable the
    /// chain `c1 ? v1 : c2 ? v2 : ...` of the jumps' own conditions.
    pub fn end_construct(&mut self, mut value: Value) -> Value {
        let construct = self.constructs.pop().expect("a construct is in progress");
        let jumped = !construct.exits.is_empty();
        for (runs, returned) in construct.exits.into_iter().rev() {
            if self.count_step().is_err() {
                break;
            }
            self.unrolling.waiting -= 1;
            let selector = self.join(runs);
            value = self.choices.value(&mut self.terms, selector, returned, value);
        }
        if construct.escaped_to < self.constructs.len() {
            let outer = self.constructs.last_mut().expect("it was left");
            outer.escaped_to = outer.escaped_to.min(construct.escaped_to);
        } else if jumped && !self.is_dead() {
            // Every run that came in is here, or has ended.
            self.state.path = construct.entry;
        }
        value
    }

    pub fn execute(&mut self, stmt: StmtId) -> Result<(), Error> {
        match self.program[stmt].kind {
            StmtKind::Expr(expr) => {
                self.tasks.push(Task::Discard);
                self.evaluate_fully(expr);
            }
            StmtKind::Declare { object, ref initialiser } => {
                let declared = &self.program[object];
                let content = match (initialiser, declared.ty) {
                    (Some(cells), Type::Int(int)) if cells.is_empty() || !declared.dimensions.is_empty() => {
                        Cell::of(Value::Int(self.terms.number(int.bits, 0)))
                    }
                    _ => Cell::EMPTY,
                };
                self.declare(object, content)?;
                self.initialise(stmt, 0, self.order.now());
            }
            StmtKind::Block(ref statements) => {
                self.tasks
                    .extend([Task::EndScope { objects: self.memory.living() }, Task::Execute(statements)]);
            }
            StmtKind::If { condition: expr, .. }
            | StmtKind::Switch { value: expr, .. }
            | StmtKind::Return(Some(expr)) => {
                self.tasks.push(Task::Act(stmt));
                self.evaluate_fully(expr);
            }
            StmtKind::Loop { .. } => return self.begin_loop(stmt),
            StmtKind::Break => self.jump(Kind::Breakable, Value::Void),
            StmtKind::Continue => self.jump(Kind::Round, Value::Void),
            StmtKind::Return(None) => {
                let value = self.missing_return();
                self.jump(Kind::Function, value);
            }
        }
        Ok(())
    }

    pub fn act(&mut self, stmt: StmtId) -> Result<(), Error> {
        match &self.program[stmt].kind {
            StmtKind::If { then, otherwise, .. } => {
                let condition = self.pop_truth();
                self.fork(condition);
                let (then, otherwise) =
                    (Task::Execute(slice::from_ref(then)), Task::Execute(otherwise.as_slice()));
                self.tasks.extend([Task::JoinBranches, otherwise, Task::OtherBranch, then]);
            }
            StmtKind::Loop { .. } => {
                let condition = self.pop_truth();
                return self.test_loop(condition);
            }
            StmtKind::Switch { value, cases, default, body } => {
                let given = self.pop();
                if self.is_dead() {
                    return Ok(());
                }
                let labels = self.labels(
                    (given.term(), self.program.int(*value).signed),
                    cases,
                    default.unwrap_or(body.len()),
                );
                self.begin_construct(Kind::Breakable);
                self.fork(Term::FALSE);
                self.tasks.extend([Task::EndSwitch, Task::EndScope { objects: self.memory.living() }]);
                let mut end = body.len();
                for (start, matches) in labels.into_iter().rev() {
                    self.tasks.extend([Task::Execute(&body[start..end]), Task::Label(matches)]);
                    end = start;
                }
            }
            _ => {
                let value = self.pop();
                self.jump(Kind::Function, value);
            }
        }
        Ok(())
    }

    /// For each place where a `switch` can start, when it does.
    fn labels(
        &mut self,
        (given, signed): (Term, bool),
        cases: &[Case],
        default: usize,
    ) -> BTreeMap<usize, Term> {
        let mut labels = BTreeMap::new();
        let mut matched = Term::FALSE;
        self.unrolling.steps += cases.len();
        for case in cases.iter().filter(|case| case.start != default) {
            let (low, high) = (self.terms.constant(case.low.clone()), self.terms.constant(case.high.clone()));
            let matches = if low == high {
                self.terms.eq(given, low)
            } else {
                let within = [(low, given), (given, high)]
                    .map(|(a, b)| self.compare(CompareOp::LessEqual, a, b, signed));
                self.terms.all(within)
            };
            let label = labels.entry(case.start).or_insert(Term::FALSE);
            *label = self.terms.or(*label, matches);
            matched = self.terms.or(matched, matches);
        }
        labels.insert(default, self.terms.not(matched));
        labels
    }

    pub fn enter_label(&mut self, matches: Term) {
        let waiting = self.forks.last().expect("a switch is in progress");
        let path = self.paths.extend(&self.terms, waiting.path, matches);
        self.join(State { path, store: waiting.store.clone() });
    }

    pub fn end_switch(&mut self) {
        self.forks.pop();
        self.jump(Kind::Breakable, Value::Void);
        self.end_construct(Value::Void);
    }

    /// Stores the cell that has just been evaluated, and goes on to the next.
    pub fn initialise(&mut self, stmt: StmtId, done: u32, since: u32) {
        let StmtKind::Declare { object, initialiser: Some(cells) } = &self.program[stmt].kind else { return };
        let next = cells.get(done as usize);
        if cells.len() > 1 {
            self.order.advance(since, done, next.is_some(), false);
            self.between_operands(done, next.is_some());
        }
        if let Some(last) = done.checked_sub(1)
            && let value = self.pop()
            && value != Value::Void
        {
            self.put(*object, cells[last as usize].0, Cell::of(value));
        }
        if let Some(&(_, value)) = next {
            self.tasks.push(Task::Initialise { stmt, done: done + 1, since });
            self.evaluate_fully(value);
        }
    }
}
