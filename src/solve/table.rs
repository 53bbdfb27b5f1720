//! Every method, in the order of its turn, with its share of the work and the reason for that.
//!
//! To add a method, implement [`Method`](crate::base::schedule::Method) for one of the three kinds of goal, and
//! give it a row. The numbers change which witness is found and how soon, never whether there is one.
//! `tests/cases.rs` holds each hard case to a budget, and `make bench` shows what a change costs.
//!
//! What one step of a method costs is not a choice but a measurement, and stands beside that step.

use super::Solved;
use super::bits::{
    CutRewriting, Exhaustion, GraphGoal, RandomPatterns, RestartedVarisat, ResumedCdcl, Sweeping,
    TURNS_IN_SIGHT,
};
use super::blasted::{Algebra, Blast, Diagram, OnGraph};
use super::goal::{Lazy, WordGoal};
use super::incremental::{Afresh, Kept, NextGoal};
use super::integers::Integers;
use super::quantified::{Elimination, Instances, QuantifiedGoal, Refinement};
use super::words::{Abstraction, Cases, Enumerate, Intervals, LocalSearch, Simulate};
use crate::base::limits::Budget;
use crate::base::options::Engine;
use crate::base::schedule::{MILLISECOND, Pace, Row, Scheduler};
use crate::sat::Style;

const SECOND: u64 = 1000 * MILLISECOND;
const UNBOUNDED: u64 = u64::MAX;
/// A method that can never prove anything must end by itself when it runs alone.
const INCOMPLETE: u64 = SECOND / 2;
/// The same for simulation of a graph, in blocks of 2048 patterns.
pub const BLOCKS_ALONE: u64 = 1 << 12;
/// Once turns are longer, only our SAT solver has a chance, or exhaustion.
const LAST_TURN: u64 = 4 * SECOND;
/// Reporting shorter turns as progress would only flicker.
const ANNOUNCED: Option<u64> = Some(MILLISECOND);

/// So many inputs are not tried one by one, and a graph that has them is seldom one word's arithmetic.
const MANY_INPUTS: usize = 256;

/// In a race, the first searches as it would alone. The others leave the terms to it, and spend their time on clauses.
fn is_helper(racer: usize) -> bool {
    racer > 0
}

/// Of the SAT solver.
pub fn style(racer: usize) -> Style {
    match racer {
        1 => Style::Focused,
        3 => Style::Stable,
        _ => Style::Alternating,
    }
}

/// The methods on words suit what a person writes, and seldom the large goals that tools or unrolled loops make.
fn weight_of_clauses(goal: &WordGoal) -> u64 {
    if goal.features.terms > 100 { 3 } else { 1 }
}

