//! When to restart. Spells of quick restarts, which follow the LBD of new learned clauses, alternate with
//! calm spells of rare ones.

use crate::options::Options;

pub struct Restarts {
    /// The fewest conflicts between two restarts.
    gap: u64,
    options: &'static Options,
    conflicts: u64,
    last_restart: u64,
    recent_lbd: f32,
    usual_lbd: f32,
    calm: bool,
    spells: u64,
    spell_end: u64,
    /// Knuth's reluctant doubling. The second number runs through the Luby sequence.
    doubling: (u64, u64),
}

impl Restarts {
    pub fn new(options: &'static Options) -> Self {
        let gap = options.restart_interval;
        Self {
            options,
            gap,
            conflicts: 0,
            last_restart: 0,
            recent_lbd: 0.0,
            usual_lbd: 0.0,
            calm: true,
            spells: 1,
            spell_end: options.stable_spell * gap,
            doubling: (1, 1),
        }
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub fn note_conflict(&mut self, lbd: u16) {
        self.conflicts += 1;
        let window = |longest: u64| self.conflicts.min(longest) as f32;
        self.recent_lbd += (f32::from(lbd) - self.recent_lbd) / window(32);
        self.usual_lbd += (f32::from(lbd) - self.usual_lbd) / window(8192);
    }

    /// Whether to restart now. Many decisions are not thrown away for a few conflicts.
    pub fn take_restart(&mut self, decisions: u32) -> bool {
        let waited = self.conflicts - self.last_restart;
        if waited < u64::from(decisions / 16) {
            return false;
        } else if self.conflicts >= self.spell_end {
            self.calm = !self.calm;
            self.spells += 1;
            self.spell_end = self.conflicts
                + if self.calm { self.options.stable_spell } else { self.options.focused_spell }
                    * self.gap
                    * self.spells;
        } else if self.calm && waited >= self.options.luby_unit * self.gap * self.doubling.1 {
            let (u, v) = self.doubling;
            self.doubling = if u & u.wrapping_neg() == v { (u + 1, 1) } else { (u, 2 * v) };
        } else if self.calm || waited < self.gap || self.recent_lbd <= 1.1 * self.usual_lbd {
            return false;
        }
        self.last_restart = self.conflicts;
        true
    }
}
