//! Supports as attacks, with no transitive closure.
//!
//! A cycle of supports becomes one node. Where a still forces c, a hidden *relay* lies between
//! them: c attacks the relay, and the relay attacks a. So a is IN only if c is, and OUT if c is.

use super::{Growing, Lowered, Reading};
use crate::framework::{Adjacency, Edges};
use crate::reduce::{Graph, Node, Strong, Traits};

const UNSET: Node = Node::MAX;

/// Adds supports, each pointing to the node that it forces, to a graph of direct attacks.
pub fn lower(direct: Lowered, forces: Edges, reading: Reading) -> Lowered {
    let Lowered { graph: direct, mut nodes, query } = direct;
    let forces = forces.into_rows(direct.len());
    let mut graph = Growing { traits: Vec::new(), attacks: Edges::default() };
    let node_of = merge(&direct, &forces, reading, &mut graph);
    let node_of = |node: Node| node_of[node as usize];
    for (attacker, target) in direct.attacks().pairs() {
        graph.attacks.push(node_of(attacker), node_of(target));
    }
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

/// Adds the merged nodes and their relays to `graph`, and returns the new node of each old one.
fn merge(direct: &Graph, forces: &Adjacency, reading: Reading, graph: &mut Growing) -> Vec<Node> {
    let Strong { component: cycle_of, count } = Strong::of(forces);
    let cycles = count as usize;
    let across = forces.pairs().map(|(a, c)| (cycle_of[a as usize], cycle_of[c as usize]));
    let forced = Adjacency::from_pairs(cycles, across.filter(|(a, c)| a != c)).deduplicated(cycles);
    let (mut traits, mut attacked) = (vec![Traits::NONE; cycles], vec![false; cycles]);
    for (&cycle, &own) in cycle_of.iter().zip(&direct.traits) {
        traits[cycle as usize] = own;
    }
    for &target in direct.attacks().items() {
        attacked[cycle_of[target as usize] as usize] = true;
    }
    let (mut merged, mut relays) = (Vec::<Node>::with_capacity(cycles), vec![UNSET; 2 * cycles]);
    for cycle in 0..count {
        let node = match forced.row(cycle) {
            // With the same attackers as what it forces, it has the same label: chains collapse.
            &[only] if !attacked[cycle as usize] && reading != Reading::Admissible => {
                merged[only as usize]
            }
            forced => {
                let node = graph.add(traits[cycle as usize], []);
                for supported in forced.iter().map(|&cycle| merged[cycle as usize]) {
                    let relay = &mut relays[supported as usize];
                    if *relay == UNSET {
                        *relay = graph.add(Traits::HIDDEN, [supported]);
                    }
                    graph.attacks.push(*relay, node);
                }
                node
            }
        };
        merged.push(node);
    }
    cycle_of.iter().map(|&cycle| merged[cycle as usize]).collect()
}
