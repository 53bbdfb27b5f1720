//! Reads the headers and the other units that a source asks for.

use crate::base::limits::MAX_SOURCE_BYTES;
use crate::base::source::{DiskFile, Error, tidy_path};
use crate::format::to_text;
use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// Each file is read once, so all that are checked together share it, and messages quote what was checked.
static TEXTS: Mutex<BTreeMap<PathBuf, &str>> = Mutex::new(BTreeMap::new());

/// All that a reader has, up to the limit on a source.
pub fn limited(reader: io::Result<impl Read>, name: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = reader.and_then(|reader| reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes));
    match read {
        Ok(..=MAX_SOURCE_BYTES) => Ok(bytes),
        Ok(_) => Err(Error::limit(MAX_SOURCE_BYTES, "bytes of source")),
        Err(error) => Err(Error::new(format!("cannot read {name}: {error}"))),
    }
}

/// Only a regular file counts: a device or a pipe might never end.
pub fn read(path: &str) -> Result<Option<DiskFile>, Error> {
    let real = |path: &str| Path::new(path).canonicalize().ok();
    let Some(file) = real(path).filter(|file| file.is_file()) else { return Ok(None) };
    // After a symbolic link, `..` does not undo the part before it.
    let name = Some(tidy_path(path)).filter(|tidy| real(tidy).as_ref() == Some(&file)).unwrap_or(path.into());
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(text) = texts.get(&file) {
        return Ok(Some((name, text)));
    }
    let bytes = limited(std::fs::File::open(&file), &name)?;
    let text = to_text(&bytes).map_err(|error| Error { message: format!("{name}: {error}"), ..error })?;
    Ok(Some((name, texts.entry(file).or_insert(text.into_owned().leak()))))
}
