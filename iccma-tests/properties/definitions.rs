//! The definitions that can be checked without listing all sets.

use super::case::{Case, Set};

impl Case {
    /// All that the rules derive from a set, the set included.
    pub fn theory(&self, set: &Set) -> Vec<bool> {
        let mut known: Vec<bool> = (0..self.sentences).map(|s| set.contains(&s)).collect();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (head, body) in &self.rules {
                if !known[*head] && body.iter().all(|&premise| known[premise]) {
                    (known[*head], grew) = (true, true);
                }
            }
        }
        known
    }

    pub fn closure(&self, set: &Set) -> Set {
        let theory = self.theory(set);
        (0..self.assumptions).filter(|&assumption| theory[assumption]).collect()
    }

    pub fn attacked_by(&self, set: &Set) -> Set {
        let theory = self.theory(set);
        self.contraries.iter().filter(|&&(_, contrary)| theory[contrary]).map(|&(a, _)| a).collect()
    }

    /// What an assumption stands and falls with: in a BAF, its closure.
    pub fn fate(&self, assumption: usize) -> Set {
        let own = Set::from([assumption]);
        if self.is_baf { self.closure(&own) } else { own }
    }

    /// In a BAF, these assumptions with all that force one of them.
    fn with_their_fate(&self, assumptions: Set) -> Set {
        if self.is_baf { self.with_supporters(assumptions) } else { assumptions }
    }

    fn with_supporters(&self, mut set: Set) -> Set {
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (head, body) in self.rules.iter().filter(|(head, _)| *head < self.assumptions) {
                grew |= set.contains(head) && set.insert(body[0]);
            }
        }
        set
    }

    pub fn range(&self, set: &Set) -> Set {
        set | &self.with_their_fate(self.attacked_by(set))
    }

    pub fn is_closed_and_conflict_free(&self, set: &Set) -> bool {
        self.closure(set) == *set && self.attacked_by(set).is_disjoint(set)
    }

    /// The assumptions whose closure a set does not attack. In a flat or bipolar framework, they
    /// are the largest closed set that it does not attack.
    pub fn unattacked_by(&self, set: &Set) -> Set {
        let beaten = self.with_supporters(self.attacked_by(set));
        (0..self.assumptions).filter(|assumption| !beaten.contains(assumption)).collect()
    }

    /// A general framework may have no largest unattacked closed set, so there this is a search.
    pub fn defended_by(&self, set: &Set) -> Set {
        if !self.is_flat() && !self.is_bipolar() {
            return (0..self.assumptions).filter(|&own| self.defends(set, own)).collect();
        }
        let exposed = self.with_their_fate(self.attacked_by(&self.unattacked_by(set)));
        (0..self.assumptions).filter(|assumption| !exposed.contains(assumption)).collect()
    }
}
