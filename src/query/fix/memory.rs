//! Proposals for a fault that has to do with objects.

use super::edit::{Edit, Site};
use crate::base::fault::FaultKind;
use crate::base::source::Span;
use crate::c::{CompareOp, ExprId, ExprKind, Object, Owner, Storage, Type};
use crate::query::editing::{Replacement, statement_at};
use crate::report::Fault;
use std::ops::Range;

/// Only the nearest before the fault are tried.
const MAX_COMPARISONS: usize = 4;

pub fn proposals(site: Site, fault: &Fault) -> Vec<Option<Edit>> {
    let related = fault.related.as_ref().map(|place| place.span);
    let object = site.program.objects.iter().rfind(|object| Some(object.span) == related);
    let (at, whole) = (site.bytes(fault.place.span), &fault.place.text);
    match fault.kind {
        FaultKind::OutOfBounds => {
            let mut all = off_by_one(site, fault.place.span);
            all.push(object.and_then(|object| one_more(site, object)));
            all
        }
        FaultKind::Uninitialised => vec![object.and_then(|object| cleared(site, object))],
        FaultKind::MissingReturn => {
            let text = site.source.text();
            let end =
                related.and_then(|brace| site.bytes(brace)).map(|brace| text[..brace.start].trim_end().len());
            vec![end.map(|end| Edit::new("return 0 at the end", [after_statement(text, end, "return 0;")]))]
        }
        FaultKind::NullPointer => {
            site.program.objects.iter().map(|block| checked_allocation(site, block)).collect()
        }
        FaultKind::InvalidFree => {
            let first =
                fault.object.as_ref().and_then(|object| object.freed.as_ref()).map(|place| place.span);
            vec![first.and_then(|call| forgotten(site, call)), at.and_then(|at| left_out(site, at))]
        }
        FaultKind::WriteToConstant => vec![object.and_then(|literal| as_array(site, literal))],
        FaultKind::DanglingPointer => vec![object.and_then(|object| made_static(site, object))],
        FaultKind::LibraryCall => {
            let Some(Range { start, .. }) = at else { return Vec::new() };
            let argument = whole.find('(').map(|open| start + open + 1);
            vec![
                whole
                    .starts_with("memcpy")
                    .then(|| Edit::new("use `memmove`", [(start..start + "memcpy".len(), "memmove".into())])),
                argument
                    .filter(|_| whole.starts_with("is") || whole.starts_with("to"))
                    .map(|at| Edit::new("pass an `unsigned char`", [(at..at, "(unsigned char)".into())])),
            ]
        }
        _ => Vec::new(),
    }
}

fn off_by_one(site: Site, fault: Span) -> Vec<Option<Edit>> {
    let changed = |expr: ExprId| {
        let ExprKind::Compare(op, left, right) = site.program[expr].kind else { return None };
        let other = match op {
            CompareOp::LessEqual => CompareOp::Less,
            CompareOp::GreaterEqual => CompareOp::Greater,
            CompareOp::Greater => CompareOp::GreaterEqual,
            CompareOp::Less => CompareOp::LessEqual,
            _ => return None,
        };
        let between = site.bytes(site.program[left].span)?.end..site.bytes(site.program[right].span)?.start;
        let at = between.start + site.source.text().get(between)?.find(op.symbol())?;
        let title = format!("write `{}` for `{}` in `{}`", other.symbol(), op.symbol(), site.text(expr));
        let edit = Edit::new(title, [(at..at + op.symbol().len(), other.symbol().into())]);
        (site.program[expr].span.start < fault.end).then_some((site.program[expr].span.start, edit))
    };
    let mut all = Vec::from_iter(site.exprs().filter_map(changed));
    all.sort_by_key(|&(start, _)| std::cmp::Reverse(start));
    all.into_iter().take(MAX_COMPARISONS).map(|(_, edit)| Some(edit)).collect()
}

