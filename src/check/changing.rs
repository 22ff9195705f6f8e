//! The same check for an AF that changes, one argument at a time. A set meets a standard when every
//! argument is legal, so after a change only those that it can affect need another look.

use super::Standard;
use crate::framework::{Changing, Slot};

/// What is claimed of an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Member,
    Attacked,
    Neither,
}

#[inline]
pub fn is_legal(
    graph: &Changing,
    slot: Slot,
    standard: Standard,
    standing: impl Fn(Slot) -> Standing,
) -> bool {
    let mut attackers = graph.attackers(slot).iter().map(|&attacker| standing(attacker));
    match (standing(slot), standard) {
        (Standing::Member, Standard::ConflictFree) => attackers.all(|own| own != Standing::Member),
        (Standing::Member, _) => attackers.all(|own| own == Standing::Attacked),
        (Standing::Attacked, _) => attackers.any(|own| own == Standing::Member),
        (Standing::Neither, Standard::ConflictFree | Standard::Admissible) => true,
        (Standing::Neither, Standard::Complete) => {
            attackers.clone().all(|own| own != Standing::Member)
                && attackers.any(|own| own == Standing::Neither)
        }
        (Standing::Neither, Standard::Stable | Standard::SetStable) => false,
    }
}
