//! The C that runs the reference and then the answer on the same inputs, and compares their results and memory.

use super::super::blank::is_word;
use crate::base::source::Error;
use crate::c::syntax::is_among;
use crate::c::{Function, Object, Program, Type, Types};

/// What the names of the reference's functions begin with.
pub const REFERENCE: &str = "reference_";
/// Small enough for a quick proof. The author can raise them.
const CHARACTERS: u64 = 8;
const ELEMENTS: u64 = 4;
const MAX_MEMBERS: u64 = 64;

#[derive(Default)]
struct Steps {
    inputs: Vec<String>,
    before: Vec<String>,
    between: Vec<String>,
    tests: Vec<String>,
}

/// `head` is the function's as it is written.
pub fn write(program: &Program, function: &Function, head: &str) -> Result<String, Error> {
    let (types, mut steps) = (&program.types, Steps::default());
    let parameters = Vec::from_iter(function.parameters.iter().map(|&parameter| &program[parameter]));
    for &parameter in &parameters {
        let length =
            parameters.iter().find(|other| other.ty.unqualified.int().is_some() && is_length(&other.name));
        steps.add_input(
            types,
            parameter,
            declared_length(head, &parameter.name),
            length.map(|it| &*it.name),
        )?;
    }
    let arguments = Vec::from_iter(parameters.iter().map(|parameter| &*parameter.name)).join(", ");
    let (call, ty) = (format!("{}({arguments})", function.name), function.returns);
    let keep = |name, call: &str| format!("{} = {call};", types.declaration(ty.into(), name));
    let reference = format!("{REFERENCE}{call}");
    steps.before.push(if ty.is_void() { format!("{reference};") } else { keep("expected", &reference) });
    let result = match ty {
        Type::Void => {
            steps.between.push(format!("{call};"));
            Vec::new()
        }
        Type::Float(_) => {
            steps.between.push(keep("result", &call));
            let same = "result == expected && !signbit(result) == !signbit(expected)";
            vec![format!("(isnan(expected) ? isnan(result) : {same})")]
        }
        Type::Record(_) => {
            steps.between.push(keep("result", &call));
            equal_members(types, ty, ["result", "expected"])
        }
        _ => vec![format!("{call} == expected")],
    };
    let tests = [result, steps.tests].concat();
    if tests.is_empty() {
        return Err(Error::at(function.span, format!("`{}` gives nothing to compare", function.name))
            .with_help("let it return a value, or write through a pointer"));
    }
    Ok([steps.inputs, steps.before, steps.between, vec![tests.join(" &&\n    ")]].concat().join("\n"))
}

impl Steps {
    fn add_input(
        &mut self,
        types: &Types,
        Object { name, ty, span, .. }: &Object,
        declared: Option<u64>,
        length: Option<&str>,
    ) -> Result<(), Error> {
        let pointee = types.pointee(ty.unqualified);
        let own = pointee.map_or(ty.unqualified, |pointee| pointee.unqualified);
        let is_too_large = matches!(own, Type::Record(_))
            && types.count_scalars(own).saturating_mul(declared.unwrap_or(1)) > MAX_MEMBERS;
        if is_too_large || types.contains(own, &|ty| ty.is_pointer() || matches!(ty, Type::Function(_))) {
            return Err(Error::at(*span, format!("no input can be drafted for `{name}`"))
                .with_help("write this claim by hand, with the objects that it needs"));
        }
        let Some(pointee) = pointee else {
            self.inputs.push(format!("{};", types.declaration(own.into(), name)));
            return Ok(());
        };
        let is_string = types.spell(own) == "char" && length.is_none();
        let count = declared.unwrap_or(match length {
            _ if is_string => CHARACTERS,
            Some(_) => ELEMENTS,
            None => 1,
        });
        let array = |name: &str| match own {
            Type::Void => format!("unsigned char {name}[{count}];"),
            _ => format!("{};", types.declaration(own.into(), &format!("{name}[{count}]"))),
        };
        self.inputs.push(array(name));
        let bound = match length.filter(|_| declared.is_none()) {
            Some(length) => Some(format!("assume(0 <= {length} && {length} <= {count});")),
            None => is_string.then(|| format!("{name}[{}] = 0;", count - 1)),
        };
        self.before.extend(bound.filter(|bound| !self.before.contains(bound)));
        if pointee.qualifiers.constant {
            return Ok(());
        }
        let (before, expected) = (format!("{name}_before"), format!("{name}_expected"));
        let copy = |to: &str, from: &str| format!("memcpy({to}, {from}, sizeof {name});");
        self.inputs.extend([array(&before), array(&expected)]);
        self.before.push(copy(&before, name));
        self.between.extend([copy(&expected, name), copy(name, &before)]);
        if matches!(own, Type::Record(_)) {
            let element =
                |at| equal_members(types, own, [&format!("{name}[{at}]"), &format!("{expected}[{at}]")]);
            self.tests.extend((0..count).flat_map(element));
        } else {
            self.tests.push(format!("memcmp({name}, {expected}, sizeof {name}) == 0"));
        }
        Ok(())
    }
}

/// Padding may differ.
fn equal_members(types: &Types, record: Type, [own, other]: [&str; 2]) -> Vec<String> {
    types.scalars(record).iter().map(|scalar| format!("{own}{0} == {other}{0}", scalar.path)).collect()
}

fn is_length(name: &str) -> bool {
    is_among("n len length size count", name)
}

/// The 4 of `int a[4]`, which the parameter's type has lost.
fn declared_length(head: &str, name: &str) -> Option<u64> {
    let is_whole = |&(at, _): &(usize, &str)| {
        !is_word(&head[head[..at].char_indices().next_back().map_or(0, |(last, _)| last)..])
    };
    let (at, found) = head.match_indices(&format!("{name}[")).find(is_whole)?;
    let length = head[at + found.len()..].split(']').next()?.trim_start_matches("static").trim();
    length.parse().ok().filter(|&length| length > 0)
}
