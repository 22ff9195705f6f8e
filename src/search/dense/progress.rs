//! How much of its tree the search has done, as in Knuth's estimate: each of the ways at a branch is taken to hold an
//! equal share of what lies below.

#[derive(Default)]
pub struct Progress {
    /// For each labelling on the stack: the share of the tree that is left below it.
    shares: Vec<f64>,
    done: f64,
    work: u64,
}

impl Progress {
    pub fn start(&mut self) {
        self.shares.clear();
        self.shares.push(1.0);
        (self.done, self.work) = (0.0, 0);
    }

    #[inline(always)]
    pub fn descend(&mut self, ways: u32) {
        let Some(top) = self.shares.last_mut() else { return };
        // The floor keeps a deep tree from the slow arithmetic of tiny numbers.
        let share = (*top / f64::from(ways.max(2))).max(1e-100);
        *top = (*top - share).max(1e-100);
        self.shares.push(share);
    }

    #[inline(always)]
    pub fn backtrack(&mut self) {
        self.done += self.shares.pop().unwrap_or(0.0);
    }

    /// Takes in some more work. There is no estimate before the first branch is done.
    pub fn remaining_after(&mut self, work: u64) -> Option<f64> {
        self.work += work;
        (self.done > 0.0).then(|| self.work as f64 * (1.0 - self.done) / self.done)
    }
}
