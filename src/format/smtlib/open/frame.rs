//! Frames and linear forms as SMT-LIB.

use super::script::OpenScript;
use crate::format::smtlib::sexpr::symbol;
use crate::solve::frames::{Bit, Constraint, Form, Frame, Segment};
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

/// A frame's constraints, each bit-vector's value, and each fresh variable's sort.
pub type Spelt = (Vec<String>, [BTreeMap<String, String>; 2]);

struct Writer<'a> {
    script: &'a OpenScript,
    /// Of the script's unknowns, then of those that the solver has added.
    unknowns: Vec<String>,
    /// By whether it is a single bit, and its number.
    names: BTreeMap<(bool, usize), String>,
    fresh: BTreeMap<String, String>,
}

impl OpenScript {
    pub(super) fn spell(&self, form: &Form) -> String {
        spell(form, &self.unknowns)
    }

    pub fn spell_frame(&self, frame: &Frame) -> Spelt {
        let (unknowns, names, fresh) = (self.unknowns.clone(), BTreeMap::new(), BTreeMap::new());
        let mut writer = Writer { script: self, unknowns, names, fresh };
        for _ in self.unknowns.len()..frame.region.point.len() {
            let name = writer.declare("k", "Int".into());
            writer.unknowns.push(name);
        }
        let constraints =
            frame.region.constraints.iter().map(|constraint| writer.constraint(constraint)).collect();
        let values =
            self.words.iter().zip(&frame.values).map(|((name, _), value)| (name.clone(), writer.word(value)));
        (constraints, [values.collect(), writer.fresh])
    }
}

impl Writer<'_> {
    fn declare(&mut self, stem: &str, sort: String) -> String {
        let is_taken = |name: &String| {
            self.fresh.contains_key(name)
                || self.unknowns.contains(name)
                || self.script.words.iter().any(|word| symbol(&word.0) == *name)
        };
        let name =
            (1..).map(|number| format!("{stem}{number}")).find(|name| !is_taken(name)).unwrap_or_default();
        self.fresh.insert(name.clone(), sort);
        name
    }

    fn variable(&mut self, key: (bool, usize), width: &Form) -> String {
        if !self.names.contains_key(&key) {
            let name = self.declare("a", format!("(_ BitVec {})", spell(width, &self.unknowns)));
            self.names.insert(key, name);
        }
        self.names[&key].clone()
    }

    fn constraint(&self, constraint: &Constraint) -> String {
        let form = constraint.form();
        let is_turned = !form.leads_positive() && !matches!(constraint, Constraint::Remainder(..));
        let [left, right] = sides(&if is_turned { form.negated() } else { form.clone() })
            .map(|side| spell(&side, &self.unknowns));
        match constraint {
            Constraint::NotNegative(_) => format!("({} {left} {right})", if is_turned { "<=" } else { ">=" }),
            Constraint::Zero(_) => format!("(= {left} {right})"),
            Constraint::Remainder(_, modulus, range) => {
                format!("(= (mod {} {modulus}) {})", spell(form, &self.unknowns), range.start())
            }
        }
    }

    fn word(&mut self, segments: &[Segment]) -> String {
        let mut parts = Vec::new();
        for segment in segments {
            match segment {
                Segment::Variable(variable, width) => parts.push(self.variable((false, *variable), width)),
                Segment::Bits(bits) => self.bits(bits, &mut parts),
                Segment::Repeated(bits, width) => {
                    let (mut pattern, text) = (Vec::new(), spell(width, &self.unknowns));
                    self.bits(bits, &mut pattern);
                    let count = match width.as_number() {
                        Some(number) => (number / bits.len()).to_string(),
                        None if bits.len() == 1 => text,
                        None => format!("(div {text} {})", bits.len()),
                    };
                    parts.push(format!("((_ repeat {count}) {})", applied("concat", pattern)));
                }
            }
        }
        applied("concat", parts)
    }

    /// Neighbouring constants make one literal.
    fn bits(&mut self, bits: &[Bit], parts: &mut Vec<String>) {
        for &bit in bits {
            match parts.last_mut() {
                _ if bit > 1 => parts.push(self.variable((true, bit), &Form::number(1))),
                Some(literal) if literal.starts_with('#') => literal.push_str(&bit.to_string()),
                _ => parts.push(format!("#b{bit}")),
            }
        }
    }
}

fn applied(operator: &str, operands: Vec<String>) -> String {
    if operands.len() == 1 { operands.concat() } else { format!("({operator} {})", operands.join(" ")) }
}

/// Two forms with no negative number, whose difference it is.
fn sides(form: &Form) -> [Form; 2] {
    [form.clone(), form.negated()].map(|mut side| {
        side.summands.retain(|summand| summand.1.is_positive());
        Form { constant: side.constant.max(0.into()), ..side }
    })
}

fn spell(form: &Form, unknowns: &[String]) -> String {
    let sum = |side: &Form| {
        let summand = |(unknown, times): &(usize, num_bigint::BigInt)| match times.is_one() {
            true => unknowns[*unknown].clone(),
            false => format!("(* {times} {})", unknowns[*unknown]),
        };
        let constant =
            (!side.constant.is_zero() || side.summands.is_empty()).then(|| side.constant.to_string());
        applied("+", side.summands.iter().map(summand).chain(constant).collect())
    };
    match sides(form) {
        [plus, minus] if minus == Form::default() => sum(&plus),
        [plus, minus] => format!("(- {} {})", sum(&plus), sum(&minus)),
    }
}
