//! A formula of ACSL as an expression of C.
//!
//! A quantifier becomes a loop over the range that its guard gives. For a proof by induction the same loop goes over a
//! few instances instead, which is sound only where it is known whether the quantifier helps the formula to be true.

use super::clause::{Clause, Kind};
use super::writer::{Writer, span_of};
use crate::base::source::{Error, Span};
use crate::c::syntax::token::{Class, Token};

/// Translation recurses.
const MAX_DEPTH: usize = 100;
const MAX_TOKENS: usize = 100_000;
const QUANTIFIERS: [&str; 4] = ["\\forall", "\\exists", "forall", "exists"];
const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

/// `$0` is the variable, `$1` and `$2` are its bounds, `$3` is the body, `$4` is 1 for "all" and 0 for "some", `$5` is
/// the operator that joins instances, and `$6` says which instances a proof needs.
const QUANTIFIER: &str = r"( { typeof ( ( $1 ) + ( $2 ) ) $0 = ( $1 ) ; _Bool \holds = $4 ;
    for ( long \at = 0 ; \instances ( $6 ) ? \at < \instances ( $6 ) : \holds == $4 && $0 <= ( $2 ) ; ) {
        if ( \instances ( $6 ) ) $0 = \instance ( $6 , \at ++ ) ;
        \holds = \holds $5 ( $3 ) ;
        if ( ! \instances ( $6 ) ) $0 ++ ;
    }
    \holds ; } )";

pub enum Failure {
    /// It is ACSL, but of a kind that is not checked.
    Outside(String),
    Wrong(Error),
}

/// Whether making a part true makes the whole true or false, if either is sure.
type Polarity = Option<bool>;

pub struct Translator<'w, 'a> {
    pub writer: &'w mut Writer<'a>,
    /// The declarations of the values that `\old` takes at the start of the function.
    pub old_values: &'w mut Vec<(Token, Vec<Token>)>,
    clause: &'w Clause,
    bound: Vec<Token>,
    depth: usize,
}

impl<'w, 'a> Translator<'w, 'a> {
    pub fn translate(
        writer: &'w mut Writer<'a>,
        old_values: &'w mut Vec<(Token, Vec<Token>)>,
        clause: &'w Clause,
    ) -> Result<Vec<Token>, Failure> {
        let polarity = (clause.kind != Kind::Variant).then_some(true);
        Translator { writer, old_values, clause, bound: Vec::new(), depth: 0 }
            .formula(&clause.formula, polarity)
    }

    fn wrong(&self, tokens: &[Token], message: &str) -> Failure {
        Failure::Wrong(Error::at(if tokens.is_empty() { self.clause.span } else { span_of(tokens) }, message))
    }

