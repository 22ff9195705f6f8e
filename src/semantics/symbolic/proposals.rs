//! AD, CO, PR and NA where defence takes a search. An attacker is then a set with variables of its own.

use super::{ATTACKER, Definition, OWN, RIVAL, Side, Symbolic};
use crate::framework::{Logic, Theory};
use crate::reduce::{Node, Signs, Traits};
use crate::schedule::spend;
use crate::search::Function;
use crate::semantics::kind::Semantics;
use std::collections::BTreeSet;

/// What a copy does with one assumption, as in [`Signs`].
struct Stance {
    holds: Function,
    /// It holds it if it derives it.
    is_closed: Function,
    hits: Function,
    opposes: Function,
    is_reversed: Function,
}

impl Symbolic<'_> {
    pub(super) async fn proposals(
        &mut self,
        definition: &Definition,
        logic: &Logic,
        signs: &[Signs],
        semantics: Semantics,
    ) -> [Side; 2] {
        let (stances, mut terms) = (self.stances(definition, signs, OWN).await, Vec::new());
        for own in &stances {
            terms.extend([own.is_closed, self.bdd.or(!own.holds, !own.opposes).await]);
        }
        if semantics.defends() {
            let attacker = self.stances(definition, signs, ATTACKER).await;
            terms.extend(self.defence(logic, semantics, [&stances, &attacker]).await);
        }
        let sets = self.bdd.all(terms).await;
        let [mut own, mut rival] =
            [Side { terms: vec![sets], measure: Vec::new() }, Side::default()];
        if matches!(semantics, Semantics::Preferred | Semantics::Naive) {
            let mut equations = Vec::new();
            for node in definition.choices(self.graph) {
                let [first, second] = [OWN, RIVAL].map(|copy| self.variable(node, copy));
                equations
                    .extend([self.bdd.or(first, !second).await, self.bdd.or(!first, second).await]);
                if !self.graph.is(node, Traits::BARRED) {
                    own.measure.push(first);
                    rival.measure.push(second);
                }
            }
            let is_same = self.bdd.all(equations).await;
            rival.terms.push(self.bdd.exists(OWN, sets, is_same).await);
        }
        [own, rival]
    }

    /// That no unanswered attacker opposes a member and, under CO, that one hits each outsider. An attacker may as well be
    /// small, so each assumption has a quantifier of its own, over what concerns it.
    async fn defence(
        &mut self,
        logic: &Logic,
        semantics: Semantics,
        [set, attacker]: [&[Stance]; 2],
    ) -> Vec<Function> {
        let (mut terms, mut is_unanswered_at) = (Vec::new(), Vec::new());
        for (own, other) in set.iter().zip(attacker) {
            let is_unhit = self.bdd.or(!other.holds, !own.hits).await;
            let is_normal = self.bdd.or(!own.holds, !other.is_reversed).await;
            is_unanswered_at.push(self.bdd.all(vec![other.is_closed, is_unhit, is_normal]).await);
        }
        for ((own, other), (concerned, work)) in set.iter().zip(attacker).zip(concerned(logic)) {
            spend(&self.meter, work).await;
            let near = concerned.into_iter().map(|node| is_unanswered_at[node as usize]);
            let is_unanswered = self.bdd.all(near.collect()).await;
            let is_opposed = self.bdd.exists(ATTACKER, is_unanswered, other.opposes).await;
            terms.push(self.bdd.or(!own.holds, !is_opposed).await);
            terms.push(self.bdd.or(!own.opposes, own.hits).await);
            if semantics == Semantics::Complete {
                let is_hit = self.bdd.exists(ATTACKER, is_unanswered, other.hits).await;
                terms.push(self.bdd.or(own.holds, is_hit).await);
            }
        }
        terms
    }

    async fn stances(
        &mut self,
        definition: &Definition,
        signs: &[Signs],
        copy: u32,
    ) -> Vec<Stance> {
        let signs = || (0..).zip(signs);
        let wanted = Vec::from_iter(signs().flat_map(|(node, own)| related(own).chain([node])));
        let labels = self.labels(definition, copy, &wanted).await;
        let (is_in, mut stances) = (|node: Node| labels[node as usize][0], Vec::new());
        for (node, own) in signs() {
            stances.push(Stance {
                holds: is_in(node),
                is_closed: self.bdd.or(is_in(node), !is_in(own.derived)).await,
                hits: is_in(own.hit),
                opposes: is_in(own.opposed),
                is_reversed: own.reversed.map_or(Function::FALSE, is_in),
            });
        }
        stances
    }
}

/// For each assumption in turn: the nodes of all that its least attackers may hold, or derive a contrary of, and the work to
/// find them.
fn concerned(logic: &Logic) -> impl Iterator<Item = (BTreeSet<Node>, u64)> {
    let (mut nodes, mut theory) = (vec![0; logic.sentences()], Theory::of(logic, []));
    (0..).zip(&logic.assumptions).for_each(|(node, &own)| nodes[own as usize] = node);
    let facts = theory.sentences.len();
    logic.assumptions.iter().map(move |&target| {
        let mut pending = [logic.contraries.row(target), logic.reversers(target)].concat();
        let mut cone = BTreeSet::from_iter(pending.iter().copied());
        while let Some(own) = pending.pop() {
            let premises = logic.premises_for(own).take_while(|_| !logic.assumes(own));
            pending.extend(premises.filter(|&premise| cone.insert(premise)));
        }
        theory.extend(cone.iter().copied().filter(|&own| logic.assumes(own)));
        let opposed = theory.sentences.iter().flat_map(|&own| logic.opposed.row(own)).copied();
        let all =
            theory.assumptions_since(0).chain(opposed).map(|own| nodes[own as usize]).collect();
        let work = 40 * (cone.len() + theory.sentences.len()) as u64;
        theory.retract(facts);
        (all, work)
    })
}

/// The nodes that the definition relates to an assumption.
pub fn related(signs: &Signs) -> impl Iterator<Item = Node> + use<> {
    let opposed = Some(signs.opposed).filter(|&own| own != signs.hit);
    [signs.derived, signs.hit].into_iter().chain(opposed).chain(signs.reversed)
}
