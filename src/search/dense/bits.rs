//! Sets of nodes in a fixed number of machine words.
//!
//! Everything is inlined, so that it compiles to the instructions that the caller's CPU features
//! allow.

use crate::reduce::Node;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub, SubAssign};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(16))]
pub struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    pub const EMPTY: Self = Self([0; W]);

    #[inline(always)]
    pub fn insert(&mut self, node: Node) {
        self.0[node as usize / 64] |= 1 << (node % 64);
    }

    #[inline(always)]
    pub fn contains(&self, node: Node) -> bool {
        self.0[node as usize / 64] >> (node % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        let mut any = 0;
        for word in self.0 {
            any |= word;
        }
        any == 0
    }

    #[inline(always)]
    pub fn len(&self) -> u32 {
        let mut count = 0;
        for word in self.0 {
            count += word.count_ones();
        }
        count
    }

    #[inline(always)]
    pub fn first(self) -> Option<Node> {
        self.into_iter().next()
    }
}

macro_rules! set_operation {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident, |$a:ident, $b:ident| $word:expr) => {
        impl<const W: usize> $Assign for Bits<W> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                for index in 0..W {
                    let ($a, $b) = (self.0[index], other.0[index]);
                    self.0[index] = $word;
                }
            }
        }

        impl<const W: usize> $Operator for Bits<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }
    };
}

set_operation!(BitAnd bitand, BitAndAssign bitand_assign, |a, b| a & b);
set_operation!(BitOr bitor, BitOrAssign bitor_assign, |a, b| a | b);
set_operation!(BitXor bitxor, BitXorAssign bitxor_assign, |a, b| a ^ b);
set_operation!(Sub sub, SubAssign sub_assign, |a, b| a & !b);

impl<const W: usize> FromIterator<Node> for Bits<W> {
    fn from_iter<I: IntoIterator<Item = Node>>(nodes: I) -> Self {
        let mut set = Self::EMPTY;
        nodes.into_iter().for_each(|node| set.insert(node));
        set
    }
}

/// The nodes of a set, in order. Moving on to the next word takes no branch, as the processor
/// could not predict it.
pub struct Members<const W: usize> {
    words: [u64; W],
    /// A bit for each word that is not zero.
    occupied: u64,
}

impl<const W: usize> IntoIterator for Bits<W> {
    type Item = Node;
    type IntoIter = Members<W>;

    #[inline(always)]
    fn into_iter(self) -> Members<W> {
        let mut occupied = 0;
        for index in 0..W {
            occupied |= u64::from(self.0[index] != 0) << index;
        }
        Members { words: self.0, occupied }
    }
}

impl<const W: usize> Iterator for Members<W> {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        let index = self.occupied.trailing_zeros();
        let word = self.words.get_mut(index as usize)?;
        let node = index * 64 + word.trailing_zeros();
        *word &= word.wrapping_sub(1);
        self.occupied ^= u64::from(*word == 0) << index;
        Some(node)
    }
}
