//! Which value a decision gives its variable: the one that it had last, unless there is a hint.

use crate::search::literal::Literal;

#[derive(Default)]
pub struct Phases {
    /// By variable.
    saved: Vec<bool>,
    /// From outside the search. It stays preferred through all conflicts, as saved phases soon stray from it.
    hinted: Vec<Option<bool>>,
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
        self.hinted[variable].unwrap_or(self.saved[variable])
    }

    /// Replaces the hints.
    pub fn hint(&mut self, literals: impl Iterator<Item = Literal>) {
        self.hinted.fill(None);
        literals.for_each(|literal| self.hinted[literal.variable()] = Some(literal.is_positive()));
    }
}
