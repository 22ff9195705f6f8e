//! The same check for an AF that changes, one argument at a time. A set meets a standard when every
//! argument is legal, so after a change only those that it can affect need another look.

use super::Standard;
use crate::framework::{Changing, Slot};

/// What is claimed of an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Member,
    Attacked,
    Neither,
}

#[inline]
pub fn is_legal(
    graph: &Changing,
    slot: Slot,
    standard: Standard,
    role: impl Fn(Slot) -> Role,
) -> bool {
    let mut attackers = graph.attackers(slot).iter().map(|&attacker| role(attacker));
    match (role(slot), standard) {
        (Role::Member, Standard::ConflictFree) => attackers.all(|own| own != Role::Member),
        (Role::Member, _) => attackers.all(|own| own == Role::Attacked),
        (Role::Attacked, _) => attackers.any(|own| own == Role::Member),
        (Role::Neither, Standard::ConflictFree | Standard::Admissible) => true,
        (Role::Neither, Standard::Complete) => {
            attackers.clone().all(|own| own != Role::Member)
                && attackers.any(|own| own == Role::Neither)
        }
        (Role::Neither, Standard::Stable | Standard::SetStable) => false,
    }
}
