//! Independent components, whose extensions combine freely.

use super::part::ABSENT;
use super::{Graph, Label, Node, Origin, Part, Traits};

/// The connected components of the blank nodes: those with a pin first, then from small to large.
pub fn components(graph: Graph, labels: &[Label]) -> Vec<Part> {
    let blank = |node: Node| labels[node as usize] == Label::Blank;
    let open: Vec<Node> = graph.nodes().filter(|&node| blank(node)).collect();
    if open.is_empty() {
        return Vec::new();
    }
    let ties = || graph.ties.iter().filter(|&&(first, second)| blank(first) && blank(second));
    let mut forest = Forest { parent: graph.nodes().collect(), trees: open.len() };
    for &node in &open {
        if forest.trees > 1 {
            forest.join(node, graph.targets(node).iter().copied().filter(|&target| blank(target)));
        }
    }
    ties().for_each(|&(first, second)| forest.join(first, [second]));
    if forest.trees == 1 && open.len() == graph.len() {
        return vec![Part { origin: Origin::all(&graph), graph }];
    }

    let mut members: Vec<Vec<Node>> = Vec::with_capacity(forest.trees);
    let (mut component, mut index) = (vec![ABSENT; graph.len()], vec![ABSENT; graph.len()]);
    for node in open {
        let root = forest.root(node) as usize;
        if component[root] == ABSENT {
            component[root] = members.len() as u32;
            members.push(Vec::new());
        }
        component[node as usize] = component[root];
        let members = &mut members[component[root] as usize];
        index[node as usize] = members.len() as u32;
        members.push(node);
    }
    let mut parts: Vec<Part> =
        members.into_iter().map(|nodes| Part::copy(&graph, nodes, &index)).collect();
    for &(first, second) in ties() {
        let tie = (index[first as usize], index[second as usize]);
        parts[component[first as usize] as usize].graph.ties.push(tie);
    }
    parts.sort_by_cached_key(|part| (!part.graph.has(Traits::PINNED), part.graph.len()));
    parts
}

/// Union-find with path halving.
struct Forest {
    parent: Vec<Node>,
    trees: usize,
}

impl Forest {
    #[inline]
    fn root(&mut self, mut node: Node) -> Node {
        while self.parent[node as usize] != node {
            let grandparent = self.parent[self.parent[node as usize] as usize];
            self.parent[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    fn join(&mut self, node: Node, others: impl IntoIterator<Item = Node>) {
        let mut root = self.root(node);
        for other in others {
            if self.parent[other as usize] == root {
                continue;
            }
            let other = self.root(other);
            self.trees -= usize::from(other != root);
            self.parent[root.max(other) as usize] = root.min(other);
            root = root.min(other);
        }
    }
}
