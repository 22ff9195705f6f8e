//! Any framework as indexed rules and contraries.

use super::adjacency::{Adjacency, Edges};
use super::reversals::{Chain, Reversals, Weaker};
use super::{Framework, Sentence, Structure, Support};
use std::sync::Arc;

pub type Rule = u32;

/// In an AF or a BAF of n arguments, the contrary of a is the sentence n + a.
pub struct Logic {
    pub assumptions: Vec<Sentence>,
    pub is_assumption: Vec<bool>,
    /// By sentence: its contraries, and the assumptions that it is a contrary of.
    pub contraries: Adjacency,
    pub opposed: Adjacency,
    pub heads: Vec<Sentence>,
    /// No premise comes twice.
    pub bodies: Adjacency,
    /// By sentence: the rules for it, and those that need it.
    pub provers: Adjacency,
    pub users: Adjacency,
    /// Whether an assumption is defended only if its whole closure is.
    pub is_baf: bool,
    pub reversals: Option<Arc<Reversals>>,
}

impl Logic {
    pub fn new(framework: &Framework) -> Self {
        Self { reversals: framework.reversals().cloned(), ..Self::without_preferences(framework) }
    }

    pub(super) fn without_preferences(framework: &Framework) -> Self {
        let named = framework.size();
        let (sentences, contraries, heads, bodies) = match &framework.structure {
            Structure::Rules(rules) => {
                (named, rules.contraries.clone(), rules.heads.clone(), rules.bodies.clone())
            }
            Structure::Arguments { attacks, supports, support } => {
                let (mut contraries, mut heads, mut bodies) =
                    (Edges::default(), Vec::new(), Adjacency::default());
                (0..named as Sentence)
                    .for_each(|own| contraries.push(own, named as Sentence + own));
                let attacks = attacks.pairs().map(|(from, to)| (from, named as Sentence + to));
                let forces = supports
                    .iter()
                    .map(|(a, b)| if *support == Support::Deductive { (a, b) } else { (b, a) });
                for (premise, head) in attacks.chain(forces) {
                    heads.push(head);
                    bodies.push_row([premise]);
                }
                (2 * named, contraries, heads, bodies)
            }
        };
        let assumptions = framework.assumptions.clone();
        let plain = Self::of_parts(sentences, assumptions, contraries, heads, bodies);
        Self { is_baf: framework.is_baf(), ..plain }
    }

    pub(super) fn of_parts(
        sentences: usize,
        assumptions: Vec<Sentence>,
        contraries: Edges,
        heads: Vec<Sentence>,
        bodies: Adjacency,
    ) -> Self {
        let mut is_assumption = vec![false; sentences];
        assumptions.iter().for_each(|&own| is_assumption[own as usize] = true);
        let (contraries, bodies) = (
            contraries.into_rows(sentences).deduplicated(sentences),
            bodies.deduplicated(sentences),
        );
        Self {
            assumptions,
            is_assumption,
            opposed: contraries.transposed(sentences),
            provers: Adjacency::from_pairs(sentences, heads.iter().copied().zip(0..)),
            users: bodies.transposed(sentences),
            contraries,
            heads,
            bodies,
            is_baf: false,
            reversals: None,
        }
    }

    /// Weaker assumptions, among them all that a derivation of a contrary of this one can use. None if it can use none.
    pub fn weaker(&self, assumption: Sentence) -> &[Sentence] {
        self.reversals.as_ref().map_or(&[], |own| own.weaker.row(assumption))
    }

    /// Whether it is one of those.
    pub fn is_weaker(&self, leaf: Sentence, than: Sentence) -> bool {
        self.reversals.as_ref().is_some_and(|own| own.weaker.has(leaf, than))
    }

    /// Where those are the starts of one list.
    pub fn chain(&self) -> Option<&Chain> {
        let Weaker::Chained(chain) = &self.reversals.as_ref()?.weaker else { return None };
        Some(chain)
    }

    /// Each assumption that has weaker ones, with an earlier one whose weaker ones it shares, and with the rest of them.
    pub fn nested_weaker(&self) -> impl Iterator<Item = (Sentence, Option<Sentence>, &[Sentence])> {
        let (chain, mut last) = (self.chain(), None);
        let all = chain.map_or(&self.assumptions, |own| &own.assumptions).iter().copied();
        all.filter(|&own| !self.weaker(own).is_empty()).map(move |own| {
            let earlier = last.replace(own).filter(|_| chain.is_some());
            (own, earlier, &self.weaker(own)[earlier.map_or(0, |it| self.weaker(it).len())..])
        })
    }

    /// The stronger assumptions that attack this one in reverse, as it derives a contrary of each alone.
    pub fn reversers(&self, assumption: Sentence) -> &[Sentence] {
        self.reversals.as_ref().map_or(&[], |own| own.attackers.row(assumption))
    }

    pub fn reverses_joint_attacks(&self) -> bool {
        self.reversals.as_ref().is_some_and(|own| own.may_be_joint)
    }

    pub fn sentences(&self) -> usize {
        self.is_assumption.len()
    }

    /// Sentences and premises together: the cost of one pass over the rules.
    pub fn size(&self) -> usize {
        self.sentences() + self.bodies.items().len()
    }

    #[inline]
    pub fn assumes(&self, sentence: Sentence) -> bool {
        self.is_assumption[sentence as usize]
    }

    /// The assumption that is a rule's whole body.
    pub fn sole_premise(&self, rule: Rule) -> Option<Sentence> {
        match self.bodies.row(rule) {
            &[only] if self.assumes(only) => Some(only),
            _ => None,
        }
    }

    /// The premises of all rules for a sentence.
    pub fn premises_for(&self, head: Sentence) -> impl Iterator<Item = Sentence> {
        self.provers.row(head).iter().flat_map(|&rule| self.bodies.row(rule)).copied()
    }
}
