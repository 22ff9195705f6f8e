//! Literals that imply each other round a circle of binary clauses are equal, and one takes the place of the others.

use super::formula::{Formula, Id};
use crate::framework::{Adjacency, Edges, Sccs};
use crate::schedule::{Count, Meter};
use crate::search::literal::{Literal, normalize};

impl Formula<'_> {
    /// Before the occurrence lists are made.
    pub fn substitute_equivalences(&mut self, meter: &Meter) {
        let (mut edges, literals) = (Edges::default(), 2 * self.variables());
        for id in 0..self.clauses.len() as Id {
            if let &[first, second] = self.literals(id) {
                edges.push((!first).0, second.0);
                edges.push((!second).0, first.0);
            }
        }
        let sccs = Sccs::of(&Adjacency::from_pairs(literals, edges.iter()));
        if sccs.count as usize == literals {
            return;
        }
        // A frozen variable stands for its class, or else the least.
        let mut leaders = vec![None; sccs.count as usize];
        for is_frozen in [true, false] {
            let own = (0..literals as u32)
                .map(Literal)
                .filter(|own| self.is_frozen[own.variable()] == is_frozen);
            own.for_each(|own| {
                _ = leaders[sccs.component[own.index()] as usize].get_or_insert(own)
            });
        }
        self.substitutes = (0..literals as u32).map(Literal).collect();
        for own in (1..self.variables()).map(|variable| Literal::new(variable, true)) {
            let leader = leaders[sccs.component[own.index()] as usize].unwrap_or(own);
            if sccs.component[own.index()] == sccs.component[(!own).index()] {
                self.derive(&[own]);
                return self.derive(&[!own]);
            } else if leader != own
                && !self.is_frozen[own.variable()]
                && !self.is_assigned(own.variable())
            {
                meter.count(Count::Substituted, 1);
                (self.substitutes[own.index()], self.substitutes[(!own).index()]) =
                    (leader, !leader);
                self.retire(own.variable(), &[], &[&[own, !leader], &[!own, leader]]);
            }
        }
        let mut clause = Vec::new();
        for id in 0..self.clauses.len() as Id {
            if self.literals(id).iter().any(|&literal| self.substitutes[literal.index()] != literal)
            {
                clause.clear();
                clause.extend(
                    self.literals(id).iter().map(|literal| self.substitutes[literal.index()]),
                );
                self.remove(id);
                if normalize(&mut clause) {
                    self.derive(&clause);
                }
            }
        }
    }
}
