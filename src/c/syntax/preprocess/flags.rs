//! The macros that `-D` and `-U` give before the text is read.

use super::state::Preprocessor;
use crate::base::source::Error;
use crate::c::syntax::token::Class;

impl Preprocessor<'_> {
    pub(super) fn obey_flags(&mut self) -> Result<(), Error> {
        let project = self.source.files.project;
        for name in &project.undefine {
            match self.lex(name).as_deref() {
                Ok([word]) if word.class == Class::Word => self.undefine(word.text, 0),
                _ => {
                    return Err(Error::new(format!(
                        "cannot undefine `{name}`: it is not the name of a macro"
                    )));
                }
            }
        }
        project.define.iter().try_for_each(|definition| {
            self.define_by_flag(definition).map_err(|error| Error {
                message: format!("cannot define `{definition}`: {}", error.message),
                span: None,
                ..error
            })
        })
    }

    fn define_by_flag(&mut self, definition: &str) -> Result<(), Error> {
        let (head, value) = definition.split_once('=').unwrap_or((definition, "1"));
        let tokens = self.lex(&format!("{head} {value}"))?;
        let (name, rest) = match (&self.lex(head)?[..], &tokens[..]) {
            ([_] | [_, _, _, ..], [name, rest @ ..])
                if name.class == Class::Word
                    && &self.symbols[name.text] == head.split('(').next().unwrap_or("") =>
            {
                (*name, rest)
            }
            _ => return Err(Error::new("write `NAME`, `NAME=VALUE` or `NAME(x)=VALUE`")),
        };
        self.meet(&[])?;
        self.define(name, rest)
    }
}
