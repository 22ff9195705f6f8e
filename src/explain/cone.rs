//! What bears on a sentence.

use crate::framework::{Logic, Sentence};

/// By sentence: whether it leads to the query through rules and contraries. An assumption also
/// shares the fate of those that it forces.
pub fn cone(logic: &Logic, query: Sentence) -> Vec<bool> {
    let (mut bears, mut pending) = (vec![false; logic.sentences()], vec![query]);
    while let Some(sentence) = pending.pop() {
        if !std::mem::replace(&mut bears[sentence as usize], true) {
            let premises =
                logic.provers.row(sentence).iter().flat_map(|&rule| logic.bodies.row(rule));
            let heads = logic.users.row(sentence).iter().map(|&rule| &logic.heads[rule as usize]);
            let forced = heads.filter(|&&head| logic.assumes(head));
            pending.extend(premises.chain(forced).chain(logic.contraries.row(sentence)));
        }
    }
    bears
}
