//! Macro definitions and their expansion (C17 6.10.3).
//!
//! A token from a macro's body takes the span of the macro's use; a token from an argument keeps its own.

use super::state::{Macro, Preprocessor};
use crate::base::source::{Error, Span};
use crate::c::syntax::token::{Class, Symbol, Token};
use crate::c::syntax::wrong_count;
use std::cell::Cell;
use std::rc::Rc;

/// Tokens that expansion may copy, and bytes that `#` and `##` may spell, in all.
const MAX_EXPANSION: usize = 4_000_000;
/// Uses of macros inside arguments of macros. Each level takes stack.
const MAX_ARGUMENT_DEPTH: usize = 200;

/// What remains to be scanned, last first.
enum Pending {
    Token(Token),
    EndOf(Rc<Macro>),
}

impl Preprocessor<'_> {
    /// Defines the name if it is one of the compiler's macros. There are hundreds, so each is made only when
    /// its name first turns up.
    pub(super) fn predefine(&mut self, name: Symbol) -> Result<(), Error> {
        let text = match &self.symbols[name] {
            "__LINE__" | "__FILE__" | "__COUNTER__" => Some(String::new()),
            name => self.environment.predefined(name),
        };
        if let Some(text) =
            text.filter(|_| !self.macros.contains_key(&name) && !self.undefined.contains_key(&name))
        {
            let body = self.lex(&text)?;
            self.macros.insert(name, Macro::object_like(&body));
        }
        Ok(())
    }

    /// The expansion of a macro whose value changes from use to use.
    fn changing(&mut self, name: Token) -> Option<Token> {
        let value = match &self.symbols[name.text] {
            "__FILE__" => {
                let file = self.source.stretch(name.span.start).name;
                let text =
                    format!("\"{}\"", escape(file.as_deref().or(self.source.name).unwrap_or("<source>")));
                return Some(Token { class: Class::String, text: self.symbols.intern(&text), ..name });
            }
            "__LINE__" => self.source.position(name.span.start).line,
            "__COUNTER__" => {
                self.counter += 1;
                self.counter - 1
            }
            _ => return None,
        };
        Some(Token { class: Class::Number, text: self.symbols.intern(&value.to_string()), ..name })
    }

    /// Defines the macro `name` from the rest of its line.
    pub(super) fn define(&mut self, name: Token, mut rest: &[Token]) -> Result<(), Error> {
        let mut names: Vec<Symbol> = Vec::new();
        let mut variadic = false;
        let takes_arguments = rest.first().is_some_and(|open| self.is(open, "(") && !open.after_space);
        if takes_arguments {
            let malformed = || {
                Error::at(name.span, "a macro's parameters must be names in parentheses, with commas between")
            };
            let close = rest.iter().position(|token| self.is(token, ")")).ok_or_else(malformed)?;
            let others = self.symbols.intern("__VA_ARGS__");
            for parameter in rest[1..close].split(|token| self.is(token, ",")).filter(|_| close > 1) {
                let repeated = std::mem::replace(
                    &mut variadic,
                    parameter.last().is_some_and(|last| self.is(last, "...")),
                );
                names.push(match parameter[..parameter.len() - usize::from(variadic)] {
                    [] if variadic && !repeated => others,
                    [word] if word.class == Class::Word && !repeated => word.text,
                    _ => return Err(malformed()),
                });
            }
            rest = &rest[close + 1..];
        }
        if let Some(paste) = rest.first().into_iter().chain(rest.last()).find(|token| self.is(token, "##")) {
            return Err(Error::at(paste.span, "`##` needs a token on each side"));
        }
        self.spend(names.len().saturating_mul(rest.len()) / 64, name.span)?;
        let body =
            rest.iter().map(|token| (*token, names.iter().position(|&name| name == token.text))).collect();
        let parameters = takes_arguments.then_some(names.len());
        self.macros
            .insert(name.text, Rc::new(Macro { parameters, variadic, body, active: Cell::new(false) }));
        Ok(())
    }

    pub(super) fn expand(&mut self, input: &[Token], depth: usize) -> Result<Vec<Token>, Error> {
        if !input.iter().any(|token| self.macros.contains_key(&token.text)) {
            return Ok(input.to_vec());
        }
        let mut pending: Vec<Pending> = input.iter().rev().copied().map(Pending::Token).collect();
        let mut output = Vec::new();
        let mut owes_space = false;
        while let Some(mut token) = self.next(&mut pending) {
            token.after_space |= std::mem::take(&mut owes_space);
            let Some(definition) = self.macros.get(&token.text).filter(|_| !token.inert).cloned() else {
                output.push(token);
                continue;
            };
            if let Some(value) = self.changing(token) {
                output.push(value);
                continue;
            }
            let (mut arguments, mut span) = (Vec::new(), token.span);
            if definition.parameters.is_some() {
                let next = self.next(&mut pending);
                if !next.is_some_and(|next| self.is(&next, "(")) {
                    pending.extend(next.map(Pending::Token));
                    output.push(token);
                    continue;
                }
                (arguments, span) = self.arguments(token, &definition, &mut pending)?;
            }
            if depth == MAX_ARGUMENT_DEPTH {
                return Err(Error::limit(MAX_ARGUMENT_DEPTH, "macros inside macro arguments").with_span(span));
            }
            let mut expansion = self.substitute(&definition, &arguments, span, depth)?;
            owes_space = pass_space(token.after_space, &mut expansion);
            definition.active.set(true);
            pending.push(Pending::EndOf(definition));
            pending.extend(expansion.into_iter().rev().map(Pending::Token));
        }
        Ok(output)
    }

    fn next(&self, pending: &mut Vec<Pending>) -> Option<Token> {
        loop {
            match pending.pop()? {
                Pending::EndOf(definition) => definition.active.set(false),
                Pending::Token(mut token) => {
                    token.inert |=
                        self.macros.get(&token.text).is_some_and(|definition| definition.active.get());
                    return Some(token);
                }
            }
        }
    }

    /// Reads up to the closing parenthesis. Also gives the span of the whole use.
    fn arguments(
        &mut self,
        name: Token,
        definition: &Macro,
        pending: &mut Vec<Pending>,
    ) -> Result<(Vec<Vec<Token>>, Span), Error> {
        let wanted = definition.parameters.unwrap_or(0);
        let (mut arguments, mut argument) = (Vec::new(), Vec::new());
        let mut depth = 0usize;
        let span = loop {
            let Some(token) = self.next(pending) else {
                let message =
                    format!("the arguments of the macro `{}` have no closing `)`", &self.symbols[name.text]);
                return Err(Error::at(name.span, message));
            };
            self.spend(1, name.span)?;
            match &self.symbols[token.text] {
                ")" if depth == 0 => break name.span.to(token.span),
                "," if depth == 0 && !(definition.variadic && arguments.len() + 1 == wanted) => {
                    arguments.push(std::mem::take(&mut argument));
                    continue;
                }
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
            argument.push(token);
        };
        if wanted > 0 || !argument.is_empty() || !arguments.is_empty() {
            arguments.push(argument);
        }
        if definition.variadic && arguments.len() + 1 == wanted {
            arguments.push(Vec::new());
        }
        if arguments.len() != wanted {
            let (name, given) = (&self.symbols[name.text], arguments.len());
            return Err(Error::at(span, wrong_count(name, wanted, given)));
        }
        Ok((arguments, span))
    }

    fn substitute(
        &mut self,
        definition: &Macro,
        arguments: &[Vec<Token>],
        span: Span,
        depth: usize,
    ) -> Result<Vec<Token>, Error> {
        let mut expanded: Vec<Option<Vec<Token>>> = vec![None; arguments.len()];
        let mut output: Vec<Token> = Vec::new();
        // Where the left operand of a `##` starts in the output. It is empty if that is the output's end.
        let mut operand = 0;
        let (mut pasting, mut owes_space) = (false, false);
        let mut body = definition.body.iter().peekable();
        while let Some(&(token, parameter)) = body.next() {
            if self.is(&token, "##") {
                pasting = true;
                continue;
            }
            let start = output.len();
            let quoted = body.next_if(|(_, parameter)| parameter.is_some() && self.is(&token, "#"));
            match (parameter, quoted) {
                (_, Some(&(_, Some(index)))) => {
                    output.push(self.quote(&arguments[index], Token { span, ..token })?)
                }
                (Some(index), _) if pasting || body.peek().is_some_and(|(next, _)| self.is(next, "##")) => {
                    output.extend(&arguments[index]);
                }
                (Some(index), _) => {
                    if expanded[index].is_none() {
                        expanded[index] = Some(self.expand(&arguments[index], depth + 1)?);
                    }
                    output.extend(expanded[index].iter().flatten());
                }
                (None, _) => output.push(Token { span, ..token }),
            }
            self.spend(1 + output.len() - start, span)?;
            owes_space = pass_space(owes_space || (token.after_space && !pasting), &mut output[start..]);
            if !std::mem::take(&mut pasting) {
                operand = start;
            } else if operand < start {
                let is_rest = definition.variadic && parameter == Some(arguments.len() - 1);
                if is_rest && self.is(&output[start - 1], ",") {
                    // GNU C's `, ## __VA_ARGS__` drops the comma when there is nothing after it.
                    output.truncate(if start == output.len() { start - 1 } else { output.len() });
                } else if start < output.len() {
                    let right = output.remove(start);
                    output[start - 1] = self.paste(output[start - 1], right, span)?;
                }
            }
        }
        Ok(output)
    }

    fn quote(&mut self, argument: &[Token], hash: Token) -> Result<Token, Error> {
        let mut text = String::new();
        for token in argument {
            if token.after_space && !text.is_empty() {
                text.push(' ');
            }
            self.spend(self.symbols[token.text].len(), hash.span)?;
            let spelling = &self.symbols[token.text];
            match token.class {
                Class::String | Class::Character => text += &escape(spelling),
                _ => text += spelling,
            }
        }
        Ok(Token { class: Class::String, text: self.symbols.intern(&format!("\"{text}\"")), ..hash })
    }

    fn paste(&mut self, left: Token, right: Token, span: Span) -> Result<Token, Error> {
        let text = format!("{}{}", &self.symbols[left.text], &self.symbols[right.text]);
        self.spend(text.len(), span)?;
        match self.lex(&text).as_deref() {
            Ok(&[token]) => {
                self.predefine(token.text)?;
                Ok(Token { span, after_space: left.after_space, ..token })
            }
            _ => Err(Error::at(span, format!("`##` makes `{text}`, which is not one token"))),
        }
    }

    fn spend(&mut self, amount: usize, span: Span) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(amount);
        if self.spent > MAX_EXPANSION {
            return Err(Error::limit(MAX_EXPANSION, "tokens of macro expansion").with_span(span));
        }
        Ok(self.budget.spend(10)?)
    }
}

/// As it is written inside a string literal.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

/// A replacement is spaced as the token that it replaces was, which `#` can show. Tells whether it is empty and
/// so leaves a space to the next token.
fn pass_space(after_space: bool, replacement: &mut [Token]) -> bool {
    let Some(first) = replacement.first_mut() else { return after_space };
    first.after_space = after_space;
    false
}
