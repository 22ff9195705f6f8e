//! Gathers the steps that a conclusion rests on, each once.

use super::reason::Reason;
use crate::framework::{Logic, Rule, Sentence, Theory};
use std::collections::VecDeque;

/// What stops the attackers.
pub struct Obstacles {
    /// By rule: a premise that cannot hold.
    pub blockers: Vec<Option<Sentence>>,
    /// By assumption that is defeated.
    pub defeats: Vec<Option<Defeat>>,
}

#[derive(Clone, Copy)]
pub enum Defeat {
    Contrary(Sentence),
    /// The rule by which it forces one that was defeated before it.
    Forcing(Rule),
}

impl Obstacles {
    pub fn none(logic: &Logic) -> Self {
        Self { blockers: vec![None; logic.heads.len()], defeats: vec![None; logic.sentences()] }
    }

    /// The assumptions that a theory defeats, and the theory of all the others.
    pub fn of<'a>(logic: &'a Logic, theory: &Theory) -> (Self, Theory<'a>) {
        let (mut obstacles, mut defeated) = (Self::none(logic), VecDeque::new());
        for &own in &logic.assumptions {
            obstacles.defeats[own as usize] = theory.blow_to(own).map(Defeat::Contrary);
            defeated.extend(obstacles.defeats[own as usize].map(|_| own));
        }
        while let Some(forced) = defeated.pop_front() {
            defeated.extend(obstacles.fell_supporters(logic, forced));
        }
        let possible = obstacles.block_the_impossible(logic);
        (obstacles, possible)
    }

    /// Defeats the assumptions that force a defeated one by themselves, and returns the new ones.
    pub fn fell_supporters(&mut self, logic: &Logic, forced: Sentence) -> Vec<Sentence> {
        let fell = |&rule: &Rule| {
            let supporter =
                logic.sole_premise(rule).filter(|&s| self.defeats[s as usize].is_none())?;
            self.defeats[supporter as usize] = Some(Defeat::Forcing(rule));
            Some(supporter)
        };
        logic.provers.row(forced).iter().filter_map(fell).collect()
    }

    /// Blocks each rule that the undefeated assumptions cannot apply, and returns their theory.
    pub fn block_the_impossible<'a>(&mut self, logic: &'a Logic) -> Theory<'a> {
        let standing =
            logic.assumptions.iter().copied().filter(|&own| self.defeats[own as usize].is_none());
        let possible = Theory::of(logic, standing);
        for (rule, blocker) in
            (0..).zip(&mut self.blockers).filter(|(_, blocker)| blocker.is_none())
        {
            let impossible =
                logic.bodies.row(rule).iter().copied().filter(|&premise| !possible.holds(premise));
            *blocker = impossible.max_by_key(|&premise| logic.assumes(premise));
        }
        possible
    }
}

pub struct Proof<'a> {
    logic: &'a Logic,
    pub reasons: Vec<Reason>,
    /// By sentence: whether it has been shown to hold, and not to.
    is_held: Vec<bool>,
    is_refuted: Vec<bool>,
    /// Sentences that have yet to be refuted.
    pending: VecDeque<Sentence>,
}

impl<'a> Proof<'a> {
    pub fn new(logic: &'a Logic) -> Self {
        let flags = || vec![false; logic.sentences()];
        Self {
            logic,
            reasons: Vec::new(),
            is_held: flags(),
            is_refuted: flags(),
            pending: VecDeque::new(),
        }
    }

    /// Cites the rules that derive a sentence, and returns the given assumptions that are new.
    pub fn derive(&mut self, theory: &Theory, sentence: Sentence) -> Vec<Sentence> {
        let mut steps = theory.derivation(sentence, |step| {
            !std::mem::replace(&mut self.is_held[step as usize], true)
        });
        self.reasons
            .extend(steps.iter().filter_map(|&step| theory.rule_for(step)).map(Reason::Derives));
        steps.retain(|&step| theory.rule_for(step).is_none());
        steps
    }

    /// Takes on showing that nothing undefeated attacks an assumption.
    pub fn defend(&mut self, assumption: Sentence) {
        let contraries = self.logic.contraries.row(assumption);
        self.reasons
            .extend(contraries.is_empty().then_some(Reason::Threat { assumption, contrary: None }));
        for &contrary in contraries {
            self.reasons.push(Reason::Threat { assumption, contrary: Some(contrary) });
            self.pending.push_back(contrary);
        }
    }

    pub fn refute(&mut self, sentence: Sentence) {
        self.pending.push_back(sentence);
    }

    /// Goes on refuting, up to an assumption that a contrary has to defeat. It returns both, and the
    /// caller cites the defeat.
    pub fn next_defeat(&mut self, obstacles: &Obstacles) -> Option<(Sentence, Sentence)> {
        while let Some(sentence) = self.pending.pop_front() {
            if std::mem::replace(&mut self.is_refuted[sentence as usize], true) {
                continue;
            }
            match obstacles.defeats[sentence as usize] {
                Some(Defeat::Contrary(contrary)) => return Some((sentence, contrary)),
                Some(Defeat::Forcing(rule)) => {
                    self.reasons.push(Reason::Falls(rule));
                    self.pending.push_front(self.logic.heads[rule as usize]);
                }
                None => self.block_rules_for(sentence, obstacles),
            }
        }
        None
    }

    fn block_rules_for(&mut self, sentence: Sentence, obstacles: &Obstacles) {
        let rules = self.logic.provers.row(sentence);
        self.reasons.extend(rules.is_empty().then_some(Reason::Underivable(sentence)));
        for &rule in rules {
            let premise =
                obstacles.blockers[rule as usize].expect("what cannot hold has no rule that can");
            self.reasons.push(Reason::Blocked { rule, premise });
            self.pending.push_back(premise);
        }
    }

    /// Cites a defeat with its derivation, and returns the given assumptions that are new.
    pub fn defeat(
        &mut self,
        theory: &Theory,
        assumption: Sentence,
        contrary: Sentence,
    ) -> Vec<Sentence> {
        let given = self.derive(theory, contrary);
        self.reasons.push(Reason::Defeats { contrary, assumption });
        given
    }
}
