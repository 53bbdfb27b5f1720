//! Writes a C program that replays a witness, for a compiler with sanitizers.
//!
//! It is printed from the typed tree, with numbers whose widths are the same on every host and with objects as bytes,
//! so macros, `=>` and the target's widths and layouts need no care.

mod builtin;
mod expression;
mod header;
mod needs;
mod object;
mod piece;
mod place;
mod printer;
mod runtime;
mod spelling;
mod statement;
mod witness;

use crate::base::limits::Budget;
use crate::base::options::Config;
use crate::base::source::{Error, Source};
use crate::c::{Entry, Float, Number};
use crate::exec::symbolic::Bounds;
use crate::query::formula::Formula;
use crate::report::Report;
use piece::{Piece, pieces};
use printer::Printer;
use spelling::literal;
use std::rc::Rc;
use witness::Witness;

/// The program for the witness of a report on this source.
pub fn dump_c(source: &Source, config: &Config, report: &Report) -> Result<String, Error> {
    let model = report.model.as_ref().ok_or_else(|| Error::new("there is no witness to replay"))?;
    let budget = Budget::new(config.search.timeout);
    let program = crate::query::formula::compile(source, config, &budget)?;
    let is_reported =
        |entry: &Entry| entry.function.map(|function| &program[function].name) == report.function.as_ref();
    let entry = program.entries.iter().position(is_reported).unwrap_or(0);
    let bounds = Bounds { in_written_order: true, ..Bounds::partial(config.question.unroll) };
    let formula = Formula::for_model((Rc::new(program), entry), source, config, (model, bounds), &budget)?;
    let witness = Witness::new(&formula, &formula.replay(&formula.values(model)?, &budget)?);
    let mut printer = Printer::new(&formula.program, &formula.run().body, &config.target, &witness);

    let main = main_body(&mut printer, formula.run());
    let (mut definitions, mut prototypes) =
        (vec![printer.definition("int main(void)", main)?], String::new());
    while let Some(&function) = printer.functions.get(definitions.len() - 1) {
        let (head, definition) = printer.function_text(function)?;
        prototypes += &format!("{head};\n");
        definitions.push(definition);
    }
    definitions.rotate_left(1);
    let globals: String = printer.objects.clone().into_iter().map(|object| printer.global(object)).collect();
    let record = |size| format!("struct bytes{size} {{ char byte[{size}]; }};\n");
    let records: String = printer.needs.records.iter().map(record).collect();

    let parts = [records, globals, prototypes].into_iter().chain(definitions);
    let text = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n");
    Ok(format!("{}{}\n{text}", printer.header(report)?, runtime::used_by(&text)))
}

fn main_body<'a>(printer: &mut Printer<'a>, entry: &'a Entry) -> Piece<'a> {
    let program = printer.program;
    let globals_begin =
        !program.functions.is_empty() || program.objects.iter().any(|object| object.addressed);
    let mut first = printer.entering(&entry.body, globals_begin || program.has_backward_goto);
    for &(object, part, ty, ref word) in &printer.witness.initial {
        let value = literal(word, ty.number().expect("an input is a number"));
        first.push(printer.initialise(object, part, ty, value.into()));
    }
    let result = entry.value.map(|value| {
        let (format, cast) = match program.number(value) {
            Number::Float(Float::Single) => ("value = %.9g", ""),
            Number::Float(Float::Extended) => ("value = %.21Lg", ""),
            Number::Float(_) => ("value = %.17g", ""),
            Number::Int(int) if int.bits > 64 => ("truth = %d", "!!"),
            Number::Int(int) if int.signed => ("value = %lld", "(long long)"),
            Number::Int(_) => ("value = %llu", "(unsigned long long)"),
        };
        pieces![format!("printf(\"{format}\\n\", {cast}"), value, ");"]
    });
    pieces![
        Piece::lines(first),
        &entry.body[..],
        Piece::lines(result.into_iter().chain(["return 0;".into()]))
    ]
}
