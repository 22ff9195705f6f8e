//! The pieces of an AF that are left to label, upstream ones first.
//!
//! A piece loses the nodes that members attack, and falls into its strongly connected components,
//! until it is one. However deep that goes, it only lengthens one list.

use crate::framework::Sccs;
use crate::reduce::{Graph, Label, Labelling, Node, Subgraph, Traits};
use std::sync::Arc;

pub struct Agenda {
    graph: Arc<Graph>,
    /// Each piece has the one that comes after it. So an earlier agenda is still there.
    pieces: Vec<(Vec<Node>, Option<usize>)>,
    next: Option<usize>,
    members: Vec<Node>,
    /// By node: how many members attack it, and its place in the piece at hand.
    blows: Vec<u32>,
    places: Vec<u32>,
    pub work: u64,
}

/// A state to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    pieces: usize,
    next: Option<usize>,
    members: usize,
}

pub enum Leaf {
    Single(Node),
    Component(Subgraph),
}

impl Agenda {
    /// The nodes that `go_first` must include their attackers.
    pub fn new(graph: Arc<Graph>, go_first: impl Fn(Node) -> bool) -> Self {
        let (first, rest) = graph.nodes().partition(|&node| go_first(node));
        let (blows, places) = (vec![0; graph.len()], vec![Subgraph::ABSENT; graph.len()]);
        let pieces = vec![(rest, None), (first, Some(0))];
        Self { graph, pieces, next: Some(1), members: Vec::new(), blows, places, work: 0 }
    }

    /// Takes off the next piece that is strongly connected and has no attack from a member.
    pub fn next_leaf(&mut self) -> Option<Leaf> {
        loop {
            let (nodes, after) = &self.pieces[self.next?];
            self.next = *after;
            let nodes = Vec::from_iter(nodes.iter().copied().filter(|&node| self.is_live(node)));
            self.work += 40;
            match nodes[..] {
                [] => continue,
                [node] => return Some(Leaf::Single(node)),
                _ => {}
            }
            let subgraph = self.copy(nodes);
            let nodes = subgraph.origin.nodes();
            let sccs = Sccs::of(subgraph.graph.attacks());
            if sccs.count == 1 {
                return Some(Leaf::Component(subgraph));
            }
            let members = sccs.members();
            for component in 0..sccs.count {
                let own = members.row(component).iter().map(|&node| nodes[node as usize]).collect();
                self.pieces.push((own, self.next.replace(self.pieces.len())));
            }
        }
    }

    /// Some nodes as a graph of their own.
    pub fn copy(&mut self, nodes: Vec<Node>) -> Subgraph {
        (0..).zip(&nodes).for_each(|(place, &node)| self.places[node as usize] = place);
        let subgraph = Subgraph::copy(&self.graph, nodes, |node| self.places[node as usize]);
        subgraph
            .origin
            .nodes()
            .iter()
            .for_each(|&node| self.places[node as usize] = Subgraph::ABSENT);
        self.work += 300 + 15 * subgraph.graph.size();
        subgraph
    }

    pub fn is_live(&self, node: Node) -> bool {
        self.blows[node as usize] == 0
    }

    /// Adds a member. False if it attacks a node that is required.
    pub fn take(&mut self, node: Node) -> bool {
        let targets = self.graph.targets(node);
        self.members.push(node);
        self.work += 10 + 4 * targets.len() as u64;
        targets.iter().for_each(|&target| self.blows[target as usize] += 1);
        !targets.iter().any(|&target| self.graph.is(target, Traits::REQUIRED))
    }

    pub fn mark(&self) -> Mark {
        Mark { pieces: self.pieces.len(), next: self.next, members: self.members.len() }
    }

    pub fn go_back(&mut self, mark: Mark) {
        self.pieces.truncate(mark.pieces);
        self.next = mark.next;
        for member in self.members.drain(mark.members..) {
            self.graph.targets(member).iter().for_each(|&target| self.blows[target as usize] -= 1);
        }
    }

    pub fn labels(&self) -> Labelling {
        let mut labels =
            Vec::from_iter(self.blows.iter().map(|&blows| Label::of(false, blows > 0)));
        self.members.iter().for_each(|&member| labels[member as usize] = Label::In);
        labels
    }
}
