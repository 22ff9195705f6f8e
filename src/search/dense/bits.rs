//! Sets of nodes in a fixed number of machine words.
//!
//! Everything is inlined, so that it compiles to the instructions that the caller's CPU features
//! allow.

use crate::reduce::Node;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub, SubAssign};

/// How many places `Bits::list` may write past its nodes.
pub const SLACK: usize = 64;

/// What a set is stored in.
pub trait Words: Copy + Send + Sync + 'static {
    type Array: AsRef<[u64]>;
    const COUNT: usize;
    const EMPTY: Self;

    fn slice(&self) -> &[u64];
    fn slice_mut(&mut self) -> &mut [u64];
    /// The words, for work on one at a time.
    fn scalars(self) -> Self::Array;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn only_if(self, condition: bool) -> Self;
    fn is_empty(self) -> bool;
    /// A bit for each word that is not zero.
    fn occupied(self, scalars: &Self::Array) -> u64;
    fn len(self) -> u32;
    fn first(self) -> Node;
    /// Writes the places of a word's bits, plus `offset`, to the front of a list of 64 or more.
    fn list_word(word: u64, offset: u16, list: &mut [u16]);
}

#[derive(Clone, Copy)]
pub struct Bits<W>(W);

impl<W: Words> Bits<W> {
    pub const EMPTY: Self = Self(W::EMPTY);

    #[inline(always)]
    pub fn insert(&mut self, node: Node) {
        self.0.slice_mut()[node as usize / 64] |= 1 << (node % 64);
    }

    #[inline(always)]
    pub fn contains(&self, node: Node) -> bool {
        self.0.slice()[node as usize / 64] >> (node % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub fn len(&self) -> u32 {
        self.0.len()
    }

    /// This set or the empty one, without a branch.
    #[inline(always)]
    pub fn only_if(self, condition: bool) -> Self {
        Self(self.0.only_if(condition))
    }

    /// The least node, or a number beyond all nodes.
    #[inline(always)]
    pub fn first(self) -> Node {
        self.0.first()
    }

    /// Writes the nodes to the front of `list`, which has `SLACK` places to spare, and counts them.
    #[inline(always)]
    pub fn list(self, list: &mut [u16]) -> usize {
        let mut count = 0;
        for (index, &word) in self.0.scalars().as_ref().iter().enumerate() {
            W::list_word(word, 64 * index as u16, &mut list[count..count + SLACK]);
            count += word.count_ones() as usize;
        }
        count
    }

    pub fn words(&self) -> &[u64] {
        self.0.slice()
    }
}

macro_rules! set_operation {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident, $operation:ident) => {
        impl<W: Words> $Assign for Bits<W> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                self.0 = self.0.$operation(other.0);
            }
        }

        impl<W: Words> $Operator for Bits<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }
    };
}

set_operation!(BitAnd bitand, BitAndAssign bitand_assign, and);
set_operation!(BitOr bitor, BitOrAssign bitor_assign, or);
set_operation!(BitXor bitxor, BitXorAssign bitxor_assign, xor);
set_operation!(Sub sub, SubAssign sub_assign, minus);

impl<W: Words> FromIterator<Node> for Bits<W> {
    fn from_iter<I: IntoIterator<Item = Node>>(nodes: I) -> Self {
        let mut set = Self::EMPTY;
        nodes.into_iter().for_each(|node| set.insert(node));
        set
    }
}

/// The nodes of a set, in order.
pub struct Members<W: Words> {
    words: W::Array,
    /// A bit for each word that is not zero and not begun.
    waiting: u64,
    word: u64,
    offset: Node,
}

impl<W: Words> IntoIterator for Bits<W> {
    type Item = Node;
    type IntoIter = Members<W>;

    #[inline(always)]
    fn into_iter(self) -> Members<W> {
        let words = self.0.scalars();
        Members { waiting: self.0.occupied(&words), words, word: 0, offset: 0 }
    }
}

impl<W: Words> Iterator for Members<W> {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        if self.word == 0 {
            let index = self.waiting.trailing_zeros();
            (self.word, self.offset) = (*self.words.as_ref().get(index as usize)?, 64 * index);
            self.waiting &= self.waiting - 1;
        }
        let node = self.offset + self.word.trailing_zeros();
        self.word &= self.word - 1;
        Some(node)
    }
}
