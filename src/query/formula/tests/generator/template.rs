//! Fills the holes of the [`rules`].

use super::rules::{self, Rule};
use super::{Generator, TYPES};

/// The holes that are filled one level deeper. At the last level, a rule may have none.
const DEEPER: [&str; 5] = ["$e", "$p", "$q", "$f", "$S"];

impl Generator {
    fn allowed(&self, rules: &[Rule], depth: u32) -> Vec<&'static str> {
        let fits = |text: &str| depth > 0 || !DEEPER.iter().any(|hole| text.contains(hole));
        rules
            .iter()
            .filter(|(parts, text)| parts & !self.parts == 0 && fits(text))
            .map(|rule| rule.1)
            .collect()
    }

    fn one_of(&mut self, rules: &[Rule], depth: u32) -> Option<String> {
        let allowed = self.allowed(rules, depth);
        let template = self.random.choice(allowed)?;
        Some(self.fill(template, depth.saturating_sub(1)))
    }

    pub(super) fn sometimes(&mut self, one_in: u8, rules: &[Rule], depth: u32) -> Option<String> {
        if self.has_parts() && self.random.u8(..one_in) == 0 { self.one_of(rules, depth) } else { None }
    }

    /// They may stand before the declarations, so their holes use only the parameters.
    pub(super) fn all_of(&mut self, rules: &[Rule]) -> String {
        let (allowed, in_helper) = (self.allowed(rules, 1), std::mem::replace(&mut self.in_helper, true));
        let text = allowed.into_iter().map(|template| self.fill(template, 0) + "\n").collect();
        self.in_helper = in_helper;
        text
    }

    /// Statements that mix all that the function holds into `sum`.
    pub(super) fn digest(&mut self) -> String {
        let members = self.members.iter().map(|path| path.replace("$k", "1"));
        let members: Vec<_> = members.flat_map(|path| [format!("s{path}"), format!("rs[1]{path}")]).collect();
        let others = self.all_of(rules::DIGESTED);
        members
            .iter()
            .map(String::as_str)
            .chain(others.lines())
            .map(|value| format!("sum = sum * 33 + {value};\n"))
            .collect()
    }

    pub(super) fn fill(&mut self, template: &str, depth: u32) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            text += &self.hole(&piece[..1], depth);
            text += &piece[1..];
        }
        text
    }

    fn hole(&mut self, letter: &str, depth: u32) -> String {
        let rules = match letter {
            "#" => return self.seed.to_string(),
            "C" => return self.cell.into(),
            "T" => return self.pick(TYPES).into(),
            "F" => return self.pick(&["float", "double", "long double"]).into(),
            "e" => return self.expression(depth),
            "i" => return self.expression(0),
            "v" => return self.random.choice(&self.variables).unwrap().clone(),
            "b" => return self.fill("(($v >> K($n)) & 1)", 0),
            "n" => return self.random.u8(..3).to_string(),
            "r" => return self.fill("(($v & 15) == K(5))", 0),
            "k" => {
                let index = self.pick(&["$b", "$b", "$b", "$b", "0", "1", "$b + $r"]);
                return self.fill(index, 0);
            }
            "m" => {
                let path = self.random.choice(&self.members).unwrap().clone();
                return self.fill(&path, 0);
            }
            "o" => return self.pick(&["+", "-", "*", "/"]).into(),
            "c" => return self.pick(&["<", "<=", ">", ">=", "==", "!="]).into(),
            "I" => return self.record_initialiser(),
            "p" => rules::POINTERS,
            "q" => rules::INTO_ONE_ARRAY,
            "f" => rules::FLOATS,
            "g" => rules::FLOAT_PLACES,
            "S" => rules::RECORDS,
            _ => panic!("no hole is called {letter}"),
        };
        self.one_of(rules, depth).expect("each hole has a rule that needs no depth")
    }
}
