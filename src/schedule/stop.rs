//! Ways to end a call before it has its answer.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

/// A switch that stops the calls of every solver that was given a clone of it, from any thread.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    /// A switch that has not been thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the calls that are under way, and all later ones.
    pub fn stop(&self) {
        self.0.store(true, Relaxed);
    }
}

#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub stop: Option<Stop>,
    pub deadline: Option<Instant>,
}

impl Limits {
    pub fn are_reached(&self) -> bool {
        self.stop.as_ref().is_some_and(|stop| stop.0.load(Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}
