//! What bears on a sentence.

use crate::framework::{Logic, Sentence, reach_from};

/// By sentence: whether it leads to the query through rules and contraries. An assumption also
/// shares the fate of those that it forces.
pub fn cone(logic: &Logic, query: Sentence) -> Vec<bool> {
    let mut bears = vec![false; logic.sentences()];
    reach_from(&mut bears, [query], |sentence| {
        let heads = logic.users.row(sentence).iter().map(|&rule| logic.heads[rule as usize]);
        let forced = heads.filter(|&head| logic.assumes(head));
        logic
            .premises_for(sentence)
            .chain(forced)
            .chain(logic.contraries.row(sentence).iter().copied())
    });
    bears
}
