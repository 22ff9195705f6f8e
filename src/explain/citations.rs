//! Gathers the steps that a conclusion rests on, each once.

use super::obstacles::{Defeat, Obstacles};
use super::reason::Reason;
use crate::framework::{Blows, Logic, Sentence, Theory};
use std::collections::{HashSet, VecDeque};

pub struct Citations<'a> {
    logic: &'a Logic,
    pub reasons: Vec<Reason>,
    /// By sentence: whether it has been shown to hold, and not to.
    is_held: Vec<bool>,
    is_refuted: Vec<bool>,
    /// Sentences that have yet to be refuted.
    pending: VecDeque<Sentence>,
    pub blows: Blows<'a>,
    /// The theory of no assumption, for derivations that may not use the whole of a set.
    empty: Option<Theory<'a>>,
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
            blows: Blows::new(logic),
            empty: None,
        }
    }

    /// Cites the rules that derive a sentence, and returns the given assumptions that are new.
    pub fn derive(&mut self, theory: &Theory, sentence: Sentence) -> Vec<Sentence> {
        let steps = theory.derivation(sentence, |step| {
            !std::mem::replace(&mut self.is_held[step as usize], true)
        });
        cite(&mut self.reasons, theory, steps)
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

    /// Cites a defeat with its derivation, and returns the given assumptions that are new. The `cause` is as `Blows` has it.
    pub fn defeat(
        &mut self,
        theory: &Theory,
        assumption: Sentence,
        cause: Sentence,
    ) -> Vec<Sentence> {
        if self.logic.reversers(assumption).contains(&cause) {
            self.with_theory(vec![assumption], |this, alone| this.reversal(alone, cause, None));
            return vec![cause];
        }
        let given = if self.logic.weaker(assumption).is_empty() {
            self.derive(theory, cause)
        } else {
            let leaves = self.blows.derivations(assumption, theory).leaves();
            let others = leaves.filter(|&own| !self.logic.is_weaker(own, assumption)).collect();
            self.with_theory(others, |this, strong| {
                this.derive_anew(strong, cause, &mut HashSet::new())
            })
        };
        self.reasons.push(Reason::Defeats { contrary: cause, assumption });
        given
    }

    /// Cites an attack on an assumption that a theory has and a preference reverses, if there is one. It rests on the
    /// `wanted` leaf if it can.
    pub fn reversal(
        &mut self,
        theory: &Theory,
        stronger: Sentence,
        wanted: Option<Sentence>,
    ) -> Option<()> {
        let logic = self.logic;
        let is_weaker = |&own: &Sentence| logic.is_weaker(own, stronger);
        logic.weaker(stronger).first()?;
        let derivations = self.blows.derivations(stronger, theory);
        let weaker =
            derivations.leaves().filter(is_weaker).min_by_key(|&own| Some(own) != wanted)?;
        let (mut seen, mut leaves) = (HashSet::from([weaker]), vec![weaker]);
        for rule in Vec::from_iter(derivations.path_from(weaker)) {
            for &premise in logic.bodies.row(rule) {
                leaves.extend(self.derive_anew(theory, premise, &mut seen));
            }
            seen.insert(logic.heads[rule as usize]);
            self.reasons.push(Reason::Derives(rule));
        }
        self.reasons.push(Reason::Reversed { stronger, weaker, leaves });
        Some(())
    }

    /// As `derive`, where it matters which derivation is meant, so that an earlier one will not do.
    fn derive_anew(
        &mut self,
        theory: &Theory,
        sentence: Sentence,
        seen: &mut HashSet<Sentence>,
    ) -> Vec<Sentence> {
        cite(&mut self.reasons, theory, theory.derivation(sentence, |step| seen.insert(step)))
    }

    fn with_theory<T>(
        &mut self,
        set: Vec<Sentence>,
        work: impl FnOnce(&mut Self, &Theory) -> T,
    ) -> T {
        let mut theory = self.empty.take().unwrap_or_else(|| Theory::of(self.logic, []));
        let facts = theory.sentences.len();
        theory.extend(set);
        let result = work(self, &theory);
        theory.retract(facts);
        self.empty = Some(theory);
        result
    }
}

/// Cites the rules of some steps, and returns the steps that are given.
fn cite(reasons: &mut Vec<Reason>, theory: &Theory, mut steps: Vec<Sentence>) -> Vec<Sentence> {
    reasons.extend(steps.iter().filter_map(|&step| theory.rule_for(step)).map(Reason::Derives));
    steps.retain(|&step| theory.rule_for(step).is_none());
    steps
}