/// The methods on terms. Several start afresh at each turn, so turns triple: all earlier ones then cost half the last.
pub fn on_words<'t>(racer: usize) -> Scheduler<WordGoal<'t>> {
    let pace = Pace { announced_share: ANNOUNCED, ..Pace::new(MILLISECOND / 4, |turn| 3 * turn) };
    let on_terms = [
        // Enumeration knows its cost. Near its end it runs to it; far from it, it can only meet a witness.
        Row::new(
            Engine::Exhaust,
            Enumerate::new(|turn, turns_left| match turns_left {
                ..8 => (turn / 2).saturating_mul(17),
                8..10_000 => turn / 4,
                _ => turn / 16,
            }),
            |_, turn| turn,
        )
        .alone_for(UNBOUNDED),
        // Simulation finds common witnesses at once, and rare ones never.
        Row::new(Engine::Simulate, Simulate::default(), |_, turn| turn / 16)
            .retired_at(20 * MILLISECOND)
            .alone_for(INCOMPLETE),
        // Integers suit multipliers and dividers, on which the bit-level methods fail, and not bitwise operators.
        Row::new(Engine::Integers, Integers, |goal: &WordGoal, turn| match &goal.features {
            features if features.is_mostly_arithmetic() => 2 * turn,
            features if features.is_bitwise => turn / 8,
            _ => turn,
        })
        .retired_at(400 * MILLISECOND)
        .alone_for(UNBOUNDED),
        // Intervals gain on enumeration only where one factor of a product fixes the other.
        Row::new(Engine::Intervals, Lazy::new(Intervals::new), |goal: &WordGoal, turn| {
            match &goal.features {
                features if features.nonlinear.is_empty() => 0,
                features if features.is_mostly_arithmetic() => turn + turn / 2,
                _ => turn / 4,
            }
        })
        .retired_at(4 * SECOND)
        .alone_for(UNBOUNDED),
        // Local search proves nothing, and succeeds early or not at all.
        Row::new(Engine::LocalSearch, Lazy::new(LocalSearch::new), |_, turn| turn / 8)
            .retired_at(30 * MILLISECOND)
            .alone_for(INCOMPLETE),
        // Cases close in a few steps or never, and each is a pass of rewriting, which cannot be resumed.
        Row::new(Engine::Rewrite, Cases::default(), |goal: &WordGoal, turn| {
            if turn >= 5000 * goal.terms.len() as u64 { turn / 2 } else { 0 }
        })
        .retired_at(100 * MILLISECOND),
        // Leaving the products out pays only if they are most of the graph. Once it adds laws, it soon decides or gives up.
        Row::new(
            Engine::Sat,
            Abstraction::new(search_words, |share, has_laws| if has_laws { 8 * share } else { share }),
            |goal: &WordGoal, turn| {
                if goal.features.is_mostly_nonlinear() { weight_of_clauses(goal) * turn } else { 0 }
            },
        )
        .retired_at(SECOND / 2),
    ];
    let on_gates = [
        // The graph waits until a turn is long enough to pay for its multipliers and dividers.
        Row::new(Engine::Sat, Blast, |goal: &WordGoal, turn| {
            if turn / 10 >= goal.features.arithmetic_gates.min(100 * MILLISECOND)
                || is_helper(goal.options.racer)
            {
                UNBOUNDED
            } else {
                0
            }
        }),
        // Algebra ends in one pass or never applies, so it waits for a turn that is likely to be enough, and longer
        // if there are few xors. Carries are not linear. It is also the first to see a graph that is constant.
        Row::new(Engine::Algebra, Algebra, |goal: &WordGoal, turn| {
            let wait = goal.blaster.aig.len() as u64 * if goal.features.has_many_xors() { 40 } else { 2000 };
            let is_promising = !goal.features.is_mostly_arithmetic() && turn >= wait;
            if goal.edge.is_some_and(|edge| is_promising || edge.as_constant().is_some()) {
                8 * turn
            } else {
                0
            }
        }),
        // Diagrams of sums and comparisons are small, and those of products exponential (Bryant). So are those of
        // most large graphs.
        Row::new(Engine::Bdd, Diagram, |goal: &WordGoal, turn| match goal.edge {
            None => 0,
            Some(_) if goal.features.is_mostly_nonlinear() || goal.blaster.aig.len() > 10_000 => turn / 8,
            Some(_) => turn,
        })
        .retired_at(300 * MILLISECOND)
        .unless(is_helper(racer)),
        // These are complete, so they get the most, and in the end all, unless enumeration will end in minutes.
        Row::new(Engine::Sat, OnGraph::new(on_graph), |goal: &WordGoal, turn| match goal.edge {
            None => 0,
            Some(_)
                if turn > LAST_TURN && goal.enumeration_work_left.is_none_or(|work| work > 300 * SECOND) =>
            {
                UNBOUNDED
            }
            Some(_) => 3 * weight_of_clauses(goal) * turn,
        }),
    ];
    Scheduler::new(
        pace,
        on_terms.map(|row| row.unless(is_helper(racer))).into_iter().chain(on_gates).collect(),
    )
}

/// Runs [`on_words`] to its end.
pub fn search_words(mut goal: WordGoal, budget: &Budget) -> Solved {
    let mut scheduler = on_words(goal.options.racer);
    let verdict = scheduler.run(&mut goal, budget).into();
    let ands = goal.edge.map(|edge| goal.blaster.aig.gate_count(&[edge]));
    Solved { ands, cnf: goal.cnf_size, ..Solved::by(scheduler.engine, verdict) }
}

