//! The lines, the pragmas and the names of connectives in an exercise in logic.

use crate::base::limits::Budget;
use crate::base::options::{Config, Format};
use crate::base::source::{Error, Span};
use crate::c::syntax::Pragma;
use crate::format::logic::{self, Connective, Node};

/// The lines that are not in a `/* */`, each without a comment at its end. One that begins `#pragma` is kept.
pub fn lines(text: &str) -> Vec<(Span, &str)> {
    let (mut lines, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let rest = text[at..].trim_start_matches(|sign: char| sign.is_whitespace() || sign == '\u{feff}');
        let line_end = |from: &str| from.find(['\n', '\r']).unwrap_or(from.len());
        let signs = ["\n", "\r", "/*", "//", "#", "%"];
        let signs = if rest.starts_with("#pragma") { &signs[..4] } else { &signs[..] };
        let stops =
            |&own: &usize| signs.iter().any(|sign| rest.as_bytes()[own..].starts_with(sign.as_bytes()));
        let (line, after) = rest.split_at((0..rest.len()).find(stops).unwrap_or(rest.len()));
        let start = text.len() - rest.len();
        lines.push((Span::new(start, start + line.len()), line));
        at = match after.strip_prefix("/*") {
            Some(inside) => inside.split_once("*/").map_or(text.len(), |(_, after)| text.len() - after.len()),
            None => start + line.len() + line_end(after),
        };
    }
    lines
}

/// To the reader of logic they are comments.
pub fn pragmas(text: &str) -> Vec<Pragma> {
    let pragma =
        |(span, line): (Span, &str)| Some(Pragma { text: line.strip_prefix("#pragma")?.into(), span });
    lines(text).into_iter().filter_map(pragma).collect()
}

pub fn is_chosen(claim: &str, config: &Config) -> bool {
    let chooses = |pragma: &Pragma| pragma.text.split_whitespace().eq(["bitproof", "format", "logic"]);
    config.question.format == Some(Format::Logic) || pragmas(claim).iter().any(chooses)
}

/// The one name of a connective, however it is spelt.
pub fn operator_named(spelling: &str) -> Result<&'static str, Error> {
    let of = |text: String| {
        let formula = logic::read(&text, &Budget::new(None)).ok()?;
        name(formula.nodes[formula.root]).filter(|_| formula.nodes.len() == formula.atoms.len() + 1)
    };
    of(format!("a {spelling} b")).or_else(|| of(format!("{spelling} a"))).ok_or_else(|| {
        Error::new(format!("`{spelling}` is not a connective"))
            .with_help("list some of these, with spaces between them: not and or xor -> <->")
    })
}

pub fn name(node: Node) -> Option<&'static str> {
    Some(match node {
        Node::Constant(_) | Node::Atom(_) => return None,
        Node::Not(_) => "not",
        Node::Binary(Connective::And, ..) => "and",
        Node::Binary(Connective::Or, ..) => "or",
        Node::Binary(Connective::Xor, ..) => "xor",
        Node::Binary(Connective::Implies, ..) => "->",
        Node::Binary(Connective::Iff, ..) => "<->",
    })
}
