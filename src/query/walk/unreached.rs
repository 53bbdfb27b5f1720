//! The lines that no run comes to.

use crate::base::limits::Budget;
use crate::base::options::{Config, Format, Mode};
use crate::base::schedule::MILLISECOND;
use crate::base::source::Error;
use crate::c::StmtKind;
use crate::query::check::c::check_program;
use crate::query::formula::compile;
use crate::query::problem::Document;
use crate::report::{Answer, Place};
use std::collections::BTreeMap;

const WORK: u64 = 1000 * MILLISECOND;
const WORK_FOR_A_LINE: u64 = 60 * MILLISECOND;
const WORK_TO_COPY_A_NODE: u64 = 300;

/// The first statement of each line of the main text for which that is proved with a little work.
pub fn unreached(document: &Document, config: &Config, budget: &Budget) -> Result<Vec<Place>, Error> {
    if document.format != Format::C {
        return Ok(Vec::new());
    }
    let mut config = Config { search: Default::default(), output: Default::default(), ..config.clone() };
    (config.question.mode, config.question.reach, config.question.exclude) =
        (Some(Mode::Sat), None, Vec::new());
    let (source, budget) = (&document.source, &budget.slice(WORK));
    let (program, mut lines) = (compile(source, &config, budget)?, BTreeMap::new());
    for stmt in
        program.stmts.iter().filter(|stmt| !matches!(stmt.kind, StmtKind::Block(_) | StmtKind::Label { .. }))
    {
        let place = Place::new(stmt.span, source);
        if place.file.is_none() {
            lines.entry(place.line).or_insert(place);
        }
    }
    let is_unreached = |&(line, _): &(u32, Place)| {
        if budget.spend(WORK_TO_COPY_A_NODE * program.exprs.len() as u64).is_err() {
            return false;
        }
        let mut aimed = program.clone();
        aimed.aim_at(line, &|span| Place::new(span, source).is_on_line(line)).is_ok()
            && check_program(aimed.into(), source, &config, &budget.slice(WORK_FOR_A_LINE)).answer
                == Some(Answer::No)
    };
    Ok(lines.into_iter().filter(is_unreached).map(|(_, place)| place).collect())
}
