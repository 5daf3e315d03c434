//! The way out of a step that outlasts the time limit. On the largest lines, one iteration or even one
//! plan can take minutes.

use std::cell::Cell;
use std::rc::Rc;

use web_time::Instant;

/// Seconds that a step may go on past the time limit, so that ordinary steps are never cut short.
const GRACE: f64 = 0.25;
/// Looks at the clock grow rarer while they are closer together than so many seconds, up to a point.
const CLOSE: f64 = 0.005;
const MOST_SKIPS: u32 = 1_024;

/// Tells long loops that the run is over. Clones share one state, and without a time limit it never passes.
#[derive(Clone, Default)]
pub struct Deadline(Rc<Shared>);

#[derive(Default)]
struct Shared {
    /// The questions still to answer without a look at the clock.
    skips_left: Cell<u32>,
    timer: Cell<Option<Timer>>,
}

#[derive(Clone, Copy)]
struct Timer {
    started: Instant,
    /// In seconds from the start.
    end: f64,
    last_look: f64,
    skips: u32,
}

impl Deadline {
    /// Notes how many seconds of the time limit are left from now.
    pub(super) fn set(&self, seconds: f64) {
        self.start(seconds.max(0.0) + GRACE);
    }

    fn start(&self, end: f64) {
        self.0.timer.set(Some(Timer { started: Instant::now(), end, last_look: 0.0, skips: 0 }));
        self.0.skips_left.set(0);
    }

    #[cfg(test)]
    pub fn passed() -> Self {
        let deadline = Self::default();
        deadline.start(0.0);
        deadline
    }

    /// Cheap enough for inner loops. Once it is true, it stays so for the rest of the step.
    #[inline]
    pub fn has_passed(&self) -> bool {
        let Some(skips_left) = self.0.skips_left.get().checked_sub(1) else { return self.look() };
        self.0.skips_left.set(skips_left);
        false
    }

    #[cold]
    fn look(&self) -> bool {
        let Some(timer) = self.0.timer.get() else {
            self.0.skips_left.set(u32::MAX);
            return false;
        };
        let now = timer.started.elapsed().as_secs_f64();
        if now >= timer.end {
            return true;
        }
        let skips = if now - timer.last_look < CLOSE { (2 * timer.skips + 1).min(MOST_SKIPS) } else { 0 };
        self.0.timer.set(Some(Timer { last_look: now, skips, ..timer }));
        self.0.skips_left.set(skips);
        false
    }
}
