//! Sets in an array of machine words, for any CPU.

use super::bits::Words;
use crate::reduce::Node;
use std::hint::{black_box, select_unpredictable};

#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Portable<const N: usize>([u64; N]);

impl<const N: usize> Portable<N> {
    #[inline(always)]
    fn each(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        // The widest sets are seldom used, and inlining them would add 100 KB.
        if N > 16 {
            self.each_apart(&other, operation)
        } else {
            self.each_inline(&other, operation)
        }
    }

    #[inline(always)]
    fn each_inline(mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for index in 0..N {
            self.0[index] = operation(self.0[index], other.0[index]);
        }
        self
    }

    #[inline(never)]
    fn each_apart(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        self.each_inline(other, operation)
    }
}

impl<const N: usize> Words for Portable<N> {
    type Array = [u64; N];
    const COUNT: usize = N;
    const EMPTY: Self = Self([0; N]);

    #[inline(always)]
    fn slice(&self) -> &[u64] {
        &self.0
    }

    #[inline(always)]
    fn slice_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    /// Without the barrier, the compiler splits the vector operations that lead up to this, which
    /// measures much slower.
    #[inline(always)]
    fn scalars(self) -> [u64; N] {
        if N <= 2 { self.0 } else { black_box(self.0) }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.each(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.each(other, |a, b| a | b)
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self.each(other, |a, b| a ^ b)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.each(other, |a, b| a & !b)
    }

    #[inline(always)]
    fn only_if(self, condition: bool) -> Self {
        self.and(Self([0u64.wrapping_sub(condition.into()); N]))
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.0.into_iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn occupied(self, scalars: &[u64; N]) -> u64 {
        let mut occupied = 0;
        for (index, &word) in scalars.iter().enumerate() {
            occupied |= u64::from(word != 0) << index;
        }
        occupied
    }

    #[inline(always)]
    fn len(self) -> u32 {
        let mut count = 0;
        for word in self.scalars() {
            count += word.count_ones();
        }
        count
    }

    #[inline(always)]
    fn first(self) -> Node {
        let mut first = Node::MAX;
        for (index, word) in self.scalars().into_iter().enumerate().rev() {
            first =
                select_unpredictable(word != 0, 64 * index as Node + word.trailing_zeros(), first);
        }
        first
    }

    /// Writing a few too many saves branches that could not be predicted.
    #[inline(always)]
    fn list_word(mut word: u64, offset: u16, list: &mut [u16]) {
        for group in list.as_chunks_mut::<4>().0 {
            for place in group {
                *place = offset + word.trailing_zeros() as u16;
                word &= word.wrapping_sub(1);
            }
            if word == 0 {
                break;
            }
        }
    }
}
