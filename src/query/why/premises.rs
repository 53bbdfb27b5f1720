//! Which premises a proof needs. Each is made true in turn and the question asked again; one that the proof
//! survives stays out, so those that are left are enough together.

use crate::base::limits::Budget;
use crate::base::options::{Config, Mode};
use crate::base::source::Span;
use crate::base::word::Word;
use crate::c::{Builtin, ExprId, ExprKind, LogicalOp, Program};
use crate::format::logic::{Connective, Formula, Node};
use crate::query::check;
use crate::query::formula::Widths;
use crate::query::problem::{Body, Document, Problem};
use crate::report::why::Premise;
use crate::report::{Answer, Place};
use std::rc::Rc;

/// With more, none is listed.
const MAX_PREMISES: usize = 40;
const WORK_FOR_ONE: u64 = 300_000_000;

pub fn weigh(documents: &[Document], config: &Config, budget: &Budget) -> Vec<Premise> {
    let config = &config.with(|config| {
        (config.search.certify, config.search.proof) = (false, None);
        (config.output.stats, config.output.all_faults) = (false, false);
    });
    let Ok(problem) = Problem::of(documents, config, budget) else { return Vec::new() };
    let (mode, source) = (problem.mode(), &documents[0].source);
    let weighed = match problem.body {
        Body::Program(program) => {
            let found = of_c(&program, mode, |span| source.slice(span).contains("assume"));
            let premises = found.into_iter().map(|expr| (expr, program[expr].span)).collect();
            let grant = |program: &mut Program, expr: ExprId| {
                let one = Word::one(program.number(expr).bits());
                program.exprs[expr.index()].kind = ExprKind::Constant(one);
            };
            drop_in_turn(Program::clone(&program), premises, grant, |program| {
                let budget = &budget.slice(WORK_FOR_ONE);
                let report = check::c::check_program(Rc::new(program.clone()), source, config, budget);
                match report.answer {
                    Some(Answer::Yes | Answer::No) => Answer::of(report.model.is_some()),
                    _ => Answer::Unknown,
                }
            })
        }
        Body::Logic(formula) => {
            let premises = of_logic(&formula, mode);
            let grant = |formula: &mut Formula, node: usize| formula.nodes[node] = Node::Constant(true);
            drop_in_turn(formula, premises, grant, |formula| {
                let problem = Problem { documents, config, body: Body::Logic(formula.clone()) };
                let Ok(words) = problem.into_words(Widths::Narrow, budget) else { return Answer::Unknown };
                match words.search(words.cases.witness, &budget.slice(WORK_FOR_ONE)) {
                    crate::solve::Verdict::Unknown(_) => Answer::Unknown,
                    verdict => Answer::of(!verdict.is_proved()),
                }
            })
        }
        _ => Vec::new(),
    };
    weighed.into_iter().map(|(span, needed)| Premise { place: Place::new(span, source), needed }).collect()
}

fn drop_in_turn<Claim: Clone, Part>(
    mut claim: Claim,
    premises: Vec<(Part, Span)>,
    grant: impl Fn(&mut Claim, Part),
    has_witness: impl Fn(&Claim) -> Answer,
) -> Vec<(Span, Answer)> {
    if premises.len() > MAX_PREMISES {
        return Vec::new();
    }
    let weigh = |(part, span)| {
        let mut without = claim.clone();
        grant(&mut without, part);
        let needed = has_witness(&without);
        if needed == Answer::No {
            claim = without;
        }
        (span, needed)
    };
    premises.into_iter().map(weigh).collect()
}

/// What is joined by `and` before the arrow of a claim, or in a formula that is never true.
fn of_logic(formula: &Formula, mode: Mode) -> Vec<(usize, Span)> {
    let (mut node, mut premises) = (formula.root, Vec::new());
    match (mode, formula.nodes[node]) {
        (Mode::Sat, Node::Binary(Connective::And, ..)) => {
            premises.extend(formula.chain(Connective::And, node))
        }
        (Mode::Taut, _) => {
            while let Node::Binary(Connective::Implies, left, right) = formula.nodes[node] {
                premises.extend(formula.chain(Connective::And, left));
                node = right;
            }
        }
        _ => {}
    }
    premises.into_iter().filter_map(|node| Some((node, formula.spans[node]?))).collect()
}

/// As for logic, and the conditions of the source's own `assume`s.
fn of_c(program: &Program, mode: Mode, is_written: impl Fn(Span) -> bool) -> Vec<ExprId> {
    let assumed = program.exprs.iter().filter_map(|expr| match &expr.kind {
        ExprKind::Builtin(Builtin::Assume, operands) if is_written(expr.span) => operands.first().copied(),
        _ => None,
    });
    let mut pending: Vec<ExprId> = assumed.collect();
    let mut claim = program.entries.first().and_then(|entry| entry.value);
    while let Some(expr) = claim.take() {
        match program[expr].kind {
            ExprKind::Logical(LogicalOp::And, ..) if mode == Mode::Sat && pending.is_empty() => {
                pending.push(expr)
            }
            ExprKind::Logical(LogicalOp::Implies, left, right) if mode != Mode::Sat => {
                pending.push(left);
                claim = Some(right);
            }
            _ => {}
        }
    }
    let mut premises = Vec::new();
    while let Some(expr) = pending.pop() {
        match program[expr].kind {
            ExprKind::Logical(LogicalOp::And, left, right) => pending.extend([left, right]),
            _ if program[expr].effects => {}
            _ => premises.push(expr),
        }
    }
    premises.sort_by_key(|&expr| program[expr].span);
    premises
}
