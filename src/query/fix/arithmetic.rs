//! Proposals for an operation on integers that faults.

use super::edit::{Edit, Site};
use crate::base::fault::FaultKind;
use crate::c::{BinaryOp, Builtin, ExprId, ExprKind, Int, IntKind, StmtKind, UnaryOp};
use crate::query::editing::Replacement;

const WIDE: &str = "long long";

fn unsigned(ty: Int) -> String {
    Int { signed: false, ..ty }.to_string().replace("unsigned int", "unsigned")
}

pub fn proposals(site: Site, expr: ExprId, kind: FaultKind) -> Vec<Option<Edit>> {
    let Some(ty) = site.program[expr].ty.int() else { return Vec::new() };
    let (whole, overflows) =
        (site.text(expr), matches!(kind, FaultKind::SignedOverflow | FaultKind::NegativeShift));
    match site.program[expr].kind {
        ExprKind::Binary(op, a, b) if overflows => {
            let mut all = if op == BinaryOp::Add { midpoints(site, expr, [a, b]) } else { Vec::new() };
            let [wider, wrapping] = other_types(site, expr, ty);
            all.extend(
                if op.is_shift() { [wrapping, wider] } else { [wider, wrapping] }.into_iter().flatten(),
            );
            all
        }
        ExprKind::Unary(UnaryOp::Negate, a) => {
            let cast = |to: &str| site.before(a, format!("({to})")).filter(|_| !whole.starts_with("-("));
            [WIDE.into(), unsigned(ty)]
                .into_iter()
                .flat_map(|to| computed_as(site, expr, &to, cast(&to)))
                .collect()
        }
        ExprKind::Binary(op, _, count) if op.is_shift() => {
            let (count_text, mask) = (site.operand(count), ty.bits - 1);
            let guarded = format!("(unsigned){count_text} < {} ? {whole} : 0", ty.bits);
            vec![
                site.replace("mask the count of the shift", count, format!("{count_text} & {mask}")),
                site.replace("give 0 for a count that is out of range", expr, guarded),
            ]
        }
        ExprKind::Binary(_, _, divisor) if !site.program[divisor].effects => {
            vec![site.replace(
                "give 0 where the divisor is 0",
                expr,
                format!("{} ? {whole} : 0", site.operand(divisor)),
            )]
        }
        ExprKind::Builtin(Builtin::Clz | Builtin::Ctz, ref operands) => {
            let (value, bits) = (site.operand(operands[0]), site.program.int(operands[0]).bits);
            vec![site.replace(format!("give {bits} for 0"), expr, format!("{value} ? {whole} : {bits}"))]
        }
        ExprKind::Builtin(Builtin::Abs, _) if whole.starts_with("abs") => {
            computed_as(site, expr, WIDE, site.before(expr, "ll"))
        }
        _ => Vec::new(),
    }
}

fn midpoints(site: Site, sum: ExprId, operands: [ExprId; 2]) -> Vec<Option<Edit>> {
    let halves = |&outer: &ExprId| match site.program[outer].kind {
        ExprKind::Binary(op, _, by) => {
            matches!((op, site.text(by)), (BinaryOp::Divide, "2") | (BinaryOp::ShiftRight, "1"))
        }
        _ => false,
    };
    let Some(half) = site.parent(sum).filter(halves) else { return Vec::new() };
    let ([a, b], ty) = (operands.map(|own| site.operand(own)), site.program.int(half));
    let exact = site.text(half).replacen('(', &format!("(({WIDE})"), 1);
    vec![
        site.replace("add half of the distance", half, format!("{a} + ({b} - {a}) / 2")),
        site.replace(format!("find the midpoint as `{WIDE}`"), half, format!("({ty})({exact})")),
    ]
}

