//! Links and grading.

use super::console::{Console, Exit};
use crate::link::Link;
use crate::options::Options;
use crate::source::Error;

#[derive(clap::Args)]
pub struct Grade {}

pub fn grade(_: &Grade, _: &Options, _: &Console) -> Exit {
    Err(Error::internal("not ready"))
}

/// The line that `--link` prints.
pub fn link(link: &Link, site: Option<&str>) -> Result<String, Error> {
    Ok(format!("{}#{}\n", site.unwrap_or("index.html"), link.encode()?))
}
