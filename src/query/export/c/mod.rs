//! Writes a C program that replays a witness, for a compiler with sanitizers.
//!
//! It is printed from the typed tree, in types whose widths are the same on every host, so macros, `=>` and
//! the target's widths need no care.

mod expression;
mod printer;
mod statement;

use crate::base::limits::Budget;
use crate::base::options::{Config, Overflow, Rules, TargetOptions};
use crate::base::source::{Error, Source};
use crate::c::{self, Storage};
use crate::exec::symbolic::Bounds;
use crate::ir::FaultKind;
use crate::query::formula::{Formula, Widths};
use crate::report::Report;
use printer::{Piece, Printer, literal, pieces, type_name};
use std::rc::Rc;

const MACROS: &str = r#"#define stop(why) (__builtin_printf("%s\n", why), fflush(0), __builtin_abort())
#define assert(e) ((e) ? (void)0 : stop("assertion failed: " #e))
#define assume(e) ((e) ? (void)0 : stop("assumption failed: " #e))
#define unfolded(e) ({ volatile __auto_type kept = (e); kept; })
#define bounded(i, n) ({ __auto_type i_ = (i); i_ >= 0 && i_ < (n) ? i_ : (stop("index out of bounds"), i_); })
"#;

/// The program for the witness of a report on this source.
pub fn dump_c(source: &Source, config: &Config, report: &Report) -> Result<String, Error> {
    let model = report.model.as_ref().ok_or_else(|| Error::new("there is no witness to replay"))?;
    let budget = Budget::new(config.search.timeout);
    let program = c::compile(source, &config.target, config.question.function.as_deref(), &budget)?;
    let is_reported =
        |entry: &c::Entry| entry.function.map(|function| &program[function].name) == report.function.as_ref();
    let entry = program.entries.iter().position(is_reported).unwrap_or(0);
    let formula = Formula::of_entry(
        (Rc::new(program), entry),
        source,
        config,
        Widths::Whole,
        Bounds::partial(config.question.unroll),
        &budget,
    )?;
    let replay = formula.replay(&formula.values(model)?, &budget)?;
    let (program, run) = (&*formula.program, formula.run());

    let mut printer = Printer::new(&formula, &replay);
    let mut main = pieces!["int main(void) {", Piece::Indent, &run.body[..]];
    if let Some(value) = run.value {
        let (format, cast) = match formula.ty {
            ty if ty.bits > 64 => ("truth = %d", "!!"),
            ty if ty.signed => ("value = %lld", "(long long)"),
            _ => ("value = %llu", "(unsigned long long)"),
        };
        main.extend(pieces![Piece::Line, format!("__builtin_printf(\"{format}\\n\", {cast}"), value, ");"]);
    }
    main.extend(pieces![Piece::Line, "return 0;", Piece::Outdent, Piece::Line, "}\n"]);
    let mut definitions = vec![printer.print(main)?];
    let mut prototypes = String::new();
    while let Some(&function) = printer.functions.get(definitions.len() - 1) {
        let head = printer.function_head(function);
        prototypes += &format!("{head};\n");
        let body = &program[function].body[..];
        definitions.push(printer.print(pieces![
            head,
            " {",
            Piece::Indent,
            body,
            Piece::Outdent,
            Piece::Line,
            "}\n"
        ])?);
    }
    definitions.rotate_left(1);

    let mut globals = String::new();
    let mut values = formula.inputs.iter().zip(&replay.values).map(|(input, word)| literal(word, input.ty));
    for &input in run.inputs.iter().filter(|&&input| !program[input].volatile) {
        let cells = values.by_ref().take(program[input].cells() as usize).collect::<Vec<_>>().join(", ");
        let initialiser = if program[input].dimensions.is_empty() { cells } else { format!("{{{cells}}}") };
        globals += &format!("static {} = {initialiser};\n", printer.declarator(input));
    }
    let inputs: rustc_hash::FxHashSet<_> =
        run.inputs.iter().filter(|&&input| !program[input].volatile).collect();
    for object in printer.objects.clone() {
        if program[object].storage == Storage::Static && !inputs.contains(&object) {
            globals += &format!("static {};\n", printer.declarator(object));
        }
    }
    let uses_bit_int = program.exprs.iter().any(|expr| type_name(program, expr.ty).contains("_BitInt"));
    let parts = [
        header(&config.target, report, uses_bit_int),
        format!("#include <stdio.h>\n{MACROS}"),
        globals,
        prototypes,
    ];
    Ok(parts.into_iter().chain(definitions).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n"))
}

fn header(target: &TargetOptions, report: &Report, uses_bit_int: bool) -> String {
    let mut lines: Vec<String> = report.verdict.iter().chain(&report.explanation).cloned().collect();
    let wrap = if target.overflow == Overflow::Wrap { " -fwrapv" } else { "" };
    lines.push(format!(
        "To replay it: cc -fsanitize=undefined,address -fno-sanitize-recover=all{wrap} FILE && ./a.out"
    ));
    let unseen = [
        FaultKind::Uninitialised,
        FaultKind::MissingReturn,
        FaultKind::Unsequenced,
        FaultKind::UnrelatedPointers,
        FaultKind::WriteToConstant,
        FaultKind::WrongType,
        FaultKind::LibraryCall,
    ];
    let caveats = [
        (uses_bit_int, "It needs _BitInt: Clang 14, GCC 14 or later."),
        (target.rules != Rules::C, "The witness was found under C32SAT's rules, and a compiler follows C's."),
        (
            report.fault.as_ref().is_some_and(|fault| unseen.contains(&fault.kind)),
            "These sanitizers do not see this kind of fault.",
        ),
    ];
    lines.extend(caveats.into_iter().filter(|(applies, _)| *applies).map(|(_, caveat)| caveat.into()));
    // Each line ends in a full stop or a word, so no quoted backslash can continue a comment.
    lines.iter().map(|line| format!("// {}\n", line.replace(['\n', '\r'], " "))).collect()
}