    fn formula(&mut self, tokens: &[Token], polarity: Polarity) -> Result<Vec<Token>, Failure> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Failure::Wrong(
                Error::limit(MAX_DEPTH, "levels of an annotation").with_span(self.clause.span),
            ));
        }
        let translated = self.connective(tokens, polarity)?;
        self.depth -= 1;
        if translated.len() > MAX_TOKENS {
            return Err(Failure::Wrong(
                Error::limit(MAX_TOKENS, "tokens of an annotation").with_span(self.clause.span),
            ));
        }
        Ok(translated)
    }

    fn operand(&mut self, tokens: &[Token], polarity: Polarity) -> Result<Vec<Token>, Failure> {
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
            return Err(self.wrong(tokens, "an operand is missing in this annotation"));
        };
        let inner = self.formula(tokens, polarity)?;
        Ok([&[self.writer.token("(", first.span)], &inner[..], &[self.writer.token(")", last.span)]].concat())
    }

    /// Splits at the operator that binds least. A quantifier reaches to the end.
    fn connective(&mut self, tokens: &[Token], polarity: Polarity) -> Result<Vec<Token>, Failure> {
        let (span, quantifier) = (span_of(tokens), self.writer.find(tokens, &QUANTIFIERS));
        let before = &tokens[..quantifier.unwrap_or(tokens.len())];
        if let Some(mark) = self.writer.find(before, &["?"]) {
            let mut open = 0;
            let colon = self.writer.outermost(tokens).filter(|&at| at >= mark).find(|&at| {
                open += i32::from(self.writer.word(tokens, at) == "?")
                    - i32::from(self.writer.word(tokens, at) == ":");
                open == 0
            });
            let colon = colon.ok_or_else(|| self.wrong(&tokens[mark..=mark], "this `?` has no `:`"))?;
            let parts = [
                self.operand(&tokens[..mark], None)?,
                self.operand(&tokens[mark + 1..colon], polarity)?,
                self.operand(&tokens[colon + 1..], polarity)?,
            ];
            return Ok(
                [&parts[0][..], &tokens[mark..=mark], &parts[1], &tokens[colon..=colon], &parts[2]].concat()
            );
        }
        for (words, operator, sides) in [
            (["<==>", "<=>"], "<=>", [None, None]),
            (["==>", "=>"], "=>", [polarity.map(|sure| !sure), polarity]),
            (["||"; 2], "||", [polarity; 2]),
            (["&&"; 2], "&&", [polarity; 2]),
        ] {
            let marks: Vec<usize> = self
                .writer
                .outermost(before)
                .filter(|&at| words.contains(&self.writer.word(before, at)))
                .collect();
            // Halving a long conjunction keeps it shallow.
            if let Some(&at) = marks.get(if operator.ends_with('>') { 0 } else { marks.len() / 2 }) {
                let (left, right) =
                    (self.operand(&tokens[..at], sides[0])?, self.operand(&tokens[at + 1..], sides[1])?);
                return Ok([&left[..], &[self.writer.token(operator, tokens[at].span)], &right].concat());
            }
        }
        let marks: Vec<usize> = self
            .writer
            .outermost(before)
            .filter(|&at| RELATIONS.contains(&self.writer.word(before, at)))
            .collect();
        if quantifier == Some(0) {
            self.quantifier(tokens, polarity)
        } else if let Some(inner) = self.writer.enclosed(tokens) {
            Ok([&tokens[..1], &self.formula(inner, polarity)?, &tokens[tokens.len() - 1..]].concat())
        } else if self.writer.word(tokens, 0) == "!"
            && (quantifier == Some(1) || self.writer.enclosed(&tokens[1..]).is_some())
        {
            Ok([&tokens[..1], &self.operand(&tokens[1..], polarity.map(|sure| !sure))?].concat())
        } else if let [first, second, ..] = marks[..] {
            let (link, rest) =
                (self.operand(&tokens[..second], None)?, self.operand(&tokens[first + 1..], None)?);
            Ok(self.writer.fill("$0 && $1", &[&link, &rest], span))
        } else {
            self.term(tokens)
        }
    }

    /// It has no connective outside brackets.
    fn term(&mut self, mut tokens: &[Token]) -> Result<Vec<Token>, Failure> {
        let mut translated = Vec::new();
        while let Some(&first) = tokens.first() {
            let word = self.writer.word(tokens, 0).to_owned();
            let is_call = word.starts_with('\\') && self.writer.word(tokens, 1) == "(";
            let end = self
                .writer
                .closing(tokens, usize::from(is_call))
                .ok_or_else(|| self.wrong(&tokens[..1], "this is never closed"))?;
            let (own, span) = (&tokens[..end], span_of(&tokens[..end]));
            translated.extend(match &word[..] {
                "(" | "[" => {
                    let mut list = vec![first];
                    for (at, item) in self.writer.split(&own[1..end - 1], &[","]).into_iter().enumerate() {
                        list.extend((at > 0).then(|| self.writer.token(",", span)));
                        list.extend(self.formula(item, None)?);
                    }
                    [&list[..], &own[end - 1..]].concat()
                }
                "\\true" => self.writer.fill("1", &[], span),
                "\\false" => self.writer.fill("0", &[], span),
                "\\null" => self.writer.fill("( ( void * ) 0 )", &[], span),
                "\\result" if self.clause.kind == Kind::Ensures => vec![first],
                "\\result" => return Err(self.wrong(own, "only `ensures` can speak of `\\result`")),
                "\\valid" | "\\valid_read" if is_call => self.valid(own)?,
                "\\old" if is_call => self.old(&own[2..end - 1], span)?,
                "\\at" if is_call && matches!(&self.writer.spell(&own[end - 3..])[..], ",Pre)" | ",Old)") => {
                    self.old(&own[2..end - 3], span)?
                }
                "=" | "++" | "--" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>="
                | "{" => {
                    return Err(
                        self.wrong(&own[..1], "an annotation cannot change anything; to compare, write `==`")
                    );
                }
                _ if word.starts_with('\\') || word == ".." || QUANTIFIERS.contains(&&word[..]) => {
                    return Err(Failure::Outside(format!("`{word}` is not supported here")));
                }
                _ => vec![first],
            });
            tokens = &tokens[end..];
        }
        Ok(translated)
    }

    /// Of `p`, `p + (a .. b)` or `&p[a .. b]`.
    fn valid(&mut self, call: &[Token]) -> Result<Vec<Token>, Failure> {
        let (inner, span, zero) =
            (&call[2..call.len() - 1], span_of(call), [self.writer.token("0", call[0].span)]);
        let last = self.writer.outermost(inner).last().filter(|&last| last > 1 && last + 2 < inner.len());
        let (pointer, ends) =
            match last.map(|last| (last, self.writer.split(&inner[last + 1..inner.len() - 1], &[".."]))) {
                Some((last, ends)) if ends.len() == 2 && self.writer.word(inner, last - 1) == "+" => {
                    (&inner[..last - 1], ends)
                }
                Some((last, ends)) if ends.len() == 2 && self.writer.word(inner, 0) == "&" => {
                    (&inner[1..last], ends)
                }
                _ => (inner, vec![&zero[..]; 2]),
            };
        let parts =
            [self.operand(pointer, None)?, self.operand(ends[0], None)?, self.operand(ends[1], None)?];
        let template = format!("$0 ( $1 , $2 , $3 , {} )", u8::from(self.clause.kind == Kind::Requires));
        Ok(self.writer.fill(&template, &[&call[..1], &parts[0], &parts[1], &parts[2]], span))
    }

    /// A variable that gets the value at the start of the function, unless what that would read is not there.
    fn old(&mut self, inner: &[Token], span: Span) -> Result<Vec<Token>, Failure> {
        if inner.iter().any(|token| self.bound.iter().any(|bound| bound.text == token.text)) {
            return Err(Failure::Outside("`\\old` of a quantified variable is not supported".into()));
        }
        let name = format!("\\old({})", self.writer.spell(inner));
        let (name, value) = (self.writer.token(&name, span), self.operand(inner, None)?);
        let guard = match [0, 1].map(|at| self.writer.word(inner, at)) {
            ["*", _] if inner.len() == 2 => {
                self.writer.fill(r"\valid_read ( $0 , 0 , 0 , 0 )", &[&inner[1..]], span)
            }
            [_, "->"] => self.writer.fill(r"\valid_read ( $0 , 0 , 0 , 0 )", &[&inner[..1]], span),
            [_, "["] if self.writer.closing(inner, 1) == Some(inner.len()) => {
                let index = self.operand(&inner[2..inner.len() - 1], None)?;
                self.writer.fill(r"\valid_read ( $0 , $1 , $1 , 0 )", &[&inner[..1], &index], span)
            }
            _ => Vec::new(),
        };
        let template =
            if guard.is_empty() { "__auto_type $0 = $1 ;" } else { "__auto_type $0 = $2 ? $1 : 0 ;" };
        if self.old_values.iter().all(|(known, _)| known.text != name.text) {
            self.old_values.push((name, self.writer.fill(template, &[&[name], &value, &guard], span)));
        }
        Ok(vec![name])
    }

    fn quantifier(&mut self, tokens: &[Token], polarity: Polarity) -> Result<Vec<Token>, Failure> {
        let (span, universal) = (span_of(tokens), self.writer.word(tokens, 0).ends_with("forall"));
        let end = self.writer.find(tokens, &[";"]).ok_or_else(|| {
            self.wrong(&tokens[..1], "the variables of this quantifier need a `;` after them")
        })?;
        let (mut binders, mut ty): (Vec<(Token, &[Token])>, &[Token]) = (Vec::new(), &[]);
        for binder in self.writer.split(&tokens[1..end], &[","]) {
            let name = binder
                .last()
                .filter(|name| name.class == Class::Word && (binder.len() > 1 || !ty.is_empty()));
            let name =
                *name.ok_or_else(|| self.wrong(binder, "expected a type and a name, as in `integer k`"))?;
            ty = if binder.len() > 1 { &binder[..binder.len() - 1] } else { ty };
            binders.push((name, ty));
        }
        let (body, outer) = (&tokens[end + 1..], self.bound.len());
        let orders = self.orders(body, universal);
        self.bound.extend(binders.iter().map(|binder| binder.0));
        let mut translated = self.operand(body, polarity)?;
        for (at, &(name, ty)) in binders.iter().enumerate().rev() {
            let open: Vec<Token> = binders[at..].iter().map(|binder| binder.0).collect();
            let [low, high] = [0, 1].map(|side| bound(&orders, name, &open, side));
            let is_integer = self.writer.spell(ty) == "integer";
            let (Some(low), Some(high)) = (low, high) else {
                if is_integer {
                    let name = &self.writer.symbols[name.text];
                    return Err(Failure::Outside(format!("`{name}` needs bounds, as in `0 <= {name} < n`")));
                }
                let template = format!("( {} ( $0 $1 ) $2 )", if universal { "forall" } else { "exists" });
                translated = self.writer.fill(&template, &[ty, &[name], &translated], span);
                continue;
            };
            if !is_integer {
                let template =
                    if universal { "( ( $0 ) $1 != $1 || $2 )" } else { "( ( $0 ) $1 == $1 && $2 )" };
                translated = self.writer.fill(template, &[ty, &[name], &translated], span);
            }
            let role = polarity.map_or(0, |sure| if sure == universal { 1 } else { 2 });
            let settings = [
                format!("{}", u8::from(universal)),
                if universal { "&&" } else { "||" }.into(),
                format!("{role} , {}", u8::from(self.clause.kind == Kind::Requires)),
            ];
            let [all, join, role] = settings.map(|words| self.writer.fill(&words, &[], span));
            let [low, high] = [self.operand(low, None)?, self.operand(high, None)?];
            translated =
                self.writer.fill(QUANTIFIER, &[&[name], &low, &high, &translated, &all, &join, &role], span);
        }
        self.bound.truncate(outer);
        Ok(translated)
    }

    /// The pairs of terms that are in this order wherever the body of a quantifier matters.
    fn orders<'t>(&self, mut body: &'t [Token], universal: bool) -> Vec<[&'t [Token]; 2]> {
        let writer = &*self.writer;
        let until = |tokens: &'t [Token], words: &[&str]| {
            &tokens[..writer.find(tokens, words).unwrap_or(tokens.len())]
        };
        let is_loose = |tokens, words: &[&str]| writer.find(until(tokens, &QUANTIFIERS), words).is_some();
        let mut pending = Vec::new();
        while universal && !is_loose(body, &["?", "<==>", "<=>"]) {
            body = match (writer.enclosed(body), writer.find(until(body, &QUANTIFIERS), &["==>", "=>"])) {
                (Some(inner), _) => inner,
                (_, Some(at)) => {
                    pending.push(&body[..at]);
                    &body[at + 1..]
                }
                _ => break,
            };
        }
        pending.extend((!universal).then_some(body));
        let mut orders = Vec::new();
        while let Some(guard) = pending.pop() {
            let parts = writer.split(until(guard, &QUANTIFIERS), &["&&"]);
            if is_loose(guard, &["?", "<==>", "<=>", "==>", "=>", "||"]) {
                continue;
            } else if let Some(inner) = writer.enclosed(guard) {
                pending.push(inner);
            } else if parts.len() > 1 {
                pending.extend(parts);
            } else if !is_loose(guard, &["&", "|", "^", "!"]) && parts[0].len() == guard.len() {
                let (terms, mut at) = (writer.split(guard, &RELATIONS), 0);
                for pair in terms.windows(2) {
                    at += pair[0].len() + 1;
                    orders.extend(
                        matches!(writer.word(guard, at - 1), "<" | "<=" | "==").then_some([pair[0], pair[1]]),
                    );
                    orders.extend(
                        matches!(writer.word(guard, at - 1), ">" | ">=" | "==").then_some([pair[1], pair[0]]),
                    );
                }
            }
        }
        orders
    }
}

/// A term below a variable, or on `side` 1 above it, that has none of the `open` variables.
fn bound<'t>(
    orders: &[[&'t [Token]; 2]],
    variable: Token,
    open: &[Token],
    side: usize,
) -> Option<&'t [Token]> {
    let (mut reached, mut next) = (vec![variable.text], 0);
    while let Some(&name) = reached.get(next) {
        for order in orders.iter().filter(|order| matches!(order[1 - side], [own] if own.text == name)) {
            match order[side] {
                other if other.iter().all(|token| open.iter().all(|open| open.text != token.text)) => {
                    return Some(other);
                }
                [other] if !reached.contains(&other.text) => reached.push(other.text),
                _ => {}
            }
        }
        next += 1;
    }
    None
}
