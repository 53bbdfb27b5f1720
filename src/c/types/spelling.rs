//! Types as C writes them.

use super::number::Number;
use super::table::Types;
use super::ty::{Qualified, Qualifiers, Type};

fn words(Qualifiers { constant, volatile, restrict }: Qualifiers) -> String {
    let all = [(constant, "const "), (volatile, "volatile "), (restrict, "restrict ")];
    all.into_iter().filter(|&(has, _)| has).map(|(_, word)| word).collect()
}

impl Types {
    /// As in a cast.
    pub fn spell(&self, ty: impl Into<Qualified>) -> String {
        self.declaration(ty.into(), "")
    }

    /// The text that gives the type to a declarator, such as a name.
    pub fn declaration(&self, mut ty: Qualified, declarator: &str) -> String {
        let mut declarator = declarator.to_owned();
        let base = loop {
            if declarator.starts_with('*') && ty.unqualified.points() && !ty.unqualified.is_pointer() {
                declarator = format!("({})", declarator.trim_end());
            }
            (ty, declarator) = match ty.unqualified {
                Type::Pointer(pointee) => (self[pointee], format!("*{}{declarator}", words(ty.qualifiers))),
                Type::Array(element, length) => {
                    let length = length.map_or(String::new(), |length| length.to_string());
                    (self[element].with(ty.qualifiers), format!("{declarator}[{length}]"))
                }
                Type::VariableArray(element, _) => {
                    (self[element].with(ty.qualifiers), format!("{declarator}[*]"))
                }
                Type::Function(signature) => {
                    let signature = &self[signature];
                    let mut list: Vec<String> =
                        signature.parameters.iter().map(|&ty| self.spell(ty)).collect();
                    list.extend(signature.variadic.then(|| "...".into()));
                    let list = if list.is_empty() && signature.has_prototype {
                        "void".into()
                    } else {
                        list.join(", ")
                    };
                    (signature.returns.into(), format!("{declarator}({list})"))
                }
                Type::Void => break "void".into(),
                Type::Int(int) => break int.to_string(),
                Type::Float(float) => break Number::Float(float).to_string(),
                Type::Record(record) => {
                    let record = &self[record];
                    break format!("{} {}", record.kind.keyword(), record.tag.as_deref().unwrap_or("{...}"));
                }
            };
        };
        let space = if declarator.starts_with('[') { "" } else { " " };
        format!("{}{base}{space}{declarator}", words(ty.qualifiers)).trim_end().to_owned()
    }
}
