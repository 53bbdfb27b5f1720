//! An answer and its claim as the one text that is compiled, and the way back to places in the answer.

use super::{Exercise, faulty_exercise};
use crate::report::Place;
use crate::source::{Error, Source, Span};
use crate::syntax::{Kind, Tree};

pub struct Submission<'a> {
    pub text: String,
    /// The answer's translation unit. For an expression, that is a function which returns it.
    pub unit: Span,
    pub claim: Span,
    answer: &'a Source<'a>,
    /// What the student wrote, within `unit`.
    written: Span,
}

impl<'a> Submission<'a> {
    pub fn new(answer: &'a Source, tree: &Tree, exercise: &Exercise) -> Result<Submission<'a>, Error> {
        let (before, after) = match (&exercise.wanted[..], missing_definition(tree, exercise)) {
            (_, None) => (String::new(), ""),
            ([(_, declaration)], _) if is_expression(tree) => {
                let head = Source::new(exercise.claim).slice(*declaration).trim_end_matches(';');
                // The second line end is for a comment that ends in a backslash.
                (format!("{head} {{ return\n"), "\n\n; }")
            }
            ([_], Some(name)) => return Err(Error::new(format!("define `{name}`, or write one expression"))),
            (_, Some(name)) => return Err(Error::new(format!("define `{name}`"))),
        };
        // A byte order mark is one only at the start of a file. Three spaces have its length.
        let unmarked =
            |text: &str| text.strip_prefix('\u{feff}').map_or(text.into(), |rest| format!("   {rest}"));
        let mut text = format!("{before}{}{after}", unmarked(answer.text()));
        let unit = Span::new(0, text.len());
        text.push('\n');
        let claim = Span::new(text.len(), text.len() + exercise.claim.len());
        text += &unmarked(exercise.claim);
        let written = Span::new(before.len(), before.len() + answer.text().len());
        Ok(Submission { text, unit, claim, answer, written })
    }

    fn span_in_answer(&self, span: Span) -> Option<Span> {
        let Span { start, end } = self.written;
        (start..=end)
            .contains(&span.start)
            .then(|| Span { start: span.start - start, end: span.end.min(end) - start })
    }

    /// The same place in the answer alone, if it is there.
    pub fn place_in_answer(&self, place: &Place) -> Option<Place> {
        Some(Place::new(self.span_in_answer(place.span)?, self.answer))
    }

    /// Moves an error to its place in the answer, or else lays it on the exercise.
    pub fn locate(&self, error: Error) -> Error {
        let Some(span) = error.span else { return error };
        match self.span_in_answer(span) {
            Some(span) => error.with_span(span),
            None => faulty_exercise(error),
        }
    }
}

fn missing_definition<'a>(tree: &Tree, exercise: &'a Exercise) -> Option<&'a str> {
    let heads = (0..tree.nodes.len()).filter(|&node| tree[node].kind == Kind::FunctionHead);
    let defined: Vec<_> = heads.filter_map(|head| tree.declared_name(head - 1)).collect();
    let mut wanted = exercise.wanted.iter().map(|(name, _)| name.as_str());
    wanted.find(|name| !defined.iter().any(|(symbol, _)| &tree.symbols[*symbol] == *name))
}

/// A lone statement passes too, and is refused where it stands after `return`.
fn is_expression(tree: &Tree) -> bool {
    matches!(tree.children(tree.root())[..], [item] if !matches!(tree[item].kind, Kind::Function | Kind::Declaration))
}
