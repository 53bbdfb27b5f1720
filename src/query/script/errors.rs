//! Errors as a solver prints them.

use crate::base::source::{Error, Source};

/// Counts lines on from the last error, since a long script may have one in every command.
pub struct ErrorWriter {
    offset: u32,
    line: u32,
    column: u32,
}

impl Default for ErrorWriter {
    fn default() -> ErrorWriter {
        ErrorWriter { offset: 0, line: 1, column: 1 }
    }
}

impl ErrorWriter {
    /// `text` is the script so far.
    pub fn response(&mut self, error: &Error, text: &str) -> String {
        let place = error.span.map_or(String::new(), |span| {
            self.move_to(span.start, text);
            format!("line {} column {}: ", self.line, self.column)
        });
        let help = error.help.as_ref().map_or(String::new(), |help| format!("; {help}"));
        format!("(error \"{}\")", format!("{place}{error}{help}").replace('"', "\"\""))
    }

    fn move_to(&mut self, offset: u32, text: &str) {
        if offset < self.offset {
            *self = ErrorWriter::default();
        }
        let passed = &text[self.offset as usize..offset as usize];
        let end = Source::new(passed).position(offset - self.offset);
        let column = if end.line == 1 { self.column + end.column - 1 } else { end.column };
        *self = ErrorWriter { offset, line: self.line + end.line - 1, column };
    }
}