/// The methods on a graph. The costly ones resume, so turns grow slowly. The first is a few passes over the graph.
pub fn on_graph(graph: &GraphGoal) -> Scheduler<GraphGoal> {
    let pace = Pace { announced_share: ANNOUNCED, ..Pace::new(200 * graph.nodes(), |turn| turn + turn / 2) };
    let rows = vec![
        // Random patterns find only common witnesses, and sweeping simulates too.
        Row::new(Engine::Simulate, RandomPatterns, |_, turn| turn / 32).retired_at(LAST_TURN / 32),
        // Exhaustion estimates its cost, and takes over within 24 turns of its end. Far from that it can still meet
        // a witness, or cases that close early. With no estimate yet it needs work to get one, which with many inputs
        // costs more than most searches.
        Row::new(
            Engine::Exhaust,
            Exhaustion::new(
                |turn, turns_left| match turns_left {
                    ..TURNS_IN_SIGHT | f64::INFINITY => turn / 2,
                    ..1e7 => turn / 8,
                    _ => turn / 24,
                },
                24,
            ),
            |graph: &GraphGoal, turn| {
                if graph.case.aig.input_count() > MANY_INPUTS && turn < 2000 * graph.nodes() {
                    0
                } else {
                    turn
                }
            },
        )
        .unless(is_helper(graph.racer)),
        // Sweeping suits two forms of one circuit. It gets a quarter while it merges nothing, and goes on for as long
        // as it merges a pair for every 50,000 units.
        Row::new(Engine::Sweep, Sweeping::new(4, 50_000), |_, turn| turn).retired_at(LAST_TURN),
        // The method that decides most hard goals. What it learns is lost if sweeping shrinks the graph.
        Row::new(Engine::Sat, ResumedCdcl::new(style(graph.racer)), |graph: &GraphGoal, turn| match graph {
            _ if is_helper(graph.racer) => 16 * turn,
            _ if graph.is_merging => turn,
            _ if graph.case.aig.input_count() > MANY_INPUTS => 3 * turn,
            _ => 2 * turn,
        }),
        // A second opinion with other heuristics. Each start must pay for loading the whole formula.
        Row::new(Engine::Sat, RestartedVarisat::every(7), |graph: &GraphGoal, turn| {
            if turn >= 3000 * graph.nodes() { 2 * turn } else { 0 }
        })
        .retired_at(LAST_TURN)
        .unless(is_helper(graph.racer)),
        // Cut rewriting seldom shortens a search by much, so it waits until it costs less than the coming turn.
        Row::new(Engine::Rewrite, CutRewriting, |_, turn| turn + turn / 2).retired_at(LAST_TURN),
    ];
    Scheduler::new(pace, rows)
}

/// The methods on the next goal of a series. Goals in a row are alike, so whichever decided the last gets the most.
pub fn on_series<'a>() -> Scheduler<NextGoal<'a>> {
    let rows = vec![
        Row::new(
            Engine::Sat,
            Kept,
            |goal: &NextGoal, turn| if goal.kept.leads { 8 * turn } else { turn / 2 },
        ),
        // It starts from nothing, so turns grow fourfold.
        Row::new(Engine::Auto, Afresh, |_, turn| turn),
    ];
    Scheduler::new(Pace::new(2 * MILLISECOND, |turn| 4 * turn), rows)
}

/// The methods on quantifiers. A search that is cut off is lost, so turns are long and grow fourfold. Each round
/// is charged for, so that the budget ends even if all methods stop at once.
pub fn on_quantifiers<'t>(goal: &QuantifiedGoal<'t>) -> Scheduler<QuantifiedGoal<'t>> {
    let pace = Pace { overhead: |turn| turn / 16, ..Pace::new(10 * MILLISECOND, |turn| 4 * turn) };
    let refinement = |instances| Refinement::new(goal.terms, goal.root, instances);
    let rows = vec![
        // Constants keep the instances cheap, which suits synthesis.
        Row::new(Engine::Auto, refinement(Instances::Constants), |_, turn| turn),
        // One term can do the work of all constants, but makes the instances harder.
        Row::new(Engine::Auto, refinement(Instances::Terms), |_, turn| turn / 2),
        // A diagram does not mind alternation, but cannot multiply.
        Row::new(Engine::Bdd, Elimination, |_, turn| turn / 2),
    ];
    Scheduler::new(pace, rows)
}
