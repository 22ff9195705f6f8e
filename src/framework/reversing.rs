//! Finds the reversals of a framework. Each assumption that has a weaker one upstream costs one pass over its derivations.

use super::Sentence;
use super::adjacency::{Adjacency, Edges};
use super::derivations::Derivations;
use super::logic::{Logic, Theory};
use super::order::{Comparer, Order};
use super::reversals::Reversals;

impl Reversals {
    pub fn of(logic: &Logic, order: &Order) -> Option<Self> {
        let (everything, floors) =
            (Theory::of(logic, logic.assumptions.iter().copied()), floors(logic, order));
        let (mut derivations, mut comparer) = (Derivations::new(logic), Comparer::new(order));
        let (mut weaker, mut may_be_joint) = (Adjacency::default(), false);
        for target in 0..logic.sentences() as Sentence {
            let mut leaves = Vec::new();
            if logic
                .contraries
                .row(target)
                .iter()
                .any(|&own| floors[own as usize] < order.ceiling(target))
            {
                derivations.attacking(&[target], &everything);
                leaves.extend(derivations.leaves());
                comparer.keep_weaker(&mut leaves, target);
                leaves.sort_unstable();
                may_be_joint = may_be_joint || has_company(logic, &mut derivations, &leaves);
            }
            weaker.push_row(leaves);
        }
        if weaker.items().is_empty() {
            return None;
        }
        let attackers = lone_leaves(logic, &weaker)
            .into_rows(logic.sentences())
            .deduplicated(logic.sentences());
        Some(Self { attackers, weaker, may_be_joint })
    }
}

/// By sentence: the lowest rank of an assumption that leads to it through rules.
fn floors(logic: &Logic, order: &Order) -> Vec<u32> {
    let (mut floors, mut leaves) = (vec![u32::MAX; logic.sentences()], logic.assumptions.clone());
    leaves.sort_by_key(|&leaf| order.rank(leaf));
    for leaf in leaves {
        let mut pending = vec![leaf];
        while let Some(own) = pending.pop() {
            if floors[own as usize] == u32::MAX {
                floors[own as usize] = order.rank(leaf);
                pending.extend(logic.users.row(own).iter().map(|&rule| logic.heads[rule as usize]));
            }
        }
    }
    floors
}

/// Whether some rule has one premise that can rest on a weak leaf, and another that can rest on any.
fn has_company(logic: &Logic, derivations: &mut Derivations, weak: &[Sentence]) -> bool {
    if weak.is_empty() || derivations.rules.iter().all(|&rule| logic.bodies.row(rule).len() < 2) {
        return false;
    }
    let leaves = Vec::from_iter(derivations.leaves());
    let (uses_weak, uses_any) = (derivations.using(weak), derivations.using(&leaves));
    derivations.rules.iter().any(|&rule| {
        let places = logic.bodies.row(rule).iter().filter_map(|&own| derivations.place(own));
        places.clone().any(|place| uses_weak[place])
            && places.filter(|&place| uses_any[place]).count() > 1
    })
}

/// From each assumption to the stronger ones of which it derives a contrary with no other leaf.
fn lone_leaves(logic: &Logic, weaker: &Adjacency) -> Edges {
    let (mut pairs, mut theory) = (Edges::default(), Theory::of(logic, []));
    let (facts, mut is_weak) = (theory.sentences.len(), vec![false; logic.sentences()]);
    weaker.items().iter().for_each(|&leaf| is_weak[leaf as usize] = true);
    // A fact may have a second derivation, which does use the leaf.
    let mut last_leaf = vec![None; logic.sentences()];
    for leaf in (0..logic.sentences() as Sentence).filter(|&own| is_weak[own as usize]) {
        theory.extend([leaf]);
        let mut pending = vec![leaf];
        while let Some(own) = pending.pop() {
            if last_leaf[own as usize].replace(leaf) != Some(leaf) {
                let rules = logic.users.row(own).iter().filter(|&&rule| theory.missing(rule) == 0);
                pending.extend(rules.map(|&rule| logic.heads[rule as usize]));
                let is_stronger =
                    |&&target: &&Sentence| weaker.row(target).binary_search(&leaf).is_ok();
                logic
                    .opposed
                    .row(own)
                    .iter()
                    .filter(is_stronger)
                    .for_each(|&target| pairs.push(leaf, target));
            }
        }
        theory.retract(facts);
    }
    pairs
}
