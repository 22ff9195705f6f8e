//! Which value a decision gives its variable: the one that it had last, unless there is a better guess.

use crate::search::literal::Literal;

pub struct Phases {
    /// By variable.
    saved: Vec<bool>,
    /// The value that it has on the longest trail without a conflict, of `target_length` literals.
    targets: Vec<Option<bool>>,
    target_length: usize,
    /// From outside the search. It stays preferred through all conflicts, as saved phases soon stray from it.
    hinted: Vec<Option<bool>>,
}

impl Phases {
    pub fn new(variables: usize) -> Self {
        let (targets, hinted) = (vec![None; variables], vec![None; variables]);
        Self { saved: vec![true; variables], targets, target_length: 0, hinted }
    }

    pub fn grow(&mut self, variables: usize) {
        self.saved.resize(variables, true);
        self.targets.resize(variables, None);
        self.hinted.resize(variables, None);
    }

    #[inline]
    pub fn save(&mut self, literal: Literal) {
        self.saved[literal.variable()] = literal.is_positive();
    }

    #[inline]
    pub fn of(&self, variable: usize, is_stable: bool) -> bool {
        let target = self.targets[variable].filter(|_| is_stable);
        self.hinted[variable].or(target).unwrap_or(self.saved[variable])
    }

    /// Takes in a trail that has no conflict, and returns the work done.
    #[inline]
    pub fn note_trail(&mut self, trail: &[Literal]) -> u64 {
        if trail.len() <= self.target_length {
            return 0;
        }
        self.target_length = trail.len();
        trail
            .iter()
            .for_each(|literal| self.targets[literal.variable()] = Some(literal.is_positive()));
        trail.len() as u64
    }

    /// Lets a shorter trail set the targets.
    pub fn lower_target(&mut self) {
        self.target_length = 0;
    }

    pub fn drop_targets(&mut self) {
        if std::mem::take(&mut self.target_length) > 0 {
            self.targets.fill(None);
        }
    }

    /// Replaces the hints.
    pub fn hint(&mut self, literals: impl Iterator<Item = Literal>) {
        self.hinted.fill(None);
        literals.for_each(|literal| self.hinted[literal.variable()] = Some(literal.is_positive()));
    }
}
