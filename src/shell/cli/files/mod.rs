//! DIMACS results, equivalence, several files at once, and SARIF.

mod competition;
mod equiv;
mod many;
mod sarif;

pub use competition::print_solution;
pub use equiv::equiv;
pub use many::{check_many, print_lines};
pub use sarif::Log;
