//! Decimal numbers in a machine word, all digits at once. The lowest byte comes first in the text.

const ONES: u64 = 0x0101_0101_0101_0101;

/// The word with each digit replaced by its value, and the top bit of each byte that is no digit.
#[inline]
fn classify(word: u64) -> (u64, u64) {
    let values = word ^ (ONES * u64::from(b'0'));
    (values, (((values & (ONES * 0x7F)) + ONES * 0x76) | values) & (ONES * 0x80))
}

#[inline]
fn number_of(values: u64) -> u32 {
    let pairs = values.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}

/// The number that a word starts with, and its length. Both are 0 if there is none.
#[inline]
pub fn leading_number(word: u64) -> (u32, usize) {
    let (values, others) = classify(word);
    let length = others.trailing_zeros() / 8;
    (number_of(values.unbounded_shl(64 - 8 * length)), length as usize)
}

/// The number that a word ends with, and the bytes before it, moved up to the word's end.
#[inline]
pub fn trailing_number(word: u64) -> (u32, u64) {
    let (values, others) = classify(word);
    let bits = others.leading_zeros();
    (number_of(values & !u64::MAX.unbounded_shr(bits)), word.unbounded_shl(bits))
}
