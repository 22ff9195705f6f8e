//! The chain of attacks that starts from unattacked assumptions, where it settles a query.
//!
//! An assumption is accepted once nothing undefeated can attack it and all that it helps to force
//! is accepted. Whatever the accepted ones attack is defeated.
//!
//! On an AF this is the grounded labelling. It is not `reduce::settle`, which labels a lowered graph:
//! that has lost the rules to cite, and general ABA has no such graph.

use super::citations::Citations;
use super::obstacles::{Defeat, Obstacles};
use super::reason::Reason;
use crate::framework::{Logic, Rule, Sentence, Theory, reach_from};
use std::collections::VecDeque;

/// Each look for circles of rules is a pass over the framework.
const MOST_PASSES: usize = 32;
const NEVER: u32 = u32::MAX;

struct Chain<'a> {
    logic: &'a Logic,
    accepted: Theory<'a>,
    obstacles: Obstacles,
    /// By assumption: the contraries and forcing rules that it still waits for. By other sentence:
    /// its rules that are not blocked.
    open: Vec<u32>,
    /// By rule: whether it leads to an assumption.
    forces: Vec<bool>,
    /// By sentence: when it came to hold, and when it was refuted.
    held_at: Vec<u32>,
    refuted_at: Vec<u32>,
    clock: u32,
    refuted: VecDeque<Sentence>,
    /// How much of `accepted` has had its effects.
    seen: usize,
    /// Whether an extension holds all that it defends, as any does but an admissible one.
    accepts: bool,
}

/// Why every extension derives the query or, unless it `holds`, none does.
pub fn chain(logic: &Logic, query: Sentence, holds: bool, accepts: bool) -> Option<Vec<Reason>> {
    let mut chain = Chain::new(logic, accepts);
    for _ in 0..MOST_PASSES {
        chain.propagate();
        if (if holds { &chain.held_at } else { &chain.refuted_at })[query as usize] != NEVER {
            return Some(chain.reasons(query, holds));
        } else if !chain.refute_circles() {
            break;
        }
    }
    None
}

/// By rule: whether it leads to an assumption.
fn forcing_rules(logic: &Logic) -> Vec<bool> {
    let mut leads = vec![false; logic.sentences()];
    reach_from(&mut leads, logic.assumptions.iter().copied(), |head| logic.premises_for(head));
    logic.heads.iter().map(|&head| leads[head as usize]).collect()
}

impl<'a> Chain<'a> {
    fn new(logic: &'a Logic, accepts: bool) -> Self {
        let forces = forcing_rules(logic);
        let open = |sentence| match logic.assumes(sentence) {
            true => {
                logic.contraries.row(sentence).len()
                    + logic
                        .users
                        .row(sentence)
                        .iter()
                        .filter(|&&rule| forces[rule as usize])
                        .count()
            }
            false => logic.provers.row(sentence).len(),
        };
        let sentences = 0..logic.sentences() as Sentence;
        let mut chain = Self {
            logic,
            accepted: Theory::of(logic, []),
            obstacles: Obstacles::none(logic),
            open: sentences.clone().map(|sentence| open(sentence) as u32 + 1).collect(),
            forces,
            held_at: vec![NEVER; logic.sentences()],
            refuted_at: vec![NEVER; logic.sentences()],
            clock: 0,
            refuted: VecDeque::new(),
            seen: 0,
            accepts,
        };
        sentences.for_each(|sentence| chain.count_down(sentence));
        chain
    }

    fn count_down(&mut self, sentence: Sentence) {
        self.open[sentence as usize] -= 1;
        match (self.open[sentence as usize], self.logic.assumes(sentence)) {
            (0, true) if self.accepts => self.accepted.extend([sentence]),
            (0, false) => self.refute(sentence),
            _ => {}
        }
    }

    fn refute(&mut self, sentence: Sentence) {
        if self.refuted_at[sentence as usize] == NEVER {
            self.clock += 1;
            self.refuted_at[sentence as usize] = self.clock;
            self.refuted.push_back(sentence);
        }
    }

