//! The meanings of expressions. A `DEFINE` may rest on any other, to any depth, so what is missing goes on a list
//! of tasks and not on the stack.

use super::model::{Binding, Meaning, Model, Reads, Site, Source};
use super::syntax::{Kind, Storage};
use super::value::{Atom, Value};
use crate::base::source::{Error, Span};
use crate::format::text::quoted;
use crate::term::{Term, Terms};
use rustc_hash::FxHashSet;
use std::rc::Rc;

const MAX_FLAT_NAME: usize = 1000;
const MAX_MEANINGS: usize = 4_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Task {
    Meaning(Site),
    /// The next value of a variable.
    Next(usize),
}

/// Why an attempt has no result.
pub enum Halt {
    Needs(Vec<Task>),
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Error(error)
    }
}

impl<'a> Model<'a> {
    /// Repeats an attempt until all that it needs is there.
    pub fn complete<T>(&mut self, attempt: impl Fn(&mut Self) -> Result<T, Halt>) -> Result<T, Error> {
        let (mut pending, mut begun) = (Vec::new(), FxHashSet::default());
        loop {
            self.reads = Reads::default();
            let result = match pending.last() {
                None => attempt(self).map(Some),
                Some(&task) => self.perform(task).map(|()| None),
            };
            match result {
                Ok(Some(done)) => return Ok(done),
                Ok(None) => _ = begun.remove(&pending.pop()),
                Err(Halt::Error(error)) => return Err(error),
                Err(Halt::Needs(tasks)) => {
                    begun.insert(pending.last().copied());
                    if tasks.iter().any(|&task| begun.contains(&Some(task))) {
                        return Err(self.builder.error("this depends on itself"));
                    }
                    pending.extend(tasks.into_iter().rev());
                }
            }
        }
    }

    fn perform(&mut self, task: Task) -> Result<(), Halt> {
        self.builder.charge(10)?;
        match task {
            Task::Meaning(_) if self.meanings.len() > MAX_MEANINGS => {
                return Err(Error::limit(MAX_MEANINGS, "expressions").into());
            }
            Task::Meaning(site) if !self.meanings.contains_key(&site) => {
                let meaning = self.find_meaning(site)?;
                self.meanings.insert(site, meaning);
            }
            Task::Next(variable) if self.variables[variable].next.is_none() => {
                self.variables[variable].next = Some(self.find_next(variable)?)
            }
            _ => {}
        }
        Ok(())
    }

    pub fn meaning(&self, site: Site) -> Result<Meaning, Halt> {
        self.meanings.get(&site).cloned().ok_or_else(|| Halt::Needs(vec![Task::Meaning(site)]))
    }

    pub fn next_code(&self, variable: usize) -> Result<Term, Halt> {
        self.variables[variable].next.ok_or_else(|| Halt::Needs(vec![Task::Next(variable)]))
    }

    /// Later errors are placed at it.
    pub fn value_at(&mut self, site: Site) -> Result<Value, Halt> {
        self.builder.span = self.tree[site.id].span;
        self.value(&self.meaning(site)?)
    }

    pub fn value_from(&mut self, Source { site, path }: &Source) -> Result<Value, Halt> {
        self.builder.span = self.tree[site.id].span;
        let element = path.iter().try_fold(self.meaning(*site)?, |meaning, &at| match meaning {
            Meaning::Array { items, .. } if at < items.len() => Ok(items[at].clone()),
            _ => Err(self.builder.error("expected an array of the same size")),
        })?;
        self.value(&element)
    }

    pub fn value(&mut self, meaning: &Meaning) -> Result<Value, Halt> {
        let (value, reads) = match *meaning {
            Meaning::Value(ref value, reads) => (value.clone(), reads),
            Meaning::Variable(index, is_next) => {
                let input = self.variables[index].storage == Storage::Input;
                if input && is_next {
                    return Err(self
                        .builder
                        .error(format!("the input `{}` has no next value", self.variables[index].name))
                        .into());
                }
                let code = if is_next { self.next_code(index)? } else { self.variables[index].code };
                let variable = &mut self.variables[index];
                let value = match &mut variable.values[usize::from(is_next)] {
                    Some(value) => value,
                    none => none.insert(Rc::new(self.builder.decode(&variable.domain, code)?)),
                };
                (value.clone(), Reads { input, next: is_next })
            }
            Meaning::Array { .. } => {
                return Err(self
                    .builder
                    .error("an array has no value")
                    .with_help("pick an element, as in `a[0]`")
                    .into());
            }
            Meaning::Instance(_) => {
                return Err(self
                    .builder
                    .error("a module has no value")
                    .with_help("pick a member, as in `m.x`")
                    .into());
            }
        };
        self.reads = Reads { input: self.reads.input || reads.input, next: self.reads.next || reads.next };
        Ok(Value::clone(&value))
    }

