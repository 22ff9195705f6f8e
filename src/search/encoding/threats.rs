//! The attackers that must be OUT before a node can no longer stay undecided.
//!
//! For a complete set these are all of them. A preferred extension also takes a node that strikes
//! back at the others itself, unless the node is a rule, which would then rest on itself.
//!
//! If one self-attacker conflicts with every other candidate, all admissible sets but the empty one attack it. This *gate*
//! is then fixed as OUT, which makes the usual encoding of satisfiability two-valued.

use crate::reduce::{Base, Graph, Node, Traits};

pub struct Threats {
    /// A barred node that conflicts with all nodes that are not. Every admissible set but the
    /// empty one attacks it, so it is taken as OUT, and the empty set is dealt with apart.
    pub gate: Option<Node>,
    /// By node: the last node that was seen to attack it.
    struck_by: Vec<Node>,
    found: Vec<Node>,
}

impl Threats {
    pub fn new(graph: &Graph, base: Base) -> Self {
        let gate = if base == Base::Preferred { find_gate(graph) } else { None };
        Self { gate, struck_by: vec![Node::MAX; graph.len()], found: Vec::new() }
    }

    pub fn of<'a>(&'a mut self, graph: &'a Graph, base: Base, node: Node) -> &'a [Node] {
        if base != Base::Preferred || graph.is(node, Traits::RULE) {
            return graph.attackers(node);
        }
        graph.targets(node).iter().for_each(|&target| self.struck_by[target as usize] = node);
        self.found.clear();
        let unanswered = |&&attacker: &&Node| {
            attacker == node
                || self.struck_by[attacker as usize] != node && Some(attacker) != self.gate
        };
        self.found.extend(graph.attackers(node).iter().filter(unanswered));
        &self.found
    }
}

fn find_gate(graph: &Graph) -> Option<Node> {
    let barred = |&node: &Node| graph.is(node, Traits::BARRED);
    let gate = graph.nodes().filter(barred).max_by_key(|&node| graph.targets(node).len())?;
    let mut conflicts = vec![false; graph.len()];
    graph
        .targets(gate)
        .iter()
        .chain(graph.attackers(gate))
        .for_each(|&node| conflicts[node as usize] = true);
    graph.nodes().all(|node| conflicts[node as usize] || barred(&node)).then_some(gate)
}
