//! The S-expressions of SMT-LIB, read one command at a time from text that may still be arriving.

use crate::base::limits::MAX_TERMS;
use crate::base::source::{Error, Span};

/// The most tokens of one command.
const MAX_TOKENS: usize = 4 * MAX_TERMS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    List,
    Symbol,
    /// A symbol between bars, which is never a reserved word.
    Quoted,
    Keyword,
    /// Anything that starts with a digit or `#`.
    Number,
    Text,
}

#[derive(Clone, Copy)]
struct Item {
    kind: Kind,
    span: Span,
    first_child: u32,
    children: u32,
}

/// One whole expression. The children of a list stand side by side, and the root is last.
pub struct Tree(Vec<Item>);

impl Tree {
    pub fn root<'a>(&'a self, text: &'a str) -> Expr<'a> {
        Expr { item: &self.0[self.0.len() - 1], tree: self, text }
    }
}

#[derive(Clone, Copy)]
pub struct Expr<'a> {
    item: &'a Item,
    tree: &'a Tree,
    text: &'a str,
}

impl<'a> Expr<'a> {
    pub fn kind(self) -> Kind {
        self.item.kind
    }

    pub fn span(self) -> Span {
        self.item.span
    }

    /// The expression as it was written.
    pub fn text(self) -> &'a str {
        &self.text[self.item.span.start as usize..self.item.span.end as usize]
    }

    /// The expression on one line, with no comments.
    pub fn compact(self) -> String {
        let (mut line, mut at, text) = (String::new(), 0, self.text());
        while let Ok(Some((_, start, end))) = token(text, at, true) {
            if !line.is_empty() && !line.ends_with('(') && &text[start..end] != ")" {
                line.push(' ');
            }
            line.push_str(&text[start..end]);
            at = end;
        }
        line
    }

    /// Nothing, unless this is a list.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Expr<'a>> + ExactSizeIterator {
        let items = &self.tree.0[self.item.first_child as usize..][..self.item.children as usize];
        items.iter().map(move |item| Expr { item, ..self })
    }

    pub fn child(self, position: usize) -> Option<Expr<'a>> {
        let item = (position < self.item.children as usize)
            .then(|| &self.tree.0[self.item.first_child as usize + position])?;
        Some(Expr { item, ..self })
    }

    /// The children of a list of exactly `N`. The error shows the `form` that was expected.
    pub fn parts<const N: usize>(self, form: &str) -> Result<[Expr<'a>; N], Error> {
        if self.kind() != Kind::List || self.children().len() != N {
            return Err(self.expected(form));
        }
        Ok(std::array::from_fn(|position| self.child(position).unwrap_or(self)))
    }

    pub fn list(
        self,
        form: &str,
    ) -> Result<impl DoubleEndedIterator<Item = Expr<'a>> + ExactSizeIterator + use<'a>, Error> {
        if self.kind() == Kind::List { Ok(self.children()) } else { Err(self.expected(form)) }
    }

    /// The name of a symbol, without its bars.
    pub fn symbol(self) -> Result<&'a str, Error> {
        match self.kind() {
            Kind::Symbol => Ok(self.text()),
            Kind::Quoted => Ok(&self.text()[1..self.text().len() - 1]),
            _ => Err(self.expected("a name")),
        }
    }

    /// The unquoted symbol that a list starts with.
    pub fn head(self) -> Option<&'a str> {
        self.child(0).filter(|head| head.kind() == Kind::Symbol).map(Expr::text)
    }

    /// A numeral's value, or `u64::MAX` if it is greater.
    pub fn numeral(self) -> Result<u64, Error> {
        if !is_numeral(self.text()) {
            return Err(self.expected("a numeral"));
        }
        Ok(self.text().parse().unwrap_or(u64::MAX))
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        Error::at(self.span(), message)
    }

    pub fn expected(self, what: &str) -> Error {
        self.error(format!("expected {what}"))
    }
}

pub fn check_count(call: Expr, least: usize, most: usize) -> Result<(), Error> {
    let given = call.children().len().saturating_sub(1);
    if (least..=most).contains(&given) {
        return Ok(());
    }
    let name = call.child(0).unwrap_or(call).text();
    let bound = if least < most { "at least " } else { "" };
    Err(call.error(format!(
        "`{name}` takes {bound}{least} argument{}, not {given}",
        if least == 1 { "" } else { "s" }
    )))
}

pub fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

const RESERVED: &str = "! _ as BINARY DECIMAL exists forall HEXADECIMAL lambda let match NUMERAL par STRING \
                        assert echo exit pop push reset";

