//! Backward subsumption: a clause removes each that holds it, and shortens each that holds it but for one sign.

use super::formula::{Formula, Id};
use crate::schedule::{Count, Meter};

impl Formula<'_> {
    /// Tries the clauses that have not been tried.
    pub fn subsume(&mut self, meter: &Meter) {
        while self.has_time()
            && let Some(id) = self.unchecked.pop()
        {
            self.subsume_by(id, meter);
            self.propagate();
        }
    }

    fn subsume_by(&mut self, id: Id, meter: &Meter) {
        let own = self.clauses[id as usize];
        let count =
            |literal: usize| self.occurrences[literal].len() + self.occurrences[literal ^ 1].len();
        let Some(&rarest) = self.literals(id).iter().min_by_key(|literal| count(literal.index()))
        else {
            return;
        };
        let count = count(rarest.index());
        self.work += 15;
        if count > self.options.subsume_occurrences {
            return;
        }
        self.work += 3 * count as u64;
        self.mark(id, true);
        let mut hits = Vec::new();
        for &other in
            [rarest, !rarest].iter().flat_map(|literal| &self.occurrences[literal.index()])
        {
            let clause = self.clauses[other as usize];
            if own.signature & !clause.signature != 0 || clause.length < own.length || other == id {
                continue;
            }
            let literals = self.literals(other);
            let same = literals.iter().filter(|literal| self.marks[literal.index()]).count() as u32;
            let opposite =
                || literals.iter().copied().find(|&literal| self.marks[(!literal).index()]);
            if same == own.length {
                hits.push((other, None));
            } else if same + 1 == own.length
                && let Some(opposite) = opposite()
            {
                hits.push((other, Some(opposite)));
            }
        }
        self.mark(id, false);
        meter.count(Count::Subsumed, hits.len() as u64);
        for (other, opposite) in hits {
            match opposite {
                Some(opposite) => self.strengthen(other, opposite),
                None => self.remove(other),
            }
        }
    }

    #[inline]
    pub fn mark(&mut self, id: Id, mark: bool) {
        for index in 0..self.literals(id).len() {
            let literal = self.literals(id)[index];
            self.marks[literal.index()] = mark;
        }
    }
}
