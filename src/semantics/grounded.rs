//! GR, which takes no search.

use crate::reduce::{Base, Graph, Label, Labelling, Traits, settle};

/// The least admissible or complete labelling, if it obeys the pins.
pub fn least(mut graph: Graph, base: Base) -> Option<Labelling> {
    let mut labels = settle(&mut graph, base)?;
    for label in &mut labels {
        *label = if *label == Label::Blank { Label::Undec } else { *label };
    }
    (!graph.has(Traits::PINNED) || graph.pins_allow(&labels)).then_some(labels)
}
