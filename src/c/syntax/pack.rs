//! `#pragma pack`, which limits the alignment of members.

use super::token::Attribute;

const UNKNOWN: Attribute = Attribute::Pack(0);

#[derive(Default)]
pub struct Pack {
    pub in_force: Option<Attribute>,
    pushed: Vec<Option<Attribute>>,
}

impl Pack {
    /// Obeys a pragma such as `pack(push, 1)`.
    pub fn apply(&mut self, pragma: &str) {
        let words: Vec<&str> =
            pragma.split(['(', ',', ')', ' ', '"']).filter(|word| !word.is_empty()).collect();
        let limit = |digits: &str| match digits.parse() {
            Ok(bytes @ (1 | 2 | 4 | 8 | 16)) => Some(Attribute::Pack(bytes)),
            _ => Some(UNKNOWN),
        };
        self.in_force = match words[..] {
            ["pack"] => None,
            ["pack", "pop"] => self.pushed.pop().unwrap_or(self.in_force),
            ["pack", "push", ref rest @ ..] => {
                self.pushed.push(self.in_force);
                rest.last().map_or(self.in_force, |digits| limit(digits))
            }
            ["pack", digits] => limit(digits),
            ["pack", ..] => {
                // It may have popped any number.
                self.pushed.fill(Some(UNKNOWN));
                Some(UNKNOWN)
            }
            _ => self.in_force,
        };
    }
}
