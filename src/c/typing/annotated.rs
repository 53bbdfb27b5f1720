//! What annotations leave for the statements round them.

use crate::base::features::Feature;
use crate::c::syntax::Symbol;
use crate::c::{ExprId, ObjectId, StmtId};

#[derive(Default)]
pub struct Annotated {
    /// The condition and the clauses of each annotated loop that is still open, with what its variants declare.
    pub loops: Vec<(ExprId, ExprId, Vec<StmtId>)>,
    /// The declarations for the next such loop.
    pub declarations: Vec<StmtId>,
    /// What the parameters of the open function were at its start.
    pub arguments: Vec<(Symbol, ObjectId)>,
}

impl Annotated {
    /// The clauses and the declarations of the loop with this condition.
    pub fn of_loop(&mut self, condition: Option<ExprId>) -> (Option<ExprId>, Vec<StmtId>) {
        let own = if Feature::Induction.is_built() {
            self.loops.pop_if(|own| Some(own.0) == condition)
        } else {
            None
        };
        own.map_or((None, Vec::new()), |(_, clauses, declarations)| (Some(clauses), declarations))
    }
}
