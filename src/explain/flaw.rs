//! The conditions on a set that take no search, each with the reasons why it fails.

use super::citations::Citations;
use super::obstacles::Obstacles;
use super::reason::Reason;
use super::reversals::reversals;
use crate::check::Standard;
use crate::framework::{Blows, Closures, Logic, Sentence, Theory};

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

    /// The first condition of a standard that the set fails. Defence that takes a search is not for here.
    pub fn flaw(&self, standard: Standard) -> Option<Vec<Reason>> {
        self.conflict().or_else(|| self.gap_in_closure()).or_else(|| match standard {
            Standard::ConflictFree => None,
            Standard::Admissible | Standard::Complete if self.logic.reverses_joint_attacks() => {
                self.unreturned()
            }
            Standard::Admissible => self.unanswered(),
            Standard::Complete => self.unanswered().or_else(|| self.defended_outsider()),
            Standard::Stable | Standard::SetStable => {
                self.unattacked_outsider(standard == Standard::SetStable)
            }
        })
    }

    fn conflict(&self) -> Option<Vec<Reason>> {
        let &member = self.set.iter().find(|&&member| self.theory.blow_to(member).is_some())?;
        let mut cited = self.about(Reason::Conflict(Some(member)));
        if let Some(cause) = cited.blows.on(member, &self.theory) {
            cited.defeat(&self.theory, member, cause);
        } else {
            cited.reasons[0] = Reason::Conflict(None);
            cited.reversal(&self.theory, member, None);
        }
        Some(cited.reasons)
    }

    /// An outsider that attacks the set in reverse, and is not attacked.
    fn unreturned(&self) -> Option<Vec<Reason>> {
        let is_unreturned = |&own: &Sentence| {
            self.theory.blow_to(own).is_some() && self.obstacles.defeats[own as usize].is_none()
        };
        let outsider = self.outsiders().find(is_unreturned)?;
        let mut cited = self.about(Reason::Unreturned(outsider));
        cited.reversal(&self.theory, outsider, None);
        Some(cited.reasons)
    }

    fn gap_in_closure(&self) -> Option<Vec<Reason>> {
        let is_missing =
            |&&own: &&Sentence| self.logic.assumes(own) && self.theory.rule_for(own).is_some();
        let &missing = self.theory.sentences.iter().find(is_missing)?;
        let mut cited = self.about(Reason::Unclosed(missing));
        cited.derive(&self.theory, missing);
        Some(cited.reasons)
    }

    /// For a flat or bipolar framework, where all that is undefeated is closed.
    fn unanswered(&self) -> Option<Vec<Reason>> {
        self.unreturned()
            .or_else(|| self.set.iter().find_map(|&member| self.attack_by(&self.possible, member)))
    }

    /// How the set of a theory attacks a member, if it does.
    pub fn attack_by(&self, attacker: &Theory, member: Sentence) -> Option<Vec<Reason>> {
        let (mut cited, contrary) = (Citations::new(self.logic), attacker.blow_to(member)?);
        let attackers = cited.defeat(attacker, member, contrary);
        Some([vec![Reason::Unanswered { member, attackers }], cited.reasons].concat())
    }

    /// Likewise for a flat or bipolar framework.
    fn defended_outsider(&self) -> Option<Vec<Reason>> {
        let logic = self.logic;
        let mut blows = Blows::new(logic);
        let threats = logic.is_baf.then(|| Obstacles::of(logic, &self.possible).0);
        let outsider = self.outsiders().find(|&own| match &threats {
            Some(threats) => threats.defeats[own as usize].is_none(),
            None => blows.on(own, &self.possible).is_none(),
        })?;
        let mut cited = self.about(Reason::Defended(outsider));
        if self.possible.blow_to(outsider).is_some() || !logic.reversers(outsider).is_empty() {
            return Some([cited.reasons, reversals(logic, outsider)].concat());
        }
        cited.defend(outsider);
        if logic.is_baf {
            let closure = Theory::of(logic, [outsider]);
            for forced in closure.assumptions_since(1).filter(|&own| !self.theory.holds(own)) {
                cited.reasons.extend(closure.rule_for(forced).map(Reason::Derives));
                cited.defend(forced);
            }
        }
        while let Some((assumption, contrary)) = cited.next_defeat(&self.obstacles) {
            cited.defeat(&self.theory, assumption, contrary);
        }
        Some(cited.reasons)
    }

    /// An outsider that is not attacked or, `with_closure`, whose closure is not.
    fn unattacked_outsider(&self, with_closure: bool) -> Option<Vec<Reason>> {
        let is_beaten = (with_closure && self.logic.reversals.is_none())
            .then(|| Closures::new(self.logic).beaten_by(self.logic, &self.theory));
        let mut blows = Blows::new(self.logic);
        let outsider = self.outsiders().find(|&own| match &is_beaten {
            Some(is_beaten) => !is_beaten[own as usize],
            None => blows.on(own, &self.theory).is_none(),
        })?;
        let mut cited = self.about(Reason::Unattacked(outsider));
        cited.reversal(&self.theory, outsider, None);
        Some(cited.reasons)
    }

    /// By assumption, in the order of declaration: whether it is in the range.
    pub fn range(&self) -> impl Iterator<Item = bool> {
        self.logic
            .assumptions
            .iter()
            .map(|&own| self.theory.holds(own) || self.obstacles.defeats[own as usize].is_some())
    }

    fn outsiders(&self) -> impl Iterator<Item = Sentence> {
        self.logic.assumptions.iter().copied().filter(|&own| !self.theory.holds(own))
    }

    fn about(&self, flaw: Reason) -> Citations<'a> {
        let mut cited = Citations::new(self.logic);
        cited.reasons.push(flaw);
        cited
    }
}
