//! The labels that pins force upstream of them.

use super::{Base, Graph, Label, Labelling, Traits};

/// Labels that every set of the base has, if it obeys the pins. The rest are blank. Where no set does,
/// they may be anything.
pub fn forced(graph: &Graph, base: Base) -> Labelling {
    let mut labels = vec![Label::Blank; graph.len()];
    let pin = |node| match graph.is(node, Traits::REQUIRED) {
        true => Some((node, Label::In)),
        false => (base == Base::Stable && graph.is(node, Traits::FORBIDDEN))
            .then_some((node, Label::Out)),
    };
    let mut pending = Vec::from_iter(graph.nodes().filter_map(pin));
    while let Some((node, label)) = pending.pop() {
        if labels[node as usize] != Label::Blank {
            continue;
        }
        labels[node as usize] = label;
        match (label, graph.attackers(node)) {
            (Label::Out, &[only]) => pending.push((only, Label::In)),
            (Label::In, attackers) if base.needs_defence(graph.traits[node as usize]) => {
                pending.extend(attackers.iter().map(|&attacker| (attacker, Label::Out)));
            }
            _ => {}
        }
    }
    labels
}
