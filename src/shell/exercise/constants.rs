//! Holds an answer's constants to `max-constant`.

use super::blank::is_word;
use super::submission::Submission;
use crate::base::float::Format;
use crate::base::source::{Error, Span};
use crate::c::syntax::{Kind, Tree, literal};
use crate::c::{ExprKind, Program};
use num_bigint::BigUint;

/// Numbers, characters and the characters of strings, once macros are expanded.
pub fn limit_literals(tree: &Tree, most: u64) -> Result<(), Error> {
    let is_too_large = |kind| match kind {
        Kind::Number(text) if literal::is_floating(&tree.symbols[text]) => {
            let word = Format::DOUBLE.parse(tree.symbols[text].trim_end_matches(['f', 'F', 'l', 'L']));
            word.is_none_or(|word| f64::from_bits(word.low_u64()) > most as f64)
        }
        Kind::Number(text) => literal::number(&tree.symbols[text]).is_ok_and(|it| it.value > most.into()),
        Kind::Character(text) | Kind::String(text) => {
            let text = &tree.symbols[text];
            let units = literal::units(text, !literal::prefix(text).is_empty()).unwrap_or_default();
            // The characters of one constant are its digits in base 256.
            let joined = || units.iter().fold(BigUint::ZERO, |value, &unit| (value << 8) + unit);
            units.iter().any(|&unit| u64::from(unit) > most)
                || matches!(kind, Kind::Character(_)) && joined() > most.into()
        }
        _ => false,
    };
    tree.nodes
        .iter()
        .find(|node| is_too_large(node.kind))
        .map_or(Ok(()), |node| Err(refusal(node.span, most)))
}

/// Enumerators and the likes of `INT_MAX`, whose values only the compiled answer has.
pub fn limit_names(program: &Program, submission: &Submission, most: u64) -> Result<(), Error> {
    for expr in program.exprs.iter().filter(|expr| !submission.is_in_claim(expr.span)) {
        let (ExprKind::Constant(word), Some(int)) = (&expr.kind, expr.ty.int()) else { continue };
        let text = submission.source.slice(expr.span);
        let is_name = is_word(text) && text.chars().all(|it| it.is_alphanumeric() || it == '_');
        if is_name && *word.to_bigint(int.signed).magnitude() > most.into() {
            return Err(refusal(expr.span, most));
        }
    }
    Ok(())
}

fn refusal(span: Span, most: u64) -> Error {
    Error::at(span, format!("this exercise allows no constant above {most} ({most:#x})"))
        .with_help("build it from smaller ones")
}
