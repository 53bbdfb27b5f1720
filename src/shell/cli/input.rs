//! Reads what is to be checked, from a file, `-e` or standard input.

use std::io::{self, BufRead, Read};
use std::path::Path;

use super::disk::{self, limited};
use crate::base::limits::{Budget, MAX_SOURCE_BYTES};
use crate::base::options::{Config, Format};
use crate::base::source::Error;
use crate::format;
use crate::query::problem::Document;
use crate::query::{self, Request};
use crate::report::{Place, Report};

const STANDARD_INPUT: &str = "<stdin>";

#[derive(Default)]
pub struct Input {
    /// What diagnostics call it.
    pub name: String,
    pub text: String,
    /// The format that its file's extension promises.
    promised: Option<Format>,
}

/// Standard input, once enough has been read to tell whether it is an SMT-LIB script.
pub enum Piped {
    Whole(Input),
    /// The other end may be waiting for an answer before it writes more.
    Script(Box<dyn BufRead>),
}

/// All of a file, or of standard input if there is no path or it is `-`.
pub fn bytes(path: Option<&Path>) -> Result<Vec<u8>, Error> {
    match path.filter(|&path| path != Path::new("-")) {
        Some(path) => limited(std::fs::File::open(path), &path.display().to_string()),
        None => limited(Ok(io::stdin().lock()), "standard input"),
    }
}

impl Input {
    pub fn new(name: &str, text: String) -> Input {
        Input { name: name.to_owned(), text, promised: None }
    }

    /// `-` is standard input.
    pub fn of_file(path: &Path) -> Result<Input, Error> {
        let name = if path == Path::new("-") { STANDARD_INPUT.into() } else { path.display().to_string() };
        let text = format::to_text(&bytes(Some(path))?)?.into_owned();
        Ok(Input { name, text, promised: format::of_extension(path) })
    }

    /// The file, or the text of `-e`, or else standard input.
    pub fn read(path: Option<&Path>, text: Option<&str>) -> Result<Input, Error> {
        match (path, text) {
            (Some(_), Some(_)) => Err(Error::new("give either a file or `-e`, not both")),
            (None, Some(text)) => Ok(Input::new("<expression>", text.to_owned())),
            (path, None) => Input::of_file(path.unwrap_or(Path::new("-"))),
        }
    }

    pub fn of_pipe(config: &Config) -> Result<Piped, Error> {
        let mut stdin = io::stdin().lock().take(MAX_SOURCE_BYTES as u64 + 1);
        let mut start = Vec::new();
        while config.question.format.is_none() {
            let before = start.len();
            let length = stdin.read_until(b'\n', &mut start).unwrap_or(0);
            if length == 0 || !matches!(start[before..].trim_ascii(), [] | [b'('] | [b';', ..]) {
                break;
            }
        }
        let format =
            config.question.format.unwrap_or_else(|| format::detect(&String::from_utf8_lossy(&start)));
        let whole = io::Cursor::new(start).chain(stdin.into_inner());
        if format == Format::Smtlib {
            return Ok(Piped::Script(Box::new(whole)));
        }
        let text = format::to_text(&limited(Ok(whole), "standard input")?)?.into_owned();
        Ok(Piped::Whole(Input::new(STANDARD_INPUT, text)))
    }

    /// Its format is that of `--format`, else of its extension, else of its content.
    pub fn document<'a>(&'a self, config: &'a Config) -> Document<'a> {
        let mut document =
            Document::new(&self.text, config.question.format.or(self.promised)).in_project(&config.project);
        document.source.name = Some(&self.name);
        document
    }

    /// The text that a place is in.
    pub fn text_around(&self, place: &Place) -> &str {
        match &place.within {
            Some(name) => disk::read(name).ok().flatten().map_or("", |(_, text)| text),
            None => &self.text,
        }
    }

    /// The name of the file that a place's line counts in.
    pub fn name_of<'a>(&'a self, place: &'a Place) -> &'a str {
        place.file.as_deref().unwrap_or(&self.name)
    }

    pub fn answer(&self, request: &Request, config: &Config) -> Report {
        query::answer(request, &[self.document(config)], config, &Budget::new(config.search.timeout))
    }
}
