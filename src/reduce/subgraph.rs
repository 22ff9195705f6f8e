//! Subgraphs: the part of a graph that is still open once the rest has its labels.

use super::{Base, Graph, Label, Node, Traits};
use crate::framework::Adjacency;
use std::sync::Arc;

/// Where the nodes of a subgraph lie in the whole.
#[derive(Debug)]
pub struct Origin(Vec<Node>);

impl Origin {
    pub fn all(graph: &Graph) -> Self {
        Self(graph.nodes().collect())
    }

    pub fn nodes(&self) -> &[Node] {
        &self.0
    }

    /// Copies the labels of the subgraph into those of the whole.
    pub fn scatter(&self, labels: &[Label], whole: &mut [Label]) {
        for (&node, &label) in self.0.iter().zip(labels) {
            whole[node as usize] = label;
        }
    }
}

#[derive(Debug)]
pub struct Subgraph {
    pub graph: Graph,
    pub origin: Origin,
}

impl Subgraph {
    /// The index of a node that is left out.
    pub const ABSENT: u32 = u32::MAX;

    /// The subgraph on the nodes that `keep` accepts.
    pub fn select(graph: &Graph, keep: impl Fn(Node) -> bool) -> Self {
        let nodes: Vec<Node> = graph.nodes().filter(|&node| keep(node)).collect();
        if nodes.len() == graph.len() {
            return Self { graph: graph.clone(), origin: Origin(nodes) };
        }
        let mut index = Vec::new();
        if !nodes.is_empty() {
            index.resize(graph.len(), Self::ABSENT);
        }
        for (place, &node) in (0..).zip(&nodes) {
            index[node as usize] = place;
        }
        let mut part = Self::copy(graph, nodes, |node| index[node as usize]);
        let ties = graph.ties.iter().filter(|&&(first, second)| keep(first) && keep(second));
        part.graph.ties = ties.map(|&(a, b)| (index[a as usize], index[b as usize])).collect();
        part
    }

    /// The subgraph on `nodes`, without ties. For them and their targets, `index` gives the place
    /// in `nodes` or `ABSENT`.
    pub fn copy(graph: &Graph, nodes: Vec<Node>, index: impl Fn(Node) -> u32) -> Self {
        let most = nodes.iter().map(|&node| graph.targets(node).len()).sum();
        let mut attacks = Adjacency::with_capacity(nodes.len(), most);
        for &node in &nodes {
            let targets = graph.targets(node).iter().map(|&target| index(target));
            attacks.push_kept(targets, |target| target != Self::ABSENT);
        }
        let traits = nodes.iter().map(|&node| graph.traits[node as usize]).collect();
        Self { graph: Graph::new(Arc::new(attacks), traits), origin: Origin(nodes) }
    }

    /// For a subgraph of a subgraph: its place in the graph that the outer one came from.
    pub fn within(mut self, outer: &Origin) -> Self {
        self.origin.0.iter_mut().for_each(|node| *node = outer.0[*node as usize]);
        self
    }

    /// What is left to label. Blank nodes that an IN node attacks become OUT, and those that an
    /// UNDEC node attacks stay in it as barred. Pins that this breaks are not checked.
    pub fn reduct(graph: &Graph, base: Base, labels: &mut [Label]) -> Self {
        let mut barred = vec![false; graph.len()];
        for node in graph.nodes() {
            let targets = graph.targets(node).iter().map(|&target| target as usize);
            match labels[node as usize] {
                Label::In => targets.for_each(|target| labels[target] = Label::Out),
                Label::Undec => targets.for_each(|target| barred[target] = true),
                Label::Out | Label::Blank => {}
            }
        }
        let mut part = Self::select(graph, |node| labels[node as usize] == Label::Blank);
        for (traits, &node) in part.graph.traits.iter_mut().zip(&part.origin.0) {
            if barred[node as usize] && base.needs_defence(*traits) {
                *traits |= Traits::BARRED;
            }
        }
        part
    }
}
