//! From the instances to one machine with its specifications.

use super::assignments::{distribute, require_no_circle};
use super::domain::Domain;
use super::faults;
use super::instantiate::instantiate;
use super::lexer::on_one_line;
use super::model::{Meaning, Model, Site, Source};
use super::parser::parse;
use super::specification::{formula, operation};
use super::syntax::{Item, Kind, Logic, Section, Storage};
use super::value::Builder;
use crate::base::limits::Budget;
use crate::base::source::{Error, Span};
use crate::base::word::Word;
use crate::machine::{Claim, Design, Formula, Lowering, Node, Property, Reading, Role, Signal};
use crate::term::Term;

/// The most `DEFINE`s that a trace shows.
const MAX_SHOWN_DEFINES: usize = 100;

enum Specification {
    /// Where it is false.
    Invariant(Term),
    Ctl(Formula<Term>),
    Ltl(Formula<Term>),
}

/// The machine, still on words.
#[derive(Default)]
struct Parts {
    initial: Vec<Term>,
    constraints: Vec<Term>,
    fairness: Vec<Term>,
    compassion: Vec<(Span, [Term; 2])>,
    /// The present, the next value and the reset.
    registers: Vec<(Term, Term, Option<Word>)>,
    signals: Vec<(String, Role, Term, Reading)>,
    specifications: Vec<(String, Span, Specification)>,
    warnings: Vec<(Span, String)>,
    /// Something may leave a state with no fair way on.
    is_restricted: bool,
}

pub fn read(text: &str, two_level: bool, budget: &Budget) -> Result<Design, Error> {
    let (tree, modules) = parse(text, budget)?;
    let (mut model, mut parts) = (Model::new(text, &tree, Builder::new(budget)), Parts::default());
    instantiate(&mut model, &modules)?;
    distribute(&mut model)?;
    parts.constraints = model.typing.clone();
    (0..model.variables.len()).try_for_each(|variable| parts.add_variable(&mut model, variable))?;
    for instance in 0..model.instances.len() {
        model.instances[instance]
            .items
            .clone()
            .into_iter()
            .try_for_each(|item| parts.add_item(&mut model, instance, item))?;
    }
    require_no_circle(&mut model)?;
    parts.assume_compassion()?;
    faults::require_none(&mut model)?;
    parts.lower(&model, two_level, budget)
}

impl Parts {
    fn add_variable(&mut self, model: &mut Model, index: usize) -> Result<(), Error> {
        let variable = &model.variables[index];
        let (code, initial, always) = (variable.code, variable.initial.clone(), variable.always.clone());
        let role = if variable.storage == Storage::Input { Role::Input } else { Role::Register };
        let reading = match model.selector == Some(index) {
            true => Reading::Names(model.processes.clone()),
            false => variable.domain.reading(&model.symbols),
        };
        self.signals.push((variable.name.clone(), role, code, reading));
        if role == Role::Input {
            return Ok(());
        }
        let mut reset = None;
        if let Some(source) = initial {
            let (holds, constant) = assigned(model, index, &source, "`init`")?;
            self.initial.extend(constant.is_none().then_some(holds));
            reset = constant;
        }
        if let Some(source) = always {
            self.constraints
                .push(assigned(model, index, &source, "an assignment with no `next` on its left")?.0);
            self.is_restricted = true;
        }
        self.registers.push((code, model.complete(|model| model.next_code(index))?, reset));
        Ok(())
    }

    fn add_item(&mut self, model: &mut Model, instance: usize, item: &Item) -> Result<(), Error> {
        let site = |id| Site::new(id, instance);
        match *item {
            Item::Constraint(section, id) => {
                let (condition, reads) = model.condition(site(id))?;
                self.is_restricted |= section != Section::Init;
                match section {
                    Section::Init => {
                        model.require_state_only("`INIT`").map(|()| self.initial.push(condition))?
                    }
                    Section::Invar => {
                        model.require_state_only("`INVAR`").map(|()| self.constraints.push(condition))?
                    }
                    Section::Trans => model.transitions.push(condition),
                    Section::Fairness if reads.next => model.require_state_only("fairness")?,
                    Section::Fairness => self.fairness.push(condition),
                }
            }
            Item::Compassion(often, then) => self.compassion.push((
                model.tree[often].span,
                [model.condition(site(often))?.0, model.condition(site(then))?.0],
            )),
            Item::Specification(logic, id) => {
                let specification = match logic {
                    Logic::Ctl => Specification::Ctl(formula(model, site(id), logic)?),
                    Logic::Ltl => Specification::Ltl(formula(model, site(id), logic)?),
                    Logic::Invariant => Specification::Invariant(self.violation(model, site(id))?),
                };
                let (span, prefix) = (model.tree[id].span, &model.instances[instance].prefix);
                let owner = prefix.strip_suffix('.').map_or(String::new(), |name| format!(" IN {name}"));
                self.specifications.push((on_one_line(model.spelling(span)) + &owner, span, specification));
            }
            Item::Define(name, value) => {
                let meaning = model.complete(|model| model.meaning(site(value)))?;
                if let (Meaning::Value(value, reads), Kind::Name) = (meaning, model.tree[name].kind)
                    && !reads.next
                    && value.fault == model.builder.no_fault
                    && self.signals.len() < model.variables.len() + MAX_SHOWN_DEFINES
                    && let Some(domain) = Domain::of(&value, &model.builder)
                {
                    let code = model.builder.encode(&domain, &value)?;
                    let name = format!(
                        "{}{}",
                        model.instances[instance].prefix,
                        model.spelling(model.tree[name].span)
                    );
                    let signal = (name, Role::Output, code, domain.reading(&model.symbols));
                    self.signals.extend(model.builder.terms.value(code).is_none().then_some(signal));
                }
            }
            Item::Compute(span) => {
                self.warnings.push((span, "`COMPUTE` is read, and nothing is computed".into()))
            }
            Item::Variable(..) | Item::Assign(..) | Item::Constant(_) | Item::Include(_) => {}
        }
        Ok(())
    }

