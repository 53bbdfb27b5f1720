//! The flags that print the question in another form in place of answering it.

use super::arguments::{AigerForm, Dump};
use super::console::{Console, Exit, print};
use super::input::Input;
use super::{c32sat, classroom};
use crate::base::limits::Budget;
use crate::base::options::{Config, Format};
use crate::base::source::Error;
use crate::c;
use crate::format::{Export, Exported};
use crate::query::export::{self, dump_c};
use crate::query::problem::Problem;
use crate::query::{Request, draw};
use crate::report::drawing::Focus;
use crate::report::{Answer, Remark, Report};
use crate::shell::library::Options;
use crate::shell::link::Link;

pub fn run(dump: &Dump, request: &Request, input: &Input, config: &Config, console: &Console) -> Exit {
    let (document, budget) = (input.document(config), &Budget::new(config.search.timeout));
    let (source, is_export) = (&document.source, graph_form(dump).is_some() || dump.dump_smt2);
    let bytes = if let Some(site) = &dump.link {
        if document.format == Format::C {
            // This finds the files. A text with an error is still worth a link.
            c::parse_units(source, &config.target, budget).ok();
        }
        let (format, every_width) = (Some(document.format), *request == Request::EveryWidth);
        let options = classroom::link_options(config, source.files.closed_project(), &input.name);
        let link = Link {
            source: input.text.clone(),
            options: Options { format, every_width, ..options },
            ..Link::default()
        };
        classroom::link(&link, site.as_deref()).map(String::into_bytes)
    } else if document.format != Format::C && (dump.print || dump.dump_c && !is_export) {
        Err(Error::new("`--print` and `--dump-c` take only C"))
    } else if dump.print {
        c32sat::pretty(source, &config.target, budget).map(String::into_bytes)
    } else if is_export {
        let file = Problem::read(&document, config, budget).and_then(|problem| export(problem, dump, budget));
        file.map(|file| with_warning(file, input, console))
    } else {
        let report = input.answer(request, config);
        if report.error.is_some() || report.answer == Some(Answer::Unknown) {
            return console.report(&report, input);
        }
        dump_c(source, config, &report).map(String::into_bytes)
    };
    match bytes {
        Ok(bytes) => print(bytes).map(|()| 0),
        Err(error) => console.report(&Report::of_error(error, source), input),
    }
}

/// As a graph if the flags ask for one, and else as a script.
pub fn export(problem: Problem, dump: &Dump, budget: &Budget) -> Result<Exported, Error> {
    match graph_form(dump) {
        Some(form) if dump.rung.is_some() => {
            let focus = Focus { rung: dump.rung, tseitin: true, ..Focus::default() };
            draw::export_graph(problem.documents, form, &focus, problem.config, budget)
        }
        Some(form) => export::graph(problem, form, budget),
        None => export::script(problem, budget),
    }
}

/// The file's bytes, once its caveat is on standard error.
pub fn with_warning(file: Exported, input: &Input, console: &Console) -> Vec<u8> {
    let warnings = file.caveat.map(Remark::new).into_iter().collect();
    console.complain_of(&Report { warnings, ..Report::default() }, input);
    file.bytes
}

/// The export that is asked for, if it is one of the graph.
pub fn graph_form(dump: &Dump) -> Option<Export> {
    match dump.dump_aiger {
        Some(AigerForm::Ascii) => Some(Export::Aiger),
        Some(AigerForm::Binary) => Some(Export::BinaryAiger),
        None if dump.dump_cnf => Some(Export::Dimacs),
        None => dump.dump_dot.then_some(Export::Dot),
    }
}
