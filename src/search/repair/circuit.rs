//! A graph as a circuit: in a stable labelling, a node is IN exactly when no attacker is.
//!
//! A node with one attacker is just its negation, and gets no gate. Each other node is a NOR gate.

use crate::framework::Adjacency;
use crate::reduce::{Graph, Node, Traits};

/// Gate g is on as signal 2g, and off as 2g + 1.
pub type Signal = u32;

const UNSET: Signal = Signal::MAX;
/// The most gates in a row that follow their inputs, which bounds the recursion of a flip.
const DEEPEST: u8 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It follows its inputs at once.
    Follower,
    /// Nothing reads it, so it is only worked out at the end.
    Idle,
    /// It keeps its value until it is flipped, and may disagree with its inputs.
    Free,
    /// It has this value for good, so its inputs must come to agree.
    Fixed(bool),
}

pub struct Circuit {
    /// By node: the signal that says it is IN.
    pub signals: Vec<Signal>,
    /// By gate: the signals that turn it off.
    pub inputs: Adjacency,
    /// By signal: the gates that it turns off.
    pub outputs: Adjacency,
    pub roles: Vec<Role>,
    /// Whether some node must be IN and must not.
    pub is_contradictory: bool,
}

impl Circuit {
    pub fn new(graph: &Graph) -> Self {
        let fixed = |node| match graph.traits[node as usize] {
            traits if traits.has(Traits::BARRED | Traits::FORBIDDEN) => Some(false),
            traits => traits.has(Traits::REQUIRED).then_some(true),
        };
        let (mut signals, mut gates) = (vec![UNSET; graph.len()], Vec::<Node>::new());
        let is_gate = |&node: &Node| graph.attackers(node).len() != 1 || fixed(node).is_some();
        // The second pass gives a gate to each circle of negations.
        for root in graph.nodes().filter(is_gate).chain(graph.nodes()) {
            if signals[root as usize] != UNSET {
                continue;
            }
            signals[root as usize] = 2 * gates.len() as Signal;
            gates.push(root);
            let mut pending = vec![root];
            while let Some(node) = pending.pop() {
                for &target in graph.targets(node).iter().filter(|target| !is_gate(target)) {
                    if signals[target as usize] == UNSET {
                        signals[target as usize] = signals[node as usize] ^ 1;
                        pending.push(target);
                    }
                }
            }
        }
        let mut inputs = Adjacency::default();
        for &gate in &gates {
            inputs.push_row(graph.attackers(gate).iter().map(|&node| signals[node as usize]));
        }
        let inputs = inputs.deduplicated(2 * gates.len());
        let mut is_read = vec![false; gates.len()];
        inputs.items().iter().for_each(|&signal| is_read[signal as usize / 2] = true);
        let role = |(&node, is_read)| match fixed(node) {
            Some(value) => Role::Fixed(value),
            None if is_read => Role::Free,
            None => Role::Idle,
        };
        let roles: Vec<Role> = gates.iter().zip(is_read).map(role).collect();
        let wires = inputs.pairs().filter(|&(gate, _)| roles[gate as usize] != Role::Idle);
        let outputs =
            Adjacency::from_pairs(2 * gates.len(), wires.map(|(gate, signal)| (signal, gate)));
        let is_contradictory = graph
            .nodes()
            .any(|node| fixed(node) == Some(false) && graph.is(node, Traits::REQUIRED));
        let mut circuit = Self { signals, inputs, outputs, roles, is_contradictory };
        circuit.choose_followers();
        circuit
    }

    /// A gate that gathers more than it spreads follows, unless that closes a circle or makes a
    /// long row. One flip then moves all that plainly belongs together.
    fn choose_followers(&mut self) {
        let spread =
            |gate: u32| self.outputs.row(2 * gate).len() + self.outputs.row(2 * gate + 1).len();
        let gathers = |gate: u32| spread(gate) < self.inputs.row(gate).len();
        let mut waiting: Vec<bool> = (0..)
            .zip(&self.roles)
            .map(|(gate, &role)| role == Role::Free && gathers(gate))
            .collect();
        for _ in 0..DEEPEST {
            let is_ready = |&gate: &usize| {
                waiting[gate]
                    && self.inputs.row(gate as u32).iter().all(|&s| !waiting[s as usize / 2])
            };
            for gate in (0..waiting.len()).filter(is_ready).collect::<Vec<_>>() {
                (waiting[gate], self.roles[gate]) = (false, Role::Follower);
            }
        }
    }
}
