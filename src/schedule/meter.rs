//! Counted work. Every choice between searches rests on it, never on a clock, so the same call
//! always takes the same path.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// What `--stats` reports of the searches.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub dense_searches: u64,
    pub transitions: u64,
    pub learning_searches: u64,
    pub conflicts: u64,
    pub restarts: u64,
    pub walk_steps: u64,
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.dense_searches += other.dense_searches;
        self.transitions += other.transitions;
        self.learning_searches += other.learning_searches;
        self.conflicts += other.conflicts;
        self.restarts += other.restarts;
        self.walk_steps += other.walk_steps;
    }
}

/// Whether the work so far suggests that what is sought exists. Clones share it across threads.
#[derive(Clone, Debug, Default)]
pub struct Hunch(Arc<AtomicU8>);

impl Hunch {
    /// The last suggestion stands, unless an earlier one was certain.
    pub fn suggest(&self, exists: bool) {
        _ = self.0.fetch_update(Relaxed, Relaxed, |old| (old < 3).then_some(1 + u8::from(exists)));
    }

    pub fn confirm(&self) {
        self.0.store(3, Relaxed);
    }

    pub fn get(&self) -> Option<bool> {
        Some(self.0.load(Relaxed)).filter(|&state| state > 0).map(|state| state > 1)
    }
}

/// Work is counted in units of very roughly a nanosecond.
#[derive(Debug)]
pub struct Meter {
    work: Cell<u64>,
    next_pause: Cell<u64>,
    /// The work between two pauses.
    slice: u64,
    doubt: Cell<u64>,
    counts: Cell<Counts>,
    pub hunch: Hunch,
}

impl Meter {
    pub fn new(slice: u64) -> Self {
        Self {
            work: Cell::new(0),
            next_pause: Cell::new(slice),
            slice,
            doubt: Cell::new(1),
            counts: Cell::default(),
            hunch: Hunch::default(),
        }
    }

    /// A meter for another thread.
    pub fn sibling(&self) -> Self {
        Self { hunch: self.hunch.clone(), ..Self::new(self.slice) }
    }

    #[inline]
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    pub fn spend(&self, work: u64) {
        self.work.set(self.work() + work);
    }

    /// Whether it is time to pause. If so, the next slice begins.
    #[inline]
    pub fn take_pause(&self) -> bool {
        let due = self.work() >= self.next_pause.get();
        if due {
            self.next_pause.set(self.work() + self.slice);
        }
        due
    }

    /// Lets a search that is about to pause say how poor its prospects are, from 1 up.
    pub fn doubt(&self, factor: u64) {
        self.doubt.set(factor);
    }

    pub fn take_doubt(&self) -> u64 {
        self.doubt.replace(1)
    }

    pub fn counts(&self) -> Counts {
        self.counts.get()
    }

    #[inline]
    pub fn count(&self, change: impl FnOnce(&mut Counts)) {
        let mut counts = self.counts();
        change(&mut counts);
        self.counts.set(counts);
    }
}
