//! A cursor over tokens, for the passes between the preprocessor and the parser.

use super::token::{Symbols, Token};
use crate::base::source::Error;

pub struct Reader<'a> {
    pub rest: &'a [Token],
    pub symbols: &'a Symbols,
}

impl<'a> Reader<'a> {
    pub fn spelling(&self, ahead: usize) -> &'a str {
        self.rest.get(ahead).map_or("", |token| &self.symbols[token.text])
    }

    pub fn skip(&mut self, count: usize) -> &'a [Token] {
        let taken;
        (taken, self.rest) = self.rest.split_at(count);
        taken
    }

    /// Takes the brackets that come next, with all that they hold.
    pub fn brackets(&mut self) -> Result<&'a [Token], Error> {
        let mut depth = 0usize;
        for index in 0..self.rest.len() {
            match self.spelling(index) {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return Ok(self.skip(index + 1));
            }
        }
        Err(Error::at(self.rest[0].span, format!("this `{}` is never closed", self.spelling(0))))
    }
}
