//! Text that is both C and logic is C, where a name is an `int`. That surprises those who meant logic.

use crate::base::limits::Budget;
use crate::base::options::Format;
use crate::format::logic;
use crate::report::Report;

/// Longer text is no exercise in logic.
const MAX_BYTES: usize = 10_000;

/// Whether the text is a formula of logic, and as C is refused or has an answer about more than 0 and 1.
pub fn is_worth_offering(report: &Report, text: &str) -> bool {
    let has_number = report.model.iter().flatten().any(|(_, value)| value != "0" && value != "1");
    let counts_numbers = report.question.total.is_some() && report.inputs.iter().any(|input| input.bits > 1);
    let has_complement = text.contains('~') && ["&&", "||", "=>", "!"].iter().any(|sign| text.contains(sign));
    let is_surprising = match &report.error {
        Some(error) => error.start.is_some(),
        None => report.format == Some(Format::C) && (has_number || counts_numbers || has_complement),
    };
    let is_formula = |formula: logic::Formula| formula.nodes.len() > 1 && !formula.atoms.is_empty();
    is_surprising
        && text.len() <= MAX_BYTES
        && !text.contains('#')
        && !text.replace("->", "").contains('-')
        && logic::read(text, &Budget::new(None)).is_ok_and(is_formula)
}
