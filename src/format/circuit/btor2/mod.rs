//! BTOR2 (Niemetz, Preiner, Wolf and Biere). An array becomes one word for each of its elements.

mod operators;
mod value;

use super::design::{named_apart, properties};
use crate::base::limits::{Budget, MAX_WIDTH};
use crate::base::source::Error;
use crate::format::text::{error_at, lines, natural, quoted, span_of};
use crate::machine::{Design, Lowering, Role, Signal};
use crate::term::{Op, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use value::{Sort, Value};

/// The most bits of an array's index.
const MAX_INDEX_WIDTH: u32 = 12;
const WORD_WORK: u64 = 200;

struct Variable<'a> {
    value: Value,
    role: Role,
    name: Option<&'a str>,
    /// With the line that gives it.
    initial: Option<(Value, &'a str)>,
    next: Option<Value>,
}

#[derive(Default)]
struct Reader<'a> {
    terms: Terms,
    sorts: FxHashMap<usize, Sort>,
    nodes: FxHashMap<usize, Value>,
    variables: Vec<Variable<'a>>,
    /// By the id of a state, its place among the variables.
    states: FxHashMap<usize, usize>,
    outputs: Vec<(Option<&'a str>, Value)>,
    bad: Vec<(Option<&'a str>, Term)>,
    justice: Vec<(Option<&'a str>, Vec<Term>)>,
    constraints: Vec<Term>,
    fairness: Vec<Term>,
}

/// What is left of a line.
struct Line<'a> {
    text: &'a str,
    whole: &'a str,
    words: std::str::SplitWhitespace<'a>,
}

impl<'a> Line<'a> {
    fn word(&mut self, what: &str) -> Result<&'a str, Error> {
        self.words.next().ok_or_else(|| self.error(format!("the line ends before {what}")))
    }

    fn number(&mut self, what: &str) -> Result<usize, Error> {
        let word = self.word(what)?;
        natural(word)
            .ok_or_else(|| error_at(self.text, word, format!("expected {what}, not {}", quoted(word))))
    }

    fn error(&self, message: impl Into<String>) -> Error {
        error_at(self.text, self.whole, message)
    }
}

pub fn is_first_line(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    matches!(words[..], [id, "sort", "bitvec"] if natural(id).is_some())
}

pub fn read(text: &str, two_level: bool, budget: &Budget) -> Result<Design, Error> {
    let mut reader = Reader::default();
    for whole in lines(text).filter_map(|line| line.split(';').next()).filter(|line| !line.is_empty()) {
        let before = reader.terms.len();
        let elements = reader.read_line(Line { text, whole, words: whole.split_whitespace() })?;
        budget.spend(WORD_WORK * (1 + elements + reader.terms.len() - before) as u64)?;
        reader.terms.check_size().map_err(|error| error.with_span(span_of(text, whole)))?;
    }
    reader.finish(text, two_level, budget)
}

impl<'a> Reader<'a> {
    /// Gives the number of words in its value.
    fn read_line(&mut self, mut line: Line<'a>) -> Result<usize, Error> {
        let id = line.number("the number of a node")?;
        if id == 0 || self.nodes.contains_key(&id) || self.sorts.contains_key(&id) {
            return Err(line.error("each line needs a number of its own, above 0"));
        }
        let keyword = line.word("an operator")?;
        let value = match keyword {
            "sort" => self.read_sort(&mut line).map(|sort| self.sorts.insert(id, sort)).map(|_| None)?,
            "input" | "state" => {
                let value = Value::variable(self.sort(&mut line)?, &mut self.terms);
                let role = if keyword == "input" { Role::Input } else { Role::Register };
                self.states.extend((role == Role::Register).then_some((id, self.variables.len())));
                self.variables.push(Variable {
                    value: value.clone(),
                    role,
                    name: line.words.next(),
                    initial: None,
                    next: None,
                });
                Some(value)
            }
            "init" | "next" => self.read_update(keyword, &mut line).map(|()| None)?,
            "output" | "bad" | "constraint" | "fair" | "justice" => {
                self.read_property(keyword, &mut line).map(|()| None)?
            }
            _ => Some(self.read_operation(keyword, &mut line)?),
        };
        let elements = value.as_ref().map_or(0, |value| value.elements.len());
        self.nodes.extend(value.map(|value| (id, value)));
        Ok(elements)
    }

    fn read_sort(&self, line: &mut Line) -> Result<Sort, Error> {
        let limit = |line: &Line, most: u32, what| {
            Error::limit(most as usize, what).with_span(span_of(line.text, line.whole))
        };
        match line.word("`bitvec` or `array`")? {
            "bitvec" => match line.number("a width")? {
                0 => Err(line.error("a word has at least one bit")),
                width if width > MAX_WIDTH as usize => Err(limit(line, MAX_WIDTH, "bits in a word")),
                width => Ok(Sort::word(width as u32)),
            },
            "array" => match (self.sort(line)?, self.sort(line)?) {
                (Sort { index: 0, width }, _) if width > MAX_INDEX_WIDTH => {
                    Err(limit(line, MAX_INDEX_WIDTH, "bits in an index"))
                }
                (Sort { index: 0, width: index }, Sort { index: 0, width }) => Ok(Sort { index, width }),
                _ => Err(line.error("arrays of arrays are not supported")),
            },
            word => Err(error_at(line.text, word, "expected `bitvec` or `array`")),
        }
    }

    fn sort(&self, line: &mut Line) -> Result<Sort, Error> {
        let word = line.word("its sort")?;
        let sort = natural(word).and_then(|id| self.sorts.get(&id));
        sort.copied().ok_or_else(|| error_at(line.text, word, format!("{} is no earlier sort", quoted(word))))
    }

    fn operand(&mut self, line: &mut Line) -> Result<Value, Error> {
        let word = line.word("an operand")?;
        let value = natural(word.strip_prefix('-').unwrap_or(word)).and_then(|id| self.nodes.get(&id));
        match value
            .ok_or_else(|| error_at(line.text, word, format!("{} is no earlier node", quoted(word))))?
        {
            value if !word.starts_with('-') => Ok(value.clone()),
            value if value.sort.index > 0 => Err(error_at(line.text, word, "an array cannot be negated")),
            value => Ok(Value::word(self.terms.not(value.elements[0]), &self.terms)),
        }
    }

    fn condition(&mut self, line: &mut Line) -> Result<Term, Error> {
        let value = self.operand(line)?;
        (value.sort == Sort::word(1))
            .then(|| value.elements[0])
            .ok_or_else(|| line.error("a condition has one bit"))
    }

    fn read_update(&mut self, keyword: &str, line: &mut Line<'a>) -> Result<(), Error> {
        let (sort, id) = (self.sort(line)?, line.number("a state")?);
        let mut value = self.operand(line)?;
        let state = &mut self.variables
            [*self.states.get(&id).ok_or_else(|| line.error(format!("`{id}` is no state")))?];
        if keyword == "init" && value.sort == Sort::word(sort.width) {
            value = Value { sort, elements: vec![value.elements[0]; 1 << sort.index].into() };
        }
        if state.value.sort != sort || value.sort != sort {
            return Err(line.error("the state and its value must have this sort"));
        }
        let is_repeated = match keyword {
            "init" => state.initial.replace((value, line.whole)).is_some(),
            _ => state.next.replace(value).is_some(),
        };
        if is_repeated { Err(line.error(format!("the state has an `{keyword}` already"))) } else { Ok(()) }
    }

    fn read_property(&mut self, keyword: &str, line: &mut Line<'a>) -> Result<(), Error> {
        match keyword {
            "output" => self.operand(line).map(|value| self.outputs.push((line.words.next(), value))),
            "bad" => self.condition(line).map(|bad| self.bad.push((line.words.next(), bad))),
            "constraint" => self.condition(line).map(|condition| self.constraints.push(condition)),
            "fair" => self.condition(line).map(|condition| self.fairness.push(condition)),
            _ => {
                let conditions =
                    (0..line.number("a count")?).map(|_| self.condition(line)).collect::<Result<_, _>>()?;
                self.justice.push((line.words.next(), conditions));
                Ok(())
            }
        }
    }

    fn read_operation(&mut self, keyword: &str, line: &mut Line) -> Result<Value, Error> {
        let unknown = || error_at(line.text, keyword, format!("unknown operator {}", quoted(keyword)));
        let (operands, parameters) = operators::arity(keyword).ok_or_else(unknown)?;
        let sort = self.sort(line)?;
        let operands = (0..operands).map(|_| self.operand(line)).collect::<Result<Vec<_>, _>>()?;
        let parameters = (0..parameters).map(|_| line.word("a number")).collect::<Result<Vec<_>, _>>()?;
        let value = operators::apply(keyword, sort, &operands, &parameters, &mut self.terms);
        value
            .filter(|value| value.sort == sort)
            .ok_or_else(|| line.error(format!("what follows `{keyword}` does not fit it and its sort")))
    }

    fn finish(mut self, text: &str, two_level: bool, budget: &Budget) -> Result<Design, Error> {
        let inputs = self.variables.iter().filter(|variable| variable.role == Role::Input);
        let inputs: FxHashSet<Term> = inputs.flat_map(|input| input.value.elements.iter().copied()).collect();
        let (mut initial, mut registers) = (Vec::new(), Vec::new());
        for state in self.variables.iter().filter(|variable| variable.role == Role::Register) {
            let next =
                state.next.clone().unwrap_or_else(|| Value::variable(state.value.sort, &mut self.terms));
            if let Some((start, line)) = &state.initial
                && start.elements.iter().any(|&term| !matches!(self.terms.op(term), Op::Constant(_)))
                && self.terms.cone(&start.elements).iter().any(|term| inputs.contains(term))
            {
                return Err(error_at(text, line, "an initial value cannot depend on an input"));
            }
            for (at, &current) in state.value.elements.iter().enumerate() {
                let start = state.initial.as_ref().map(|(start, _)| start.elements[at]);
                initial.extend(
                    start
                        .filter(|&start| self.terms.value(start).is_none())
                        .map(|start| self.terms.eq(current, start)),
                );
                registers.push((current, next.elements[at], start));
            }
        }
        let mut bits = Lowering::new(&self.terms, self.terms.variables(), two_level, budget)?;
        for (current, next, start) in registers {
            bits.register(current, next, start.and_then(|start| self.terms.value(start)))?;
        }
        let signals = self.signals(&mut bits)?;
        let name =
            |name: Option<&str>, letter, index| name.map_or_else(|| format!("{letter}{index}"), String::from);
        let (mut bad, mut justice) = (Vec::new(), Vec::new());
        for (index, &(own, condition)) in self.bad.iter().enumerate() {
            bad.push((name(own, 'b', index), bits.bit(condition)?));
        }
        for (index, (own, conditions)) in self.justice.iter().enumerate() {
            justice.push((name(*own, 'j', index), bits.each(conditions)?));
        }
        let mut machine = bits.finish([&initial, &self.constraints, &[]], &self.fairness)?;
        let properties = properties(&mut machine, &signals, bad, justice);
        Ok(Design::new(machine, named_apart(signals), properties))
    }

    fn signals(&self, bits: &mut Lowering) -> Result<Vec<Signal>, Error> {
        let variables = self.variables.iter().map(|variable| (variable.role, variable.name, &variable.value));
        let outputs = self.outputs.iter().map(|(name, value)| (Role::Output, *name, value));
        let (mut signals, mut counts) = (Vec::new(), [0; 3]);
        for (role, name, value) in variables.chain(outputs) {
            let number = counts[role as usize];
            counts[role as usize] += 1;
            let name =
                name.map_or_else(|| format!("{}{number}", ['i', 's', 'o'][role as usize]), String::from);
            for (at, &element) in value.elements.iter().enumerate() {
                let (name, slot) = match value.sort.index as usize {
                    0 => (name.clone(), number.to_string()),
                    digits => (format!("{name}[{at}]"), format!("{number} [{at:0digits$b}]")),
                };
                signals
                    .push(Signal { slot: Some(slot), ..Signal::unsigned(name, role, bits.word(element)?) });
            }
        }
        Ok(signals)
    }
}
