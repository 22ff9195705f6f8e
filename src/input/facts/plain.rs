//! The short cut for the commonest facts as programs write them, one to a line.
//!
//! It reports no errors. At anything unusual it stops, and the full parser takes that fact.

use super::Facts;
use crate::framework::Sentence;
use crate::input::term::is_ordinary;

const BATCH: usize = 32;
const ONES: u64 = 0x0101_0101_0101_0101;

impl Facts<'_> {
    /// Reads plain facts for as long as they come.
    pub(super) fn plain_facts(&mut self) {
        match self.is_aba {
            Some(true) => self.plain_lines(Self::plain_rule),
            Some(false) => self.plain_lines(Self::plain_fact),
            None => {}
        }
    }

    /// Reads a run of attacks between short, known names, and returns where it ends. The names are
    /// cut out first and looked up after, so that the cache misses of the look-ups overlap.
    #[inline]
    fn short_attacks(&mut self, start: usize) -> Option<usize> {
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

    /// `read` starts at a line feed, and returns where the fact after it ends.
    #[inline]
    fn plain_lines(&mut self, read: impl Fn(&mut Self, usize) -> Option<usize>) {
        while let Some(end) =
            read(self, self.scanner.at + usize::from(self.scanner.peek() == Some(b'\r')))
        {
            self.scanner.at = end;
        }
    }

    /// Reads `myRule(h,[b]).` for two names that are in the table.
    #[inline]
    fn plain_rule(&mut self, at: usize) -> Option<usize> {
        let text = self.scanner.text;
        text[at..].starts_with(b"\nmyRule(").then_some(())?;
        let (head, list) = self.known_first(at + 8)?;
        (text.get(list) == Some(&b'[')).then_some(())?;
        let (premise, end) = self.known_name(list + 1, b']')?;
        text[end..].starts_with(b").").then_some(())?;
        self.draft.rule(head, &[premise]);
        self.rule_places.push(at + 1);
        Some(end + 2)
    }

    /// Reads `arg(a).`, `att(a,b).` or `sup(a,b).`
    #[inline]
    fn plain_fact(&mut self, at: usize) -> Option<usize> {
        let text = self.scanner.text;
        match text[at..].first_chunk::<5>()? {
            b"\natt(" => {
                if let Some(end) = self.short_attacks(at) {
                    return Some(end);
                }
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
        let (first, at) = self.known_first(at)?;
        let (second, at) = self.known_name(at, b')')?;
        (text.get(at) == Some(&b'.')).then_some((first, second, at + 1))
    }

    /// A name with its comma and perhaps a space, and the offset after them.
    #[inline(always)]
    fn known_first(&self, at: usize) -> Option<(Sentence, usize)> {
        let (first, end) = self.known_name(at, b',')?;
        Some((first, if self.scanner.text.get(end) == Some(&b' ') { end + 1 } else { end }))
    }

    /// The name from `at` up to `delimiter`, and the offset after that.
    #[inline(always)]
    fn known_name(&self, at: usize, delimiter: u8) -> Option<(Sentence, usize)> {
        let text = self.scanner.text;
        let rest = &text[at..];
        if let Some((name, length)) = short_name(rest.first_chunk()?, delimiter) {
            return Some((self.table.find_short(name)?, at + length + 1));
        }
        let length = memchr::memchr2(delimiter, b'\n', rest)?;
        let sentence = self.table.find(text, &rest[..length])?;
        (rest[length] == delimiter).then_some((sentence, at + length + 1))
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
fn short_name(window: &[u8; 9], delimiter: u8) -> Option<(u64, usize)> {
    let word = u64::from_le_bytes(*window.first_chunk()?);
    let zeros = |word: u64| word.wrapping_sub(ONES) & !word & (ONES * 0x80);
    // A zero byte would pass for the padding of a shorter name.
    let length =
        (zeros(word ^ (ONES * u64::from(delimiter))) | zeros(word)).trailing_zeros() as usize / 8;
    (length > 0 && window[length] == delimiter)
        .then(|| (word & u64::MAX >> (64 - 8 * length), length))
}
