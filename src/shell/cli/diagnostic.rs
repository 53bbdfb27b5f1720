//! Messages that point into the source, drawn as a compiler draws them.

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use super::input::Input;
use crate::base::fault::FaultKind;
use crate::base::source::{Source, Span};
use crate::report::{Fault, Object, Place, Remark, Report, Undecided};

/// A stretch of source longer than this is named by its line and column, and not drawn.
const MAX_DRAWN_BYTES: usize = 20_000;

pub struct Diagnostics<'a> {
    input: &'a Input,
    renderer: Renderer,
}

/// A stretch to underline, and what to write beside it.
type Label<'a> = (&'a Place, &'a str);

impl<'a> Diagnostics<'a> {
    pub fn new(input: &'a Input, colour: bool) -> Self {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        Diagnostics { input, renderer }
    }

    /// The report's warnings and its error.
    pub fn complaints(&self, report: &Report) -> String {
        let mut text: String =
            report.warnings.iter().map(|warning| self.remark(Level::WARNING, warning)).collect();
        if let Some(error) = &report.error {
            let labels: Vec<Label> = error.place.iter().map(|place| (place, "")).collect();
            let footers = error.help.iter().map(|help| (Level::HELP, help.clone()));
            text += &self.draw(Level::ERROR, &error.message, &labels, footers.collect());
        }
        text
    }

    pub fn note(&self, note: &Remark) -> String {
        self.remark(Level::NOTE, note)
    }

    /// `note` comes before the fault's own.
    pub fn fault(&self, fault: &Fault, title: &str, note: Option<String>) -> String {
        let mut labels = vec![(&fault.place, "")];
        labels
            .extend(fault.object.iter().flat_map(|object| &object.freed).map(|freed| (freed, "freed here")));
        let relation = if fault.object.is_some() { "made here" } else { "see also" };
        labels.extend(fault.related.iter().map(|related| (related, relation)));
        let mut footers: Vec<_> = note.into_iter().map(|note| (Level::NOTE, note)).collect();
        for operand in fault.operands.iter().filter(|operand| operand.place.text != operand.value.text()) {
            let value = format!("{} ({})", one_line(operand.value.text()), operand.value.type_name);
            // Inside a macro an operand has the span of the whole use, which would name the wrong thing.
            if operand.place.span != fault.place.span {
                footers.push((Level::NOTE, format!("`{}` is {value}", one_line(&operand.place.text))));
            }
        }
        footers.extend(fault.object.iter().filter(|_| fault.kind != FaultKind::Leak).map(
            |Object { name, offset, size, .. }| {
                (Level::NOTE, format!("at offset {offset} of {name}, whose size is {size}"))
            },
        ));
        let rounds = fault
            .loops
            .iter()
            .map(|round| format!("in round {} of {}", round.round, self.named(&round.place)));
        let calls = fault.calls.iter().map(|call| match call.place.text.contains('(') {
            true => format!("in the call {} on {}", call.call, call.place.line_name()),
            // The call of `main`, or of a function with no caller, is not in the source.
            false => format!("in the call {}", call.call),
        });
        let clause = fault.clause.iter().map(|clause| format!("see {clause}"));
        footers.extend(rounds.chain(calls).chain(clause).map(|note| (Level::NOTE, note)));
        footers.extend(fault.help.iter().map(|help| (Level::HELP, help.clone())));
        self.draw(Level::ERROR.with_name("fault"), title, &labels, footers)
    }

    pub fn undecided(&self, undecided: &Undecided) -> String {
        let places = [Some(&undecided.place), undecided.related.as_ref()];
        let labels: Vec<Label> = places.into_iter().flatten().map(|place| (place, "")).collect();
        self.draw(Level::NOTE, "the run was followed up to here", &labels, Vec::new())
    }

    /// As in `code.c:3:10`, which editors can open.
    pub fn location(&self, place: &Place) -> String {
        format!("{}:{}:{}", self.input.name_of(place), place.line, place.column)
    }

    fn named(&self, place: &Place) -> String {
        format!("`{}` on {}", one_line(&place.text), place.line_name())
    }

    fn remark(&self, level: Level, remark: &Remark) -> String {
        let labels: Vec<Label> = remark.place.iter().map(|place| (place, "")).collect();
        self.draw(level, &remark.message, &labels, Vec::new())
    }

    /// The first label is the primary one.
    fn draw(&self, level: Level, title: &str, labels: &[Label], footers: Vec<(Level, String)>) -> String {
        let (title, more) = title.split_once('\n').map_or((title, None), |(title, more)| (title, Some(more)));
        let mut is_first = true;
        let snippets = labels.chunk_by(|a, b| self.are_drawn_together(a.0, b.0));
        let group = Group::with_title(level.primary_title(title))
            .elements(snippets.map(|labels| self.snippet(labels, std::mem::take(&mut is_first))))
            .elements(more.map(|more| Level::HELP.no_name().message(more)))
            .elements(footers.into_iter().map(|(level, text)| level.message(text)));
        self.renderer.render(&[group]) + "\n"
    }

    /// Whether they are in one file, with no `#line` between them.
    fn are_drawn_together(&self, a: &Place, b: &Place) -> bool {
        let source = Source::new(self.input.text_around(a));
        let renumbering = |place: &Place| place.line.wrapping_sub(source.position(place.bytes.start).line);
        (&a.file, &a.within) == (&b.file, &b.within) && renumbering(a) == renumbering(b)
    }

    fn snippet(&self, labels: &[Label<'a>], is_first: bool) -> Element<'a> {
        let place = labels[0].0;
        let name = self.input.name_of(place);
        self.quotation(labels, is_first).unwrap_or_else(|| {
            Origin::path(name).line(place.line as usize).char_column(place.column as usize).into()
        })
    }

    fn quotation(&self, labels: &[Label<'a>], is_first: bool) -> Option<Element<'a>> {
        let top = labels.iter().map(|(place, _)| *place).min_by_key(|place| place.bytes.start)?;
        let text = self.input.text_around(top);
        let covered = labels.iter().map(|(place, _)| place.bytes).reduce(Span::to)?;
        let start = text.get(..covered.start as usize)?.rfind(['\n', '\r']).map_or(0, |newline| newline + 1);
        let end = text
            .get(covered.end as usize..)?
            .find(['\n', '\r'])
            .map_or(text.len(), |at| covered.end as usize + at);
        let start = if start == 0 && covered.start >= 3 && text.starts_with('\u{feff}') { 3 } else { start };
        if end - start > MAX_DRAWN_BYTES || start == end {
            return None;
        }
        let annotations = labels.iter().enumerate().map(|(index, &(place, label))| {
            let kind = if is_first && index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let annotation = kind.span(place.bytes.start as usize - start..place.bytes.end as usize - start);
            annotation.label(Some(label).filter(|label| !label.is_empty()))
        });
        // A carriage return alone ends a line too. Its stand-in is as long, so the spans still fit.
        let lines: Vec<String> =
            text[start..end].split("\r\n").map(|part| part.replace('\r', "\n")).collect();
        Some(
            Snippet::source(lines.join("\r\n"))
                .path(self.input.name_of(top))
                .line_start(top.line as usize)
                .annotations(annotations)
                .into(),
        )
    }
}

/// Source text with its line breaks and control characters made into single spaces.
pub fn one_line(text: &str) -> String {
    let words = text.split(|character: char| character.is_whitespace() || character.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
