//! The `#pragma bitproof NAME VALUE` lines of a claim.

use super::operators::Limits;
use crate::base::limits::Budget;
use crate::base::options::{Config, TargetOptions};
use crate::base::source::{Error, Source};
use crate::c;
use crate::c::syntax::Pragma;
use serde::de::{DeserializeOwned, IntoDeserializer, value};

const NAMES: &str = "operators, max-operators, width, overflow, long, char, unroll and timeout";
const MAX_READINGS: usize = 4;

pub struct Settings {
    pub config: Config,
    pub operators: Limits,
}

impl Settings {
    pub fn read(claim: &Source, config: &Config, budget: &Budget) -> Result<Settings, Error> {
        // Only what shapes the question is taken: another option could leave inputs out of the proof.
        let TargetOptions { width, overflow, long, char, .. } = config.target;
        let mut given = Config::default();
        given.target = TargetOptions { width, overflow, long, char, ..given.target };
        (given.question.unroll, given.search.timeout) = (config.question.unroll, config.search.timeout);
        // A pragma can change the target, and with it the branches of `#if` that hold further pragmas.
        let mut config = given.clone();
        for _ in 0..MAX_READINGS {
            let settings = Settings::of_pragmas(&c::pragmas(claim, &config.target, budget)?, given.clone())?;
            if settings.config == config {
                return Ok(settings);
            }
            config = settings.config;
        }
        Err(Error::new("a `#pragma bitproof` changes the `#if` that it stands in"))
    }

    fn of_pragmas(pragmas: &[Pragma], config: Config) -> Result<Settings, Error> {
        let mut settings = Settings { config, operators: Limits::default() };
        for Pragma { text, span } in pragmas {
            if let ["bitproof", words @ ..] = &Vec::from_iter(text.split_whitespace())[..] {
                settings.set(words).map_err(|error| error.with_span(*span))?;
            }
        }
        Ok(settings)
    }

    fn set(&mut self, words: &[&str]) -> Result<(), Error> {
        let config = &mut self.config;
        match words {
            ["operators", names @ ..] => self.operators.allow(names)?,
            ["max-operators", value] => self.operators.most = Some(number(value)?),
            ["width", value] => config.target.width = number(value)?,
            ["overflow", value] => config.target.overflow = choice(value)?,
            ["long", value] => config.target.long = Some(number(value)?),
            ["char", value] => config.target.char = choice(value)?,
            ["unroll", value] => config.question.unroll = number(value)?,
            ["timeout", value] => config.search.timeout = Some(number::<u32>(value)?.into()),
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
