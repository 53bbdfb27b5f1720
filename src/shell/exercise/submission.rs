//! An answer and its claim as the one text that is compiled, and the way back to places in the answer.

use crate::base::source::{Error, ErrorKind, Source, Span};
use crate::c::Wanted;
use crate::c::syntax::{Kind, Tree};
use crate::report::Place;

/// Whose error it is. Its place is in that one's text.
pub enum Blame {
    Answer(Error),
    Claim(Error),
}

impl From<Error> for Blame {
    fn from(error: Error) -> Blame {
        Blame::Answer(error)
    }
}

pub struct Submission<'a> {
    pub source: Source<'a>,
    /// The answer's translation unit. For an expression or a body, that is a function around it.
    pub unit: Span,
    pub claim: Span,
    answer: &'a Source<'a>,
    /// What the student wrote, within `unit`.
    written: Span,
}

impl<'a> Submission<'a> {
    /// `excerpt` is what counts of the answer, with the same offsets. `text` is where the one text is kept.
    pub fn new(
        (answer, excerpt): (&'a Source, &str),
        tree: &Tree,
        claim_text: &str,
        wanted: &[Wanted],
        text: &'a mut String,
    ) -> Result<Submission<'a>, Error> {
        let (mut before, after) = match (wanted, missing_definition(tree, wanted)) {
            (_, None) => (String::new(), ""),
            ([wanted], Some(name)) => wrapping(tree, wanted)
                .ok_or_else(|| Error::new(format!("define `{name}`, or write one expression")))?,
            (_, Some(name)) => return Err(Error::new(format!("define `{name}`"))),
        };
        // Messages count lines, so the answer keeps its own unless it may start with a directive.
        if !before.is_empty() {
            before.push(if excerpt.contains('#') { '\n' } else { ' ' });
        }
        // A byte order mark is one only at the start of a file. Three spaces have its length.
        let unmarked =
            |text: &str| text.strip_prefix('\u{feff}').map_or(text.into(), |rest| format!("   {rest}"));
        *text = format!("{before}{}{after}", unmarked(excerpt));
        let unit = Span::new(0, text.len());
        text.push('\n');
        let claim = Span::new(text.len(), text.len() + claim_text.len());
        *text += &unmarked(claim_text);
        let written = Span::new(before.len(), before.len() + excerpt.len());
        Ok(Submission {
            source: Source::in_project(text, answer.files.project),
            unit,
            claim,
            answer,
            written,
        })
    }

    fn span_in_answer(&self, span: Span) -> Option<Span> {
        let (span, Span { start, end }) = (self.source.in_main(span), self.written);
        (start..=end)
            .contains(&span.start)
            .then(|| Span { start: span.start - start, end: span.end.min(end) - start })
    }

    /// The same place in the answer alone, if it is there.
    pub fn place_in_answer(&self, place: &Place) -> Option<Place> {
        Some(Place::new(self.span_in_answer(place.span)?, self.answer))
    }

    /// A header belongs to the text that includes it.
    pub fn is_in_claim(&self, span: Span) -> bool {
        self.span_in_claim(span).is_some()
    }

    fn span_in_claim(&self, span: Span) -> Option<Span> {
        let span = self.source.in_main(span);
        Some(Span { start: span.start.checked_sub(self.claim.start)?, end: span.end - self.claim.start })
    }

    /// Lays an error on the text that it lies in. A limit is the answer's wherever it is passed.
    pub fn blame(&self, error: Error) -> Blame {
        let error = self.source.error_in_main(error);
        match error.span.and_then(|span| self.span_in_claim(span)) {
            Some(span) if error.kind == ErrorKind::Input => Blame::Claim(error.with_span(span)),
            _ => {
                Blame::Answer(Error { span: error.span.and_then(|span| self.span_in_answer(span)), ..error })
            }
        }
    }
}

fn missing_definition<'a>(tree: &Tree, wanted: &'a [Wanted]) -> Option<&'a str> {
    let heads = (0..tree.nodes.len()).filter(|&node| tree[node].kind == Kind::FunctionHead);
    let defined: Vec<_> = heads.filter_map(|head| tree.declared_name(head - 1)).collect();
    let mut names = wanted.iter().map(|wanted| wanted.name.as_str());
    names.find(|name| !defined.iter().any(|(symbol, _)| &tree.symbols[*symbol] == *name))
}

/// What goes before and after an expression or a function's body to make it the wanted function.
fn wrapping(tree: &Tree, Wanted { head, is_void, .. }: &Wanted) -> Option<(String, &'static str)> {
    let items = tree.children(tree.root()).into_iter().map(|item| tree[item].kind);
    let items: Vec<Kind> = items.filter(|&kind| kind != Kind::Empty).collect();
    // The second line end is for a comment that ends in a backslash.
    let end = "\n\n; }";
    match items[..] {
        _ if items.contains(&Kind::Function) || items.iter().all(|&kind| kind == Kind::Declaration) => None,
        [kind] if !is_void && (kind.is_expression() || kind == Kind::ExpressionStatement) => {
            Some((format!("{head} {{ return"), end))
        }
        _ => Some((format!("{head} {{"), end)),
    }
}
