//! Variables and their two literals.

use std::ops::Not;

/// Variable v is true as literal 2v, and false as 2v + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal(pub u32);

impl Literal {
    /// Variable 0 is always true.
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    #[inline]
    pub fn new(variable: usize, positive: bool) -> Self {
        Self(2 * variable as u32 + u32::from(!positive))
    }

    #[inline]
    pub fn variable(self) -> usize {
        self.index() / 2
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Sorts a clause and drops its repeats. False if it is always true.
pub fn normalize(clause: &mut Vec<Literal>) -> bool {
    clause.sort_unstable();
    clause.dedup();
    !clause.windows(2).any(|pair| pair[0] == !pair[1])
}
