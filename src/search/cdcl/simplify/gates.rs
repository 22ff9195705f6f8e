//! Finds the clauses that define a variable as a gate. Two resolve to a tautology, and two of its other clauses to
//! what the rest imply, so elimination needs only the mixed pairs.

use super::formula::{Formula, Id};
use crate::search::literal::Literal;

impl Formula<'_> {
    /// The clauses of a definition, or none.
    pub fn gate(&mut self, output: Literal) -> Vec<Id> {
        let gate = self.conjunction(output).or_else(|| self.conjunction(!output));
        gate.or_else(|| self.choice(output)).unwrap_or_default()
    }

    /// The output implies each input, and all inputs imply the output.
    fn conjunction(&mut self, output: Literal) -> Option<Vec<Id>> {
        let input = |&id: &Id| match *self.literals(id) {
            [first, second] => Some((id, if first == !output { second } else { first })),
            _ => None,
        };
        let inputs = Vec::from_iter(self.occurrences[(!output).index()].iter().filter_map(input));
        inputs.iter().for_each(|(_, input)| self.marks[input.index()] = true);
        let is_base = |&&id: &&Id| {
            self.literals(id).iter().all(|&own| own == output || self.marks[(!own).index()])
        };
        let base = self.occurrences[output.index()].iter().find(is_base).copied();
        inputs.iter().for_each(|(_, input)| self.marks[input.index()] = false);
        let literals = self.literals(base?);
        Some(
            inputs
                .iter()
                .filter(|own| literals.contains(&!own.1))
                .map(|own| own.0)
                .chain(base)
                .collect(),
        )
    }

    /// If, then, else. That includes the exclusive or of two inputs.
    fn choice(&mut self, output: Literal) -> Option<Vec<Id>> {
        // Each ternary clause, with its other two literals in either order.
        let ternaries = |own: Literal| {
            let others = |&id: &Id| match *self.literals(id) {
                [a, b, c] | [b, a, c] | [b, c, a] if a == own => Some([(b, c, id), (c, b, id)]),
                _ => None,
            };
            Vec::from_iter(self.occurrences[own.index()].iter().filter_map(others).flatten())
        };
        let (with, without) = (ternaries(output), ternaries(!output));
        self.work += (with.len() * without.len()) as u64;
        // Unless the first literal holds, the output equals another.
        let half = |&(unless, value, id): &(Literal, Literal, Id)| {
            Some((unless, [id, without.iter().find(|own| (own.0, own.1) == (unless, !value))?.2]))
        };
        let halves = Vec::from_iter(with.iter().filter_map(half));
        halves.iter().find_map(|(unless, ids)| {
            Some([*ids, halves.iter().find(|own| own.0 == !*unless)?.1].concat())
        })
    }
}
