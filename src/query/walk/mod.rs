//! Steps through one run. Nothing is kept between requests: each runs it again, and draws only a few steps.

mod cells;
mod memory;
#[cfg(all(test, feature = "extended"))]
mod tests;
mod timeline;
mod unreached;

pub use unreached::unreached;

use super::formula::{Formula, compile, only_entry};
use super::problem::Document;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format};
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::c::{ExprId, Form, StmtKind};
use crate::exec::concrete::{Ending, Observer, View, Watch};
use crate::exec::symbolic::Bounds;
use crate::report::walk::{Gaze, Moment, Spot, Walk};
use memory::Painter;
use std::ops::RangeInclusive;
use timeline::Timeline;

/// A longer run ends there.
const WORK_OF_A_RUN: u64 = 2_500_000_000;
/// So many steps on each side of the position come with it.
const NEIGHBOURS: u32 = 12;
const MAX_PRINTED_BYTES: usize = 2000;

pub fn walk(document: &Document, gaze: &Gaze, config: &Config, budget: &Budget) -> Result<Walk, Error> {
    if document.format != Format::C {
        return Err(Error::new("only C has runs to step through"));
    }
    let program = compile(&document.source, config, budget)?;
    // Where C leaves the order of calls open, this is the order in which a fault is sought.
    let bounds = Bounds { in_written_order: true, ..Bounds::partial(config.question.unroll) };
    let entry = only_entry(&program)?;
    let formula =
        Formula::for_model((program.into(), entry), &document.source, config, (&gaze.model, bounds), budget)?;
    let values = formula.values(&gaze.model)?;
    let step = match (gaze.step, gaze.round) {
        (Some(step), Some(round)) => {
            Some(observe(&formula, &values, None, gaze, budget)?.1.start_of_round(step, round))
        }
        (step, _) => step,
    };
    observe(&formula, &values, step, gaze, budget).map(|(walk, _)| walk)
}

fn observe(
    formula: &Formula,
    values: &[Word],
    step: Option<u32>,
    gaze: &Gaze,
    budget: &Budget,
) -> Result<(Walk, Timeline), Error> {
    let given = match formula.has_lazy_inputs() {
        true => formula.given_bytes(values, &formula.replay(values, &budget.slice(WORK_OF_A_RUN))?.read),
        false => Default::default(),
    };
    let mut stepper = Stepper {
        stops: stops(formula),
        wanted: step.map(|step| step.saturating_sub(NEIGHBOURS)..=step.saturating_add(NEIGHBOURS)),
        painter: Painter { formula, given, opened: &gaze.opened, landing: None },
        timeline: Timeline::default(),
        moments: Vec::new(),
    };
    let replay =
        formula.replay_observed(values, Watch::Ending, Some(&mut stepper), &budget.slice(WORK_OF_A_RUN))?;
    let Stepper { timeline, mut moments, painter, .. } = stepper;
    moments.iter_mut().for_each(|moment| moment.moves = timeline.moves(moment.step));
    let last = timeline.last();
    let walk = Walk {
        position: step.unwrap_or(last).min(last),
        last,
        moments,
        ending: formula.describe_ending(&replay),
        is_fault: matches!(replay.run.ending, Ending::Fault(_)),
        landing: painter.landing,
    };
    Ok((walk, timeline))
}

/// By the expression that starts it, the place of each statement, condition and step of a loop.
fn stops(formula: &Formula) -> Vec<Option<Span>> {
    let program = &*formula.program;
    let mut stops = vec![None; program.exprs.len()];
    let mut stop = |expr: ExprId, span: Option<Span>| stops[expr.index()] = span.or(Some(program[expr].span));
    for stmt in &program.stmts {
        match stmt.kind {
            StmtKind::Declare { object, initialiser: Some(ref values) } if !program[object].hidden => {
                values.iter().take(1).for_each(|&(_, value)| stop(value, Some(stmt.span)))
            }
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) => stop(expr, Some(stmt.span)),
            StmtKind::If { condition: expr, .. } | StmtKind::Switch { value: expr, .. } => {
                stop(expr, Some(stmt.span))
            }
            StmtKind::Loop { condition, step, .. } => {
                condition.into_iter().chain(step).for_each(|expr| stop(expr, None))
            }
            _ => {}
        }
    }
    formula.run().value.into_iter().for_each(|value| stop(value, None));
    stops
}

struct Stepper<'a> {
    stops: Vec<Option<Span>>,
    wanted: Option<RangeInclusive<u32>>,
    painter: Painter<'a>,
    timeline: Timeline,
    moments: Vec<Moment>,
}

impl Stepper<'_> {
    fn draw(&mut self, span: Option<Span>, view: View) {
        let printed = view.printed();
        self.moments.push(Moment {
            step: self.timeline.last(),
            place: span.map(|span| self.painter.formula.place(span)),
            round: view.round().map(|(_, round)| round),
            printed: String::from_utf8_lossy(&printed[printed.len().saturating_sub(MAX_PRINTED_BYTES)..])
                .into(),
            areas: self.painter.areas(view),
            ..Moment::default()
        });
    }
}

impl Observer for Stepper<'_> {
    fn begin(&mut self, expr: ExprId, view: View) {
        // The statements that call the function are none of the source's.
        let is_harness =
            view.depth() == 0 && matches!(self.painter.formula.program.form, Form::Main | Form::Functions);
        let Some(span) = self.stops[expr.index()].filter(|_| !is_harness) else { return };
        self.timeline.push(view.depth(), view.round());
        if self.wanted.as_ref().is_some_and(|wanted| wanted.contains(&self.timeline.last())) {
            self.draw(Some(span), view);
        }
    }

    fn end(&mut self, ending: &Ending, view: View) {
        let span = match ending {
            Ending::Fault(fault) => {
                self.painter.landing =
                    fault.extent.as_ref().map(|own| Spot { object: own.life, offset: own.offset as f64 });
                Some(self.painter.formula.program[fault.expr].span)
            }
            &Ending::Exited(span) | &Ending::Dropped(span) => Some(span),
            _ => None,
        };
        self.timeline.push(view.depth(), view.round());
        self.draw(span, view);
    }
}
