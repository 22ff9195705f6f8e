//! Deletes the learned clauses that have not earned their keep, and compacts the arena.

use super::Cdcl;
use super::clauses::Standing;
use crate::options::Options;

/// The standing of a nogood that was just learned or used.
#[inline]
pub fn fresh_standing(lbd: u16, options: &Options) -> Standing {
    Standing { lbd, lease: if lbd <= options.favoured_lbd { 2 } else { 1 } }
}

/// When the next round is due.
pub struct Forgetting {
    gap: u64,
    count: u64,
    next: u64,
    /// Words in the arena that belong to listings that are over, at most.
    pub stale: usize,
    /// Words that maximal sets have added since the last round, in clauses that need not stay.
    pub passing: usize,
}

impl Forgetting {
    /// A round is a pass over all variables, so past 5,000 of them the gap grows in proportion.
    pub fn new(gap: u64, variables: usize) -> Self {
        let gap = gap * (variables as u64 / 5000).max(1);
        Self { gap, count: 1, next: gap, stale: 0, passing: 0 }
    }
}

impl Cdcl {
    pub(super) fn forgetting_is_due(&self) -> bool {
        self.restarts.conflicts() >= self.forgetting.next
            || self.forgetting.passing > self.options.listing_memory / 2
            || 2 * self.forgetting.stale > self.clauses.size() + self.trail.variables()
    }

    /// Runs on level 0, where no reason points into the arena.
    pub(super) fn forget(&mut self) {
        let old = self.clauses.take();
        let badness = |clause| {
            let Standing { lbd, lease } = old.standing(clause);
            (lbd > self.options.kept_lbd && lease == 0).then(|| (lbd, old.literals(clause).len()))
        };
        let mut idle: Vec<_> = old.iter().filter_map(badness).collect();
        let quarter = idle.len() / 4;
        let bar = (!idle.is_empty()).then(|| *idle.select_nth_unstable(quarter).1);
        let mut literals = Vec::new();
        for clause in old.iter() {
            let is_kept = badness(clause).is_none_or(|badness| Some(badness) < bar);
            if let Some(report) = self.report.as_ref().filter(|_| old.standing(clause).lbd > 0) {
                report.renew(old.literals(clause), is_kept, &self.trail);
            }
            if is_kept {
                let Standing { lbd, lease } = old.standing(clause);
                literals.clear();
                literals.extend_from_slice(old.literals(clause));
                self.add_at_root(&mut literals, Standing { lbd, lease: lease.saturating_sub(1) });
            }
        }
        self.free_scopes();
        self.work += 5 * old.size() as u64 + self.trail.variables() as u64;
        let schedule = &mut self.forgetting;
        schedule.count += 1;
        schedule.next = self.restarts.conflicts() + (schedule.gap.pow(2) * schedule.count).isqrt();
        (schedule.stale, schedule.passing) = (0, 0);
    }
}
