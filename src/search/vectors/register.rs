//! An instruction set, as its widest register.

use crate::options::Options;

/// Everything is inlined, so that it compiles to the instructions that `run` allows.
///
/// Apart from `is_usable`, nothing here may be called unless that holds.
pub trait Register: Copy + Send + Sync + 'static {
    const WORDS: usize;

    /// Whether the CPU has it, and the options allow it.
    fn is_usable(options: &Options) -> bool;
    /// Runs code that is inlined here with these instructions.
    fn run<T>(code: impl FnOnce() -> T) -> T;

    fn load(words: &[u64]) -> Self;
    fn store(self, words: &mut [u64]);
    fn splat(word: u64) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// Each word shifted up by fewer than 64 bits, and filled from the top of the same word of `below`.
    fn shifted(self, below: Self, bits: u32) -> Self;
    /// A bit for each word that is not zero.
    fn occupied(self) -> u64;

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.occupied() == 0
    }

    #[inline(always)]
    fn count_ones(words: &[u64]) -> u32 {
        let mut count = 0;
        for word in words {
            count += word.count_ones();
        }
        count
    }

    /// Writes the places of a word's bits, plus `offset`, to the front of a list of 64 or more. Writing a few too many
    /// saves branches that could not be predicted.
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

/// For any CPU.
pub type Word = u64;

impl Register for Word {
    const WORDS: usize = 1;

    fn is_usable(_: &Options) -> bool {
        true
    }

    #[inline(always)]
    fn run<T>(code: impl FnOnce() -> T) -> T {
        code()
    }

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        words[0]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        words[0] = self;
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        word
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self ^ other
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self & !other
    }

    #[inline(always)]
    fn shifted(self, below: Self, bits: u32) -> Self {
        self << bits | below >> 1 >> (63 - bits)
    }

    #[inline(always)]
    fn occupied(self) -> u64 {
        u64::from(self != 0)
    }
}
