//! Where solvers on several threads meet. Those that have the very same formula trade what they learn.
//! The first only gives: other clauses would lead it off its own path, on which it may be about to find a model.

use super::{Cdcl, Solver};
use crate::base::limits::Budget;
use crate::base::schedule::MILLISECOND;
use crate::base::verdict::Verdict;
use crate::circuit::cnf::Cnf;
use std::sync::{Arc, Mutex, Weak};

/// Taking clauses is a restart.
const WORK_BETWEEN_TRADES: u64 = 4 * MILLISECOND;
/// The clauses that wait for a solver which is busy elsewhere, or has yet to come.
const MAX_WAITING: usize = 20_000;

/// One solver's access to the exchange.
#[derive(Clone)]
pub struct Member {
    number: usize,
    members: usize,
    pools: Arc<Mutex<Vec<Weak<Pool>>>>,
}

struct Pool {
    formula: Cnf,
    /// By member.
    waiting: Mutex<Vec<Cnf>>,
}

/// A member at work on one formula.
pub struct Trader {
    number: usize,
    pool: Arc<Pool>,
}

/// The members of a new exchange.
pub fn members(members: usize) -> impl Iterator<Item = Member> {
    let pools = Arc::default();
    (0..members).map(move |number| Member { number, members, pools: Arc::clone(&pools) })
}

impl Member {
    pub fn trade_on(&self, formula: &Cnf) -> Trader {
        let mut pools = self.pools.lock().expect("no member panics");
        let known = pools.iter().filter_map(Weak::upgrade).find(|pool| pool.formula == *formula);
        let pool = known.unwrap_or_else(|| {
            let waiting = Mutex::new(vec![Cnf::default(); self.members]);
            let pool = Arc::new(Pool { formula: formula.clone(), waiting });
            pools.push(Arc::downgrade(&pool));
            pool
        });
        Trader { number: self.number, pool }
    }
}

impl Trader {
    /// The solver must have been given this trader's formula, and nothing else.
    pub fn solve(&self, solver: &mut Cdcl, budget: &Budget) -> Verdict<Vec<bool>> {
        loop {
            let learnt = self.trade(&solver.export());
            solver.import(&learnt);
            let verdict = solver.solve(&[], &budget.slice(WORK_BETWEEN_TRADES));
            if verdict != Verdict::OUT_OF_WORK || budget.work_left() == 0 {
                return verdict;
            }
        }
    }

    fn trade(&self, learnt: &Cnf) -> Cnf {
        let mut waiting = self.pool.waiting.lock().expect("no member panics");
        for (number, clauses) in waiting.iter_mut().enumerate().skip(1) {
            if number != self.number && clauses.clause_count() < MAX_WAITING {
                learnt.clauses().for_each(|clause| clauses.add(clause));
            }
        }
        std::mem::take(&mut waiting[self.number])
    }
}
