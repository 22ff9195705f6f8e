//! CF2 and STG2 with no recursion, after Gaggl and Woltran (2013) and Dvořák and Gaggl (2016).
//!
//! A node is *defeated* by a member that attacks it, unless it has a path back through nodes that are not. An extension
//! is conflict-free, and naive or stage in what is left, where only the attacks with a path back count.

use super::{OWN, RIVAL, Side, Symbolic};
use crate::framework::Sccs;
use crate::reduce::Node;
use crate::search::Function;
use crate::semantics::measure::Measure;
use crate::semantics::naive::is_self_defeating;
use std::collections::VecDeque;

impl Symbolic<'_> {
    pub(super) async fn recursive(&mut self, measure: Measure) -> [Side; 2] {
        let (graph, mut sides) = (self.graph, <[Side; 2]>::default());
        let (is_defeated, counts) = self.separation().await;
        for (side, copy) in sides.iter_mut().zip([OWN, RIVAL]) {
            for node in graph.nodes() {
                let (holds, mut blows) = (self.variable(node, copy), Vec::new());
                for (&attacker, &counts) in graph.attackers(node).iter().zip(&counts[node as usize])
                {
                    let attacks = self.variable(attacker, copy);
                    blows.push(self.bdd.and(attacks, counts).await);
                    if copy == OWN {
                        side.terms.push(self.bdd.or(!holds, !attacks).await);
                    }
                }
                let is_hit = self.bdd.any(blows).await;
                let is_barred = if is_self_defeating(graph, node) {
                    Function::TRUE
                } else {
                    is_defeated[node as usize]
                };
                let is_lost = self.bdd.or(is_barred, is_hit).await;
                side.terms.push(self.bdd.or(!holds, !is_lost).await);
                side.measure.push(
                    self.bdd
                        .or(holds, if measure == Measure::Range { is_hit } else { Function::FALSE })
                        .await,
                );
            }
        }
        sides
    }

    /// By node: whether it is defeated, and whether each attack on it counts.
    async fn separation(&mut self) -> (Vec<Function>, Vec<Vec<Function>>) {
        let graph = self.graph;
        let (mut is_defeated, mut counts) =
            (vec![Function::FALSE; graph.len()], vec![Vec::new(); graph.len()]);
        let sccs = Sccs::of(graph.attacks());
        let (members, mut reaches) = (sccs.members(), vec![Function::FALSE; graph.len()]);
        for component in (0..sccs.count).map(|own| members.row(own)) {
            let mut has_changed = true;
            while std::mem::take(&mut has_changed) {
                for &node in component {
                    self.paths(node, &sccs, &is_defeated, &mut reaches).await;
                    let (mut defeats, attackers) =
                        (vec![is_defeated[node as usize]], graph.attackers(node));
                    counts[node as usize] =
                        attackers.iter().map(|&attacker| reaches[attacker as usize]).collect();
                    for &attacker in attackers {
                        let attacks = self.variable(attacker, OWN);
                        defeats.push(self.bdd.and(attacks, !reaches[attacker as usize]).await);
                    }
                    let now = self.bdd.any(defeats).await;
                    has_changed |= std::mem::replace(&mut is_defeated[node as usize], now) != now;
                    component.iter().for_each(|&own| reaches[own as usize] = Function::FALSE);
                }
            }
        }
        (is_defeated, counts)
    }

    /// Works out which nodes of its component one `reaches` through nodes that are not defeated.
    async fn paths(
        &mut self,
        start: Node,
        sccs: &Sccs,
        is_defeated: &[Function],
        reaches: &mut [Function],
    ) {
        reaches[start as usize] = !is_defeated[start as usize];
        let (graph, mut pending) = (self.graph, VecDeque::from([start]));
        while let Some(node) = pending.pop_front() {
            for &next in graph
                .targets(node)
                .iter()
                .filter(|&&own| sccs.component[own as usize] == sccs.component[start as usize])
            {
                let step = self.bdd.and(reaches[node as usize], !is_defeated[next as usize]).await;
                let now = self.bdd.or(reaches[next as usize], step).await;
                pending.extend(
                    (std::mem::replace(&mut reaches[next as usize], now) != now).then_some(next),
                );
            }
        }
    }
}
