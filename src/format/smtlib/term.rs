//! Reads one term. The steps wait on a stack, so depth costs no recursion, and each name has its
//! own stack of bindings, so a look-up takes constant time under any number of `let`s.

use super::context::{Context, Function, Named};
use super::sexpr::{Expr, Kind, is_numeral};
use super::sort::{Call, Sort, Sorted, checked_width};
use super::{float, operator, theory};
use crate::base::limits::{Budget, MAX_WIDTH};
use crate::base::source::Error;
use crate::base::word::Word;
use crate::term::{Term, Terms};
use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

enum Step {
    Read,
    /// The values of this many arguments are ready.
    Apply(usize),
    /// The values of a `let`'s bindings are ready. They all come into scope together.
    Bind,
    /// The body of a `let` is ready.
    Unbind,
    /// The body of a quantifier is ready.
    Quantify,
    Annotate,
}

pub struct TermReader<'a, 'c> {
    context: &'c mut Context,
    budget: &'c Budget,
    locals: FxHashMap<&'a str, SmallVec<[Sorted; 1]>>,
    steps: Vec<(Step, Expr<'a>)>,
    values: Vec<Sorted>,
    in_function: bool,
    /// The variables of each quantifier that is being read.
    open_quantifiers: Vec<Vec<Term>>,
}

impl<'a, 'c> TermReader<'a, 'c> {
    pub fn with_parameters(
        context: &'c mut Context,
        parameters: &[(Expr<'a>, Sorted)],
        budget: &'c Budget,
    ) -> Result<Self, Error> {
        let mut reader = TermReader {
            context,
            budget,
            locals: FxHashMap::default(),
            steps: Vec::new(),
            values: Vec::new(),
            in_function: !parameters.is_empty(),
            open_quantifiers: Vec::new(),
        };
        reader.bind(parameters)?;
        Ok(reader)
    }

    pub fn read(mut self, root: Expr<'a>) -> Result<Sorted, Error> {
        self.steps.push((Step::Read, root));
        while let Some((step, expr)) = self.steps.pop() {
            self.budget.spend(100)?;
            match step {
                Step::Read => self.start(expr)?,
                Step::Apply(count) => self.apply(expr, count)?,
                Step::Bind => {
                    let values = self.values.split_off(self.values.len() - bound_names(expr).len());
                    self.bind(&bound_names(expr).zip(values).collect::<Vec<_>>())?;
                }
                Step::Unbind => self.unbind(expr)?,
                Step::Quantify => self.quantify(expr)?,
                Step::Annotate => self.annotate(expr)?,
            }
        }
        Ok(self.values.swap_remove(0))
    }

    fn start(&mut self, expr: Expr<'a>) -> Result<(), Error> {
        if let Some(value) = self.context.integer(expr)? {
            return self.give(value, expr);
        }
        match expr.head() {
            _ if expr.kind() != Kind::List => {
                let value = self.atom(expr)?;
                self.give(value, expr)?;
            }
            Some("_") => {
                let value = self.indexed_constant(expr)?;
                self.give(value, expr)?;
            }
            Some("as") => {
                let [_, name, sort] = expr.parts("(as name sort)")?;
                let value = self.atom(name)?;
                value.of_sort(&self.context.sort(sort)?, name)?;
                self.values.push(value);
            }
            Some("let") => {
                let [_, bindings, body] = expr.parts("(let ((name term) ...) term)")?;
                self.steps.extend([(Step::Unbind, expr), (Step::Read, body), (Step::Bind, expr)]);
                for binding in bindings.list("((name term) ...)")?.rev() {
                    self.steps.push((Step::Read, binding.parts::<2>("(name term)")?[1]));
                }
            }
            Some(word @ ("forall" | "exists")) => self.open_quantifier(expr, word)?,
            Some("!") => {
                let term = expr.child(1).ok_or_else(|| expr.expected("(! term :attribute ...)"))?;
                self.steps.extend([(Step::Annotate, expr), (Step::Read, term)]);
            }
            _ => {
                let head = expr.child(0).filter(|_| expr.child(1).is_some());
                let head = head.ok_or_else(|| expr.expected("an operator and its arguments"))?;
                // An unknown operator comes first, since its arguments may not be terms of ours.
                let name =
                    if head.kind() == Kind::List { head.child(1).unwrap_or(head) } else { head }.symbol()?;
                let is_known =
                    || self.context.functions.contains_key(name) || operator::extension(name).is_some();
                if theory::of(name).is_some() && !is_known() {
                    return Err(theory::unknown(head, "function", name));
                }
                let count = expr.children().len() - 1 - usize::from(float::real_argument(expr).is_some());
                self.steps.push((Step::Apply(count), expr));
                self.steps
                    .extend(expr.children().skip(1).take(count).rev().map(|argument| (Step::Read, argument)));
            }
        }
        Ok(())
    }

    fn give(&mut self, value: Sorted, place: Expr) -> Result<(), Error> {
        self.budget.spend(u64::from(value.sort.width() / 64).pow(2))?;
        self.context.account(value.term, place).map(|()| self.values.push(value))
    }

    fn atom(&mut self, expr: Expr) -> Result<Sorted, Error> {
        match expr.kind() {
            Kind::Number => return self.literal(expr),
            Kind::Text => return Err(theory::refusal(expr, "a string", theory::STRINGS)),
            _ => {}
        }
        let name = expr.symbol().map_err(|_| expr.expected("a term"))?;
        if let Some(value) = self.locals.get(name).and_then(|bindings| bindings.last()) {
            return Ok(value.clone());
        }
        match (self.context.functions.get(name), name) {
            (Some(function), _) if function.parameters.is_empty() => Ok(function.body.clone()),
            (None, "true" | "false") => Ok(Sorted::truth(Terms::truth(name == "true"))),
            (None, _) if operator::named(name).is_none() => float::mode(&mut self.context.terms, name)
                .ok_or_else(|| theory::unknown(expr, "constant", name)),
            _ => Err(expr.error(format!("`{name}` needs arguments"))),
        }
    }

    fn literal(&mut self, expr: Expr) -> Result<Sorted, Error> {
        let text = expr.text();
        let (bits_per_digit, digits) = match text.split_at_checked(2) {
            Some(("#b", digits)) => (1, digits),
            Some(("#x", digits)) => (4, digits),
            _ if is_numeral(text) => {
                let error = theory::refusal(expr, "a bare numeral", theory::INTEGERS);
                return Err(error.with_help(format!("write a bit-vector as (_ bv{text} 32), #x... or #b...")));
            }
            _ if text.split('.').all(is_numeral) => {
                return Err(theory::refusal(expr, "a decimal", theory::REALS));
            }
            _ => return Err(expr.expected("#b and binary digits, or #x and hexadecimal digits")),
        };
        let width = checked_width(digits.len() as u64 * bits_per_digit, expr)?;
        self.number(width, digits, 1 << bits_per_digit, expr)
    }

    fn indexed_constant(&mut self, expr: Expr) -> Result<Sorted, Error> {
        let name = expr.child(1).unwrap_or(expr).symbol()?;
        if let Some(value) = float::constant(&mut self.context.terms, name, expr) {
            return value;
        }
        let digits = name.strip_prefix("bv").filter(|digits| is_numeral(digits));
        let digits = digits.ok_or_else(|| theory::unknown(expr, "indexed constant", name))?;
        if digits.len() > MAX_WIDTH as usize {
            return Err(Error::limit(MAX_WIDTH as usize, "digits in a number").with_span(expr.span()));
        }
        let [_, _, width] = expr.parts("(_ bvVALUE width)")?;
        self.number(checked_width(self.context.integers.index(width)?, width)?, digits, 10, expr)
    }

    fn number(&mut self, width: u32, digits: &str, radix: u32, place: Expr) -> Result<Sorted, Error> {
        let value = Some(digits).filter(|digits| digits.chars().all(|digit| digit.is_digit(radix)));
        let value = value.and_then(|digits| BigUint::parse_bytes(digits.as_bytes(), radix));
        let value = value.ok_or_else(|| place.expected(&format!("digits in base {radix}")))?;
        Ok(Sorted {
            term: self.context.terms.constant(Word::from_biguint(width, &value)),
            sort: Sort::BitVec(width),
        })
    }

    fn apply(&mut self, whole: Expr, count: usize) -> Result<(), Error> {
        let first = self.values.len() - count;
        let (head, call) =
            (whole.child(0).unwrap_or(whole), Call { whole, arguments: &self.values[first..] });
        let value = if head.head() == Some("_") {
            let Context { terms, applications, integers, .. } = &mut *self.context;
            match head.child(1).map(Expr::text).filter(|name| float::is_conversion(name)) {
                Some(name) => float::convert(terms, applications, name, head, call)?,
                None => operator::apply_indexed(terms, |place| integers.index(place), head, call)?,
            }
        } else {
            let is_qualified = head.head() == Some("as");
            let name = if is_qualified { head.parts::<3>("(as name sort)")?[1] } else { head }.symbol()?;
            let sort = head.child(2).map(|sort| self.context.sort(sort)).transpose()?;
            let Context { terms, applications, functions, .. } = &mut *self.context;
            let value = if let Some(operator) = operator::named(name) {
                operator.apply(terms, applications, call)?
            } else if self.locals.get(name).is_some_and(|bindings| !bindings.is_empty()) {
                return Err(head.error(format!("`{name}` is not a function")));
            } else if let Some(function) = functions.get(name).cloned() {
                self.context.call(&function, whole, call.arguments, self.budget)?
            } else if let Some(operator) = operator::extension(name).or_else(|| operator::variant(name)) {
                operator.apply(terms, applications, call)?
            } else if let Some(operator) = float::named(name) {
                operator.apply(terms, applications, call)?
            } else {
                applications
                    .apply(terms, name, sort.as_ref(), call)?
                    .ok_or_else(|| theory::unknown(head, "function", name))?
            };
            sort.map(|sort| value.of_sort(&sort, whole)).transpose()?;
            value
        };
        self.values.truncate(first);
        self.give(value, whole)
    }

    fn bind(&mut self, bindings: &[(Expr<'a>, Sorted)]) -> Result<(), Error> {
        let mut seen = FxHashSet::default();
        for (place, value) in bindings {
            let name = place.symbol()?;
            if bindings.len() > 1 && !seen.insert(name) {
                return Err(place.error(format!("`{name}` is bound twice in one list")));
            }
            self.locals.entry(name).or_default().push(value.clone());
        }
        Ok(())
    }

    /// Ends the scope of a binder's names.
    fn unbind(&mut self, binder: Expr<'a>) -> Result<(), Error> {
        for name in bound_names(binder) {
            self.locals.get_mut(name.symbol()?).and_then(SmallVec::pop);
        }
        Ok(())
    }

    fn open_quantifier(&mut self, expr: Expr<'a>, word: &str) -> Result<(), Error> {
        if let Some(logic) = self.context.logic.as_ref().filter(|logic| logic.starts_with("QF_")) {
            return Err(expr
                .error(format!("the logic {logic} has no quantifiers"))
                .with_help("write (set-logic BV)"));
        }
        let [_, variables, body] = expr.parts(&format!("({word} ((name sort) ...) term)"))?;
        let (mut bindings, mut bound) = (Vec::new(), Vec::new());
        for variable in variables.list("((name sort) ...)")? {
            let [name, sort] = variable.parts("(name sort)")?;
            let sort = self.context.sort(sort)?;
            if !sort.is_word() {
                return Err(variable.error(format!("a quantifier over {sort} is not supported")));
            }
            let term = self.context.terms.variable(sort.width());
            self.context.account(term, name)?;
            if self.in_function {
                self.context.placeholders.insert(term);
            }
            bound.push(term);
            bindings.push((name, Sorted { term: sort.spanned_by(&mut self.context.terms, term), sort }));
        }
        self.open_quantifiers.push(bound);
        self.steps.extend([(Step::Quantify, expr), (Step::Read, body)]);
        self.bind(&bindings)
    }

    fn quantify(&mut self, expr: Expr<'a>) -> Result<(), Error> {
        let bound = self.open_quantifiers.pop().unwrap_or_default();
        let body = self
            .values
            .swap_remove(self.values.len() - 1)
            .of_sort(&Sort::Bool, expr.child(2).unwrap_or(expr))?;
        let bind = if expr.head() == Some("forall") { Terms::forall } else { Terms::exists };
        if self.context.applications.reads(&self.context.terms, &bound, body, self.budget)? {
            return Err(expr.error(
                "a bound variable in an argument of an array or of a declared function is not supported",
            ));
        }
        self.unbind(expr)?;
        let term = bound
            .into_iter()
            .rev()
            .fold(body, |body, variable| bind(&mut self.context.terms, variable, body));
        self.give(Sorted::truth(term), expr)
    }

    /// Only `:named` has a meaning. Patterns and other attributes are hints.
    fn annotate(&mut self, expr: Expr) -> Result<(), Error> {
        let value = &self.values[self.values.len() - 1];
        for place in labels(expr) {
            if self.in_function || !self.open_quantifiers.is_empty() {
                return Err(place.error("a term under a quantifier or in a function cannot be named"));
            }
            let name = self
                .context
                .define(place, Function { parameters: Vec::new(), body: value.clone(), symbol: None })?;
            self.context.labels.push(Named { name, value: value.clone() });
        }
        Ok(())
    }
}

/// The names that a well-formed `let`, `forall` or `exists` binds.
fn bound_names<'a>(binder: Expr<'a>) -> impl ExactSizeIterator<Item = Expr<'a>> {
    binder.child(1).unwrap_or(binder).children().map(|binding| binding.child(0).unwrap_or(binding))
}

/// What follows each `:named`, if this is an annotated term.
pub fn labels<'a>(expr: Expr<'a>) -> impl Iterator<Item = Expr<'a>> {
    let attributes = if expr.head() == Some("!") { 2..expr.children().len() } else { 0..0 };
    attributes.filter_map(move |at| {
        let keyword = expr.child(at).filter(|keyword| keyword.text() == ":named")?;
        Some(expr.child(at + 1).unwrap_or(keyword))
    })
}
