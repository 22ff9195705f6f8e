//! Cones: the nodes that have a bearing on some others.

use super::{Graph, Node, Part};

/// The subgraph of the nodes from which attacks lead to a node that is `wanted`.
pub fn cone(graph: &Graph, wanted: impl Fn(Node) -> bool) -> Part {
    let mut reached: Vec<bool> = graph.nodes().map(wanted).collect();
    let mut pending: Vec<Node> = graph.nodes().filter(|&node| reached[node as usize]).collect();
    while let Some(node) = pending.pop() {
        for &attacker in graph.attackers(node) {
            if !std::mem::replace(&mut reached[attacker as usize], true) {
                pending.push(attacker);
            }
        }
    }
    Part::select(graph, |node| reached[node as usize])
}
