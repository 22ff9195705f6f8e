//! Counted work. Every choice between searches rests on it, never on a clock, so the same call
//! always takes the same path.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};

/// What `--stats` reports of the searches.
#[derive(Clone, Copy, Debug)]
pub enum Count {
    DenseSearches,
    Transitions,
    LearningSearches,
    Conflicts,
    Restarts,
    WalkSteps,
    CountingSteps,
    /// Sets from a scout that failed their check.
    DroppedSets,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts([u64; KINDS]);

const KINDS: usize = Count::DroppedSets as usize + 1;

impl std::ops::Index<Count> for Counts {
    type Output = u64;

    fn index(&self, count: Count) -> &u64 {
        &self.0[count as usize]
    }
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own += other);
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

/// A number that one thread at a time works on. It is atomic only so that a paused search can move
/// to another thread, and costs no more than a plain one.
#[derive(Debug, Default)]
struct Dial(AtomicU64);

impl Dial {
    #[inline]
    fn get(&self) -> u64 {
        self.0.load(Relaxed)
    }

    #[inline]
    fn set(&self, value: u64) {
        self.0.store(value, Relaxed);
    }

    #[inline]
    fn add(&self, amount: u64) {
        self.set(self.get() + amount);
    }

    fn take(&self) -> u64 {
        let value = self.get();
        self.set(0);
        value
    }
}

/// Work is counted in units of very roughly a nanosecond.
#[derive(Debug, Default)]
pub struct Meter {
    work: Dial,
    last_pause: Dial,
    /// The work between two pauses.
    slice: u64,
    doubt: Dial,
    counts: [Dial; KINDS],
    pub hunch: Hunch,
}

impl Meter {
    pub fn new(slice: u64) -> Self {
        Self { slice, ..Self::default() }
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
        self.work.add(work);
    }

    /// Whether it is time to pause. If so, the next slice begins.
    #[inline]
    pub fn take_pause(&self) -> bool {
        let due = self.work() - self.last_pause.get() >= self.slice;
        if due {
            self.last_pause.set(self.work());
        }
        due
    }

    /// Lets a search that is about to pause say how poor its prospects are, from 1 up.
    pub fn doubt(&self, factor: u64) {
        self.doubt.set(factor);
    }

    pub fn take_doubt(&self) -> u64 {
        self.doubt.take().max(1)
    }

    #[inline]
    pub fn count(&self, count: Count, amount: u64) {
        self.counts[count as usize].add(amount);
    }

    pub fn counts(&self) -> Counts {
        Counts(self.counts.each_ref().map(Dial::get))
    }

    pub fn take_counts(&self) -> Counts {
        Counts(self.counts.each_ref().map(Dial::take))
    }

    pub fn add_counts(&self, counts: Counts) {
        self.counts.iter().zip(counts.0).for_each(|(own, other)| own.add(other));
    }
}
