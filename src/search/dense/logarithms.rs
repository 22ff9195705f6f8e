//! Rough powers and logarithms to the base 2. The library's may differ between machines, and runs must not.

const ONE: f32 = (1 << 23) as f32;
const BIAS: f32 = 127.0;
/// Between two powers of two, a parabola makes up for most of what a straight line misses.
const BEND: f32 = 0.34;

#[inline(always)]
pub fn power(exponent: f32) -> f32 {
    let biased = exponent.clamp(-100.0, 100.0) + BIAS;
    let fraction = biased - biased as u32 as f32;
    f32::from_bits(((biased - BEND * fraction * (1.0 - fraction)) * ONE) as u32)
}

pub fn logarithm(number: f32) -> f32 {
    number.to_bits() as f32 / ONE - BIAS
}
