//! Sets of nodes in a fixed number of machine words.
//!
//! Everything is inlined, so that it compiles to the instructions that the caller's CPU features
//! allow.

use crate::reduce::Node;
use std::hint::{black_box, select_unpredictable};
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub, SubAssign};

/// How many nodes `Bits::list` writes at a time.
pub const SLACK: usize = 4;

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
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
        for word in self.words() {
            count += word.count_ones();
        }
        count
    }

    /// This set or the empty one, without a branch.
    #[inline(always)]
    pub fn only_if(self, condition: bool) -> Self {
        self & Self([0u64.wrapping_sub(condition.into()); W])
    }

    /// The least node, or a number beyond all nodes.
    #[inline(always)]
    pub fn first(self) -> Node {
        let mut first = Node::MAX;
        for (index, word) in self.words().into_iter().enumerate().rev() {
            first =
                select_unpredictable(word != 0, 64 * index as Node + word.trailing_zeros(), first);
        }
        first
    }

    /// Writes the nodes to the front of `list`, which has `SLACK` places to spare, and counts them.
    /// Writing a few too many for each word saves branches that could not be predicted.
    #[inline(always)]
    pub fn list(self, list: &mut [u16]) -> usize {
        let mut count = 0;
        for (index, mut word) in self.words().into_iter().enumerate() {
            let mut next = count;
            count += word.count_ones() as usize;
            loop {
                for place in &mut list[next..next + SLACK] {
                    *place = (64 * index as u32 + word.trailing_zeros()) as u16;
                    word &= word.wrapping_sub(1);
                }
                next += SLACK;
                if word == 0 {
                    break;
                }
            }
        }
        count
    }

    /// The words for scalar work. Without the barrier, the compiler splits the vector operations
    /// that lead up to it, which measures much slower.
    #[inline(always)]
    pub fn words(self) -> [u64; W] {
        if W <= 2 { self.0 } else { black_box(self.0) }
    }
}

impl<const W: usize> Default for Bits<W> {
    fn default() -> Self {
        Self::EMPTY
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

/// The nodes of a set, in order.
pub struct Members<const W: usize> {
    words: [u64; W],
    /// A bit for each word that is not zero and not begun.
    waiting: u64,
    word: u64,
    offset: Node,
}

impl<const W: usize> IntoIterator for Bits<W> {
    type Item = Node;
    type IntoIter = Members<W>;

    #[inline(always)]
    fn into_iter(self) -> Members<W> {
        let (words, mut waiting) = (self.words(), 0);
        for (index, &word) in words.iter().enumerate() {
            waiting |= u64::from(word != 0) << index;
        }
        Members { words, waiting, word: 0, offset: 0 }
    }
}

impl<const W: usize> Iterator for Members<W> {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        if self.word == 0 {
            let index = self.waiting.trailing_zeros();
            (self.word, self.offset) = (*self.words.get(index as usize)?, 64 * index);
            self.waiting &= self.waiting - 1;
        }
        let node = self.offset + self.word.trailing_zeros();
        self.word &= self.word - 1;
        Some(node)
    }
}
