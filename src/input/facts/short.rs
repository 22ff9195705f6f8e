//! Names of up to eight bytes, cut out of the text a machine word at a time.

use super::Facts;

/// So many attacks are cut out before their names are looked up.
const BATCH: usize = 32;
const ONES: u64 = 0x0101_0101_0101_0101;

impl Facts<'_> {
    /// Reads a run of attacks between short, known names, and returns where it ends. The names are
    /// cut out first and looked up after, so that the cache misses of the look-ups overlap.
    #[inline]
    pub(super) fn short_attacks(&mut self, start: usize) -> Option<usize> {
        let (mut lines, mut count, mut at) = ([(0, 0, 0); BATCH], 0, start);
        while count < BATCH
            && let Some(line) = short_attack(self.scanner.text, at)
        {
            (lines[count], at) = (line, line.2);
            count += 1;
        }
        let (mut end, mut last) = (None, (0, 0));
        for &(attacker, target, line_end) in &lines[..count] {
            if attacker != last.0 {
                let Some(found) = self.table.find_short(attacker) else { break };
                last = (attacker, found);
            }
            let Some(target) = self.table.find_short(target) else { break };
            self.draft.attacks.push(last.1, target);
            end = Some(line_end);
        }
        end
    }
}

/// The names in a line feed and `att(a,b).` at `at`, and where that ends.
#[inline(always)]
fn short_attack(text: &[u8], at: usize) -> Option<(u64, u64, usize)> {
    let line: &[u8; 32] = text[at..].first_chunk()?;
    let (attacker, length) = short_name(line.strip_prefix(b"\natt(")?.first_chunk()?, b',')?;
    let second = 6 + length;
    let (target, length) = short_name(line[second..].first_chunk()?, b')')?;
    let end = second + length + 2;
    (line[end - 1] == b'.').then_some((attacker, target, at + end))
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
