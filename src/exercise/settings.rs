//! The `#pragma bitproof NAME VALUE` lines of a claim.

use super::operators::Limits;
use crate::options::Options;
use crate::source::{Error, Span};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

const NAMES: &str = "operators, max-operators, width, overflow, long, char, unroll and timeout";

pub struct Settings {
    pub options: Options,
    pub operators: Limits,
}

impl Settings {
    pub fn read(claim: &str, options: &Options) -> Result<Settings, Error> {
        // Only what shapes the question is taken: another option could leave inputs out of the proof.
        let Options { width, overflow, long, char, unroll, timeout, .. } = *options;
        let options = Options { width, overflow, long, char, unroll, timeout, ..Options::default() };
        let mut settings = Settings { options, operators: Limits::default() };
        let mut start = 0;
        for line in claim.split_inclusive(['\n', '\r']) {
            let span = Span::new(start, start + line.trim_end().len());
            start += line.len();
            let Some(directive) = line.trim_start_matches(['\u{feff}', ' ', '\t']).strip_prefix('#') else {
                continue;
            };
            let words: Vec<&str> = directive
                .split_whitespace()
                .take_while(|word| !matches!(word.get(..2), Some("//" | "/*")))
                .collect();
            if let ["pragma", "bitproof", words @ ..] = &words[..] {
                settings.set(words).map_err(|error| error.with_span(span))?;
            }
        }
        Ok(settings)
    }

    fn set(&mut self, words: &[&str]) -> Result<(), Error> {
        let options = &mut self.options;
        match words {
            ["operators", names @ ..] => self.operators.allow(names)?,
            ["max-operators", value] => self.operators.most = Some(number(value)?),
            ["width", value] => options.width = number(value)?,
            ["overflow", value] => options.overflow = choice(value)?,
            ["long", value] => options.long = Some(number(value)?),
            ["char", value] => options.char = choice(value)?,
            ["unroll", value] => options.unroll = number(value)?,
            ["timeout", value] => options.timeout = Some(number::<u32>(value)?.into()),
            _ => return Err(Error::new(format!("`#pragma bitproof` takes one of {NAMES}, then its value"))),
        }
        Ok(())
    }
}

fn number<T: std::str::FromStr>(text: &str) -> Result<T, Error> {
    text.parse().map_err(|_| Error::new(format!("`{text}` is not a whole number")))
}

fn choice<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    T::deserialize(text.into_deserializer()).map_err(|error: value::Error| Error::new(error.to_string()))
}
