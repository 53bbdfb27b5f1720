//! One line for each answer, as CSV or JSON.

use serde::Serialize;

use crate::base::source::{Error, Source};
use crate::report::{Answer, Refusal, Report};
use crate::shell::cli::console::{Console, print, print_json};
use crate::shell::cli::diagnostic::one_line;
use crate::shell::exercise::Grade;

#[derive(Serialize)]
pub struct Mark {
    file: String,
    result: &'static str,
    #[serde(flatten)]
    grade: Grade,
}

pub fn print_header(console: &Console) -> Result<(), Error> {
    if console.flags.json {
        Ok(())
    } else {
        print_row(["file", "result", "operators", "message", "counterexample"])
    }
}

impl Mark {
    /// A file that could not be read is refused, and the others are still graded.
    pub fn refused(file: String, error: Error) -> Mark {
        Mark::new(
            file,
            Grade { correct: false, operators: None, report: Report::of_error(error, &Source::new("")) },
        )
    }

    pub fn new(file: String, grade: Grade) -> Mark {
        let result = match grade.report.answer {
            Some(Answer::Yes) => "correct",
            Some(Answer::No) => "wrong",
            Some(Answer::Unknown) => "unknown",
            None => "refused",
        };
        Mark { file, result, grade }
    }

    pub fn is_correct(&self) -> bool {
        self.grade.correct
    }

    pub fn print(&self, console: &Console) -> Result<(), Error> {
        if console.flags.json {
            return print_json(self);
        }
        let report = &self.grade.report;
        let message = match &report.error {
            Some(Refusal { place: Some(place), message, .. }) => format!("{}: {message}", place.line_name()),
            Some(error) => error.message.clone(),
            None => report.explanation.clone().or(report.verdict.clone()).unwrap_or_default(),
        };
        let value = |name| Some(format!("{name} = {}", report.model.as_ref()?.get(name)?));
        let values: Vec<String> = report.inputs.iter().filter_map(|input| value(&input.name)).collect();
        let operators = self.grade.operators.map(|count| count.to_string()).unwrap_or_default();
        print_row([&self.file, self.result, &operators, &message, &values.join(", ")])
    }
}

fn print_row(cells: [&str; 5]) -> Result<(), Error> {
    // Students choose the names and the text, and a spreadsheet would run a cell that begins like a formula.
    let as_text = |cell: &str| {
        let cell = one_line(cell);
        if cell.starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells.map(as_text)).map_err(Error::internal)?;
    print(writer.into_inner().map_err(Error::internal)?)
}