/// A name as a script writes it: between bars, unless it is a simple symbol.
pub fn symbol(name: &str) -> String {
    let is_simple =
        name.bytes().all(is_symbol_byte) && name.starts_with(|first: char| !first.is_ascii_digit());
    let is_command = ["check-", "declare-", "define-", "get-", "reset-", "set-"]
        .iter()
        .any(|start| name.starts_with(start));
    if is_simple && !is_command && !RESERVED.split(' ').any(|word| word == name) {
        name.to_owned()
    } else {
        format!("|{name}|")
    }
}

fn is_symbol_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"~!@$%^&*_-+=<>.?/".contains(&byte)
}

/// Remembers the tokens that it has read, so the text may be cut up anywhere.
#[derive(Default)]
pub struct Scanner {
    at: usize,
    /// For each unclosed list, where it starts in the text and in `waiting`.
    open: Vec<(u32, u32)>,
    waiting: Vec<Item>,
    items: Vec<Item>,
}

impl Scanner {
    pub fn starting_at(at: usize) -> Scanner {
        Scanner { at, ..Scanner::default() }
    }

    /// The next whole expression, if there is one yet. `text` is all the text so far.
    pub fn next(&mut self, text: &str, is_complete: bool) -> Result<Option<Tree>, Error> {
        while let Some((kind, start, end)) = token(text, self.at, is_complete)? {
            self.at = end;
            let mut item = Item { kind, span: Span::new(start, end), first_child: 0, children: 0 };
            if self.open.len() + self.waiting.len() + self.items.len() >= MAX_TOKENS {
                return Err(Error::limit(MAX_TOKENS, "tokens in one command").with_span(item.span));
            }
            if &text[start..end] == "(" {
                self.open.push((start as u32, self.waiting.len() as u32));
                continue;
            }
            if kind == Kind::List {
                let (opened, first) =
                    self.open.pop().ok_or_else(|| Error::at(item.span, "this `)` closes nothing"))?;
                item.span.start = opened;
                item.first_child = self.items.len() as u32;
                item.children = self.waiting.len() as u32 - first;
                self.items.extend(self.waiting.drain(first as usize..));
            }
            if self.open.is_empty() {
                self.items.push(item);
                return Ok(Some(Tree(std::mem::take(&mut self.items))));
            }
            self.waiting.push(item);
        }
        match self.open.first() {
            Some(&(start, _)) if is_complete => {
                Err(Error::at(Span { start, end: start + 1 }, "this `(` is never closed"))
            }
            _ => Ok(None),
        }
    }
}

/// The kind and the ends of the next token. Both parentheses have the kind `List`.
fn token(text: &str, mut start: usize, is_complete: bool) -> Result<Option<(Kind, usize, usize)>, Error> {
    let bytes = text.as_bytes();
    let find = |from: usize, wanted: fn(u8) -> bool| {
        bytes[from..].iter().position(|&byte| wanted(byte)).map(|at| from + at)
    };
    loop {
        start = match bytes.get(start) {
            None => return Ok(None),
            Some(b';') => find(start, |byte| matches!(byte, b'\n' | b'\r')).unwrap_or(bytes.len()),
            Some(byte) if byte.is_ascii_whitespace() => start + 1,
            Some(0xef) if text[start..].starts_with('\u{feff}') => start + 3,
            Some(_) => break,
        };
    }
    let word_end = || find(start + 1, |byte| !is_symbol_byte(byte)).or(is_complete.then_some(bytes.len()));
    let (kind, end) = match bytes[start] {
        b'(' | b')' => (Kind::List, Some(start + 1)),
        b'|' => (Kind::Quoted, find(start + 1, |byte| byte == b'|').map(|bar| bar + 1)),
        b'"' => {
            let mut end = Some(start);
            while let Some(quote) = end.filter(|&at| bytes.get(at) == Some(&b'"')) {
                end = find(quote + 1, |byte| byte == b'"').map(|closing| closing + 1);
            }
            (Kind::Text, end.filter(|&end| is_complete || end < bytes.len()))
        }
        b':' => (Kind::Keyword, word_end()),
        b'#' | b'0'..=b'9' => (Kind::Number, word_end()),
        byte if is_symbol_byte(byte) => (Kind::Symbol, word_end()),
        _ => {
            let stray = text[start..].chars().next().unwrap_or_default();
            let error = Error::at(
                Span::new(start, start + stray.len_utf8()),
                format!("unexpected character {stray:?}"),
            );
            return Err(error.with_help("write a name with such characters between bars, as in |x'|"));
        }
    };
    match end {
        None if is_complete => Err(Error::at(
            Span::new(start, start + 1),
            format!("this `{}` is never closed", bytes[start] as char),
        )),
        _ => Ok(end.map(|end| (kind, start, end))),
    }
}
