//! Supports as attacks, in linear size.
//!
//! A cycle of supports becomes one node. Where a still forces c, a inherits the attackers of c for
//! as long as a budget lasts. After that a hidden *relay* lies between them: c attacks the relay,
//! and the relay attacks a. Either way, a is defended only if c is, and OUT if c is.

use super::{Growing, Lowered, Reading};
use crate::framework::{Adjacency, Edges};
use crate::reduce::{Graph, Node, Strong, Traits};

/// Inherited attacks may make a graph so many times larger.
const GROWTH: usize = 8;

/// Adds supports, each pointing to the node that it forces, to a graph of direct attacks.
pub fn lower(direct: Lowered, forces: Edges, reading: Reading) -> Lowered {
    let Lowered { graph: direct, mut nodes, query } = direct;
    let forces = forces.into_rows(direct.len());
    // An admissible set may leave out what it defends, so only relays keep it closed.
    let labels_follow_attackers = reading != Reading::Admissible;
    let merged = Merged::new(&direct, &forces, labels_follow_attackers);
    let node_of = |node: Node| merged.node_of[node as usize];
    let budget = if labels_follow_attackers { GROWTH * direct.size() as usize } else { 0 };
    let mut graph = merged.with_attacks(&direct, budget);
    let mut ties = Vec::new();
    for supporter in direct.nodes().filter(|&node| !forces.row(node).is_empty()) {
        let attackers = || direct.attackers(supporter).iter().map(|&attacker| node_of(attacker));
        let own = node_of(supporter);
        match reading {
            Reading::Complete => ties.push((graph.add(Traits::HIDDEN, attackers()), own)),
            // A barred node is OUT in every stable set, so one of its attackers is IN.
            Reading::Stable => _ = graph.add(Traits::BARRED, attackers().chain([own])),
            Reading::Closure | Reading::Admissible => break,
        }
    }
    nodes.iter_mut().for_each(|node| *node = node_of(*node));
    let mut graph = graph.finish();
    graph.ties = ties;
    Lowered { graph, nodes, query: query.map(node_of) }
}

/// The nodes that are left once those that always share their label are merged.
struct Merged {
    node_of: Vec<Node>,
    /// By new node: the nodes that it forces, which all come before it.
    forced: Adjacency,
}

impl Merged {
    /// With `collapse_chains`, a node that has no attacker and forces one other is merged with it.
    fn new(direct: &Graph, forces: &Adjacency, collapse_chains: bool) -> Self {
        let Strong { component: mut cycle_of, count } = Strong::of(forces);
        let cycles = count as usize;
        let mut across = Edges::default();
        for (node, other) in
            forces.pairs().map(|(a, c)| (cycle_of[a as usize], cycle_of[c as usize]))
        {
            if node != other {
                across.push(node, other);
            }
        }
        let across = across.into_rows(cycles).deduplicated(cycles);
        let mut attacked = vec![false; cycles];
        for &target in direct.attacks().items() {
            attacked[cycle_of[target as usize] as usize] = true;
        }
        let (mut merged, mut forced) = (Vec::<Node>::with_capacity(cycles), Adjacency::default());
        for cycle in 0..count {
            match across.row(cycle) {
                &[only] if collapse_chains && !attacked[cycle as usize] => {
                    merged.push(merged[only as usize])
                }
                others => {
                    forced.push_row(others.iter().map(|&other| merged[other as usize]));
                    merged.push(forced.rows() as Node - 1);
                }
            }
        }
        cycle_of.iter_mut().for_each(|cycle| *cycle = merged[*cycle as usize]);
        Self { node_of: cycle_of, forced }
    }

    /// The graph of direct, relayed and at most `budget` inherited attacks.
    fn with_attacks(&self, direct: &Graph, mut budget: usize) -> Growing {
        let count = self.forced.rows();
        let mut graph = Growing { traits: vec![Traits::NONE; count], attacks: Edges::default() };
        for (&node, &traits) in self.node_of.iter().zip(&direct.traits) {
            graph.traits[node as usize] = traits;
        }
        let node_of = |node: Node| self.node_of[node as usize];
        let backwards =
            direct.attacks().pairs().map(|(attacker, target)| (node_of(target), node_of(attacker)));
        let own = Adjacency::from_pairs(count, backwards).deduplicated(count);
        let (mut attackers, mut relays, mut row) =
            (Adjacency::default(), vec![None; count], Vec::new());
        for node in 0..count as Node {
            row.extend_from_slice(own.row(node));
            for &forced in self.forced.row(node) {
                let inherited = attackers.row(forced);
                if inherited.len() < budget {
                    budget -= inherited.len();
                    row.extend_from_slice(inherited);
                } else {
                    row.push(
                        *relays[forced as usize]
                            .get_or_insert_with(|| graph.add(Traits::HIDDEN, [forced])),
                    );
                }
            }
            if !self.forced.row(node).is_empty() {
                row.sort_unstable();
                row.dedup();
            }
            row.iter().for_each(|&attacker| graph.attacks.push(attacker, node));
            attackers.push_row(row.drain(..));
        }
        graph
    }
}
