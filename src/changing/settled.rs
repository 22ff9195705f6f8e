//! The labels that take no search, and the changes that leave them and all open arguments alone.

use crate::framework::{Changing, Slot};
use crate::reduce::{Base, Graph, Label, Labelling, settle_in_order};

/// What has happened to the attackers of an argument.
#[derive(Clone, Copy)]
pub enum Change {
    /// It is new, and has none.
    Arrival,
    Addition(Slot),
    Removal(Slot),
}

pub struct Settled {
    pub labels: Labelling,
    /// By IN argument. Each of its attackers is attacked by an IN argument of a lower rank.
    ranks: Vec<u32>,
    is_grounded: bool,
}

impl Settled {
    pub fn new(graph: &mut Graph, base: Base) -> Self {
        let (mut ranks, mut next) = (vec![0; graph.len()], 0..);
        let labels =
            settle_in_order(graph, base, |node| ranks[node as usize] = next.next().unwrap_or(0));
        let labels = labels.expect("only pins and stability can rule out every set");
        Self { labels, ranks, is_grounded: base == Base::Complete }
    }

    pub fn is_total(&self) -> bool {
        self.labels.iter().all(|label| matches!(label, Label::In | Label::Out))
    }

    /// Whether a change, which the graph has had already, is idle. It may miss some that are.
    pub fn absorbs(&mut self, change: Change, target: Slot, graph: &Changing) -> bool {
        if !self.is_grounded {
            return false;
        }
        self.labels.resize(graph.len(), Label::In);
        self.ranks.resize(graph.len(), 0);
        let label = |slot: Slot| self.labels[slot as usize];
        let earliest = |slots: &[Slot]| {
            let accepted = slots.iter().filter(|&&slot| label(slot) == Label::In);
            accepted.map(|&slot| self.ranks[slot as usize]).min().unwrap_or(u32::MAX)
        };
        match change {
            Change::Arrival => true,
            Change::Addition(attacker) => match (label(attacker), label(target)) {
                (Label::Out, Label::In) => {
                    earliest(graph.attackers(attacker)) < earliest(&[target])
                }
                (own, other) => own == Label::Out || other == Label::Out,
            },
            Change::Removal(attacker) => match (label(attacker), label(target)) {
                (Label::In, _) => {
                    earliest(graph.attackers(target)) < earliest(graph.targets(target))
                }
                (own, other) => own == Label::Out || other == Label::Out,
            },
        }
    }
}
