//! The files of a project that a source has opened.

use super::error::Error;
use super::position::{Checkpoints, Position};
use super::project::{Project, tidy_path};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId(usize, Possible);

/// A checker that lacks `extended` opens no file. With no value of this type, the code for files is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Possible {
    #[cfg(feature = "extended")]
    Yes,
}

#[cfg(feature = "extended")]
const POSSIBLE: Option<Possible> = Some(Possible::Yes);
#[cfg(not(feature = "extended"))]
const POSSIBLE: Option<Possible> = None;

struct File {
    name: Rc<str>,
    /// Without it, the text is the project's of that name.
    from_disk: Option<&'static str>,
    checkpoints: Checkpoints,
}

/// Its cells borrow nothing, so that a source can stand for one with a shorter life.
pub struct Files<'a> {
    pub project: &'a Project,
    opened: RefCell<Vec<File>>,
    /// What each path that was tried led to.
    tried: RefCell<FxHashMap<String, Option<FileId>>>,
    /// The names of the project's texts, by their tidy paths.
    given: OnceCell<FxHashMap<String, Rc<str>>>,
}

impl<'a> Files<'a> {
    pub fn new(project: &'a Project) -> Files<'a> {
        Files { project, opened: RefCell::default(), tried: RefCell::default(), given: OnceCell::new() }
    }

    pub fn open(&self, path: &str) -> Result<Option<FileId>, Error> {
        let possible = POSSIBLE.ok_or_else(Error::needs_extended)?;
        if let Some(&file) = self.tried.borrow().get(path) {
            return Ok(file);
        }
        let names = self.project.files.keys().map(|name| (tidy_path(name), name.as_str().into()));
        let found =
            match (self.given.get_or_init(|| names.collect()).get(&tidy_path(path)), self.project.disk) {
                (Some(name), _) => Some((name.clone(), None)),
                (None, Some(disk)) => disk.0(path)?.map(|(name, text)| (name.into(), Some(text))),
                (None, None) => None,
            };
        let file = found.map(|(name, from_disk)| {
            let mut opened = self.opened.borrow_mut();
            opened.push(File { name, from_disk, checkpoints: Checkpoints::default() });
            FileId(opened.len() - 1, possible)
        });
        self.tried.borrow_mut().insert(path.to_owned(), file);
        Ok(file)
    }

    pub fn name(&self, file: FileId) -> Rc<str> {
        self.opened.borrow()[file.0].name.clone()
    }

    pub fn text(&self, file: FileId) -> &'a str {
        let file = &self.opened.borrow()[file.0];
        file.from_disk.unwrap_or_else(|| &self.project.files[&*file.name])
    }

    pub(super) fn position(&self, file: FileId, offset: u32) -> Position {
        self.opened.borrow()[file.0].checkpoints.position(self.text(file), offset)
    }

    /// The project with the files that were read so far, and with no way to any other.
    pub fn closed_project(&self) -> Project {
        if POSSIBLE.is_none() {
            return Project::default();
        }
        let mut project = Project { disk: None, ..self.project.clone() };
        for file in self.opened.borrow().iter() {
            if let Some(text) = file.from_disk {
                project.files.insert(file.name.to_string(), text.to_owned());
            }
        }
        project
    }
}
