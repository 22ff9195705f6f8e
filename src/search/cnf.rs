//! Clauses as they are written down, for the CDCL search and the counting search alike.

use super::literal::{Literal, normalize};
use crate::framework::{Adjacency, Edges};

#[derive(Default)]
pub struct Cnf {
    /// The false literal stands for the empty clause.
    pub units: Vec<Literal>,
    pub binaries: Edges,
    pub longer: Adjacency,
    row: Vec<Literal>,
}

impl Cnf {
    #[inline]
    pub fn imply(&mut self, premise: Literal, conclusion: Literal) {
        match (!premise, conclusion) {
            (Literal::TRUE, _) | (_, Literal::TRUE) => {}
            (Literal::FALSE, unit) | (unit, Literal::FALSE) => self.units.push(unit),
            (first, second) if first == second => self.units.push(first),
            (first, second) if first == !second => {}
            (first, second) => self.binaries.push(first.0, second.0),
        }
    }

    /// Adds a clause unless it is always true, and tells whether it has over two literals.
    pub fn add(&mut self, literals: impl IntoIterator<Item = Literal>) -> bool {
        self.row.clear();
        self.row.extend(literals.into_iter().filter(|&literal| literal != Literal::FALSE));
        if !normalize(&mut self.row) {
            return false;
        }
        match self.row[..] {
            [Literal::TRUE, ..] => {}
            [] => self.units.push(Literal::FALSE),
            [unit] => self.units.push(unit),
            [first, second] => self.binaries.push(first.0, second.0),
            _ => {
                self.longer.push_row(self.row.iter().map(|literal| literal.0));
                return true;
            }
        }
        false
    }

    /// By literal: those that it implies through a binary clause, each once.
    pub fn implications(&self, variables: usize) -> Adjacency {
        let both_ways = self.binaries.iter().flat_map(|(a, b)| [(a ^ 1, b), (b ^ 1, a)]);
        Adjacency::from_pairs(2 * variables, both_ways).deduplicated(2 * variables)
    }
}
