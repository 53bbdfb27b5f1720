//! One line for each answer, as CSV or JSON.

use serde::Serialize;

use crate::base::source::Error;
use crate::report::{Refusal, Report};
use crate::shell::cli::console::{print, print_json};
use crate::shell::cli::diagnostic::one_line;
use crate::shell::exercise::{Grade, Mark, Points};

#[derive(Serialize)]
pub struct Marked {
    file: String,
    result: Mark,
    #[serde(flatten)]
    pub grade: Grade,
}

impl Marked {
    pub fn new(file: String, grade: Grade) -> Marked {
        Marked { file, result: grade.mark(), grade }
    }

    /// Each cell with the name of its column. A homework has a column of points for each task.
    fn cells(&self) -> Vec<(&str, String)> {
        let Grade { operators, points, tasks, report, .. } = &self.grade;
        let mut cells = vec![("file", self.file.clone()), ("result", word(self.result))];
        let number = |points: &Option<Points>| points.unwrap_or_default().to_string();
        if tasks.is_empty() {
            let operators = operators.map(|count| count.to_string()).unwrap_or_default();
            cells.extend([
                ("operators", operators),
                ("message", message(report)),
                ("counterexample", input(report)),
            ]);
        } else {
            let failed = tasks.iter().filter(|task| !task.grade.correct);
            let messages =
                Vec::from_iter(failed.map(|task| format!("{}: {}", task.name, feedback(&task.grade))));
            cells.push(("points", number(points)));
            cells.extend(tasks.iter().map(|task| (&*task.name, number(&task.grade.points))));
            cells.push(("message", messages.join(" | ")));
        }
        cells
    }
}

pub fn print_all(all: &[Marked], as_json: bool) -> Result<(), Error> {
    if as_json {
        return all.iter().try_for_each(print_json);
    }
    let mut writer = csv::Writer::from_writer(Vec::new());
    for (at, cells) in all.iter().map(Marked::cells).enumerate() {
        if at == 0 {
            writer.write_record(cells.iter().map(|(name, _)| as_text(name))).map_err(Error::internal)?;
        }
        writer.write_record(cells.iter().map(|(_, cell)| as_text(cell))).map_err(Error::internal)?;
    }
    print(writer.into_inner().map_err(Error::internal)?)
}

/// Students choose the names and the text, and a spreadsheet would run a cell that begins like a formula.
fn as_text(cell: &str) -> String {
    let cell = one_line(cell);
    if cell.starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}

fn word(mark: Mark) -> String {
    format!("{mark:?}").to_lowercase()
}

fn message(report: &Report) -> String {
    match &report.error {
        Some(Refusal { place: Some(place), message, .. }) => format!("{}: {message}", place.line_name()),
        Some(error) => error.message.clone(),
        None => report.explanation.clone().or(report.verdict.clone()).unwrap_or_default(),
    }
}

fn input(report: &Report) -> String {
    let value = |name| Some(format!("{name} = {}", report.model.as_ref()?.get(name)?));
    match &report.witness {
        Some(bindings) => Vec::from_iter(bindings.iter().map(|binding| &*binding.text)).join(", "),
        None => Vec::from_iter(report.inputs.iter().filter_map(|input| value(&input.name))).join(", "),
    }
}

/// All that a student is told of one task, on one line.
pub fn feedback(Grade { report, .. }: &Grade) -> String {
    let place =
        report.fault.as_ref().map(|fault| format!("{}: ", fault.place.line_name())).unwrap_or_default();
    let aside = report.error.as_ref().and_then(|error| error.help.clone());
    let aside = aside.or(Some(input(report)).filter(|it| !it.is_empty()).map(|it| format!("with {it}")));
    format!("{place}{}{}", message(report), aside.map(|aside| format!(" ({aside})")).unwrap_or_default())
}
