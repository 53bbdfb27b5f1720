//! DIMACS CNF as it is found: the header's counts are only a hint, comments stand anywhere, a clause
//! may span lines, and a `%` ends the file. As in CryptoMiniSat, a clause that starts with `x` is a parity.

use super::text::{error_at, lines, natural, quoted, span_of};
use crate::base::limits::{Budget, Stop};
use crate::base::source::{Error, Span};
use crate::circuit::aig::{Aig, Lit};
use crate::circuit::cnf::Cnf;

pub const MAX_VARIABLES: usize = 2_000_000;

pub struct Dimacs {
    pub cnf: Cnf,
    /// In each of these, an odd number of the literals is true. They are over the variables of `cnf`.
    pub parities: Vec<Vec<Lit>>,
    pub warnings: Vec<(Span, String)>,
}

impl Dimacs {
    /// Whether the clauses are all of it.
    pub fn is_plain(&self) -> bool {
        self.parities.is_empty()
    }

    pub fn to_graph(&self, two_level: bool, budget: &Budget) -> Result<(Aig, Lit), Stop> {
        let (mut aig, mut goal) = self.cnf.to_graph(two_level, budget)?;
        for parity in &self.parities {
            budget.spend(100 * parity.len() as u64)?;
            let is_odd = parity.iter().fold(Lit::FALSE, |sum, &lit| aig.xor(sum, lit));
            goal = aig.and(goal, is_odd);
        }
        Ok((aig, goal))
    }
}

pub(super) fn is_header(line: &str) -> bool {
    let mut words = line.split_whitespace().map(str::to_ascii_lowercase);
    words.next().is_some_and(|word| word == "p") && words.next().is_some_and(|word| word.ends_with("cnf"))
}

pub fn read(text: &str, budget: &Budget) -> Result<Dimacs, Error> {
    let mut cnf = Cnf::default();
    let mut header: Option<(&str, usize, usize)> = None;
    let (mut clause, mut parities) = (Vec::new(), Vec::new());
    // A lone 0, held back in case it is the last word.
    let mut empty_clause = None;
    for line in lines(text).take_while(|line| !line.starts_with('%')) {
        budget.spend(10 * line.len() as u64)?;
        if line.starts_with(['p', 'P']) {
            if header.is_some() || cnf.clause_count() + clause.len() + parities.len() > 0 {
                return Err(error_at(text, line, "the header must come once, before the clauses"));
            }
            let (variables, clauses) = read_header(text, line)?;
            (header, cnf) = (Some((line, variables, clauses)), Cnf::new(variables));
            continue;
        }
        if let Some(rest) = line.strip_prefix(['x', 'X']).filter(|_| clause.is_empty()) {
            let parity = read_parity(text, rest)?;
            parity.iter().for_each(|lit| cnf.declare(lit.node()));
            parities.push(parity);
            continue;
        }
        for word in words(line) {
            if empty_clause.take().is_some() {
                cnf.add(&[]);
            }
            match read_literal(text, word)? {
                Some(lit) => clause.push(lit),
                None if clause.is_empty() => empty_clause = Some(word),
                None => {
                    cnf.add(&clause);
                    clause.clear();
                }
            }
        }
    }

    let mut warnings = Vec::new();
    let size = |cnf: &Cnf| (cnf.variable_count(), cnf.clause_count() + parities.len());
    let is_complete = header.is_some_and(|(_, _, clauses)| clauses > 0 && clauses == size(&cnf).1);
    if let Some(word) = empty_clause.filter(|_| is_complete) {
        warnings.push((
            span_of(text, word),
            "this 0 follows the last clause that the header counts, and is ignored".into(),
        ));
    } else if empty_clause.is_some() || !clause.is_empty() {
        cnf.add(&clause);
    }
    match header {
        None if size(&cnf).1 == 0 => return Err(Error::new("expected a header such as `p cnf 3 2`")),
        Some((line, variables, clauses)) if size(&cnf) != (variables, clauses) => {
            let (variables, clauses) = size(&cnf);
            warnings.push((
                span_of(text, line),
                format!("the file really has {variables} variables and {clauses} clauses"),
            ));
        }
        _ => {}
    }
    Ok(Dimacs { cnf, parities, warnings })
}

/// Those before a comment.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().take_while(|word| !word.starts_with(['c', 'C']))
}

/// From the rest of its line.
fn read_parity(text: &str, line: &str) -> Result<Vec<Lit>, Error> {
    let mut literals = words(line).map(|word| read_literal(text, word)).collect::<Result<Vec<_>, _>>()?;
    let is_ended = literals.pop() == Some(None);
    let parity = literals.into_iter().collect::<Option<_>>().filter(|_| is_ended);
    parity.ok_or_else(|| error_at(text, line, "expected one parity on this line, such as `x1 -2 3 0`"))
}

fn read_header(text: &str, line: &str) -> Result<(usize, usize), Error> {
    let words: Vec<&str> =
        line.split_whitespace().take_while(|word| !word.eq_ignore_ascii_case("c")).collect();
    let counts = match words[..] {
        [_, kind, ..] if !kind.eq_ignore_ascii_case("cnf") => {
            return Err(error_at(text, kind, format!("only `p cnf` is supported, not {}", quoted(kind))));
        }
        [_, _, variables, clauses] => natural(variables).zip(natural(clauses)),
        _ => None,
    };
    let (variables, clauses) =
        counts.ok_or_else(|| error_at(text, line, "expected `p cnf VARIABLES CLAUSES`"))?;
    Ok((within_limit(text, words[2], variables)?, clauses))
}

/// `None` for the 0 that ends a clause.
fn read_literal(text: &str, word: &str) -> Result<Option<Lit>, Error> {
    let negated = word.strip_prefix(['-', '\u{2212}']);
    let Some(variable) = natural(negated.or(word.strip_prefix('+')).unwrap_or(word)) else {
        return Err(error_at(
            text,
            word,
            format!("expected a literal such as 7 or -7, not {}", quoted(word)),
        ));
    };
    Ok((within_limit(text, word, variable)? > 0).then(|| Lit::of(variable).negate_if(negated.is_some())))
}

fn within_limit(text: &str, word: &str, variable: usize) -> Result<usize, Error> {
    if variable > MAX_VARIABLES {
        return Err(Error::limit(MAX_VARIABLES, "variables").with_span(span_of(text, word)));
    }
    Ok(variable)
}
