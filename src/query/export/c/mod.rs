use crate::base::options::Config;
use crate::base::source::{Error, Source};
use crate::report::Report;
pub fn dump_c(_: &Source, _: &Config, _: &Report) -> Result<String, Error> {
    Err(Error::new("PORT"))
}
