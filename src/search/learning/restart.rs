//! When to restart. Spells of quick restarts, which follow the glue of new nogoods, alternate with
//! calm spells of rare ones.

use crate::paths::{Path, reach};

/// In gaps: the first spell of each kind, and the shortest wait in a calm one.
const CALM_SPELL: u64 = 400;
const QUICK_SPELL: u64 = 100;
const CALM_WAIT: u64 = 100;

pub struct Restarts {
    /// The fewest conflicts between two restarts.
    gap: u64,
    conflicts: u64,
    last_restart: u64,
    recent_glue: f32,
    usual_glue: f32,
    calm: bool,
    spells: u64,
    spell_end: u64,
    /// Knuth's reluctant doubling. The second number runs through the Luby sequence.
    doubling: (u64, u64),
}

impl Restarts {
    pub fn new(gap: u64) -> Self {
        Self {
            gap,
            conflicts: 0,
            last_restart: 0,
            recent_glue: 0.0,
            usual_glue: 0.0,
            calm: true,
            spells: 1,
            spell_end: CALM_SPELL * gap,
            doubling: (1, 1),
        }
    }

    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub fn note_conflict(&mut self, glue: u16) {
        self.conflicts += 1;
        let window = |longest: u64| self.conflicts.min(longest) as f32;
        self.recent_glue += (f32::from(glue) - self.recent_glue) / window(32);
        self.usual_glue += (f32::from(glue) - self.usual_glue) / window(8192);
    }

    /// Whether to restart now. Many decisions are not thrown away for a few conflicts.
    pub fn take_restart(&mut self, decisions: u32) -> bool {
        let waited = self.conflicts - self.last_restart;
        if waited < u64::from(decisions / 16) {
            return false;
        } else if self.conflicts >= self.spell_end {
            reach(Path::QuickRestarts);
            self.calm = !self.calm;
            self.spells += 1;
            self.spell_end = self.conflicts
                + if self.calm { CALM_SPELL } else { QUICK_SPELL } * self.gap * self.spells;
        } else if self.calm && waited >= CALM_WAIT * self.gap * self.doubling.1 {
            let (u, v) = self.doubling;
            self.doubling = if u & u.wrapping_neg() == v { (u + 1, 1) } else { (u, 2 * v) };
        } else if self.calm || waited < self.gap || self.recent_glue <= 1.1 * self.usual_glue {
            return false;
        }
        self.last_restart = self.conflicts;
        true
    }
}
