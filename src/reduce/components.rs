//! Independent components, whose extensions combine freely.

use super::{Forest, Graph, Label, Node, Origin, Subgraph, Traits};

/// The connected components of the blank nodes: those with a pin first, then from small to large.
pub fn components(graph: Graph, labels: &[Label]) -> Vec<Subgraph> {
    let blank = |node: Node| labels[node as usize] == Label::Blank;
    let open: Vec<Node> = graph.nodes().filter(|&node| blank(node)).collect();
    if open.is_empty() {
        return Vec::new();
    }
    let ties = || graph.ties.iter().filter(|&&(first, second)| blank(first) && blank(second));
    let mut forest = Forest::new(graph.len());
    forest.trees = open.len();
    for &node in &open {
        if forest.trees > 1 {
            forest.join(node, graph.targets(node).iter().copied().filter(|&target| blank(target)));
        }
    }
    ties().for_each(|&(first, second)| forest.join(first, [second]));
    if forest.trees == 1 && open.len() == graph.len() {
        return vec![Subgraph { origin: Origin::all(&graph), graph }];
    }

    let mut members: Vec<Vec<Node>> = Vec::with_capacity(forest.trees);
    let (mut component, mut index) =
        (vec![Subgraph::ABSENT; graph.len()], vec![Subgraph::ABSENT; graph.len()]);
    for node in open {
        let root = forest.root(node) as usize;
        if component[root] == Subgraph::ABSENT {
            component[root] = members.len() as u32;
            members.push(Vec::new());
        }
        component[node as usize] = component[root];
        let members = &mut members[component[root] as usize];
        index[node as usize] = members.len() as u32;
        members.push(node);
    }
    let mut subgraphs: Vec<Subgraph> = members
        .into_iter()
        .map(|nodes| Subgraph::copy(&graph, nodes, |node| index[node as usize]))
        .collect();
    for &(first, second) in ties() {
        let tie = (index[first as usize], index[second as usize]);
        subgraphs[component[first as usize] as usize].graph.ties.push(tie);
    }
    subgraphs.sort_by_cached_key(|own| (!own.graph.has(Traits::PINNED), own.graph.len()));
    subgraphs
}
