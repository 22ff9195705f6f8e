//! Names of up to eight bytes, cut out of the text a machine word at a time.

use super::Facts;
use super::shape::Shape;
use crate::framework::Sentence;

/// So many facts are cut out before their names are looked up.
const BATCH: usize = 32;
const ONES: u64 = 0x0101_0101_0101_0101;

impl Facts<'_> {
    /// Reads a run of facts about short, known names, and returns where it ends. The names are cut
    /// out first and looked up after, so that the cache misses of the look-ups overlap.
    #[inline(always)]
    pub(super) fn short_pairs(
        &mut self,
        start: usize,
        shape: &Shape,
        add: &impl Fn(&mut Self, Sentence, Sentence),
    ) -> Option<usize> {
        let (mut lines, mut count, mut at) = ([(0, 0, 0); BATCH], 0, start);
        while count < BATCH
            && let Some(line) = short_pair(self.scanner.text, at, shape)
        {
            (lines[count], at) = (line, line.2);
            count += 1;
        }
        let (mut end, mut last) = (start, (0, 0));
        for &(first, second, line_end) in &lines[..count] {
            if first != last.0 {
                let Some(found) = self.table.find_short(first) else { break };
                last = (first, found);
            }
            let Some(second) = self.table.find_short(second) else { break };
            add(self, last.1, second);
            end = line_end;
        }
        (end > start).then_some(end)
    }
}

/// The names of the fact at `at`, and where it ends.
#[inline(always)]
fn short_pair(text: &[u8], at: usize, shape: &Shape) -> Option<(u64, u64, usize)> {
    let line: &[u8; 32] = text[at..].first_chunk()?;
    let rest = line.strip_prefix(shape.opening)?;
    let (first, length) = short_name(rest.first_chunk()?, b',')?;
    let rest = shape.second_name(&rest[length + 1..])?;
    let (second, length) = short_name(rest.first_chunk()?, shape.closing[0])?;
    let rest = rest[length..].strip_prefix(shape.closing)?;
    Some((first, second, at + line.len() - rest.len()))
}

/// The key and length of a name of up to eight bytes that `delimiter` ends.
#[inline(always)]
pub(super) fn short_name(window: &[u8; 9], delimiter: u8) -> Option<(u64, usize)> {
    let word = u64::from_le_bytes(*window.first_chunk()?);
    let zeros = |word: u64| word.wrapping_sub(ONES) & !word & (ONES * 0x80);
    // A zero byte would pass for the padding of a shorter name.
    let length =
        (zeros(word ^ (ONES * u64::from(delimiter))) | zeros(word)).trailing_zeros() as usize / 8;
    (length > 0 && window[length] == delimiter)
        .then(|| (word & u64::MAX >> (64 - 8 * length), length))
}