    /// A claim about a transition is broken only once that has been taken, which a register remembers.
    fn violation(&mut self, model: &mut Model, site: Site) -> Result<Term, Error> {
        let (holds, reads) = model.condition(site)?;
        let fails = model.builder.terms.not(holds);
        if !reads.next && !reads.input {
            return Ok(fails);
        }
        let has_failed = model.builder.terms.variable(1);
        self.registers.push((has_failed, fails, Some(Word::zero(1))));
        Ok(has_failed)
    }

    /// `COMPASSION (p, q)` puts `(G F p -> G F q) ->` before each formula of LTL.
    fn assume_compassion(&mut self) -> Result<(), Error> {
        for &(span, pair) in &self.compassion {
            for (.., specification) in &mut self.specifications {
                let formula = match specification {
                    Specification::Ctl(_) => {
                        return Err(Error::at(span, "`COMPASSION` goes with `LTLSPEC`, and not with CTL"));
                    }
                    Specification::Ltl(formula) => formula,
                    Specification::Invariant(_) => continue,
                };
                let claim = formula.root();
                let [often, then] = pair.map(|atom| {
                    let atom = formula.add(Node::Atom(atom));
                    let eventually = operation(formula, "F", &[atom]);
                    operation(formula, "G", &[eventually])
                });
                let premise = formula.implies(often, then);
                formula.implies(premise, claim);
            }
        }
        Ok(())
    }

    fn lower(self, model: &Model, two_level: bool, budget: &Budget) -> Result<Design, Error> {
        let variables = model
            .selector
            .into_iter()
            .chain(0..model.variables.len())
            .map(|index| model.variables[index].code);
        let mut bits = Lowering::new(&model.builder.terms, &Vec::from_iter(variables), two_level, budget)?;
        self.registers
            .iter()
            .try_for_each(|(current, next, reset)| bits.register(*current, *next, reset.as_ref()))?;
        let (mut signals, mut properties) = (Vec::new(), Vec::new());
        for (name, role, code, reading) in self.signals {
            signals.push(Signal { name, role, bits: bits.word(code)?, reading, slot: None });
        }
        signals.sort_by_key(|signal| signal.role as u8);
        for (text, span, specification) in self.specifications {
            let claim = match specification {
                Specification::Invariant(fails) => Claim::Never(bits.bit(fails)?),
                Specification::Ctl(formula) => Claim::Ctl(formula.try_map(|atom| bits.bit(atom))?),
                Specification::Ltl(formula) => Claim::Ltl(formula.try_map(|atom| bits.bit(atom))?),
            };
            properties.push(Property { span: Some(span), ..Property::new(text, claim) });
        }
        let machine = bits.finish([&self.initial, &self.constraints, &model.transitions], &self.fairness)?;
        Ok(Design {
            is_total: !self.is_restricted,
            warnings: self.warnings,
            ..Design::new(machine, signals, properties)
        })
    }
}

/// That a variable has a value that is assigned to it, and its code if that is a constant.
fn assigned(
    model: &mut Model,
    index: usize,
    source: &Source,
    what: &str,
) -> Result<(Term, Option<Word>), Error> {
    let (own, value) = model
        .complete(|model| Ok((model.value(&Meaning::Variable(index, false))?, model.value_from(source)?)))?;
    model.require_state_only(what)?;
    model.require_fit(index, source, &value)?;
    let code =
        (!value.is_set).then(|| model.builder.encode(&model.variables[index].domain, &value)).transpose()?;
    Ok((model.builder.subset(&own, &value)?, code.and_then(|code| model.builder.terms.value(code).cloned())))
}
