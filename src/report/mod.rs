//! The one report that the command prints, the crate returns and JavaScript receives.
//!
//! Integers of the source are decimal strings, since they may pass 2^53. What does not apply is left out.

mod answer;
pub mod circuit;
pub mod cuts;
pub mod drawing;
mod evidence;
mod finding;
pub mod firing;
pub mod fix;
mod invariant;
pub mod machine;
mod place;
pub mod question;
pub mod solving;
pub mod walk;
pub mod why;
pub mod witness;

pub use answer::{Answer, Outcome};
pub use evidence::{
    Assigned, Binding, Call, Difference, Fault, Input, Model, Object, Operand, Operation, Round,
    Subexpression, Undecided, Value,
};
pub use finding::{Conclusion, Counts, Execution, Finding, Run};
pub use invariant::{Holds, Invariant};
pub use place::{Place, Refusal, RefusalKind, Remark};

use crate::base::features::Feature;
use crate::base::limits::Budget;
use crate::base::options::{Engine, Format, Mode, Overflow, Rules, SearchOptions, TargetOptions};
use crate::base::source::{Error, ErrorKind, Source};
use crate::c::Program;
use serde::Serialize;

/// The result of a check: an [`answer`](Report::answer) with its evidence, or an [`error`](Report::error).
///
/// ```
/// let report = bitproof::check("x == 2", &Default::default());
/// assert_eq!(serde_json::to_value(report).unwrap()["model"]["x"], "2");
/// ```
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Report {
    /// Absent after an error, and for questions that are not answered by yes or no.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<Answer>,
    /// Why there is no answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Refusal>,
    /// Why the answer is unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The answer as a plain sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verdict: Option<String>,
    /// The sentences that follow the verdict: what the witness does, or what was checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<String>,
    /// The language that the input was read as.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<Format>,
    /// The question that was asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<Mode>,
    /// The rules that C was read by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rules: Option<Rules>,
    /// The bits of `int`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<u32>,
    /// What signed overflow did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overflow: Option<Overflow>,
    /// With no final expression, the function that the inputs and the evidence belong to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    /// The witness.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(type = "Record<string, string>", optional))]
    pub model: Option<Model>,
    /// The inputs of the witness that matter, as C would write them. Absent where the model says the same.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Vec<Binding>>,
    /// The inputs in order of appearance, with or without a witness.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub inputs: Vec<Input>,
    /// How the run on the model ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
    /// The final value under the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    /// The operation that makes the model's run undefined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fault: Option<Fault>,
    /// The two sides of the false `==` that makes the claim or an assertion fail.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difference: Option<Difference>,
    /// Whether a claim that has a fault is true for every input without one, if that was quick to find.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub true_where_defined: Option<bool>,
    /// The input that keeps the answer from being a proof. Beside a proof, one whose run never ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub undecided: Option<Undecided>,
    /// The last value of each subexpression under the model, each followed by its operands.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub subexpressions: Vec<Subexpression>,
    /// The assignments under the model, in order. Of a long run, only the first and the last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trace: Vec<Assigned>,
    /// With `all_faults`, each operation that C could leave undefined, in the order of the source.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operations: Option<Vec<Operation>>,
    /// What the verdict takes for granted about code that the source does not show.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<Remark>,
    /// With a proof by induction, what holds at each loop and recursion.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub invariants: Vec<Invariant>,
    /// With `unknown`: there is no witness in which every length, or else every loop's count of rounds, is at most this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub checked_up_to: Option<u32>,
    /// What the witness writes to standard output.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub printed: Option<String>,
    /// What is probably a mistake.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Remark>,
    /// What is worth knowing about the answer.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Remark>,
    /// The method that decided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub engine: Option<Engine>,
    /// When the answer rests on several methods, all of them: others may have shown that loops end, or
    /// proved other functions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub engines: Vec<Engine>,
    /// Equivalence and certification.
    #[serde(flatten)]
    pub circuit: circuit::CircuitFindings,
    /// Counts, ranges, solutions and widths.
    #[serde(flatten)]
    pub question: question::QuestionFindings,
    /// The properties and the runs of a state machine.
    #[serde(flatten)]
    pub machine: machine::MachineFindings,
    /// Sizes and time.
    #[serde(default, skip_serializing_if = "Stats::is_empty")]
    pub stats: Stats,
}

/// Sizes and time. A count is absent when the answer came before that stage, unless `stats` asks for it.
///
/// ```
/// let mut options = bitproof::Options::default();
/// options.stats = true;
/// let report = bitproof::check("a && b", &options);
/// assert_eq!(report.stats.ands, Some(1));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Stats {
    /// The bits of all inputs.
    pub inputs: usize,
    /// The gates of the graph with structural hashing alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ands_plain: Option<usize>,
    /// The gates of the optimised graph.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ands: Option<usize>,
    /// The variables of the clauses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cnf_variables: Option<usize>,
    /// The clauses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cnf_clauses: Option<usize>,
    /// From source text to checked answer.
    pub seconds: f64,
}

impl Stats {
    fn is_empty(&self) -> bool {
        *self == Stats::default()
    }
}

impl Report {
    /// An empty report on C, which names the rules.
    pub(crate) fn on_c(options: &TargetOptions) -> Report {
        Report {
            format: Some(Format::C),
            rules: Some(options.rules),
            width: Some(options.width),
            overflow: Some(options.overflow),
            ..Report::default()
        }
    }