/// Those with a wider type, and those with one that wraps.
fn other_types(site: Site, expr: ExprId, ty: Int) -> [Vec<Option<Edit>>; 2] {
    let left = site.program[expr].kind.operand(0).expect("it has two");
    let is_implied = matches!(site.program[site.unconverted(left)].kind, ExprKind::Old);
    [WIDE.into(), unsigned(ty)].map(|to| {
        if to == WIDE && ty.bits >= 64 || site.text(expr).starts_with(&format!("({WIDE})")) {
            return Vec::new();
        }
        let is_literal =
            site.text(left).bytes().all(|digit| digit.is_ascii_digit()) && ty.kind == IntKind::Int;
        let suffix = site
            .bytes(site.program[left].span)
            .map(|bytes| (bytes.end..bytes.end, if to == WIDE { "LL" } else { "u" }.into()));
        let cast = if is_literal { suffix } else { site.before(expr, format!("({to})")) };
        let mut all = computed_as(site, expr, &to, cast.filter(|_| !is_implied));
        let assigned = std::iter::successors(Some(expr), |&inner| site.parent(inner))
            .any(|outer| matches!(site.program[outer].kind, ExprKind::Assign { .. }));
        let mut leaves = std::iter::successors(Some(left), |&inner| site.program[inner].kind.operand(0));
        if let Some(object) = leaves.find_map(|leaf| site.variable(leaf)).filter(|_| assigned) {
            let object = &site.program[object];
            let (title, declared) = (format!("make `{}` `{to}`", object.name), site.retype(object.span, &to));
            let both = declared.clone().zip(result_as(site, expr, &to));
            all.splice(
                ..0,
                [
                    both.map(|both| Edit::new(format!("{title}, and the result too"), <[_; 2]>::from(both))),
                    declared.map(|declared| Edit::new(title, [declared])),
                ],
            );
        }
        all
    })
}

/// Gives the type to the result of the function around the expression.
fn result_as(site: Site, expr: ExprId, to: &str) -> Option<Replacement> {
    let at = site.program[expr].span.start;
    let mut functions =
        site.program.functions.iter().filter(|function| !function.is_library && function.name != "main");
    site.retype(functions.find(|function| (function.span.start..function.end.end).contains(&at))?.span, to)
}

/// A value that is returned keeps its new type if it can. Any other is converted back.
fn computed_as(site: Site, expr: ExprId, to: &str, cast: Option<Replacement>) -> Vec<Option<Edit>> {
    let Some(cast) = cast else { return Vec::new() };
    let outermost = std::iter::successors(Some(expr), |&inner| site.parent(inner)).last();
    let is_returned = site.program.stmts.iter().any(|stmt| {
        matches!(stmt.kind, StmtKind::Return(Some(value)) if Some(site.unconverted(value)) == outermost)
    });
    let result = result_as(site, expr, to).filter(|_| is_returned);
    let title = format!("compute `{}` as `{to}`", site.text(expr));
    let plain = if to == WIDE { title.clone() } else { format!("{title}, which wraps") };
    let with_result =
        result.map(|result| Edit::new(format!("{title}, and return that type"), [cast.clone(), result]));
    // A wide result that is at once cut down again would only hide that it wraps.
    let is_of_use = |outer: ExprId| match site.program[outer].kind {
        ExprKind::Binary(op, ..) => {
            matches!(op, BinaryOp::Divide | BinaryOp::Remainder | BinaryOp::ShiftRight)
        }
        ExprKind::Compare(..) => true,
        _ => false,
    };
    let is_widened = |outer: ExprId| {
        Some(site.unconverted(outer)) == outermost && site.program.types.size(site.program[outer].ty) >= 8
    };
    let is_final = site.program.entries[0].value == outermost;
    let is_kept = std::iter::successors(Some(expr), |&inner| site.parent(inner)).any(is_of_use)
        || is_final
        || site.exprs().any(is_widened);
    vec![with_result, (to != WIDE || is_kept).then(|| Edit::new(plain, [cast]))]
}
