//! ST and SETST in general ABA, restated as flat ABA with the same stable sets.

use super::flat::{About, Flat};
use super::rules::LoweredRules;
use crate::framework::{Closures, Logic, Sentence};
use crate::reduce::{Graph, Node, Traits};

/// The graph whose stable labellings are the stable or, with `closures`, the set-stable extensions.
pub fn lower_stable(
    logic: &Logic,
    closures: Option<&Closures>,
    queries: &[Sentence],
) -> (Graph, Vec<Node>) {
    let mut flat = Flat::new(logic);
    for (own, parent, added) in closures.iter().flat_map(|closures| closures.iter()) {
        let contraries = added.iter().flat_map(|&other| logic.contraries.row(other)).copied();
        for cause in contraries.chain(parent.map(|parent| flat.at(About::Beaten, parent))) {
            flat.rule(flat.at(About::Beaten, own), [cause]);
        }
    }
    for &own in &logic.assumptions {
        let beaten = [flat.at(About::Beaten, own)];
        let is_head = !logic.provers.row(own).is_empty();
        for &contrary in if closures.is_some() { &beaten } else { logic.contraries.row(own) } {
            flat.rules.contraries.push(own, contrary);
            if is_head {
                flat.rule(flat.at(About::Hit, own), [contrary]);
            }
        }
        if is_head {
            flat.assume(flat.at(About::Guard, own), [flat.at(About::Breach, own)]);
            flat.rule(
                flat.at(About::Breach, own),
                [flat.at(About::Derived, own), flat.at(About::Hit, own)],
            );
        }
    }
    let LoweredRules { mut graph, wanted: queries, .. } = flat.lower(queries);
    graph.traits[logic.assumptions.len()..flat.assumptions.len()].fill(Traits::REQUIRED);
    (graph, queries)
}
