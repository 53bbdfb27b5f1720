//! Puts each clause where it is evaluated: before a statement, in a loop's condition, or round a function's body.

use super::clause::{Clause, Kind, clauses, ignored};
use super::formula::{Failure, Translator};
use super::writer::{Writer, span_of};
use crate::base::source::{Error, Span};
use crate::c::syntax::Remark;
use crate::c::syntax::lexer::{ANNOTATION_END, ANNOTATION_START};
use crate::c::syntax::token::{Class, Symbol, Symbols, Token};
use rustc_hash::FxHashMap;

/// The tokens that go before the one at some position of the code.
type Insertions = FxHashMap<usize, Vec<Token>>;

struct Placer<'a> {
    writer: Writer<'a>,
    /// The tokens outside the annotations.
    code: Vec<Token>,
    insertions: Insertions,
    remarks: &'a mut Vec<Remark>,
    old_values: Vec<(Token, Vec<Token>)>,
}

/// Gives the tokens of C, and the spans of the clauses.
pub fn translate(
    tokens: &[Token],
    symbols: &mut Symbols,
    remarks: &mut Vec<Remark>,
) -> Result<(Vec<Token>, Vec<Span>), Error> {
    let [start, end] = [ANNOTATION_START, ANNOTATION_END].map(|mark| symbols.intern(mark));
    let (mut code, mut comments, mut is_inside): (_, Vec<(usize, Vec<Token>)>, _) =
        (Vec::new(), Vec::new(), false);
    for &token in tokens {
        if token.text == start || token.text == end {
            is_inside = token.text == start;
        } else if !is_inside {
            code.push(token);
        } else if let Some((_, own)) = comments.last_mut().filter(|comment| comment.0 == code.len()) {
            own.push(token);
        } else {
            comments.push((code.len(), vec![token]));
        }
    }
    let (writer, mut logic, mut pending) = (Writer { symbols }, Vec::new(), Vec::new());
    for (at, comment) in comments {
        pending
            .extend(clauses(&writer, &comment, &mut logic, remarks)?.into_iter().map(|clause| (at, clause)));
    }
    let spans = pending.iter().map(|(_, clause)| clause.span).collect();
    let mut placer =
        Placer { writer, code, insertions: Insertions::default(), remarks, old_values: Vec::new() };
    placer.place_all(&pending)?;
    let mut translated = Vec::new();
    for at in 0..=placer.code.len() {
        translated
            .extend(placer.insertions.remove(&at).into_iter().flatten().chain(placer.code.get(at).copied()));
    }
    Ok((translated, spans))
}

