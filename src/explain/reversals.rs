//! The reversed attacks near a sentence, for an answer that only a search could give.

use super::citations::Citations;
use super::cone::cone;
use super::reason::Reason;
use crate::framework::{Logic, Sentence, Theory};

/// More would bury the answer.
const MOST: usize = 4;

/// One for each of a few assumptions. Those that the query takes part in come first.
pub fn reversals(logic: &Logic, query: Sentence) -> Vec<Reason> {
    if logic.reversals.is_none() {
        return Vec::new();
    }
    let (bears, everything) =
        (cone(logic, query), Theory::of(logic, logic.assumptions.iter().copied()));
    let stronger = logic
        .assumptions
        .iter()
        .filter(|&&own| bears[own as usize] && !logic.weaker(own).is_empty());
    let (near, far): (Vec<Sentence>, Vec<Sentence>) =
        stronger.partition(|&&own| own == query || logic.is_weaker(query, own));
    let mut cited = Citations::new(logic);
    near.into_iter()
        .chain(far)
        .take(MOST)
        .for_each(|own| _ = cited.reversal(&everything, own, Some(query)));
    cited.reasons
}
