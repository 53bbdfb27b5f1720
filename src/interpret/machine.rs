//! The state of a run, and the loop that drives it.

use super::memory::{Memory, Pointer};
use super::order::Order;
use super::quantifier::Quantifiers;
use super::trial::Trial;
use super::{Ending, Fault, Record, Run, Watch, World};
use crate::c::{Entry, ExprId, ExprKind, FunctionId, Program, StmtId};
use crate::limits::{Budget, Stop};
use crate::options::Options;
use crate::source::{Error, Span};
use crate::word::Word;

const WORK_PER_TASK: u64 = 40;
/// The calls and the loops that a fault lists from each end of the stack.
const LISTED_AT_EACH_END: usize = 8;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Void,
    Int(Word),
    Pointer(Pointer),
    /// What a [`Trial`] gives in place of a value when it is cut short.
    Failed(Ending),
}

impl Value {
    pub fn word(&self) -> &Word {
        match self {
            Value::Int(word) => word,
            _ => unreachable!("the tree is well typed"),
        }
    }

    pub fn pointer(&self) -> Pointer {
        match self {
            Value::Pointer(pointer) => *pointer,
            _ => unreachable!("the tree is well typed"),
        }
    }

    pub fn is_true(&self) -> bool {
        !self.word().is_zero()
    }
}

/// Something left to do. `since` is the clock of [`Order`] when the expression began.
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    Evaluate(ExprId),
    /// Go on with an expression of which `done` operands have been evaluated.
    Resume {
        expr: ExprId,
        done: u32,
        since: u64,
    },
    /// The top value is also the value of this expression.
    Yield(ExprId),
    /// The sequence point after a full expression.
    Settle {
        since: u64,
    },
    Discard,
    Execute(&'a [StmtId]),
    /// Go on with a statement whose expression has been evaluated.
    Act(StmtId),
    /// Go on with an initialiser of which `done` cells have been evaluated.
    Initialise {
        stmt: StmtId,
        done: u32,
        since: u64,
    },
    /// The loop's condition has been evaluated, before this round.
    Test {
        stmt: StmtId,
        round: u32,
    },
    /// The loop's body is running.
    Round {
        stmt: StmtId,
        round: u32,
    },
    Switch,
    EndScope {
        objects: usize,
    },
    /// The function's body is running.
    Body,
    EndTrial,
}

/// Why the machine does not go on to the next task.
pub(super) enum Halt {
    End(Ending),
    Error(Error),
}

impl From<Box<Fault>> for Halt {
    fn from(fault: Box<Fault>) -> Halt {
        Halt::End(Ending::Fault(fault))
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Error(error)
    }
}

pub(super) struct Frame {
    pub call: ExprId,
    pub function: FunctionId,
    pub arguments: Vec<Value>,
}

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub world: &'a mut dyn World,
    pub budget: &'a Budget,
    pub watch: Watch,
    pub tasks: Vec<Task<'a>>,
    pub values: Vec<Value>,
    /// The cell of each assignment in progress, and what was read from it.
    pub targets: Vec<(Value, Value)>,
    pub frames: Vec<Frame>,
    pub trials: Vec<Trial>,
    /// The stops that wait for other operands, each with the number of trials around its operator.
    pub stops: Vec<(usize, Ending)>,
    pub memory: Memory,
    pub order: Order,
    pub quantifiers: Quantifiers,
    pub record: Record,
    /// For loops in progress, by their place among the tasks: the memory at an earlier round, if no input has
    /// been read since.
    pub snapshots: Vec<(usize, Memory)>,
    pub negative_shift: Option<Span>,
}

/// Runs one entry. If the budget's work is spent first, the ending is [`Ending::Unfinished`].
pub fn run(
    program: &Program,
    entry: &Entry,
    options: &Options,
    world: &mut dyn World,
    watch: Watch,
    budget: &Budget,
) -> Result<Run, Error> {
    let mut machine = Machine {
        program,
        options,
        world,
        budget,
        watch,
        tasks: entry.value.map(Task::Evaluate).into_iter().chain([Task::Execute(&entry.body)]).collect(),
        values: Vec::new(),
        targets: Vec::new(),
        frames: Vec::new(),
        trials: Vec::new(),
        stops: Vec::new(),
        memory: Memory::new(program),
        order: Order::default(),
        quantifiers: Quantifiers::default(),
        record: Record::new(program),
        snapshots: Vec::new(),
        negative_shift: None,
    };
    for &input in &entry.inputs {
        machine.declare_input(input)?;
    }
    let ending = machine.finish()?;
    let final_inputs = entry.inputs.iter().flat_map(|&input| machine.memory.words_of(input)).collect();
    let Machine { record, negative_shift, quantifiers, .. } = machine;
    Ok(Run { ending, record, final_inputs, negative_shift, trusted_quantifier: quantifiers.trusted })
}

