//! The short cut for the commonest facts as programs write them, one to a line.
//!
//! It reports no errors. At anything unusual it stops, and the full parser takes that fact.

use super::Facts;
use super::shape::{self, Shape};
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

    /// Reads `myRule(h,[b]).`
    #[inline]
    fn plain_rule(&mut self, at: usize) -> Option<usize> {
        self.known_pairs(at, &shape::RULE, |facts, head, premise| {
            facts.draft.rule(head, &[premise]);
        })
    }

    /// Reads `arg(a).`, `att(a,b).` or `sup(a,b).`
    #[inline]
    fn plain_fact(&mut self, at: usize) -> Option<usize> {
        let text = self.scanner.text;
        match text[at..].first_chunk::<5>()? {
            b"\natt(" => self.known_pairs(at, &shape::ATTACK, |facts, attacker, target| {
                facts.draft.attacks.push(attacker, target);
            }),
            b"\nsup(" => self.known_pairs(at, &shape::SUPPORT, |facts, supporter, target| {
                facts.draft.supports.push(supporter, target);
            }),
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

    /// Reads one fact or more, and gives `add` the names of each. The names are in the
    /// table, which proves them well formed. They need no declaration yet: an undeclared name is
    /// awaited from its first use on.
    #[inline(always)]
    fn known_pairs(
        &mut self,
        at: usize,
        shape: &Shape,
        add: impl Fn(&mut Self, Sentence, Sentence),
    ) -> Option<usize> {
        let text = self.scanner.text;
        let rest = text[at..].strip_prefix(shape.opening)?;
        if let Some(end) = self.short_pairs(at, shape, &add) {
            return Some(end);
        }
        let (first, rest) = self.known_name(rest, b',')?;
        let (second, rest) = self.known_name(shape.second_name(&rest[1..])?, shape.closing[0])?;
        let rest = rest.strip_prefix(shape.closing)?;
        add(self, first, second);
        Some(text.len() - rest.len())
    }

    /// The name that `rest` starts with, and the text from its `delimiter` on.
    #[inline(always)]
    fn known_name<'t>(&self, rest: &'t [u8], delimiter: u8) -> Option<(Sentence, &'t [u8])> {
        if let Some((name, length)) = short_name(rest.first_chunk()?, delimiter) {
            return Some((self.table.find_short(name)?, &rest[length..]));
        }
        let (name, rest) = rest.split_at(memchr::memchr2(delimiter, b'\n', rest)?);
        let sentence = self.table.find(self.scanner.text, name)?;
        (rest[0] == delimiter).then_some((sentence, rest))
    }
}
