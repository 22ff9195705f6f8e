//! Supports as attacks, in linear size.
//!
//! A cycle of supports becomes one node. Where a still forces c, a inherits the attackers of c for
//! as long as a budget lasts. After that a hidden *relay* lies between them: c attacks the relay,
//! and the relay attacks a. Either way, a is defended only if c is, and OUT if c is.
//!
//! In ABA, CO and ST also look at direct attacks, so there each supporter gets one more node. Under CF and NA a support
//! is only a *tie*: if one node is IN, so is the other. STG has both the inherited attacks and the ties.

use super::{Growing, Lowered, Reading};
use crate::framework::{Adjacency, Edges, Sccs};
use crate::reduce::{Graph, Node, Traits};
use std::mem::replace;

/// Adds supports to a graph of direct attacks. `supporters` has, for each node, those that force it.
pub fn lower(direct: Lowered, supporters: &Adjacency, reading: Reading, growth: usize) -> Lowered {
    let Lowered { graph: direct, mut nodes, mut queries } = direct;
    // An admissible set may leave out what it defends, so only relays keep it closed.
    let labels_follow_attackers = reading != Reading::Admissible;
    let merged =
        Merged::new(&direct, supporters, labels_follow_attackers && reading != Reading::Range);
    let node_of = |node: Node| merged.node_of[node as usize];
    let budget = if labels_follow_attackers { growth * direct.size() as usize } else { 0 };
    let mut graph = merged.with_attacks(&direct, budget);
    let mut ties = Vec::from_iter(merged.forced.pairs().take_while(|_| reading == Reading::Range));
    let mut is_supporter = vec![false; direct.len()];
    if matches!(reading, Reading::Complete | Reading::Stable) {
        supporters.items().iter().for_each(|&supporter| is_supporter[supporter as usize] = true);
    }
    for supporter in direct.nodes().filter(|&node| is_supporter[node as usize]) {
        let attackers = || direct.attackers(supporter).iter().map(|&attacker| node_of(attacker));
        let own = node_of(supporter);
        if reading == Reading::Complete {
            ties.push((graph.add(Traits::HIDDEN, attackers()), own));
        } else {
            // A barred node is OUT in every stable set, so one of its attackers is IN.
            graph.add(Traits::BARRED, attackers().chain([own]));
        }
    }
    nodes.iter_mut().chain(&mut queries).for_each(|node| *node = node_of(*node));
    let mut graph = graph.finish();
    graph.ties = ties;
    Lowered { graph, nodes, queries }
}

/// The nodes that are left once those that always share their label are merged.
struct Merged {
    node_of: Vec<Node>,
    /// By new node: the nodes that it forces, which all come before it.
    forced: Adjacency,
}

impl Merged {
    /// With `collapse_chains`, a node that has no attacker and forces one other is merged with it.
    fn new(direct: &Graph, supporters: &Adjacency, collapse_chains: bool) -> Self {
        let Sccs { component: mut cycle_of, count } = Sccs::of(supporters);
        cycle_of.iter_mut().for_each(|cycle| *cycle = count - 1 - *cycle);
        let cycles = count as usize;
        let mut across = Edges::default();
        let mut last_forced = vec![u32::MAX; cycles];
        for (node, &forced) in (0..).zip(&cycle_of) {
            last_forced[forced as usize] = forced;
            for &supporter in supporters.row(node) {
                let cycle = cycle_of[supporter as usize];
                if replace(&mut last_forced[cycle as usize], forced) != forced {
                    across.push(cycle, forced);
                }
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
        let own = Adjacency::from_pairs(count, backwards);
        let (mut attackers, mut relays, mut row) =
            (Adjacency::default(), vec![None; count], Vec::new());
        let mut last_target = Vec::new();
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
            last_target.resize(graph.traits.len(), Node::MAX);
            row.retain(|&attacker| replace(&mut last_target[attacker as usize], node) != node);
            row.iter().for_each(|&attacker| graph.attacks.push(attacker, node));
            attackers.push_row(row.drain(..));
        }
        graph
    }
}
