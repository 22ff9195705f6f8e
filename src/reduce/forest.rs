//! Union-find with path halving.

use super::graph::Node;

pub struct Forest {
    parent: Vec<Node>,
    pub trees: usize,
}

impl Forest {
    pub fn new(nodes: usize) -> Self {
        Self { parent: (0..nodes as Node).collect(), trees: nodes }
    }

    #[inline]
    pub fn root(&mut self, mut node: Node) -> Node {
        while self.parent[node as usize] != node {
            let grandparent = self.parent[self.parent[node as usize] as usize];
            self.parent[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    pub fn join(&mut self, node: Node, others: impl IntoIterator<Item = Node>) {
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
