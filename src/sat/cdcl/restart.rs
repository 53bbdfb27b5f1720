//! When to restart. As in CaDiCaL, two modes take turns: a focused one that restarts whenever the
//! learnt clauses get worse, which suits refutation, and a stable one, which suits finding models.

/// The work of the first turn. The n-th pair of turns takes n times as much.
const TURN: u64 = 10_000_000;
/// Stable mode restarts after this many conflicts times the next term of Luby's sequence.
const STABLE_INTERVAL: u64 = 512;

/// Solvers that race on one formula should differ.
#[derive(Clone, Copy, Default)]
pub enum Style {
    #[default]
    Alternating,
    Focused,
    Stable,
}

#[derive(Default)]
pub struct Restarts {
    style: Style,
    turns: u64,
    turn_started: u64,
    conflicts: u64,
    conflicts_since_restart: u64,
    stable_restarts: u64,
    recent_glue: f32,
    usual_glue: f32,
}

impl Restarts {
    pub fn in_style(style: Style) -> Restarts {
        Restarts { style, ..Restarts::default() }
    }

    pub fn is_stable(&self) -> bool {
        match self.style {
            Style::Alternating => self.turns % 2 == 1,
            Style::Focused => false,
            Style::Stable => true,
        }
    }

    pub fn record_conflict(&mut self, glue: u32) {
        self.conflicts += 1;
        self.conflicts_since_restart += 1;
        self.recent_glue += (glue as f32 - self.recent_glue) / self.conflicts.min(32) as f32;
        self.usual_glue += (glue as f32 - self.usual_glue) / self.conflicts.min(8192) as f32;
    }

    pub fn is_due(&self, work: u64) -> bool {
        if self.conflicts_since_restart < 4 {
            false
        } else if self.turn_is_over(work) {
            true
        } else if self.is_stable() {
            self.conflicts_since_restart >= STABLE_INTERVAL * luby(self.stable_restarts + 1)
        } else {
            self.recent_glue > 1.1 * self.usual_glue
        }
    }

    /// Notes a restart, and tells whether the mode changed with it.
    pub fn restarted(&mut self, work: u64) -> bool {
        self.conflicts_since_restart = 0;
        self.stable_restarts += u64::from(self.is_stable());
        let changes = self.turn_is_over(work);
        if changes {
            self.turns += 1;
            self.turn_started = work;
        }
        changes
    }

    fn turn_is_over(&self, work: u64) -> bool {
        work - self.turn_started > TURN * (self.turns / 2 + 1)
    }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, ..., counted from one.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}
