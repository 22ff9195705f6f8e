//! The short cut for `arg(a).` and `att(a,b).` as programs write them, one to a line.
//!
//! It reports no errors. At anything unusual it stops, and the full parser takes that fact.

use super::Facts;
use crate::framework::Sentence;
use crate::input::term::is_ordinary;

const ONES: u64 = 0x0101_0101_0101_0101;

impl Facts<'_> {
    /// Reads plain facts for as long as they come.
    pub(super) fn plain_facts(&mut self) {
        while let Some(end) = self.plain_fact(self.scanner.at) {
            self.scanner.at = end;
        }
    }

    /// Reads a line end and the fact after it, and returns where that ends.
    #[inline]
    fn plain_fact(&mut self, mut at: usize) -> Option<usize> {
        let text = self.scanner.text;
        if text.get(at) == Some(&b'\r') {
            at += 1;
        }
        match text[at..].first_chunk::<5>()? {
            b"\natt(" => {
                let (attacker, target, end) = self.known_pair(at + 5)?;
                self.draft.attacks.push(attacker, target);
                Some(end)
            }
            b"\nsup(" => {
                let (supporter, target, end) = self.known_pair(at + 5)?;
                self.draft.supports.push(supporter, target);
                Some(end)
            }
            b"\narg(" => {
                let rest = &text[at + 5..];
                let (name, after) = rest.split_at(rest.iter().position(|&b| !is_ordinary(b))?);
                if name.is_empty() || !after.starts_with(b").") {
                    return None;
                }
                self.draft.declare(self.table.intern(text, name));
                Some(at + 5 + name.len() + 2)
            }
            _ => None,
        }
    }

    /// Reads `a,b).` for two names that are in the table, which proves them well formed. They need
    /// no declaration yet: an undeclared name is awaited from its first use on.
    #[inline(always)]
    fn known_pair(&self, at: usize) -> Option<(Sentence, Sentence, usize)> {
        let text = self.scanner.text;
        let (first, mut at) = self.known_name(at, b',')?;
        if text.get(at) == Some(&b' ') {
            at += 1;
        }
        let (second, at) = self.known_name(at, b')')?;
        (text.get(at) == Some(&b'.')).then_some((first, second, at + 1))
    }

    /// The name from `at` up to `delimiter`, and the offset after that.
    #[inline(always)]
    fn known_name(&self, at: usize, delimiter: u8) -> Option<(Sentence, usize)> {
        let text = self.scanner.text;
        let rest = &text[at..];
        let window: &[u8; 9] = rest.first_chunk()?;
        let word = u64::from_le_bytes(*window.first_chunk()?);
        // Punctuation, blanks and zero bytes all come before the digits.
        let low = word.wrapping_sub(ONES * u64::from(b'0')) & !word & (ONES * 0x80);
        let length = low.trailing_zeros() as usize / 8;
        if length > 0 && window[length] == delimiter {
            let name = word & u64::MAX >> (64 - 8 * length);
            return Some((self.table.find_short(name)?, at + length + 1));
        }
        let length = memchr::memchr2(delimiter, b'\n', rest)?;
        let sentence = self.table.find(text, &rest[..length])?;
        (rest[length] == delimiter).then_some((sentence, at + length + 1))
    }
}
