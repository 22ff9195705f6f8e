//! The one line that tells a person at a terminal that a long run is alive.

use crate::schedule::{Count, Meter};
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

const FIRST_SHOWN: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);

pub struct Progress {
    start: Instant,
    /// When to show the line next. Never, unless standard error is a terminal.
    due: Option<Duration>,
    /// The width of the line on the screen.
    width: usize,
}

impl Progress {
    pub fn new(start: Instant) -> Self {
        Self { start, due: stderr().is_terminal().then_some(FIRST_SHOWN), width: 0 }
    }

    pub fn may_show(&self) -> bool {
        self.due.is_some()
    }

    pub fn tick(&mut self, meter: &Meter, extensions: u64) {
        let Some(due) = self.due else { return };
        let elapsed = self.start.elapsed();
        if elapsed >= due {
            let counts = meter.counts();
            let (seconds, steps) = (
                elapsed.as_secs(),
                counts[Count::Transitions]
                    + counts[Count::Conflicts]
                    + counts[Count::CountingSteps],
            );
            let line =
                format!("dipole: {seconds} s, {steps} search steps, {extensions} extensions");
            _ = write!(stderr(), "\r{line:0$}", self.width);
            (self.due, self.width) = (Some(elapsed + REFRESH), line.len().max(self.width));
        }
    }

    /// Wipes the line until the next tick that is due.
    pub fn clear(&mut self) {
        if self.width > 0 {
            _ = write!(stderr(), "\r{:1$}\r", "", std::mem::take(&mut self.width));
        }
    }

    /// Makes way for output that leaves the cursor in the middle of a line of the same terminal.
    pub fn give_up(&mut self) {
        self.clear();
        self.due = None;
    }
}