fn one_more(site: Site, object: &Object) -> Option<Edit> {
    let (bytes, text) = (site.bytes(object.span)?, site.source.text());
    if object.storage == Storage::Block(Owner::Heap) && text[bytes.clone()].starts_with("malloc(") {
        return Some(Edit::new("allocate one more byte", [(bytes.end - 1..bytes.end - 1, " + 1".into())]));
    }
    let length = text[bytes.end..].strip_prefix('[')?.split_once(']')?.0;
    let longer =
        length.parse::<u32>().map_or(format!("{length} + 1"), |length| (u64::from(length) + 1).to_string());
    let at = bytes.end + 1..bytes.end + 1 + length.len();
    (!length.is_empty())
        .then(|| Edit::new(format!("give `{}` one more element", object.name), [(at, longer)]))
}

fn cleared(site: Site, object: &Object) -> Option<Edit> {
    let (bytes, text) = (site.bytes(object.span)?, site.source.text());
    if text[bytes.clone()].starts_with("malloc(") {
        return Some(Edit::new(
            "clear the block with `calloc`",
            [(bytes.start..bytes.start + "malloc(".len(), "calloc(1, ".into())],
        ));
    }
    let end = bytes.end + text[bytes.end..].find([',', ';'])?;
    let zero = match object.ty.unqualified {
        Type::Pointer(_) => "NULL",
        ty if ty.is_scalar() => "0",
        _ => "{0}",
    };
    Some(Edit::new(format!("start `{}` at `{zero}`", object.name), [(end..end, format!(" = {zero}"))]))
}

/// Inserts a statement after the one that ends here, indented as that is.
fn after_statement(text: &str, end: usize, statement: &str) -> Replacement {
    let line = &text[text[..end].rfind('\n').map_or(0, |at| at + 1)..end];
    let (bytes, beside) = statement_at(text, end, statement);
    let indent = &line[..line.len() - line.trim_start().len()];
    (bytes, beside.rfind('\n').map_or(beside.clone(), |at| format!("{}{indent}{statement}", &beside[..=at])))
}

fn checked_allocation(site: Site, block: &Object) -> Option<Edit> {
    let (bytes, text) = (
        site.bytes(block.span).filter(|_| block.storage == Storage::Block(Owner::Heap))?,
        site.source.text(),
    );
    let before = text[..bytes.start].rsplit([';', '{', '}']).next()?;
    let pointer = before.split_once('=')?.0.trim_end().rsplit([' ', '*', '\t', '\n']).next()?;
    let end = bytes.end + text[bytes.end..].find(';')? + 1;
    Some(Edit::new(
        format!("stop if `{pointer}` is null"),
        [after_statement(text, end, &format!("if (!{pointer}) abort();"))],
    ))
}

fn forgotten(site: Site, call: Span) -> Option<Edit> {
    let bytes = site.bytes(call)?;
    let pointer = site.source.slice(call).strip_prefix("free(")?.strip_suffix(')')?;
    Some(Edit::new(
        format!("set `{pointer}` to null once it is freed"),
        [(bytes.end..bytes.end, format!(", {pointer} = NULL"))],
    ))
}

fn left_out(site: Site, call: Range<usize>) -> Option<Edit> {
    let text = site.source.text();
    let statement = text[..call.start].trim_end().len()..call.end + 1;
    text[call.end..]
        .starts_with(';')
        .then(|| Edit::new(format!("leave out `{}`", &text[call]), [(statement, String::new())]))
}

fn as_array(site: Site, literal: &Object) -> Option<Edit> {
    let before =
        site.source.text()[..site.bytes(literal.span)?.start].trim_end().strip_suffix('=')?.trim_end();
    let star = before.rfind('*')?;
    let name = before[star + 1..].trim();
    let space = if before[..star].ends_with(' ') { "" } else { " " };
    Some(Edit::new(format!("make `{name}` an array"), [(star..before.len(), format!("{space}{name}[]"))]))
}

fn made_static(site: Site, object: &Object) -> Option<Edit> {
    let before = &site.source.text()[..site.bytes(object.span)?.start];
    let start = before.len() - before.rsplit([';', '{', '}']).next()?.trim_start().len();
    Some(Edit::new(format!("make `{}` `static`", object.name), [(start..start, "static ".into())]))
}
