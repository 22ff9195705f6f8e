//! What bears on a sentence.

use crate::framework::{Logic, Sentence, reach_from};

/// By sentence: whether it leads to the query through rules and contraries. An assumption also
/// shares the fate of those that it forces. Where attacks are reversed, what it leads to bears on it as well.
pub fn cone(logic: &Logic, query: Sentence) -> Vec<bool> {
    let mut bears = vec![false; logic.sentences()];
    reach_from(&mut bears, [query], |sentence| {
        let heads = logic.users.row(sentence).iter().map(|&rule| logic.heads[rule as usize]);
        let forced = heads.filter(|&head| logic.assumes(head) || logic.reversals.is_some());
        let stronger =
            logic.opposed.row(sentence).iter().filter(|&&own| !logic.weaker(own).is_empty());
        logic
            .premises_for(sentence)
            .chain(forced)
            .chain(logic.contraries.row(sentence).iter().chain(stronger).copied())
    });
    bears
}
