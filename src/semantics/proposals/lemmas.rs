//! Why a closed, conflict-free set is not naive, in terms of the rules around one assumption that it lacks.
//!
//! An assumption that fits beside the set *reaches* some sentences. It fits beside any other set too, unless that is in
//! conflict with what it reaches, or holds a premise that would let it reach further. So a naive set does one of these, or
//! holds the assumption.

use super::Proposals;
use crate::framework::{Sentence, Theory};
use crate::search::Condition::{self, In, NotIn};
use std::collections::BTreeSet;

impl Proposals {
    /// A clause that the set with this theory breaks, and how many sentences and rules that took. The theory is left as it was.
    pub(super) fn lemma(&self, theory: &mut Theory, outsider: Sentence) -> (Vec<Condition>, usize) {
        let (logic, before) = (&self.logic, theory.sentences.len());
        let node = |assumption: Sentence| self.nodes[assumption as usize];
        theory.extend([outsider]);
        let (mut reached, mut pending) = (BTreeSet::from([outsider]), vec![outsider]);
        let mut clause = vec![In(node(outsider))];
        while let Some(own) = pending.pop() {
            clause.extend(logic.assumes(own).then(|| In(self.signs[node(own) as usize].opposed)));
            clause.extend(logic.opposed.row(own).iter().map(|&target| In(node(target))));
            // A rule with no node bears on no assumption.
            for &rule in
                logic.users.row(own).iter().filter(|&&own| self.applies[own as usize].is_some())
            {
                let head = logic.heads[rule as usize];
                match logic.bodies.row(rule).iter().find(|&&premise| !theory.holds(premise)) {
                    Some(&premise) => clause.extend(self.denials[premise as usize].map(NotIn)),
                    None => pending.extend(reached.insert(head).then_some(head)),
                }
            }
        }
        let seen = reached.iter().chain(&theory.sentences[before..]);
        let cost = seen.map(|&own| 1 + logic.users.row(own).len()).sum();
        theory.retract(before);
        (clause, cost)
    }
}
