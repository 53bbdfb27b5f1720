//! The invariants that annotations give: what they say, and how they fail to be a proof by themselves.

use crate::base::source::Span;
use crate::c::{Builtin, Clause, ExprId, ExprKind};
use crate::exec::symbolic::End;
use crate::query::formula::Formula;
use crate::query::formula::cut::CutFormula;
use crate::query::wording::listed;
use crate::report::Remark;
use crate::system::System;
use crate::term::horn::{Role, Site};
use crate::term::{Assignment, Term};

/// The conditions of one kind of clause among those of a loop, as they are written.
pub fn texts(formula: &Formula, clauses: Option<ExprId>, wanted: Clause) -> Vec<String> {
    let (mut pending, mut texts) = (Vec::from_iter(clauses), Vec::new());
    while let Some(expr) = pending.pop() {
        match formula.program[expr].kind {
            ExprKind::Comma(first, rest) => pending.extend([rest, first]),
            ExprKind::Builtin(Builtin::Clause(clause), _) if clause == wanted => {
                let words = formula
                    .source
                    .slice(formula.program[expr].span)
                    .split_whitespace()
                    .filter(|&word| word != "@");
                let text = words.collect::<Vec<_>>().join(" ");
                texts.push(
                    text.split_once("variant").map_or(&text[..], |(_, condition)| condition).trim().into(),
                );
            }
            _ => {}
        }
    }
    texts
}

/// As in "i = 1 and n = 2". With no `arguments` it is the state at the cut.
fn state(
    system: &System,
    predicate: usize,
    arguments: Option<&[Term]>,
    has_context: bool,
    values: &Assignment,
) -> String {
    let predicate = &system.horn.predicates[predicate];
    let own = predicate
        .parameters
        .iter()
        .enumerate()
        .map(|(at, symbol)| (symbol, arguments.map_or(symbol.term, |arguments| arguments[at])));
    let context = predicate.context.iter().filter(|_| has_context).map(|symbol| (symbol, symbol.term));
    let mut seen = Vec::new();
    let is_named = |name: &str| !name.starts_with('\\') && (name.starts_with('(') || !name.contains(' '));
    let phrases =
        own.chain(context).filter(|(symbol, _)| is_named(&symbol.name)).filter_map(|(symbol, term)| {
            let value = system.terms.evaluate(&[term], values)?[0].to_decimal(symbol.signed);
            (!seen.contains(&&symbol.name)).then(|| {
                seen.push(&symbol.name);
                format!("{} = {value}", symbol.name)
            })
        });
    Some(listed(phrases)).filter(|state| !state.is_empty()).unwrap_or("some state".into())
}

/// Says why they do not exclude a goal on these values. The states that it names need not be those of any run.
pub fn failure(cut: &CutFormula, system: &System, goal: usize, values: &Assignment) -> Option<Remark> {
    let (formula, (earlier, later)) = (&cut.formula, system.horn.sites.split_at(system.goals[goal].sites));
    let remark = |span: Span, message: String| Some(Remark::at(span, formula.source, message));
    let fault = match cut.ends[goal] {
        Some(End::Fault(expr, _)) => Some(&formula.program[expr]),
        Some(End::Undecided(_)) => return None,
        _ => None,
    };
    if let Some(fault) = fault.filter(|fault| {
        matches!(fault.kind, ExprKind::Builtin(Builtin::Clause(Clause::Invariant | Clause::Variant), _))
    }) {
        let (site, quoted) = (
            later.iter().find(|site| cut.made.cuts[site.predicate].given.is_some())?,
            formula.quote(fault.span),
        );
        let before = state(system, site.predicate, None, true, values);
        let after = state(system, site.predicate, Some(&site.arguments), site.role == Role::Entry, values);
        let how = match (site.role, &fault.kind) {
            (Role::Entry, _) => format!("may be false on entry: what is known there allows {after}"),
            (_, ExprKind::Builtin(Builtin::Clause(Clause::Variant), _)) => {
                format!(
                    "may be negative or may not get smaller: the invariant allows {before}, from which a round leads to {after}"
                )
            }
            _ => format!("is not kept by a round: it allows {before}, from which a round leads to {after}"),
        };
        return remark(fault.span, format!("{quoted} {how}"));
    }
    let is_passed = |site: &&Site| {
        site.role == Role::Premise
            && cut.made.cuts[site.predicate].given.is_some()
            && system.terms.holds(site.reached, values)
    };
    let site = earlier.iter().rev().find(is_passed)?;
    let claim = fault.map_or("the claim".into(), |fault| formula.quote(fault.span));
    let allowed = state(system, site.predicate, None, true, values);
    let message = format!(
        "the invariant of this loop is too weak for {claim}: it allows {allowed}, from which that fails"
    );
    remark(cut.made.cuts[site.predicate].span, message)
}
