//! DIMACS results, equivalence, and several files at once.

mod competition;
mod equiv;
mod many;

pub use competition::print_solution;
pub use equiv::equiv;
pub use many::check_many;