    /// Fills in the flat fields from what a question found.
    pub(crate) fn record(&mut self, Conclusion { finding, verdict, explanation }: Conclusion) {
        (self.verdict, self.explanation) = (verdict, explanation);
        let found = &mut self.question;
        match finding {
            Finding::Witness(mode, run) => {
                self.answer = Some(Answer::of(mode == Mode::Sat));
                self.record_run(run);
            }
            Finding::Proof(mode) => self.answer = Some(Answer::of(mode != Mode::Sat)),
            Finding::Unknown(reason, undecided) => {
                self.set_unknown(reason);
                self.undecided = undecided;
            }
            Finding::Evaluation(outcome, run) => {
                self.record_run(run);
                self.outcome = Some(outcome);
            }
            Finding::Count(Counts::Exact(counts), witnesses) => {
                [found.count, found.false_count, found.undefined, found.total] = counts.map(Some);
                found.witnesses = witnesses;
            }
            Finding::Count(Counts::Estimated(estimate), witnesses) => {
                (found.estimate, found.witnesses) = (Some(*estimate), witnesses)
            }
            Finding::Range { min, max, fixed_bits } => {
                (found.min, found.min_model) = Some(min).unzip();
                (found.max, found.max_model) = Some(max).unzip();
                found.fixed_bits = Some(fixed_bits);
            }
            Finding::Solution { terms, fresh } => {
                (self.answer, found.solution, found.fresh) = (Some(Answer::Yes), Some(terms), Some(fresh))
            }
            Finding::Picture(picture) => found.picture = Some(picture),
            Finding::Table(table) => found.table = Some(table),
            Finding::Diagram(diagram) => found.diagram = Some(diagram),
            Finding::Formula(formula) => found.formula = Some(formula),
            _ if !Feature::FurtherQuestions.is_built() => {}
            Finding::Witnesses { list, is_complete } => {
                (found.witnesses, found.complete) = (Some(list), Some(is_complete))
            }
            Finding::Condition { text, is_exact, assumed } => {
                (found.condition, found.exact, found.assumed) = (Some(text), Some(is_exact), assumed)
            }
            Finding::Fixes(fixes) => found.fixes = Some(fixes),
            Finding::Cuts { count, cuts, is_complete } => {
                (found.count, found.cuts, found.complete) = (Some(count), Some(*cuts), Some(is_complete))
            }
            Finding::Frames { frames, is_complete } => {
                (self.answer, found.frames, found.complete) =
                    (Some(Answer::Yes), Some(frames), Some(is_complete))
            }
        }
    }

    fn record_run(&mut self, run: Run) {
        match run {
            Run::Trace => {}
            Run::Formula(model) => self.model = Some(model),
            Run::Circuit { model, outputs } => {
                (self.model, self.circuit.outputs) = (Some(model), Some(outputs))
            }
            Run::Program(run) => {
                (self.model, self.outcome) = (Some(run.model), Some(run.outcome));
                self.witness = run.witness;
                (self.value, self.fault, self.difference) = (run.value, run.fault, run.difference);
                (self.subexpressions, self.trace) = (run.subexpressions, run.trace);
            }
            Run::Miter { model, differing, fault } => {
                if Feature::Memory.is_built() && self.format == Some(Format::C) {
                    self.witness = witness::of_model(&self.inputs, &model);
                }
                (self.model, self.circuit.differing) = (Some(model), differing);
                (self.circuit.side, self.fault) = fault.map(|(side, fault)| (side, *fault)).unzip();
            }
        }
    }

    /// The report of a stage that gave no result: unknown if time or work ran out, else an error.
    pub(crate) fn of_error(error: Error, source: &Source) -> Report {
        let mut report = Report::default();
        report.fail(error, source);
        report
    }

    /// As [`Report::of_error`], but an unknown answer keeps what is already known.
    pub(crate) fn fail(&mut self, error: Error, source: &Source) {
        if matches!(error.kind, ErrorKind::Timeout | ErrorKind::Work) {
            self.set_unknown(error.message);
        } else {
            let warnings = std::mem::take(&mut self.warnings);
            *self = Report { error: Some(Refusal::new(error, source)), warnings, ..Report::default() };
        }
    }

    /// The last step of every question: notes the failure, if there was one, and the time.
    pub(crate) fn finish(mut self, result: Result<(), Error>, source: &Source, budget: &Budget) -> Report {
        if let Err(error) = result {
            self.fail(error, source);
        }
        if self.error.is_none() {
            self.stats.seconds = budget.elapsed_seconds();
        }
        self
    }

    /// The compiler's warnings and notes.
    pub(crate) fn add_remarks(&mut self, program: &Program, source: &Source) {
        for remark in &program.remarks {
            let list = if remark.warning { &mut self.warnings } else { &mut self.notes };
            list.push(Remark::at(remark.span, source, &remark.message));
        }
    }

    /// For findings that rest on a proof which nothing checked. If a check was asked for, the report says
    /// `why` there was none, and of all answers only a counterexample stands.
    pub(crate) fn withhold_uncertified(&mut self, options: &SearchOptions, why: &str) {
        if !options.wants_proof() || self.error.is_some() || self.answer == Some(Answer::Unknown) {
            return;
        }
        self.circuit.certified = options.certify.then_some(false);
        if self.answer.is_none() || self.answer == Some(Answer::No) && self.model.is_some() {
            self.warnings.push(Remark::new(format!("this is not certified: {why}")));
        } else {
            self.explanation =
                self.verdict.take().map(|verdict| format!("Not certified, the search says: {verdict}"));
            self.set_unknown(why.into());
        }
    }

    pub(crate) fn set_unknown(&mut self, reason: String) {
        self.answer = Some(Answer::Unknown);
        self.verdict = Some(format!("Unknown: {reason}."));
        self.reason = Some(reason);
    }
}
