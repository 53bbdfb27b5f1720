//! Finds the parts of a file that have syntax errors, so that the others can still be graded.
//!
//! The file is cut before each line that looks like the head of a function, whatever its braces say. Then the
//! pieces are added one by one, and each that the parser refuses is left out.

use super::blank::{Layout, is_word};
use crate::base::limits::Budget;
use crate::base::options::TargetOptions;
use crate::base::source::{Error, ErrorKind, Project, Source, Span};
use crate::c::{self, syntax::is_among};

/// Of the pieces times the bytes of the file.
const MAX_BYTES_PARSED: usize = 50_000_000;
const MAX_TOKENS_OF_PARAMETERS: usize = 200;

pub struct Broken<'a> {
    pub span: Span,
    /// The words that it begins with, among which is whatever it was meant to declare.
    pub names: Vec<&'a str>,
    pub error: Error,
}

struct Token<'a> {
    text: &'a str,
    span: Span,
    starts_line: bool,
}

/// None if the errors cannot be told apart.
pub fn broken_pieces<'a>(
    layout: &Layout<'a>,
    project: &Project,
    target: &TargetOptions,
    budget: &Budget,
) -> Result<Option<Vec<Broken<'a>>>, Error> {
    let token =
        |(at, &span): (usize, &Span)| Token { text: layout.spelling(span), span, starts_line: at == 0 };
    let tokens = Vec::from_iter(layout.lines.iter().flat_map(|line| line.iter().enumerate().map(token)));
    let pieces = pieces(&tokens, layout.text);
    let mistake = |left_out: &[Span], end: u32| {
        let text =
            layout.without(&[left_out, &[Span { start: end, end: layout.text.len() as u32 }]].concat());
        syntax_error(&Source::in_project(&text, project), target, budget)
    };
    if pieces.len() * layout.text.len() > MAX_BYTES_PARSED || mistake(&[], 0)?.is_some() {
        return Ok(None);
    }
    // What follows the last token may be a comment that never ends.
    let tail = tokens.last().map_or(0, |last| last.span.end);
    let starts = Vec::from_iter(
        pieces.iter().map(|piece| piece[0].span.start).chain([tail, layout.text.len() as u32]),
    );
    let (mut broken, mut left_out) = (Vec::new(), Vec::new());
    for (at, ends) in starts.windows(2).enumerate() {
        let (span, piece) =
            (Span { start: ends[0], end: ends[1] }, pieces.get(at).copied().unwrap_or_default());
        if let Some(mut error) = mistake(&left_out, span.end)? {
            // The parser may have run into the blanks after it.
            if error.span.is_some_and(|own| own.start >= span.end) {
                error.span = piece.last().map(|last| last.span);
            }
            left_out.push(span);
            broken.push(Broken { span, names: leading_words(piece), error });
        }
    }
    Ok(Some(broken))
}

fn syntax_error(source: &Source, target: &TargetOptions, budget: &Budget) -> Result<Option<Error>, Error> {
    match c::parse(source, target, budget) {
        // A final expression would run on into the next piece.
        Ok(tree) => Ok((tree.children(tree.root()).pop())
            .filter(|&last| tree[last].kind.is_expression())
            .map(|last| Error::at(source.in_main(tree[last].span), "this stands outside any function"))),
        Err(error) if error.kind == ErrorKind::Input => Ok(Some(source.error_in_main(error))),
        Err(error) => Err(error),
    }
}

/// Each function, and each declaration between them.
fn pieces<'a, 'b>(tokens: &'b [Token<'a>], text: &str) -> Vec<&'b [Token<'a>]> {
    let (mut heads, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let words = tokens[at..].iter().take_while(|it| is_word(it.text) || it.text == "*").count();
        heads.extend((at..at + words).find(|&first| is_head(&tokens[first..], at + words - first, text)));
        at += words.max(1);
    }
    let mut pieces = declarations(&tokens[..heads.first().copied().unwrap_or(tokens.len())]);
    for (index, &head) in heads.iter().enumerate() {
        let stretch = &tokens[head..heads.get(index + 1).copied().unwrap_or(tokens.len())];
        let (function, rest) = stretch.split_at(end_of_function(stretch));
        pieces.push(function);
        pieces.extend(declarations(rest));
    }
    pieces
}

/// The tokens begin with so many words and stars.
fn is_head(tokens: &[Token], words: usize, text: &str) -> bool {
    let first = &tokens[0];
    let is_statement = first.text == "*" || is_among("return else do goto case sizeof", first.text);
    if !first.starts_line || words < 2 || is_statement || tokens.get(words).is_none_or(|it| it.text != "(") {
        return false;
    }
    let is_indented = text[..first.span.start as usize].ends_with([' ', '\t']);
    let after = tokens[words..]
        .iter()
        .take(MAX_TOKENS_OF_PARAMETERS)
        .position(|it| is_among(") { ;", it.text))
        .map(|end| words + end + 1);
    match after.and_then(|after| tokens.get(after)).map(|next| next.text) {
        Some("{") => !is_among("if for while switch", tokens[words - 1].text),
        next => !is_indented && next != Some(";"),
    }
}

fn depth_change(token: &Token) -> i32 {
    i32::from(is_among("{ ( [", token.text)) - i32::from(is_among("} ) ]", token.text))
}

/// After its closing brace, and after any more that close nothing.
fn end_of_function(tokens: &[Token]) -> usize {
    let (mut depth, mut least, mut end) = (0, 1, tokens.len());
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| is_among("{ }", token.text)) {
        depth += depth_change(token);
        if depth < least {
            (least, end) = (depth, at + 1);
        }
    }
    end
}

fn declarations<'a, 'b>(tokens: &'b [Token<'a>]) -> Vec<&'b [Token<'a>]> {
    let mut depth = 0;
    let ends = |token: &Token| {
        depth += depth_change(token);
        depth <= 0 && token.text == ";"
    };
    tokens.split_inclusive(ends).collect()
}

fn leading_words<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let head = tokens.iter().map(|token| token.text).take_while(|text| !is_among("( [ { =", text));
    head.filter(|text| is_word(text)).collect()
}