impl Placer<'_> {
    fn word(&self, at: usize) -> &str {
        self.writer.word(&self.code, at)
    }

    fn insert(&mut self, at: usize, template: &str, parts: &[&[Token]], span: Span) {
        let tokens = self.writer.fill(template, parts, span);
        self.insertions.entry(at).or_default().extend(tokens);
    }

    /// Goes through the declarations, functions and statements at the top level.
    fn place_all(&mut self, mut pending: &[(usize, Clause)]) -> Result<(), Error> {
        let is_contract = |clause: &Clause| matches!(clause.kind, Kind::Requires | Kind::Ensures);
        let (mut contracts, mut start): (Vec<(Symbol, Clause)>, _) = (Vec::new(), 0);
        while start < self.code.len() {
            let rest = &self.code[start..];
            let last = start + self.writer.find(rest, &[";", "{"]).unwrap_or(rest.len() - 1);
            let end = self.writer.closing(&self.code, last).unwrap_or(self.code.len());
            let is_call = |&at: &usize| {
                self.code[at].class == Class::Word
                    && self.word(at + 1) == "("
                    && !self.word(at).starts_with("__attr")
            };
            let name = self.writer.outermost(&self.code[start..last]).map(|at| start + at).find(is_call);
            let name = name
                .filter(|&name| name > start && !matches!(self.word(name), "if" | "while" | "for" | "switch"))
                .map(|name| self.code[name].text);
            let own;
            (own, pending) = pending.split_at(pending.partition_point(|(at, _)| *at < end));
            for group in own.chunk_by(|a, b| a.0 == b.0) {
                let (at, all) = (group[0].0, group.iter().map(|(_, clause)| clause.clone()));
                let (contract, others): (Vec<Clause>, _) = all.partition(is_contract);
                match name.filter(|_| at == start) {
                    Some(name) => contracts.extend(contract.into_iter().map(|clause| (name, clause))),
                    None => self.ignore(&contract, "a contract belongs before a function"),
                }
                self.place_before(at, others)?;
            }
            if let Some(name) = name.filter(|_| self.word(last) == "{") {
                let contract =
                    contracts.extract_if(.., |contract| contract.0 == name).map(|contract| contract.1);
                self.place_contract(contract.collect(), last, end - 1)?;
            } else if let Some((name, _)) = self.old_values.first() {
                return Err(Error::at(name.span, "there are old values only within a function"));
            }
            start = end;
        }
        let (contract, others): (Vec<Clause>, _) =
            pending.iter().map(|(_, clause)| clause.clone()).partition(is_contract);
        self.ignore(
            &Vec::from_iter(contracts.into_iter().map(|contract| contract.1).chain(contract)),
            "the function has no body here",
        );
        self.place_before(self.code.len(), others)
    }

    fn ignore(&mut self, clauses: &[Clause], why: &str) {
        self.remarks.extend(clauses.iter().map(|clause| ignored(clause.span, why)));
    }

    /// A call for each clause of these kinds that can be translated, each followed by `after`.
    fn calls(&mut self, clauses: &[Clause], kinds: &[Kind], after: &str) -> Result<Vec<Token>, Error> {
        let mut calls = Vec::new();
        for clause in clauses.iter().filter(|clause| kinds.contains(&clause.kind)) {
            let name = match clause.kind {
                Kind::Assert => "assert",
                Kind::Invariant => "invariant",
                Kind::Variant => "variant",
                Kind::Requires => "requires",
                Kind::Ensures => "ensures",
            };
            match Translator::translate(&mut self.writer, &mut self.old_values, clause) {
                Ok(formula) => calls.extend(self.writer.fill(
                    &format!("\\{name} ( $0 ) {after}"),
                    &[&formula],
                    clause.span,
                )),
                Err(Failure::Outside(why)) => self.remarks.push(ignored(clause.span, &why)),
                Err(Failure::Wrong(error)) => return Err(error),
            }
        }
        Ok(calls)
    }

    fn place_before(&mut self, at: usize, clauses: Vec<Clause>) -> Result<(), Error> {
        let (assertions, of_a_loop): (Vec<Clause>, Vec<Clause>) =
            clauses.into_iter().partition(|clause| clause.kind == Kind::Assert);
        let mut start = at;
        while start >= 2 && self.word(start - 1) == ":" && self.code[start - 2].class == Class::Word {
            start -= 2;
        }
        match (assertions.first(), start.checked_sub(1).map_or(";", |before| self.word(before))) {
            (None, _) => {}
            // The statement after it must stay the one that the `if` or the loop governs.
            (Some(first), ")" | "else" | "do") => {
                let calls = self.calls(&assertions, &[Kind::Assert], ",")?;
                self.insert(at, "if ( $0 0 ) ; else", &[&calls], first.span);
            }
            (Some(first), ";" | "{" | "}" | ":" | "case") => {
                let calls = self.calls(&assertions, &[Kind::Assert], ";")?;
                self.insert(at, "$0", &[&calls], first.span);
            }
            _ => self.ignore(&assertions, "an assertion belongs before a statement"),
        }
        let Some((start, end)) = self.condition_of_loop(at).filter(|_| !of_a_loop.is_empty()) else {
            self.ignore(&of_a_loop, "it belongs before `while`, `for` or `do {`");
            return Ok(());
        };
        let calls = self.calls(&of_a_loop, &[Kind::Invariant, Kind::Variant], ",")?;
        self.insert(
            start,
            if start == end { "\\loop ( $0 ( 1" } else { "\\loop ( $0 (" },
            &[&calls],
            self.code[start].span,
        );
        self.insert(end, ") )", &[], self.code[start.max(end - 1)].span);
        Ok(())
    }

    /// Where the condition of the loop that starts here begins and ends.
    fn condition_of_loop(&self, mut at: usize) -> Option<(usize, usize)> {
        if self.word(at) == "do" && self.word(at + 1) == "{" {
            at = self.writer.closing(&self.code, at + 1)?;
        }
        let end = self.writer.closing(&self.code, at + 1).filter(|_| self.word(at + 1) == "(")? - 1;
        match (self.word(at), &self.writer.split(&self.code[at + 2..end], &[";"])[..]) {
            ("while", [_]) => Some((at + 2, end)),
            ("for", [first, condition, _]) => {
                Some((at + 3 + first.len(), at + 3 + first.len() + condition.len()))
            }
            _ => None,
        }
    }

    /// The body has its braces at `open` and `close`. With an `ensures`, each `return` jumps to the checks at its end.
    fn place_contract(&mut self, contract: Vec<Clause>, open: usize, close: usize) -> Result<(), Error> {
        let (requires, ensures) =
            (self.calls(&contract, &[Kind::Requires], ";")?, self.calls(&contract, &[Kind::Ensures], ";")?);
        let old_values: Vec<Token> =
            std::mem::take(&mut self.old_values).into_iter().flat_map(|old| old.1).collect();
        let (first, last) = (self.code[open].span, self.code[close].span);
        let mut start = [requires, old_values].concat();
        if !ensures.is_empty() {
            let mut has_result = false;
            for at in (open..close).filter(|&at| self.word(at) == "return").collect::<Vec<_>>() {
                let Some(end) = self.writer.find(&self.code[at..close], &[";"]).map(|end| at + end) else {
                    continue;
                };
                let (span, has_value) = (span_of(&self.code[at..end]), end > at + 1);
                self.code[at] = self.writer.token("{", span);
                self.insert(at + 1, if has_value { "\\result = (" } else { "" }, &[], span);
                self.insert(end, if has_value { ") ; goto \\end ;" } else { "goto \\end ;" }, &[], span);
                self.code[end] = self.writer.token("}", span);
                has_result |= has_value;
            }
            let [declaration, result] = if has_result {
                ["typeof ( \\returned ( ) ) \\result ;", "return \\result ;"]
            } else {
                [""; 2]
            };
            start.extend(self.writer.fill(&format!("\\remember ( ) ; {declaration} {{"), &[], first));
            self.insert(close, &format!("}} \\end : {{ \\recall ( ) ; $0 }} {result}"), &[&ensures], last);
        }
        self.insertions.entry(open + 1).or_default().splice(..0, start);
        Ok(())
    }
}
