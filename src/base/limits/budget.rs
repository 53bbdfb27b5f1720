//! Steps are bounded by counted work, so that every machine takes the same path to the same model.
//! Only the user's deadline is measured in time, and it ends everything.

use super::clock;
use super::tally::Tally;
use crate::base::source::{Error, ErrorKind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{cell::Cell, cell::OnceCell, rc::Rc};

/// Why a step ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Timeout,
    /// The slice of work is spent, or a method gave up.
    Work,
    /// The graph passed [`super::MAX_GATES`].
    Gates,
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        match stop {
            Stop::Timeout => Error::of_kind(ErrorKind::Timeout, "timeout"),
            Stop::Work => Error::of_kind(ErrorKind::Work, "the budget of work is spent"),
            Stop::Gates => Error::limit(super::MAX_GATES, "gates"),
        }
    }
}

const WORK_BETWEEN_CLOCK_READS: u64 = 100_000;
const TICKS_BETWEEN_CLOCK_READS: u32 = 1 << 12;

type StageListener = Box<dyn Fn(&str)>;

struct Meter {
    started: f64,
    work: Cell<u64>,
    next_clock_read: Cell<u64>,
    ticks: Cell<u32>,
    on_stage: Option<StageListener>,
    tally: OnceCell<Tally>,
    /// Once it is set, every deadline counts as passed.
    is_called_off: OnceCell<Arc<AtomicBool>>,
}

/// A deadline and an allowance of work. One unit of work is about a nanosecond of native time.
/// Clones and slices charge the same meter.
#[derive(Clone)]
pub struct Budget {
    meter: Rc<Meter>,
    last_work: u64,
    deadline: f64,
}

impl Budget {
    /// Starts the clock. With `None` there is no deadline.
    pub fn new(seconds: Option<f64>) -> Budget {
        Budget::with_listener(seconds, None)
    }

    /// As [`Budget::new`], and tells `on_stage` the name of each stage as it begins.
    pub fn with_listener(seconds: Option<f64>, on_stage: Option<StageListener>) -> Budget {
        let started = clock::now();
        let deadline = started + seconds.unwrap_or(f64::INFINITY);
        let meter = Meter {
            started,
            work: Cell::new(0),
            next_clock_read: Cell::new(0),
            ticks: Cell::new(0),
            on_stage,
            tally: OnceCell::new(),
            is_called_off: OnceCell::new(),
        };
        Budget { meter: Rc::new(meter), last_work: u64::MAX, deadline }
    }

    /// A budget that ends after `work` more units, or with this one if that is sooner.
    pub fn slice(&self, work: u64) -> Budget {
        Budget { last_work: self.last_work.min(self.spent().saturating_add(work)), ..self.clone() }
    }

    /// A budget that ends after this many more seconds, or with this one if that is sooner.
    pub fn within(&self, seconds: f64) -> Budget {
        Budget { deadline: self.deadline.min(clock::now() + seconds), ..self.clone() }
    }

    /// Charges work, and says whether to go on. Cheap enough for inner loops.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<(), Stop> {
        let meter = &*self.meter;
        let spent = meter.work.get().saturating_add(work);
        meter.work.set(spent);
        if spent >= meter.next_clock_read.get() {
            if self.is_late() {
                return Err(Stop::Timeout);
            }
            meter.next_clock_read.set(spent.saturating_add(WORK_BETWEEN_CLOCK_READS));
        }
        if spent > self.last_work { Err(Stop::Work) } else { Ok(()) }
    }

    /// One step of a pass that cannot be resumed, such as copying a graph. Only the deadline ends such a pass,
    /// and its work is charged as a whole.
    #[inline]
    pub fn tick(&self) -> Result<(), Stop> {
        let meter = &*self.meter;
        meter.ticks.set((meter.ticks.get() + 1) % TICKS_BETWEEN_CLOCK_READS);
        if meter.ticks.get() == 0 && self.is_late() {
            meter.next_clock_read.set(0);
            return Err(Stop::Timeout);
        }
        Ok(())
    }

    fn is_late(&self) -> bool {
        clock::now() >= self.deadline
            || self.meter.is_called_off.get().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// The flag that calls off this budget and its [`Budget::twin`]s, from any thread.
    pub fn flag(&self) -> Arc<AtomicBool> {
        self.meter.is_called_off.get_or_init(Arc::default).clone()
    }

    /// Makes, on another thread, a budget with the time and the work that this one has left.
    pub fn twin(&self) -> impl FnOnce() -> Budget + Send + use<> {
        let (deadline, work, flag) = (self.deadline, self.work_left(), self.flag());
        move || {
            let twin = Budget { deadline, ..Budget::new(None).slice(work) };
            twin.meter.is_called_off.get_or_init(|| flag);
            twin
        }
    }

    /// All work charged since the clock started.
    pub fn spent(&self) -> u64 {
        self.meter.work.get()
    }

    pub fn work_left(&self) -> u64 {
        self.last_work.saturating_sub(self.spent())
    }

    pub fn elapsed_seconds(&self) -> f64 {
        clock::now() - self.meter.started
    }

    /// Infinite when there is no deadline.
    pub fn seconds_left(&self) -> f64 {
        (self.deadline - clock::now()).max(0.0)
    }

    /// From now on, the rewrite rules that fire under this budget and its slices are counted.
    pub fn start_tally(&self) -> &Tally {
        self.meter.tally.get_or_init(Tally::default)
    }

    /// Only the command starts one, so other builds leave out the code that fills it.
    pub fn tally(&self) -> Option<&Tally> {
        self.meter.tally.get().filter(|_| cfg!(feature = "cli"))
    }

    pub fn stage(&self, name: &str) {
        if let Some(listener) = &self.meter.on_stage {
            listener(name);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slice_ends_alone_and_charges_its_parent() {
        let parent = Budget::new(None).slice(100);
        let child = parent.slice(10);
        assert_eq!(child.spend(10), Ok(()));
        assert_eq!(child.spend(1), Err(Stop::Work));
        assert_eq!(parent.work_left(), 89);
        assert_eq!(parent.slice(1000).spend(90), Err(Stop::Work));
    }

    #[test]
    fn a_passed_deadline_stays_passed() {
        let budget = Budget::new(Some(0.0));
        assert_eq!(budget.spend(0), Err(Stop::Timeout));
        assert_eq!(budget.slice(5).spend(1), Err(Stop::Timeout));
    }
}
