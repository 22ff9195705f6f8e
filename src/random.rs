//! Random numbers and hashes. No clock seeds them, so runs repeat exactly.

use std::hash::{BuildHasherDefault, Hasher};

/// A linear congruential generator.
pub struct Random(u64);

impl Default for Random {
    fn default() -> Self {
        Self(1)
    }
}

impl Random {
    /// One sequence for each variant of a search. The first is the default.
    pub fn varied(variant: u64) -> Self {
        Self(1 ^ variant.wrapping_mul(scramble(variant)))
    }

    /// A number below `bound`, or 0 if that is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}

/// The output of SplitMix64 at some step.
#[inline]
pub fn scramble(step: u64) -> u64 {
    let word = step.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    word ^ word >> 31
}

/// For tables whose keys are numbers.
pub type Scrambled = BuildHasherDefault<Scrambler>;

#[derive(Default)]
pub struct Scrambler(u64);

impl Hasher for Scrambler {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = self.0.rotate_left(23) ^ word;
    }

    #[inline]
    fn finish(&self) -> u64 {
        scramble(self.0)
    }
}
