//! Derivations must not be circular: which sentences lack one, and where circles can arise.

use super::{Graph, Node, Traits};
use crate::framework::{Adjacency, Sccs};

/// Of the denials `in_doubt`, those whose sentence has no derivation from the `usable` rules and
/// assumptions. Sentences that are not in doubt count as derived.
pub fn unfounded(
    graph: &Graph,
    in_doubt: impl Fn(Node) -> bool,
    usable: impl Fn(Node) -> bool,
) -> Vec<Node> {
    let mut doubted: Vec<Node> =
        graph.nodes().filter(|&node| graph.is(node, Traits::DENIAL) && in_doubt(node)).collect();
    if doubted.is_empty() {
        return doubted;
    }
    let (mut underived, mut missing) = (vec![false; graph.len()], vec![0u32; graph.len()]);
    for &denial in &doubted {
        underived[denial as usize] = true;
        graph.targets(denial).iter().for_each(|&rule| missing[rule as usize] += 1);
    }
    let applies = |node| !graph.is(node, Traits::DENIAL) && usable(node);
    let mut provers: Vec<Node> =
        graph.nodes().filter(|&node| missing[node as usize] == 0 && applies(node)).collect();
    while let Some(prover) = provers.pop() {
        for &denial in graph.targets(prover) {
            if !std::mem::take(&mut underived[denial as usize]) {
                continue;
            }
            for &rule in graph.targets(denial) {
                missing[rule as usize] -= 1;
                if missing[rule as usize] == 0 && applies(rule) {
                    provers.push(rule);
                }
            }
        }
    }
    doubted.retain(|&denial| underived[denial as usize]);
    doubted
}

/// The strongly connected components of rules and denials, unless none of them is a circle.
pub fn loops(graph: &Graph) -> Option<Sccs> {
    if !graph.has(Traits::RULE) {
        return None;
    }
    let derives = |node| graph.is(node, Traits::RULE | Traits::DENIAL);
    let mut steps = Adjacency::default();
    for node in graph.nodes() {
        let targets = if derives(node) { graph.targets(node) } else { &[] };
        steps.push_kept(targets.iter().copied(), derives);
    }
    Some(Sccs::of(&steps)).filter(|sccs| (sccs.count as usize) < graph.len())
}