    fn propagate(&mut self) {
        loop {
            if let Some(&sentence) = self.accepted.sentences.get(self.seen) {
                (self.seen, self.clock) = (self.seen + 1, self.clock + 1);
                self.held_at[sentence as usize] = self.clock;
                self.follow_held(sentence);
            } else if let Some(sentence) = self.refuted.pop_front() {
                self.follow_refuted(sentence);
            } else {
                return;
            }
        }
    }

    fn follow_held(&mut self, contrary: Sentence) {
        let logic = self.logic;
        for &assumption in logic.opposed.row(contrary) {
            self.obstacles.defeats[assumption as usize].get_or_insert(Defeat::Contrary(contrary));
            self.refute(assumption);
        }
        if logic.assumes(contrary) {
            let premises =
                logic.provers.row(contrary).iter().flat_map(|&rule| logic.bodies.row(rule));
            premises
                .filter(|&&premise| logic.assumes(premise))
                .for_each(|&premise| self.count_down(premise));
        }
    }

    fn follow_refuted(&mut self, sentence: Sentence) {
        let logic = self.logic;
        for &rule in logic
            .users
            .row(sentence)
            .iter()
            .filter(|&&rule| !logic.assumes(logic.heads[rule as usize]))
        {
            if self.obstacles.blockers[rule as usize].is_none() {
                self.obstacles.blockers[rule as usize] = Some(sentence);
                self.count_down(logic.heads[rule as usize]);
            }
        }
        logic.opposed.row(sentence).iter().for_each(|&assumption| self.count_down(assumption));
        if logic.assumes(sentence) {
            self.obstacles
                .fell_supporters(logic, sentence)
                .into_iter()
                .for_each(|other| self.refute(other));
        }
    }

    /// Refutes what only a circle of rules could derive. False if there is none.
    fn refute_circles(&mut self) -> bool {
        let mut wider = Obstacles {
            blockers: self.obstacles.blockers.clone(),
            defeats: self.obstacles.defeats.clone(),
        };
        let possible = wider.block_the_impossible(self.logic);
        for sentence in (0..self.logic.sentences() as Sentence)
            .filter(|&s| !possible.holds(s) && !self.logic.assumes(s))
        {
            for &rule in self.logic.provers.row(sentence) {
                self.obstacles.blockers[rule as usize] = wider.blockers[rule as usize];
            }
            self.refute(sentence);
        }
        !self.refuted.is_empty()
    }

    /// The steps that the query rests on, in the order in which they were taken.
    fn reasons(&self, query: Sentence, holds: bool) -> Vec<Reason> {
        let (logic, mut cited, mut given) = (self.logic, Citations::new(self.logic), Vec::new());
        if holds {
            given = cited.derive(&self.accepted, query)
        } else {
            cited.refute(query)
        }
        loop {
            while let Some(assumption) = given.pop() {
                cited.defend(assumption);
                cited.reasons.push(Reason::Accepted(assumption));
                for &rule in
                    logic.users.row(assumption).iter().filter(|&&rule| self.forces[rule as usize])
                {
                    given.extend(cited.derive(&self.accepted, logic.heads[rule as usize]));
                }
            }
            let Some((assumption, contrary)) = cited.next_defeat(&self.obstacles) else { break };
            given = cited.defeat(&self.accepted, assumption, contrary);
        }
        let head = |rule: Rule| logic.heads[rule as usize] as usize;
        let turn = |reason: &Reason| match *reason {
            Reason::Accepted(own) => (self.held_at[own as usize], 2),
            Reason::Threat { assumption, .. } => (self.held_at[assumption as usize], 0),
            Reason::Derives(rule) => (self.held_at[head(rule)], 0),
            Reason::Defeats { assumption: own, .. } | Reason::Underivable(own) => {
                (self.refuted_at[own as usize], 0)
            }
            Reason::Falls(rule) => (self.refuted_at[logic.bodies.row(rule)[0] as usize], 0),
            Reason::Blocked { rule, .. } => (self.refuted_at[head(rule)], 0),
            _ => (NEVER, 0),
        };
        cited.reasons.sort_by_key(turn);
        cited.reasons
    }
}
