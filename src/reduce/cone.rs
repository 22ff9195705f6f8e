//! Cones: the nodes that have a bearing on some others.

use super::{Graph, Node, Subgraph};
use crate::framework::reach_from;

/// The subgraph of the nodes from which attacks lead to a node that is `wanted`.
pub fn cone(graph: &Graph, wanted: impl Fn(Node) -> bool) -> Subgraph {
    let mut reached = vec![false; graph.len()];
    let seeds = graph.nodes().filter(|&node| wanted(node));
    reach_from(&mut reached, seeds, |node| graph.attackers(node).iter().copied());
    Subgraph::select(graph, |node| reached[node as usize])
}
