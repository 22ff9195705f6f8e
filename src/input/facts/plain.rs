//! The short cut for the commonest facts as programs write them, one to a line.
//!
//! It reports no errors. At anything unusual it stops, and the full parser takes that fact.

use super::Facts;
use super::short::short_name;
use crate::framework::Sentence;
use crate::input::term::is_ordinary;

impl Facts<'_> {
    /// Reads plain facts for as long as they come.
    pub(super) fn plain_facts(&mut self) {
        match self.is_aba {
            Some(true) => self.plain_lines(Self::plain_rule),
            Some(false) => self.plain_lines(Self::plain_fact),
            None => {}
        }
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
