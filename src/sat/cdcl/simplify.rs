//! When a final formula is simplified. That takes a share of the work of searching, so an easy one never pays for it.

use super::Cdcl;

/// The share of vivification, as a divisor.
const VIVIFICATION: u64 = 5;
/// The conflicts before the first elimination. The nth waits n times as long.
const ELIMINATION_INTERVAL: u64 = 2000;

impl Cdcl {
    /// At level 0, with all propagated.
    pub(super) fn simplify(&mut self) {
        let Some(mut schedule) = self.simplification.take() else { return };
        self.vivify((self.work - schedule.vivified_at) / VIVIFICATION);
        let is_due =
            self.conflicts - schedule.eliminated_after > ELIMINATION_INTERVAL * (schedule.eliminations + 1);
        if is_due && !self.contradictory {
            self.eliminate(self.work / (schedule.eliminations + 1).pow(2) + 2000 * self.origins.len() as u64);
            (schedule.eliminations, schedule.eliminated_after) = (schedule.eliminations + 1, self.conflicts);
        }
        schedule.vivified_at = self.work;
        self.simplification = Some(schedule);
    }
}
