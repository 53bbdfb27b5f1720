//! What a text of C is compiled with: other files, the folders to look in, and macros.

use super::error::Error;
use std::collections::BTreeMap;

/// The crate's flat [`Options`](crate::Options) documents the fields that it shares with this.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Project {
    pub name: Option<String>,
    pub files: BTreeMap<String, String>,
    pub include: Vec<String>,
    pub define: Vec<String>,
    pub undefine: Vec<String>,
    pub with: Vec<String>,
    /// Only the command has one.
    pub disk: Option<Disk>,
}

/// A file's name for messages, and its text. Two paths to one file give the very same text.
pub type DiskFile = (String, &'static str);

/// Reads the file at a path, if there is one.
#[derive(Clone, Copy, Debug)]
pub struct Disk(pub fn(&str) -> Result<Option<DiskFile>, Error>);

/// There is only one.
impl PartialEq for Disk {
    fn eq(&self, _: &Disk) -> bool {
        true
    }
}

impl Project {
    pub const NONE: &Project = &Project {
        name: None,
        files: BTreeMap::new(),
        include: Vec::new(),
        define: Vec::new(),
        undefine: Vec::new(),
        with: Vec::new(),
        disk: None,
    };

    /// Whether it gives nothing that could change what a text means.
    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.define.is_empty() && self.undefine.is_empty() && self.with.is_empty()
    }
}

/// The path with `/` between its parts, and without the `.` and `..` that it can do without.
pub fn tidy_path(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    format!("{}{}", if path.starts_with(['/', '\\']) { "/" } else { "" }, parts.join("/"))
}
