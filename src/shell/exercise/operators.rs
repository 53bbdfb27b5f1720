//! Counts an answer's operators, as bit puzzles do, and holds them to the author's limits.
//! Whatever computes or decides is an operator. Assignment, the comma and parentheses are free.

use super::submission::Submission;
use crate::base::source::{Error, Span};
use crate::c::syntax::{Kind, Prefix, Tree};
use crate::c::{Program, Type, Wanted};

const NAMES: [&str; 34] = [
    "+", "-", "*", "/", "%", "~", "&", "|", "^", "<<", ">>", "!", "&&", "||", "=>", "<=>", "==", "!=", "<",
    "<=", ">", ">=", "?:", "[]", "cast", "sizeof", "pointer", "call", "if", "switch", "for", "while", "goto",
    "float",
];

#[derive(Default)]
pub struct Limits {
    pub allowed: Option<Vec<&'static str>>,
    pub most: Option<usize>,
}

/// Each use of an operator, operands first.
pub fn used(tree: &Tree) -> Vec<(&'static str, Span)> {
    tree.nodes.iter().filter_map(|node| Some((name(node.kind)?, node.span))).collect()
}

fn name(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Binary(op) | Kind::Assign(Some(op)) | Kind::Postfix(op) | Kind::Prefix(Prefix::Step(op)) => {
            op.symbol()
        }
        Kind::Prefix(Prefix::Dereference | Prefix::Address) => "pointer",
        Kind::Prefix(op) => op.symbol(),
        Kind::Compare(op) => op.symbol(),
        Kind::Logical(op) => op.symbol(),
        Kind::Conditional => "?:",
        Kind::Subscript => "[]",
        Kind::Cast => "cast",
        Kind::Sizeof => "sizeof",
        Kind::Call => "call",
        Kind::If => "if",
        Kind::Switch => "switch",
        Kind::Goto(_) => "goto",
        Kind::For => "for",
        Kind::While | Kind::Do => "while",
        _ => return None,
    })
}

pub fn named(name: &str) -> Result<&'static str, Error> {
    NAMES.into_iter().find(|&known| known == name).ok_or_else(|| {
        Error::new(format!("`{name}` is not an operator"))
            .with_help(format!("list some of these, with spaces between them: {}", NAMES.join(" ")))
    })
}

impl Limits {
    pub fn allow(&mut self, names: Vec<&'static str>) {
        self.allowed.get_or_insert_default().extend(names);
    }

    /// A puzzle on the bits of a float would be none if `+` could add floats.
    pub fn enforce_integers(
        &self,
        program: &Program,
        submission: &Submission,
        wanted: &[Wanted],
    ) -> Result<(), Error> {
        let types = &program.types;
        let is_float = |ty: Type| matches!(ty, Type::Float(_));
        let mut given = (program.functions.iter())
            .filter(|function| wanted.iter().any(|wanted| wanted.name == function.name))
            .flat_map(|function| types[function.signature].parameters.iter().chain([&function.returns]))
            .map(|&ty| types.pointee(ty).map_or(ty, |pointee| pointee.unqualified));
        if self.allowed.as_ref().is_none_or(|allowed| allowed.contains(&"float"))
            || given.any(|ty| types.contains(ty, &is_float))
        {
            return Ok(());
        }
        match program.exprs.iter().find(|expr| is_float(expr.ty) && !submission.is_in_claim(expr.span)) {
            Some(expr) => Err(Error::at(expr.span, "this exercise does not allow floating point")
                .with_help("work on the bits, with integers")),
            None => Ok(()),
        }
    }

    pub fn enforce(&self, used: &[(&str, Span)]) -> Result<(), Error> {
        if let Some(allowed) = &self.allowed
            && let Some((name, span)) = used.iter().find(|(name, _)| !allowed.contains(name))
        {
            let help = match allowed.len() {
                0 => "it allows no operator".into(),
                _ => format!("it allows only `{}`", allowed.join(" ")),
            };
            return Err(Error::at(*span, format!("this exercise does not allow `{name}`")).with_help(help));
        }
        match self.most {
            Some(most) if used.len() > most => Err(Error::new(format!(
                "too many operators: {}, where this exercise allows {most}",
                used.len()
            ))),
            _ => Ok(()),
        }
    }
}
