//! Why a range is not maximal, in terms of a few nodes.
//!
//! A wider set shows a *swap*: some nodes to bring in, and the members that must leave for them.
//! The same swap widens every set that looks alike around it, so one clause rules them all out.

use crate::reduce::{Graph, Label, Node};
use crate::search::Condition;

pub struct Swaps<'a> {
    graph: &'a Graph,
    narrow: &'a [Label],
    wide: &'a [Label],
    /// Whether the sets must be admissible.
    defends: bool,
}

/// What a swap does with a node.
#[derive(Clone, Copy, Default)]
struct Fate {
    leaves: bool,
    /// It is covered by a node that enters.
    is_covered: bool,
    /// It is in `Swap::needed`.
    is_needed: bool,
}

struct Swap {
    fates: Vec<Fate>,
    entering: Vec<Node>,
    /// The nodes that must be in the range afterwards.
    needed: Vec<Node>,
}

impl<'a> Swaps<'a> {
    /// For two sets of a graph with no hidden nodes, of which `wide` has the wider range.
    pub fn new(graph: &'a Graph, narrow: &'a [Label], wide: &'a [Label], defends: bool) -> Self {
        Self { graph, narrow, wide, defends }
    }

    /// A clause that every set of maximal range meets, and the narrow one does not. `gain` is in
    /// the wide range alone.
    pub fn clause(&self, gain: Node) -> Vec<Condition> {
        let fates = vec![Fate::default(); self.graph.len()];
        let mut swap = Swap { fates, entering: Vec::new(), needed: Vec::new() };
        swap.need([gain]);
        let mut keepers = Vec::new();
        // A member that covers a node may leave later, so this goes on until nothing changes.
        let mut settled = usize::MAX;
        while std::mem::replace(&mut settled, swap.entering.len()) != swap.entering.len() {
            keepers.clear();
            let mut next = 0;
            while let Some(&node) = swap.needed.get(next) {
                next += 1;
                if !swap.fates[node as usize].is_covered {
                    keepers.extend(self.cover(node, &mut swap));
                }
            }
        }
        let neighbours = swap.entering.iter().flat_map(|&node| self.neighbours(node));
        let obstacles = neighbours.filter(|&node| !swap.fates[node as usize].leaves);
        let changes = obstacles.map(Condition::In).chain(keepers.into_iter().map(Condition::NotIn));
        changes.chain([Condition::Decided(gain)]).collect()
    }

    fn neighbours(&self, node: Node) -> impl Iterator<Item = Node> {
        self.graph.targets(node).iter().chain(self.graph.attackers(node)).copied()
    }

    /// A member that covers a node and can stay, or else the wide set's node for it enters.
    fn cover(&self, node: Node, swap: &mut Swap) -> Option<Node> {
        let coverers = || self.graph.attackers(node).iter().copied().chain([node]);
        let is_wide = |node: &Node| self.wide[*node as usize] == Label::In;
        let stays = |&node: &Node| {
            self.narrow[node as usize] == Label::In && !swap.fates[node as usize].leaves
        };
        if let Some(keeper) = coverers().filter(stays).max_by_key(is_wide) {
            return Some(keeper);
        }
        let entrant = coverers().find(is_wide).expect("the wide range has all that is needed");
        swap.entering.push(entrant);
        for &covered in self.graph.targets(entrant).iter().chain([&entrant]) {
            swap.fates[covered as usize].is_covered = true;
        }
        for rival in self.neighbours(entrant).filter(|&n| self.narrow[n as usize] == Label::In) {
            if !std::mem::replace(&mut swap.fates[rival as usize].leaves, true) {
                swap.need(self.graph.targets(rival).iter().copied().chain([rival]));
            }
        }
        if self.defends {
            swap.need(self.graph.attackers(entrant).iter().copied());
        }
        None
    }
}

impl Swap {
    fn need(&mut self, nodes: impl IntoIterator<Item = Node>) {
        for node in nodes {
            if !std::mem::replace(&mut self.fates[node as usize].is_needed, true) {
                self.needed.push(node);
            }
        }
    }
}
