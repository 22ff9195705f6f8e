//! Which value a decision gives its variable: the one that it had last, unless there is a hint or one is forced.

use crate::search::literal::Literal;

#[derive(Default)]
pub struct Phases {
    /// By variable.
    pub saved: Vec<bool>,
    /// From outside the search. It stays preferred through conflicts, as saved phases soon stray from it.
    hinted: Vec<Option<bool>>,
    /// Whether the hints are set aside for now.
    pub ignores_hints: bool,
    /// The value for all that have no hint, while saving is set aside.
    pub forced: Option<bool>,
    /// The longest trail that had no conflict.
    best: Vec<Literal>,
    /// How much of it has not been undone since. Copying that again would be quadratic on a trail that keeps growing.
    standing: usize,
}

impl Phases {
    pub fn grow(&mut self, variables: usize) {
        self.saved.resize(variables, true);
        self.hinted.resize(variables, None);
    }

    #[inline]
    pub fn save(&mut self, literal: Literal) {
        self.saved[literal.variable()] = literal.is_positive();
    }

    #[inline]
    pub fn of(&self, variable: usize) -> bool {
        let hinted = self.hinted[variable].filter(|_| !self.ignores_hints);
        hinted.or(self.forced).unwrap_or(self.saved[variable])
    }

    /// Replaces the hints.
    pub fn hint(&mut self, literals: impl Iterator<Item = Literal>) {
        self.hinted.fill(None);
        literals.for_each(|literal| self.hinted[literal.variable()] = Some(literal.is_positive()));
    }

    /// Takes in a trail without a conflict.
    #[inline]
    pub fn offer(&mut self, literals: &[Literal]) {
        if literals.len() > self.best.len() {
            self.best.truncate(self.standing);
            self.best.extend(&literals[self.best.len()..]);
            self.standing = literals.len();
            debug_assert!(self.best == literals);
        }
    }

    /// Notes that the trail is down to so many literals above level 0.
    #[inline]
    pub fn rewind(&mut self, length: usize) {
        self.standing = self.standing.min(length);
    }

    /// Goes back to the longest, and forgets it.
    pub fn return_to_best(&mut self) {
        std::mem::take(&mut self.best).into_iter().for_each(|literal| self.save(literal));
    }

    pub fn forget_best(&mut self) {
        self.best.clear();
    }
}
