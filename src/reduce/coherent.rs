//! Graphs in which every preferred extension is stable.

use super::{Graph, Node, Traits, loops};
use crate::framework::Sccs;

/// Whether each strongly connected component has no odd cycle, or only mutual attacks between
/// different nodes. What the labels above leave of such a component is of the same kind, so each
/// has stable labellings alone.
pub fn is_coherent(graph: &Graph) -> bool {
    if graph.has(Traits::BARRED) || !graph.ties.is_empty() || loops(graph).is_some() {
        return false;
    }
    let sccs = Sccs::of(graph.attacks());
    let component = |node: Node| sccs.component[node as usize] as usize;
    let inside = |node| {
        graph.targets(node).iter().copied().filter(move |&own| component(own) == component(node))
    };
    let (mut is_odd, mut is_one_sided) = (vec![false; graph.len()], vec![false; graph.len()]);
    let (mut sides, mut strikes) = (vec![None; graph.len()], vec![Node::MAX; graph.len()]);
    let mut pending = Vec::new();
    for root in graph.nodes() {
        if sides[root as usize].is_none() {
            sides[root as usize] = Some(false);
            pending.push((root, false));
        }
        while let Some((node, side)) = pending.pop() {
            graph.attackers(node).iter().for_each(|&attacker| strikes[attacker as usize] = node);
            for target in inside(node) {
                is_one_sided[component(node)] |= target == node || strikes[target as usize] != node;
                is_odd[component(node)] |= sides[target as usize] == Some(side);
                if sides[target as usize].is_none() {
                    sides[target as usize] = Some(!side);
                    pending.push((target, !side));
                }
            }
        }
    }
    !is_odd.iter().zip(is_one_sided).any(|(&is_odd, is_one_sided)| is_odd && is_one_sided)
}
