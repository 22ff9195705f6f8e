//! The attacks that preferences reverse.
//!
//! A derivation of a contrary of a attacks a, unless one of its leaves is weaker than a. Then a attacks the leaves,
//! taken together. Derivations are too many to list, so this only finds which leaves can do that.

use super::adjacency::Adjacency;

#[derive(Debug)]
pub struct Reversals {
    /// By assumption: the weaker ones that a derivation of a contrary of it can use, sorted.
    pub weaker: Adjacency,
    /// By assumption: the stronger ones of which it derives a contrary with no other leaf. Each of them attacks it.
    pub attackers: Adjacency,
    /// Whether a reversed attack may be on several assumptions together.
    pub may_be_joint: bool,
}
