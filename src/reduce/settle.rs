//! The labels that all sets of a base share: for complete sets, the grounded labelling.

use super::founded::unfounded;
use super::{Base, Graph, Label, Labelling, Node, Traits};

struct Settler<'a, F> {
    graph: &'a mut Graph,
    base: Base,
    labels: Labelling,
    /// For a blank node, its attacks that are not yet known to come from OUT or UNDEC nodes.
    open_attacks: Vec<u32>,
    /// Blank nodes with no open attack left.
    ready: Vec<Node>,
    on_accept: F,
}

/// Labels what no choice can change, and bars the nodes that can never be defended. It takes linear
/// time, or so much for each round of unfounded sentences. `None` if the pins or the base rule out
/// every set.
pub fn settle(graph: &mut Graph, base: Base) -> Option<Labelling> {
    settle_in_order(graph, base, |_| {})
}

/// Likewise. It tells of each node that it accepts, after those that defend it.
pub fn settle_in_order(
    graph: &mut Graph,
    base: Base,
    on_accept: impl FnMut(Node),
) -> Option<Labelling> {
    let open_attacks = count_attacks(graph);
    let ready = graph.nodes().filter(|&node| open_attacks[node as usize] == 0).collect();
    let (labels, has_rules) = (vec![Label::Blank; graph.len()], graph.has(Traits::DENIAL));
    let mut settler = Settler { graph, base, labels, open_attacks, ready, on_accept };
    settler.propagate();
    while has_rules && settler.deny_unfounded() {
        settler.propagate();
    }
    let labels = settler.labels;
    pin_ties(graph, base, &labels);
    let unstable = base == Base::Stable && labels.contains(&Label::Undec);
    (!unstable && settled_pins_hold(graph, &labels)).then_some(labels)
}

/// Whether the nodes that are not blank are labelled as their pins allow.
pub fn settled_pins_hold(graph: &Graph, labels: &[Label]) -> bool {
    let holds = |(traits, &label): (&Traits, _)| label == Label::Blank || traits.allows(label);
    !graph.has(Traits::PINNED) || graph.traits.iter().zip(labels).all(holds)
}

/// Counts the attacks on each node by others, and bars the nodes that attack themselves.
fn count_attacks(graph: &mut Graph) -> Vec<u32> {
    let mut counts = vec![0; graph.len()];
    for node in graph.nodes() {
        let before = counts[node as usize];
        graph.targets(node).iter().for_each(|&target| counts[target as usize] += 1);
        if counts[node as usize] != before {
            counts[node as usize] = before;
            graph.traits[node as usize] |= Traits::BARRED;
        }
    }
    counts
}

/// Turns each tie that has a settled end into a pin on the other. Without defence a bar says
/// the same, and also holds for the larger sets that a search may try.
fn pin_ties(graph: &mut Graph, base: Base, labels: &[Label]) {
    let excluded = if base == Base::ConflictFree { Traits::BARRED } else { Traits::FORBIDDEN };
    for &(first, second) in &graph.ties {
        if labels[first as usize] == Label::In {
            graph.traits[second as usize] |= Traits::REQUIRED;
        } else if matches!(labels[second as usize], Label::Out | Label::Undec) {
            graph.traits[first as usize] |= excluded;
        }
    }
}

impl<F: FnMut(Node)> Settler<'_, F> {
    fn propagate(&mut self) {
        while let Some(node) = self.ready.pop() {
            let traits = self.graph.traits[node as usize];
            if self.labels[node as usize] != Label::Blank {
                continue;
            } else if traits.has(Traits::BARRED) {
                self.leave_undecided(node);
            } else if self.base.takes_defended(traits) {
                self.accept(node);
            }
        }
    }

    #[inline]
    fn accept(&mut self, node: Node) {
        self.labels[node as usize] = Label::In;
        (self.on_accept)(node);
        for &target in self.graph.targets(node) {
            if self.labels[target as usize] == Label::Blank {
                self.labels[target as usize] = Label::Out;
                close_attacks(self.graph.targets(target), &mut self.open_attacks, &mut self.ready);
            }
        }
    }

    fn leave_undecided(&mut self, node: Node) {
        self.labels[node as usize] = Label::Undec;
        for index in 0..self.graph.targets(node).len() {
            let target = self.graph.targets(node)[index] as usize;
            if self.base.needs_defence(self.graph.traits[target]) {
                self.graph.traits[target] |= Traits::BARRED;
            }
        }
        close_attacks(self.graph.targets(node), &mut self.open_attacks, &mut self.ready);
    }

    /// Accepts the denials of sentences that only a circle could derive. False if there are none.
    fn deny_unfounded(&mut self) -> bool {
        let blank = |node: Node| self.labels[node as usize] == Label::Blank;
        let in_doubt = |node| blank(node) && !self.graph.is(node, Traits::BARRED);
        let denials = unfounded(self.graph, in_doubt, blank);
        denials.iter().for_each(|&denial| self.accept(denial));
        !denials.is_empty()
    }
}

/// The count of a node that attacks itself may wrap, but by then the node has its label.
#[inline]
fn close_attacks(targets: &[Node], open_attacks: &mut [u32], ready: &mut Vec<Node>) {
    for &target in targets {
        let open = &mut open_attacks[target as usize];
        *open = open.wrapping_sub(1);
        if *open == 0 {
            ready.push(target);
        }
    }
}
