//! The `#pragma bitproof NAME VALUE` lines of a claim.

use super::logic::text as logic;
use super::operators::{self, Limits};
use crate::base::limits::Budget;
use crate::base::options::{Config, NormalForm, TargetOptions};
use crate::base::source::{Error, Source};
use crate::c;
use crate::c::syntax::{Pragma, literal};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

const NAMES: &str = "task, operators, max-operators, max-constant, form, format, width, overflow, long, char, endian, aliasing, \
    malloc, acsl, unroll and timeout";
const CHANGES_ITS_IF: &str = "a `#pragma bitproof` changes the `#if` that it stands in";
const MAX_READINGS: usize = 4;

#[derive(Default)]
pub struct Settings {
    pub config: Config,
    pub limits: Limits,
    pub max_constant: Option<u64>,
    pub form: Option<NormalForm>,
    /// Each pragma that replaces an earlier one. Only an exercise with no tasks may have any.
    pub repeated: Vec<Error>,
}

impl Settings {
    /// An error's place is in the main text.
    pub fn read(claim: &Source, config: &Config, is_logic: bool, budget: &Budget) -> Result<Settings, Error> {
        // Only what shapes the question is taken: another option could leave inputs out of the proof.
        let TargetOptions { width, overflow, long, char, endian, aliasing, malloc, acsl, .. } = config.target;
        let mut given = Config::default();
        given.target =
            TargetOptions { width, overflow, long, char, endian, aliasing, malloc, acsl, ..given.target };
        (given.question.unroll, given.search.timeout) = (config.question.unroll, config.search.timeout);
        // A pragma can change the target, and with it the branches of `#if` that hold further pragmas.
        let mut config = given.clone();
        for _ in 0..MAX_READINGS {
            let pragmas = if is_logic {
                logic::pragmas(claim.text())
            } else {
                c::pragmas(claim, &config.target, budget)?
            };
            let in_main = |error| claim.error_in_main(error);
            let mut settings = Settings::of_pragmas(&pragmas, given.clone(), is_logic).map_err(in_main)?;
            if settings.config == config {
                settings.repeated = settings.repeated.into_iter().map(in_main).collect();
                return Ok(settings);
            }
            config = settings.config;
        }
        Err(Error::new(CHANGES_ITS_IF))
    }

    /// A task's own pragmas replace those before it, and a list of operators adds to one beside it.
    fn of_pragmas(pragmas: &[Pragma], config: Config, is_logic: bool) -> Result<Settings, Error> {
        let mut settings = Settings { config, ..Settings::default() };
        let (mut seen, mut tasks): (Vec<Vec<&str>>, _) = (Vec::new(), 0);
        for Pragma { text, span } in pragmas {
            let words = match &Vec::from_iter(text.split_whitespace())[..] {
                ["bitproof", "task", ..] if tasks > 0 => return Err(Error::at(*span, CHANGES_ITS_IF)),
                ["bitproof", "task", ..] => {
                    (seen, tasks) = (Vec::new(), 1);
                    continue;
                }
                ["bitproof", words @ ..] => words.to_vec(),
                _ => continue,
            };
            match (words.first(), seen.iter().rfind(|earlier| earlier.first() == words.first())) {
                (Some(&"operators"), None) => settings.limits.allowed = None,
                (Some(&name), Some(earlier)) if name != "operators" && *earlier != words => {
                    let message = format!("this replaces `{}`", earlier.join(" "));
                    let help = "begin each function's rules with `#pragma bitproof task NAME POINTS`";
                    settings.repeated.push(Error::at(*span, message).with_help(help));
                }
                _ => {}
            }
            settings.set(&words, is_logic).map_err(|error| error.with_span(*span))?;
            seen.push(words);
        }
        if tasks > 0 && !settings.repeated.is_empty() {
            return Err(settings.repeated.remove(0));
        }
        Ok(settings)
    }

    fn set(&mut self, words: &[&str], is_logic: bool) -> Result<(), Error> {
        let config = &mut self.config;
        match words {
            ["operators", names @ ..] => {
                let named = if is_logic { logic::operator_named } else { operators::named };
                self.limits.allow(names.iter().map(|name| named(name)).collect::<Result<_, _>>()?);
            }
            // It has been read already, since it says how to read the others.
            ["format", format] if *format == if is_logic { "logic" } else { "c" } => {}
            ["max-operators", value] => self.limits.most = Some(number(value)?),
            ["max-constant", value] => self.max_constant = Some(constant(value)?),
            ["form", value] => self.form = Some(choice(value)?),
            ["endian", value] => config.target.endian = choice(value)?,
            ["aliasing", value] => config.target.aliasing = choice(value)?,
            ["malloc", value] => config.target.malloc = choice(value)?,
            ["acsl", "on" | "off"] => config.target.acsl = words[1] == "on",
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

/// In any of C's bases.
fn constant(text: &str) -> Result<u64, Error> {
    let value = literal::number(text).ok().and_then(|number| number.value.try_into().ok());
    value.ok_or_else(|| Error::new(format!("`{text}` is not a whole number of at most 64 bits")))
}

fn choice<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    T::deserialize(text.into_deserializer()).map_err(|error: value::Error| Error::new(error.to_string()))
}
