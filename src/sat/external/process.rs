//! Running a program so that neither it nor its children outlive the check.

use crate::base::limits::Budget;
use crate::base::source::Error;
use signal_hook::consts::TERM_SIGNALS;
use std::io;
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::Duration;

const LONGEST_PAUSE: Duration = Duration::from_millis(10);
/// The pauses between asking the child to end and killing it.
#[cfg(unix)]
const GRACE_PAUSES: usize = 300;
/// The work charged for one look at the child: enough that the clock is read each time.
const POLL_WORK: u64 = 1_000_000;

/// A child in a process group of its own, all of which is killed when this is dropped.
pub struct Group(Child);

impl Group {
    pub fn spawn(command: &mut Command) -> io::Result<Group> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.spawn().map(Group)
    }

    pub fn wait(mut self, interrupts: &Interrupts, budget: &Budget) -> Result<ExitStatus, Error> {
        let mut pause = Duration::from_micros(200);
        while !interrupts.is_pending() {
            if let Some(status) = self.0.try_wait().map_err(Error::internal)? {
                return Ok(status);
            }
            budget.spend(POLL_WORK)?;
            std::thread::sleep(pause);
            pause = LONGEST_PAUSE.min(pause * 2);
        }
        Err(Error::new("interrupted"))
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            let group = self.0.id() as libc::pid_t;
            // SAFETY: `killpg` touches no memory, and the group is the one that `spawn` made.
            let signal = |number| unsafe { libc::killpg(group, number) };
            // A launcher such as `mpirun` needs a second or two to end its processes on other machines.
            signal(libc::SIGTERM);
            for _ in 0..GRACE_PAUSES {
                if !matches!(self.0.try_wait(), Ok(None)) {
                    break;
                }
                std::thread::sleep(LONGEST_PAUSE);
            }
            signal(libc::SIGKILL);
        }
        // Both fail only if the child is gone already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Signals {
    /// While this is set, a signal ends the program at once, as usual.
    is_idle: Arc<AtomicBool>,
    received: Arc<AtomicUsize>,
    deferrals: Mutex<usize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals =
        Signals { is_idle: Arc::new(true.into()), received: Arc::default(), deferrals: Mutex::new(0) };
    for &signal in TERM_SIGNALS {
        // If the system refuses a handler, the signal keeps its usual effect.
        let _ = signal_hook::flag::register_conditional_default(signal, signals.is_idle.clone());
        let _ = signal_hook::flag::register_usize(signal, signals.received.clone(), signal as usize);
    }
    signals
});

/// Ctrl-C does not reach another process group. So while one of these lives, a request to end is
/// only noted, and it is carried out when the last one has been dropped.
pub struct Interrupts(&'static Signals);

impl Interrupts {
    pub fn defer() -> Interrupts {
        let mut deferrals = SIGNALS.deferrals.lock().unwrap_or_else(PoisonError::into_inner);
        *deferrals += 1;
        SIGNALS.is_idle.store(false, SeqCst);
        Interrupts(&SIGNALS)
    }

    fn is_pending(&self) -> bool {
        self.0.received.load(SeqCst) != 0
    }
}

impl Drop for Interrupts {
    fn drop(&mut self) {
        let mut deferrals = self.0.deferrals.lock().unwrap_or_else(PoisonError::into_inner);
        *deferrals -= 1;
        self.0.is_idle.store(*deferrals == 0, SeqCst);
        if *deferrals == 0 && self.is_pending() {
            let _ = signal_hook::low_level::emulate_default_handler(self.0.received.load(SeqCst) as i32);
        }
    }
}
