//! A seeded source of random numbers.

pub struct Random(u64);

/// The seeds of a test. `DIPOLE_TEST_ROUNDS=10` makes every test run ten times as many.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("DIPOLE_TEST_ROUNDS").map_or(1, |text| text.parse().unwrap());
    0..count * factor
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// SplitMix64.
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let word = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        word ^ word >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        (self.word() as f64) < probability * u64::MAX as f64
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }
}
