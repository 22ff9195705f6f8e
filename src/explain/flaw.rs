//! The conditions on a set that take no search, each with the reasons why it fails.

use super::proof::{Obstacles, Proof};
use super::reason::Reason;
use crate::framework::{Logic, Sentence, Theory};

pub struct Inspection<'a> {
    logic: &'a Logic,
    set: &'a [Sentence],
    theory: Theory<'a>,
    obstacles: Obstacles,
    /// The theory of all that the set does not defeat.
    possible: Theory<'a>,
}

impl<'a> Inspection<'a> {
    pub fn new(logic: &'a Logic, set: &'a [Sentence]) -> Self {
        let theory = Theory::of(logic, set.iter().copied());
        let (obstacles, possible) = Obstacles::of(logic, &theory);
        Self { logic, set, theory, obstacles, possible }
    }

    pub fn conflict(&self) -> Option<Vec<Reason>> {
        let (member, contrary) =
            self.set.iter().find_map(|&member| Some((member, self.theory.blow_to(member)?)))?;
        let mut proof = self.about(Reason::Conflict(member));
        proof.defeat(&self.theory, member, contrary);
        Some(proof.reasons)
    }

    pub fn gap_in_closure(&self) -> Option<Vec<Reason>> {
        let is_missing =
            |&&own: &&Sentence| self.logic.assumes(own) && self.theory.rule_for(own).is_some();
        let &missing = self.theory.sentences.iter().find(is_missing)?;
        let mut proof = self.about(Reason::Unclosed(missing));
        proof.derive(&self.theory, missing);
        Some(proof.reasons)
    }

    /// For a flat or bipolar framework, where all that is undefeated is closed.
    pub fn unanswered(&self) -> Option<Vec<Reason>> {
        self.set.iter().find_map(|&member| self.attack_by(&self.possible, member))
    }

    /// How the set of a theory attacks a member, if it does.
    pub fn attack_by(&self, attacker: &Theory, member: Sentence) -> Option<Vec<Reason>> {
        let (mut proof, contrary) = (Proof::new(self.logic), attacker.blow_to(member)?);
        let attackers = proof.defeat(attacker, member, contrary);
        Some([vec![Reason::Unanswered { member, attackers }], proof.reasons].concat())
    }

    /// Likewise for a flat or bipolar framework.
    pub fn defended_outsider(&self) -> Option<Vec<Reason>> {
        let outsider = self.outsiders().find(|&own| self.possible.blow_to(own).is_none())?;
        let mut proof = self.about(Reason::Defended(outsider));
        proof.defend(outsider);
        while let Some((assumption, contrary)) = proof.next_defeat(&self.obstacles) {
            proof.defeat(&self.theory, assumption, contrary);
        }
        Some(proof.reasons)
    }

    /// An outsider that is not attacked or, `with_closure`, whose closure is not.
    pub fn unattacked_outsider(&self, with_closure: bool) -> Option<Vec<Reason>> {
        let (is_hit, mut empty) =
            (|own| self.theory.blow_to(own).is_some(), Theory::of(self.logic, []));
        let mut escapes = |own: Sentence| match with_closure {
            true => {
                self.obstacles.defeats[own as usize].is_none()
                    && !empty.closure_with([own]).into_iter().any(is_hit)
            }
            false => !is_hit(own),
        };
        self.outsiders().find(|&own| escapes(own)).map(|own| vec![Reason::Unattacked(own)])
    }

    /// By assumption, in the order of declaration: whether it is in the range.
    pub fn range(&self) -> impl Iterator<Item = bool> {
        self.logic
            .assumptions
            .iter()
            .map(|&own| self.theory.holds(own) || self.theory.blow_to(own).is_some())
    }

    fn outsiders(&self) -> impl Iterator<Item = Sentence> {
        self.logic.assumptions.iter().copied().filter(|&own| !self.theory.holds(own))
    }

    fn about(&self, flaw: Reason) -> Proof<'a> {
        let mut proof = Proof::new(self.logic);
        proof.reasons.push(flaw);
        proof
    }
}