    fn find_meaning(&mut self, site: Site) -> Result<Meaning, Halt> {
        let expression = &self.tree[site.id];
        let called = if let Kind::Call(name) = expression.kind { self.spelling(name) } else { "" };
        self.builder.span = expression.span;
        if self.is_flat_name(site) {
            return self.look_up(site.instance, expression.span, site.is_next);
        } else if expression.kind.is_temporal() {
            return Err(self
                .builder
                .error("a temporal operator stands only among the connectives of a `SPEC` or an `LTLSPEC`")
                .into());
        } else if called == "next" && site.is_next {
            return Err(self.builder.error("`next` cannot stand inside `next`").into());
        } else if called == "init" {
            return Err(self.builder.error("`init` stands only on the left of `:=`").into());
        }
        let sites = expression.operands.iter().map(|&id| Site {
            id,
            is_next: site.is_next || called == "next",
            ..site
        });
        let missing: Vec<Task> =
            sites.clone().filter(|site| !self.meanings.contains_key(site)).map(Task::Meaning).collect();
        if !missing.is_empty() {
            return Err(Halt::Needs(missing));
        }
        let operands: Vec<Meaning> = sites.clone().map(|site| self.meanings[&site].clone()).collect();
        match (expression.kind, &operands[..]) {
            (Kind::Name, _) => return self.look_up(site.instance, expression.span, site.is_next),
            (Kind::Member(name), &[Meaning::Instance(instance)]) => {
                return self.look_up(instance, name, site.is_next);
            }
            (Kind::Member(_), _) => return Err(self.builder.error("only a module has members").into()),
            (Kind::Call(_), [Meaning::Instance(_)]) => {
                return Err(self.builder.error("a module has no value").into());
            }
            (Kind::Call(_), [operand]) if called == "next" => return Ok(operand.clone()),
            (Kind::Index, [Meaning::Array { first, items, .. }, index]) => {
                return self.element(*first, items, index);
            }
            (Kind::Index, _) => {
                return Err(self
                    .builder
                    .error("only an array has elements")
                    .with_help("a bit of a word is `w[3:3]`")
                    .into());
            }
            (Kind::Array, [_, ..]) => return Ok(self.array(0, operands)?),
            _ => {}
        }
        let values = sites.map(|site| self.value_at(site)).collect::<Result<Vec<Value>, Halt>>()?;
        if expression.kind == Kind::Choice {
            // A condition of the wrong type is pointed at, and not its whole `case`.
            for (&id, condition) in expression.operands.iter().zip(&values).step_by(2).take(values.len() / 2)
            {
                self.builder.truth(condition).map_err(|error| error.with_span(self.tree[id].span))?;
            }
        }
        let (spelling, builder) = (self.spelling(expression.span), &mut self.builder);
        builder.span = expression.span;
        let value = match expression.kind {
            Kind::Truth(value) => builder.single(Atom::Truth(Terms::truth(value))),
            Kind::Number => builder.number_constant(spelling)?,
            Kind::Word => builder.word_constant(spelling)?,
            Kind::Operator(sign) => builder.operator(sign, &values)?,
            Kind::Call(_) => builder.call(called, &values)?,
            Kind::Slice => builder.slice(&values)?,
            Kind::Choice => builder.case(&values)?,
            _ if values.is_empty() => return Err(builder.error("this cannot be empty").into()),
            _ => Value {
                fault: builder.first_fault(values.iter().map(|value| value.fault)),
                ..builder.choose(&Vec::from_iter(values.iter().map(|value| (Term::TRUE, value))), true)?
            },
        };
        Ok(Meaning::Value(Rc::new(value), self.reads))
    }

    /// A flattened program declares the likes of `a.b` and `a[0]` with no `a`. Their whole text is the name.
    fn is_flat_name(&self, Site { id, instance, .. }: Site) -> bool {
        let (kind, spelling) = (self.tree[id].kind, self.spelling(self.tree[id].span));
        matches!(kind, Kind::Member(_) | Kind::Index)
            && spelling.len() <= MAX_FLAT_NAME
            && self.instances[instance].names.contains_key(spelling)
    }

    fn look_up(&mut self, instance: usize, span: Span, is_next: bool) -> Result<Meaning, Halt> {
        let name = self.spelling(span);
        let (atom, input) = match (self.instances[instance].names.get(name), self.symbol_numbers.get(name)) {
            (Some(_), Some(_)) => {
                return Err(
                    Error::at(span, format!("{} is also a value of an enumeration", quoted(name))).into()
                );
            }
            (Some(Binding::Is(meaning)), _) if is_next => return Ok(self.in_next_state(meaning)?),
            (Some(Binding::Is(meaning)), _) => return Ok(meaning.clone()),
            (Some(&Binding::StandsFor(site)), _) => return self.meaning(Site { is_next, ..site }),
            (None, Some(&symbol)) => (Atom::Symbol(symbol), false),
            _ if name == "self" => return Ok(Meaning::Instance(instance)),
            _ if name == "running" && self.selector.is_some() && !is_next => {
                (Atom::Truth(self.is_running(self.instances[instance].process)), true)
            }
            _ => return Err(self.undeclared(instance, span).into()),
        };
        Ok(Meaning::Value(Rc::new(self.builder.single(atom)), Reads { input, next: false }))
    }

    fn undeclared(&self, instance: usize, span: Span) -> Error {
        let name = self.spelling(span);
        let error = Error::at(span, format!("{} is not declared", quoted(name)));
        let known = self.instances[instance].names.keys().chain(&self.symbols).chain(&["TRUE", "FALSE"]);
        match known.filter(|known| known.eq_ignore_ascii_case(name)).min() {
            Some(known) => error.with_help(format!("did you mean `{known}`?")),
            None if name.contains('-') => {
                error.with_help("`-` can be part of a name, so put spaces round it to subtract")
            }
            None if name == "running" => {
                error.with_help("only a program with a `process` has it, and not inside `next`")
            }
            None => error,
        }
    }

    /// The term of a boolean expression, with what it reads.
    pub fn condition(&mut self, site: Site) -> Result<(Term, Reads), Error> {
        let value = self.complete(|model| model.value_at(site))?;
        self.faults.push(value.fault);
        Ok((self.builder.truth(&value)?, self.reads))
    }

    /// Refuses what was just evaluated if it reads more than the state.
    pub fn require_state_only(&self, what: &str) -> Result<(), Error> {
        match self.reads {
            Reads { next: true, .. } => Err(self.builder.error(format!("{what} cannot use `next`"))),
            Reads { input: true, .. } => {
                Err(self.builder.error(format!("{what} cannot use an `IVAR` or `running`")))
            }
            _ => Ok(()),
        }
    }
}
