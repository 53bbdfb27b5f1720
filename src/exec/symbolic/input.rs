//! The inputs that a run makes as it goes.

use super::lowered::{Input, Lazy};
use super::machine::Machine;
use super::value::Value;
use crate::base::source::Error;
use crate::c::{Builtin, ExprId, ExprKind, Number, ObjectId};
use crate::term::Term;

impl Machine<'_> {
    /// An input that is read here if the condition holds. After the first, those of one name are `name#2`, `name#3`
    /// and so on.
    pub fn fresh_input(&mut self, expr: ExprId, when: Term, name: &str, ty: Number) -> Result<Term, Error> {
        if self.in_quantifier() {
            let message = "a `nondet` call or a volatile read inside a quantifier is outside the language";
            return Err(Error::at(self.program[expr].span, message));
        }
        if self.input_names.is_empty() {
            self.input_names.extend(
                self.inputs.iter().filter(|input| input.lazy.is_none()).map(|input| (input.name.clone(), 1)),
            );
        }
        let count = self.input_names.entry(name.into()).or_default();
        *count += 1;
        let name = if *count == 1 { name.into() } else { format!("{name}#{count}") };
        let guard = self.guard();
        let (fresh, variable) = (Some(self.terms.and(guard, when)), self.terms.variable(ty.bits()));
        self.inputs.push(Input { name, ty, variable, fresh, read_by: Some(expr), lazy: None });
        Ok(variable)
    }

    /// An input for the bytes at an offset in one life of an object, or with no offset for its address.
    pub fn lazy_input(
        &mut self,
        object: ObjectId,
        ordinal: Option<Term>,
        offset: Option<Term>,
        ty: Number,
    ) -> Term {
        let (own, variable) = (&self.program[object], self.terms.variable(ty.bits()));
        if ordinal.is_none()
            || offset.is_some_and(|offset| self.in_quantifier() && self.terms.value(offset).is_none())
        {
            let message = format!(
                "inside a quantifier, the address of `{}` and its unknown bytes are outside the language",
                own.name
            );
            self.memory.refusal = Some(Error::at(own.span, message));
        }
        let lazy = Lazy {
            object,
            ordinal: ordinal.unwrap_or(Term::FALSE),
            offset,
            value: variable,
            is_valid: Term::TRUE,
        };
        self.inputs.push(Input {
            name: own.name.clone(),
            ty,
            variable,
            fresh: None,
            read_by: None,
            lazy: Some(lazy),
        });
        variable
    }

    /// The value of a mathematical function: that of an earlier call with equal arguments, or else an input.
    pub fn unknown_function(
        &mut self,
        expr: ExprId,
        function: ObjectId,
        values: &[Value],
        ty: Number,
    ) -> Result<Term, Error> {
        let (arguments, mut earlier): (Vec<Term>, _) = (values.iter().map(Value::term).collect(), Vec::new());
        for (others, guard, value) in self.memory.unknown_calls.entry(function).or_default().iter() {
            let widths =
                |terms: &[Term]| terms.iter().map(|&term| self.terms.width(term)).collect::<Vec<_>>();
            if widths(others) == widths(&arguments) {
                let equal: Vec<Term> =
                    others.iter().zip(&arguments).map(|(&a, &b)| self.terms.eq(a, b)).collect();
                earlier.push((self.terms.all(equal.into_iter().chain([*guard])), *value));
            }
        }
        self.unrolling.steps += earlier.len();
        let is_known = self.terms.any(earlier.iter().map(|call| call.0));
        // The interpreter works out what is only guessed here, and reads no input for it.
        let is_guessed = matches!(self.program[expr].kind, ExprKind::Builtin(Builtin::Guessed(_), _));
        let is_new = if is_guessed { Term::FALSE } else { self.terms.not(is_known) };
        let input = self.fresh_input(expr, is_new, &self.program[function].name, ty)?;
        let value = earlier
            .into_iter()
            .fold(input, |later, (is_equal, value)| self.terms.ite(is_equal, value, later));
        let guard = self.guard();
        self.memory.unknown_calls.entry(function).or_default().push((arguments, guard, value));
        Ok(value)
    }
}
