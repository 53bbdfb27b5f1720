//! The negation, conjunctive or disjunctive normal form of a formula, with no new variables.

use super::formula::Widths;
use super::problem::proposition::{atom_of_variable, of_c, of_terms};
use super::problem::{Body, Document, Problem};
use crate::base::limits::Budget;
use crate::base::options::{Config, Format, NormalForm};
use crate::base::source::{Error, Source};
use crate::c::{BinaryOp, ExprId, ExprKind, Program, UnaryOp};
use crate::format::logic::{Connective, Formula, Node, Notation};
use crate::format::smtlib::{self, Sort};
use crate::report::{Conclusion, Finding, Input, Report};

pub fn normal(document: &Document, form: NormalForm, config: &Config, budget: &Budget) -> Report {
    let mut report = document.empty_report(&config.target);
    let result = Problem::read(document, config, budget).and_then(|problem| {
        let (formula, notation) = read(problem, budget)?;
        budget.stage("normal");
        report.record(describe(&formula.normal(form, budget)?, form, notation)?);
        Ok(())
    });
    report.finish(result, &document.source, budget)
}

fn read(problem: Problem, budget: &Budget) -> Result<(Formula, Notation), Error> {
    let Document { source, format } = &problem.documents[0];
    match problem.body {
        Body::Logic(formula) => {
            let has_symbols = source.text().contains(['¬', '∧', '∨', '→', '↔']);
            Ok((formula, if has_symbols { Notation::Symbols } else { Notation::Ascii }))
        }
        Body::Program(program) => Ok((with_conditions_as_atoms(&program, source)?, Notation::C)),
        _ => {
            let (words, is_script) = (problem.into_words(Widths::Whole, budget)?, *format == Format::Smtlib);
            let name = |input: &Input| match &input.name {
                name if is_script && input.type_name == Sort::Bool.to_string() => smtlib::symbol(name),
                name if is_script => format!("(= {} #b1)", smtlib::symbol(name)),
                name if name.starts_with(|first: char| first.is_ascii_digit()) => format!("x{name}"),
                name => name.clone(),
            };
            let inputs = words.inputs.iter().zip(&words.variables).filter(|(input, _)| input.bits == 1);
            let inputs = inputs.map(|(input, &variable)| (name(input), variable)).collect();
            let formula = of_terms(&words.terms, words.cases.holds, inputs)
                .ok_or_else(|| Error::new("a normal form needs a formula over truth values alone"))?;
            Ok((formula, if is_script { Notation::Smtlib } else { Notation::Ascii }))
        }
    }
}

/// A normal form evaluates its atoms in another order, so none of them may fault.
fn with_conditions_as_atoms(program: &Program, source: &Source) -> Result<Formula, Error> {
    let (is_total, mut refusal, mut end_of_last) = (total(program), None, 0);
    let mut has_conditions = false;
    let formula = of_c(program, &mut |expr, above| {
        let (span, variable) = (program[expr].span, atom_of_variable(program, expr));
        has_conditions |= variable.is_none();
        // The text of a macro's use stands for all of its body, so not for one atom in it.
        let is_in_macro = span.start < end_of_last
            || variable.is_none() && above.is_some_and(|above| program[above].span == span);
        end_of_last = end_of_last.max(span.end);
        if !is_total[expr.index()] {
            let help = "its atoms may be inputs, and comparisons and bitwise or unsigned arithmetic of them";
            let error = Error::at(span, "a normal form cannot move this, as it may fault or have an effect");
            refusal = Some(error.with_help(help));
        } else if is_in_macro && has_conditions {
            refusal = Some(Error::at(span, "a normal form cannot take this macro apart"));
        }
        refusal.is_none().then(|| variable.unwrap_or_else(|| format!("({})", source.slice(span))))
    });
    formula.ok_or_else(|| {
        refusal.unwrap_or(Error::new("a normal form needs one expression, after declarations of its inputs"))
    })
}

/// For each expression, whether it is plain from its form that it is always defined and does nothing else.
fn total(program: &Program) -> Vec<bool> {
    use BinaryOp::{Add, And, Multiply, Or, Subtract, Xor};
    let mut is_total: Vec<bool> = Vec::new();
    for (index, expr) in program.exprs.iter().enumerate() {
        let all = |operands: &[ExprId]| operands.iter().all(|own| is_total.get(own.index()) == Some(&true));
        let wraps = expr.ty.int().is_some_and(|int| !int.signed);
        let by_kind = match expr.kind {
            ExprKind::Constant(_) => true,
            ExprKind::Convert(_, a) | ExprKind::Unary(UnaryOp::Not | UnaryOp::Complement, a) => all(&[a]),
            ExprKind::Binary(Add | Subtract | Multiply, a, b) => wraps && all(&[a, b]),
            ExprKind::Binary(And | Or | Xor, a, b) | ExprKind::Compare(_, a, b) => all(&[a, b]),
            ExprKind::Logical(_, a, b) => all(&[a, b]),
            ExprKind::Conditional(a, b, c) => all(&[a, b, c]),
            _ => atom_of_variable(program, ExprId(index as u32)).is_some(),
        };
        is_total.push(by_kind && expr.ty.int().is_some());
    }
    is_total
}

fn describe(normal: &Formula, form: NormalForm, notation: Notation) -> Result<Conclusion, Error> {
    let finding = Finding::Formula(normal.write(notation)?);
    let with = |connective, group| match normal.chain(connective, normal.root).count() {
        1 => format!(" has 1 {group}"),
        count => format!(" has {count} {group}s"),
    };
    let what = match (normal.nodes[normal.root], form) {
        (Node::Constant(value), _) => format!(" comes down to {value}"),
        (_, NormalForm::Nnf) => " negates only atoms".into(),
        (_, NormalForm::Cnf) => with(Connective::And, "clause"),
        (_, NormalForm::Dnf) => with(Connective::Or, "term"),
    };
    let name = match form {
        NormalForm::Nnf => "negation",
        NormalForm::Cnf => "conjunctive",
        NormalForm::Dnf => "disjunctive",
    };
    Ok(finding.worded(format!("This {name} normal form{what}.")))
}
