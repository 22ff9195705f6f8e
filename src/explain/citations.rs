//! Gathers the steps that a conclusion rests on, each once.

use super::obstacles::{Defeat, Obstacles};
use super::reason::Reason;
use crate::framework::{Logic, Sentence, Theory};
use std::collections::VecDeque;

pub struct Citations<'a> {
    logic: &'a Logic,
    pub reasons: Vec<Reason>,
    /// By sentence: whether it has been shown to hold, and not to.
    is_held: Vec<bool>,
    is_refuted: Vec<bool>,
    /// Sentences that have yet to be refuted.
    pending: VecDeque<Sentence>,
}

impl<'a> Citations<'a> {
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
