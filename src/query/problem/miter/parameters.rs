//! Pairing the inputs of two C functions: parameters by position, as a caller passes them, and globals by name.

use super::ports::{self, Kind, Pairing};
use crate::base::source::Error;
use crate::c::{Form, Object};
use crate::query::formula::Formula;
use crate::query::wording::listed_names;
use crate::report::Remark;
use crate::report::circuit::Matching;

/// An object among a side's inputs, and the position of its first scalar.
#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub object: &'a Object,
    pub first: usize,
    count: usize,
    /// Among the parameters.
    position: Option<usize>,
}

impl Variable<'_> {
    /// Without the number that tells it from a parameter of the same name.
    fn name(&self) -> String {
        self.object.name.split('#').next().unwrap_or_default().into()
    }

    pub fn scalars(&self) -> std::ops::Range<usize> {
        self.first..self.first + self.count
    }
}

pub fn is_function(formula: &Formula) -> bool {
    formula.program.form == Form::Functions
}

pub fn variables<'a>(formula: &'a Formula) -> Vec<Variable<'a>> {
    let mut next = 0;
    let variable = |&input| {
        let object: &Object = &formula.program[input];
        let count = formula.program.types.count_scalars(object.ty.unqualified) as usize;
        let variable = Variable {
            object,
            first: next,
            count,
            position: formula.run().arguments.iter().position(|&own| own == input),
        };
        next = variable.scalars().end;
        variable
    };
    formula.run().inputs.iter().map(variable).collect()
}

/// An expression has no parameters, so beside one the names decide, as for circuits.
pub fn pair(first: &Formula, second: &Formula) -> Result<Pairing, Error> {
    if !is_function(first) || !is_function(second) {
        let names = |formula: &Formula| {
            formula
                .inputs
                .iter()
                .take_while(|input| input.is_initial())
                .map(|input| input.name.clone())
                .collect::<Vec<_>>()
        };
        let mut pairing = ports::pair(Kind::Input, &names(first), &names(second), true)?;
        pairing.partners.resize(second.inputs.len(), None);
        return Ok(pairing);
    }
    let sides = [variables(first), variables(second)];
    let only = |wanted: fn(&Variable) -> bool| {
        sides.each_ref().map(|side| side.iter().copied().filter(wanted).collect::<Vec<_>>())
    };
    let [our_parameters, their_parameters] = only(|variable| variable.position.is_some());
    let mut pairs: Vec<(Variable, Variable)> = their_parameters
        .into_iter()
        .filter_map(|theirs| {
            Some((*our_parameters.iter().find(|ours| ours.position == theirs.position)?, theirs))
        })
        .collect();
    let holds_pointer = |formula: &Formula, argument| !formula.run().inputs.contains(argument);
    let mut arguments = first.run().arguments.iter().zip(&second.run().arguments);
    if let Some((&ours, _)) =
        arguments.find(|(ours, theirs)| holds_pointer(first, ours) != holds_pointer(second, theirs))
    {
        return Err(Error::new(format!("`{}` holds a pointer on only one side", first.program[ours].name)));
    }
    let is_moved = pairs.iter().any(|(ours, theirs)| {
        ours.name() != theirs.name() && our_parameters.iter().any(|other| other.name() == theirs.name())
    });
    let [ours, theirs] = only(|variable| variable.position.is_none() && !variable.object.private);
    pairs.extend(
        theirs
            .iter()
            .filter_map(|&theirs| Some((*ours.iter().find(|ours| ours.name() == theirs.name())?, theirs))),
    );
    // No caller knows the names of `static` locals, so they may also pair in order.
    let [ours, theirs] = only(|variable| variable.object.private);
    let [our_names, their_names] =
        [&ours, &theirs].map(|side| side.iter().map(Variable::name).collect::<Vec<_>>());
    if let Ok(Pairing { partners, .. }) = ports::pair(Kind::Input, &our_names, &their_names, true) {
        pairs.extend(
            partners.into_iter().zip(theirs).filter_map(|(partner, theirs)| Some((ours[partner?], theirs))),
        );
    }

    let (mut partners, mut is_paired) = (vec![None; second.inputs.len()], vec![false; first.inputs.len()]);
    for (ours, theirs) in pairs {
        let shape = |formula: &Formula, variable: Variable| {
            let scalars = formula.program.types.scalars(variable.object.ty.unqualified).into_iter();
            scalars
                .map(|scalar| scalar.path.replace(|letter: char| letter.is_alphabetic() || letter == '_', ""))
                .collect::<Vec<_>>()
        };
        if shape(first, ours) != shape(second, theirs) {
            let message =
                format!("`{}` and `{}` are paired, but their lengths differ", ours.name(), theirs.name());
            return Err(Error::new(message));
        }
        theirs
            .scalars()
            .zip(ours.scalars())
            .for_each(|(theirs, ours)| (partners[theirs], is_paired[ours]) = (Some(ours), true));
    }
    let our_unpaired = sides[0].iter().filter(|ours| ours.count > 0 && !is_paired[ours.first]);
    let unpaired_names = our_unpaired
        .chain(sides[1].iter().filter(|theirs| theirs.count > 0 && partners[theirs.first].is_none()));
    let unpaired_names = listed_names(unpaired_names.map(|variable| variable.object.name.as_str()));
    let warning = match is_moved {
        true => {
            Some("parameters are paired by position, though the same names stand in another order".into())
        }
        false => {
            (!unpaired_names.is_empty()).then(|| format!("only one side has the inputs {unpaired_names}"))
        }
    };
    Ok(Pairing { by: Matching::Position, partners, warning: warning.map(Remark::new) })
}