impl<'a> Machine<'a> {
    fn finish(&mut self) -> Result<Ending, Error> {
        loop {
            match self.budget.spend(WORK_PER_TASK) {
                Err(Stop::Work) => return Ok(Ending::Unfinished),
                other => other?,
            }
            self.give_up_a_long_quantifier()?;
            let Some(task) = self.tasks.pop() else {
                return Ok(Ending::Value(self.values.pop().map(|value| value.word().clone())));
            };
            match self.perform(task) {
                Ok(()) => {}
                Err(Halt::Error(error)) => return Err(error),
                Err(Halt::End(ending)) => match self.catch(ending) {
                    Some(Ending::Fault(fault)) => return Ok(Ending::Fault(self.locate(fault))),
                    Some(ending) => return Ok(ending),
                    None => {}
                },
            }
        }
    }

    fn perform(&mut self, task: Task<'a>) -> Result<(), Halt> {
        match task {
            Task::Evaluate(expr) => {
                self.record.begin(expr);
                return self.resume(expr, 0, self.order.now());
            }
            Task::Resume { expr, done, since } => return self.resume(expr, done, since),
            Task::Yield(expr) => {
                let value = self.pop();
                self.give(expr, value);
            }
            Task::Settle { since } => self.order.settle(since),
            Task::Discard => drop(self.pop()),
            Task::Execute([]) | Task::Switch => {}
            Task::Execute([first, rest @ ..]) => {
                self.tasks.push(Task::Execute(rest));
                return self.execute(*first);
            }
            Task::Act(stmt) => return self.act(stmt),
            Task::Initialise { stmt, done, since } => return self.initialise(stmt, done, since),
            Task::Test { stmt, round } => {
                if self.pop().is_true() {
                    return self.begin_round(stmt, round);
                }
            }
            Task::Round { stmt, round } => self.end_round(stmt, round),
            Task::EndScope { objects } => self.memory.end_scope(objects),
            Task::Body => return self.return_with(None),
            Task::EndTrial => drop(self.trials.pop()),
        }
        Ok(())
    }

    pub fn pop(&mut self) -> Value {
        self.values.pop().expect("each operand leaves a value")
    }

    /// Ends the evaluation of an expression.
    pub fn give(&mut self, expr: ExprId, value: Value) {
        if let Value::Int(word) = &value {
            self.record.end(expr, word);
        }
        self.values.push(value);
    }

    pub fn truth(&self, expr: ExprId, truth: bool) -> Value {
        Value::Int(Word::new(self.program.int(expr).bits, truth.into()))
    }

    /// Evaluates an expression that a sequence point follows.
    pub fn evaluate_fully(&mut self, expr: ExprId) {
        self.tasks.extend([Task::Settle { since: self.order.now() }, Task::Evaluate(expr)]);
    }

    /// Drops the next task, but for the tidying that it stands for.
    pub fn skip_task(&mut self) {
        match self.tasks.pop() {
            Some(Task::EndScope { objects }) => self.memory.end_scope(objects),
            Some(Task::Body) => drop(self.leave_function()),
            Some(Task::Settle { since }) => self.order.settle(since),
            _ => {}
        }
    }

    /// Adds the calls and the loops in progress.
    fn locate(&self, mut fault: Box<Fault>) -> Box<Fault> {
        let listed = |at: usize, all: usize| at < LISTED_AT_EACH_END || at + LISTED_AT_EACH_END >= all;
        for (at, frame) in self.frames.iter().enumerate().rev() {
            if listed(at, self.frames.len()) {
                fault.calls.push((self.describe(frame), at as u32 + 1, self.program[frame.call].span));
            }
        }
        let loops = self.tasks.iter().rev().filter_map(|task| match *task {
            Task::Round { stmt, round } | Task::Test { stmt, round } => {
                Some((self.program[stmt].span, round))
            }
            _ => None,
        });
        if let Some(&(_, Ending::Exited(stop) | Ending::Dropped(stop))) = self.stops.last() {
            fault.precedes = Some(stop);
        }
        fault.loops = loops.take(2 * LISTED_AT_EACH_END).collect();
        fault
    }

    fn describe(&self, frame: &Frame) -> String {
        let ExprKind::Call { arguments, .. } = &self.program[frame.call].kind else { unreachable!() };
        let function = &self.program[frame.function];
        let passed =
            frame.arguments.iter().zip(arguments).zip(&function.locals).map(|((value, &expr), &name)| {
                let shown = match value {
                    Value::Pointer(pointer) => pointer.describe(self.program),
                    _ => value.word().to_decimal(self.program.int(expr).signed),
                };
                format!("{} = {shown}", self.program[name].name)
            });
        format!("{}({})", function.name, passed.collect::<Vec<_>>().join(", "))
    }
}
