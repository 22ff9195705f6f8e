//! Answers that outlive a change. A *local* one stands until a change reaches its cone.

use crate::framework::{Changing, Slot, reach_from};
use crate::semantics::Acceptance;
use std::collections::{BTreeSet, HashMap};

#[derive(Default)]
pub struct Answers {
    /// Whether it holds, and whether it is local.
    known: HashMap<(Slot, Acceptance), (bool, bool)>,
    /// The arguments whose attackers have changed since `known` was last checked.
    touched: BTreeSet<Slot>,
    /// Once a change has missed all answers, by slot: at least all that bears on one of them.
    cones: Option<Vec<bool>>,
    /// Answers whose cones may be lacking from those.
    newcomers: Vec<Slot>,
}

impl Answers {
    pub fn get(&mut self, slot: Slot, acceptance: Acceptance, graph: &Changing) -> Option<bool> {
        if !self.touched.is_empty() {
            self.drop_stale(graph);
        }
        self.known.get(&(slot, acceptance)).map(|&(holds, _)| holds)
    }

    pub fn insert(&mut self, slot: Slot, acceptance: Acceptance, holds: bool, is_local: bool) {
        self.known.insert((slot, acceptance), (holds, is_local));
        self.newcomers.extend((is_local && self.cones.is_some()).then_some(slot));
    }

    pub fn touch(&mut self, slot: Slot) {
        self.touched.extend((!self.known.is_empty()).then_some(slot));
    }

    /// Takes in a new attack that changes no answer.
    pub fn link(&mut self, attacker: Slot, target: Slot, graph: &Changing) {
        if let Some(cones) =
            self.cones.as_mut().filter(|cones| cones.get(target as usize) == Some(&true))
        {
            widen(cones, [attacker], graph);
        }
    }

    /// Takes in a removal that changes no answer, but may hide the way from an earlier change to one.
    pub fn unlink(&mut self, target: Slot) {
        self.touched.extend((!self.touched.is_empty()).then_some(target));
    }

    fn drop_stale(&mut self, graph: &Changing) {
        let (touched, newcomers) =
            (std::mem::take(&mut self.touched), std::mem::take(&mut self.newcomers));
        self.known.retain(|_, &mut (_, is_local)| is_local);
        if let Some(cones) = &mut self.cones {
            widen(cones, newcomers, graph);
            if !touched.iter().any(|&slot| cones[slot as usize]) {
                return;
            }
        }
        let (count, mut is_stale) = (self.known.len(), vec![false; graph.len()]);
        let seeds = touched.into_iter().filter(|_| count > 0);
        reach_from(&mut is_stale, seeds, |slot| graph.targets(slot).iter().copied());
        self.known.retain(|&(slot, _), _| !is_stale[slot as usize]);
        self.cones = (count > 0 && self.known.len() == count).then(|| {
            let mut cones = Vec::new();
            widen(&mut cones, self.known.keys().map(|&(slot, _)| slot), graph);
            cones
        });
    }
}

fn widen(cones: &mut Vec<bool>, slots: impl IntoIterator<Item = Slot>, graph: &Changing) {
    cones.resize(graph.len(), false);
    reach_from(cones, slots, |slot| graph.attackers(slot).iter().copied());
}
