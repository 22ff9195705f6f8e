//! A graph as rows of bits.

use crate::options::Options;
use crate::reduce::{Base, Graph, Node, Traits};
use crate::search::vectors::{Bits, Words};

pub struct Matrix<W: Words> {
    /// With an empty row after the last node.
    targets: Vec<Bits<W>>,
    attackers: Vec<Bits<W>>,
    /// For each node: itself, and the nodes that are OUT if it is IN and defended.
    conflicts: Vec<Bits<W>>,
    /// For each node: those that are IN if it is.
    implied: Vec<Bits<W>>,
    /// For each node: itself, and those that imply it.
    impliers: Vec<Bits<W>>,
    own: Vec<Bits<W>>,
    pub base: Base,
    pub nodes: Bits<W>,
    /// The nodes that may be IN at all.
    pub candidates: Bits<W>,
    pub needs_defence: Bits<W>,
    pub takes_defended: Bits<W>,
    /// The chance that one node attacks another.
    pub density: f32,
}

impl<W: Words> Matrix<W> {
    pub fn new(graph: &Graph, base: Base, options: &Options) -> Self {
        let mut attackers = vec![Bits::EMPTY; graph.len()];
        let mut targets = vec![Bits::EMPTY; graph.len() + 1];
        for node in graph.nodes() {
            for &target in graph.targets(node) {
                attackers[target as usize].insert(node);
                targets[node as usize].insert(target);
            }
        }
        let own: Vec<Bits<W>> = graph.nodes().map(|node| Bits::from_iter([node])).collect();
        let conflicts = (0..graph.len()).map(|node| targets[node] | attackers[node] | own[node]);
        let with = |test: &dyn Fn(Node, Traits) -> bool| {
            Bits::from_iter(graph.nodes().filter(|&node| test(node, graph.traits[node as usize])))
        };
        let candidates = with(&|node, traits| {
            !traits.has(Traits::BARRED) && !targets[node as usize].contains(node)
        });
        let mut matrix = Self {
            base,
            density: targets.iter().map(Bits::len).sum::<u32>() as f32
                / graph.len().pow(2).max(1) as f32,
            nodes: with(&|_, _| true),
            candidates,
            needs_defence: with(&|_, traits| base.needs_defence(traits)),
            takes_defended: candidates & with(&|_, traits| base.takes_defended(traits)),
            conflicts: conflicts.collect(),
            implied: vec![Bits::EMPTY; graph.len()],
            impliers: own.clone(),
            targets,
            attackers,
            own,
        };
        matrix.add_implications(options.implication_effort);
        matrix
    }

    /// A node that has all the attackers of another is defended only if that one is, so it implies
    /// that one and conflicts with its targets. Supports are lowered to such pairs.
    fn add_implications(&mut self, effort: u32) {
        let mut rows = 0;
        for node in self.takes_defended {
            if rows > effort.saturating_mul(self.own.len() as u32) {
                break;
            }
            let mut impliers = (self.needs_defence & self.candidates) - self.own(node);
            let is_implied = self.attackers(node).into_iter().all(|attacker| {
                impliers &= self.targets(attacker);
                rows += 1;
                !impliers.is_empty()
            });
            if !is_implied {
                continue;
            }
            let targets = self.targets(node);
            rows += impliers.len() + targets.len();
            self.impliers[node as usize] |= impliers;
            for implier in impliers {
                self.implied[implier as usize].insert(node);
                self.conflicts[implier as usize] |= targets;
            }
            for target in targets {
                self.conflicts[target as usize] |= impliers;
            }
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.own.len()
    }

    #[inline(always)]
    pub fn targets(&self, node: Node) -> Bits<W> {
        self.targets[node as usize]
    }

    #[inline(always)]
    pub fn attackers(&self, node: Node) -> Bits<W> {
        self.attackers[node as usize]
    }

    #[inline(always)]
    pub fn conflicts(&self, node: Node) -> Bits<W> {
        self.conflicts[node as usize]
    }

    #[inline(always)]
    pub fn implied(&self, node: Node) -> Bits<W> {
        self.implied[node as usize]
    }

    #[inline(always)]
    pub fn impliers(&self, node: Node) -> Bits<W> {
        self.impliers[node as usize]
    }

    /// The set of one node. Reading it whole is faster than setting one bit of a vector.
    #[inline(always)]
    pub fn own(&self, node: Node) -> Bits<W> {
        self.own[node as usize]
    }

    /// The attackers that must be OUT before a node can no longer stay undecided. A preferred
    /// extension also takes a node that strikes back at all other attackers itself.
    #[inline(always)]
    pub fn threats(&self, node: Node) -> Bits<W> {
        match self.base {
            Base::Preferred => self.attackers(node) - self.targets(node),
            _ => self.attackers(node),
        }
    }
}
