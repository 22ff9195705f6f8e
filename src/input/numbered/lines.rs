//! A cursor over lines of numbers.

use crate::error::{Result, quote};
use crate::framework::{Draft, Edges, MOST_SENTENCES, Sentence, leading_number};
use crate::input::scanner::Scanner;

#[derive(Clone)]
pub struct Lines<'a> {
    pub scanner: Scanner<'a>,
    pub count: u32,
    /// Whether a name stood where a number was expected.
    pub met_name: bool,
    kind: &'static str,
}

impl<'a> Lines<'a> {
    pub fn after_header(mut scanner: Scanner<'a>, kind: &'static str) -> Result<Self> {
        for _ in ["p", "af or aba"] {
            scanner.word();
            scanner.skip_blanks()?;
        }
        let (place, mut lines) = (scanner.at, Self { scanner, count: 0, met_name: false, kind });
        let count = lines.number(&format!("the number of {kind}s"))?;
        if count > MOST_SENTENCES as u64 {
            return Err(lines.scanner.error(place, format!("more than 100 million {kind}s")));
        }
        lines.count = count as u32;
        lines.end_line()?;
        Ok(lines)
    }

    /// Moves to the start of the next line that has content, if there is one.
    pub fn next_line(&mut self) -> Result<bool> {
        self.scanner.skip_space()?;
        while self.scanner.peek() == Some(b'#') {
            self.scanner.skip_to_line_end();
            self.scanner.skip_space()?;
        }
        Ok(self.scanner.peek().is_some())
    }

    /// Whether more than a comment is left on the line.
    #[inline]
    pub fn has_more(&mut self) -> Result<bool> {
        if let [b' ', b'0'..=b'9', ..] = self.scanner.rest() {
            return Ok(true);
        }
        self.scanner.skip_blanks()?;
        Ok(!self.scanner.at_line_end() && self.scanner.peek() != Some(b'#'))
    }

    #[inline]
    pub fn end_line(&mut self) -> Result<()> {
        if !self.has_more()? {
            return Ok(());
        }
        self.scanner.skip_blanks()?;
        Err(self.scanner.expected("the end of the line"))
    }

    #[inline]
    pub fn check_size(&self, draft: &Draft) -> Result<()> {
        draft.check_size(0).map_err(|error| error.at(self.scanner.text, self.scanner.at))
    }

    fn number(&mut self, wanted: &str) -> Result<u64> {
        let start = self.scanner.at;
        let digits = self.scanner.take_while(|byte| byte.is_ascii_digit());
        let ended = self.scanner.at_gap()
            || matches!(self.scanner.rest(), [b'#' | b'%', ..] | [b'/', b'*', ..]);
        if digits.is_empty() || !ended {
            self.scanner.at = start;
            self.met_name = self.scanner.clone().sentence_name().is_ok();
            return Err(self.scanner.expected(wanted));
        }
        let append =
            |n: u64, digit: &u8| n.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
        Ok(digits.iter().fold(0, append))
    }

    #[inline]
    pub fn sentence(&mut self) -> Result<Sentence> {
        self.plain_sentence().map_or_else(|| self.unusual_sentence(), Ok)
    }

    fn unusual_sentence(&mut self) -> Result<Sentence> {
        self.scanner.skip_blanks()?;
        let start = self.scanner.at;
        let number = self.number("a number")?;
        if (1..=u64::from(self.count)).contains(&number) {
            return Ok(number as u32 - 1);
        }
        let (typed, kind, count) =
            (quote(&self.scanner.text[start..self.scanner.at]), self.kind, self.count);
        let cause = format!("{kind} {typed} is out of range: the `p` line declares 1 to {count}");
        Err(self.scanner.error(start, cause))
    }

    /// Reads a space and a sentence, if they are written the usual way.
    #[inline]
    fn plain_sentence(&mut self) -> Option<Sentence> {
        let window: &[u8; 10] = self.scanner.rest().first_chunk()?;
        let (sentence, length) = leading_index(*window[1..].first_chunk()?);
        let plain = window[0] == b' ' && matches!(window[1 + length], b' ' | b'\n' | b'\r');
        (plain && sentence < self.count).then(|| {
            self.scanner.at += 1 + length;
            sentence
        })
    }

    /// Reads attacks for as long as they are written the usual way.
    pub fn plain_attacks(&mut self, attacks: &mut Edges) {
        let mut start = self.scanner.at;
        while let Some((attacker, target)) = self.plain_attack() {
            attacks.push(attacker, target);
            let line = &self.scanner.text[start..self.scanner.at];
            if let (Some(&last), Some(&next)) =
                (self.scanner.text[start..].first_chunk(), self.scanner.rest().first_chunk())
                && (u32::from_le_bytes(last) ^ u32::from_le_bytes(next)) << 8 == 0
            {
                self.like_attacks(attacker, line, attacks);
            }
            start = self.scanner.at;
        }
    }

    /// Reads the lines that differ from `line` only in the digits of the target. As their length is
    /// known, no line has to wait for the one before it.
    #[inline]
    fn like_attacks(&mut self, attacker: Sentence, line: &[u8], attacks: &mut Edges) {
        let Some(gap) = line.iter().position(|&byte| byte == b' ').filter(|&gap| gap < 8) else {
            return;
        };
        let (digits, mask) = (line.len() - gap - 1, u64::MAX >> (56 - 8 * gap));
        let opening = line[..=gap].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        let mut rest = self.scanner.rest();
        while let Some(window) = rest.first_chunk::<20>() {
            let word = |at: usize| window[at..].first_chunk().copied().unwrap_or_default();
            let (target, length) = leading_index(word(gap + 1));
            let is_alike = u64::from_le_bytes(word(0)) & mask == opening && length == digits;
            if !is_alike || target >= self.count || window[line.len()] != line[0] {
                break;
            }
            attacks.push(attacker, target);
            rest = &rest[line.len()..];
        }
        self.scanner.at = self.scanner.text.len() - rest.len();
    }

    /// Reads a line end and the attack after it, if they are written the usual way.
    #[inline]
    fn plain_attack(&mut self) -> Option<(Sentence, Sentence)> {
        let window: &[u8; 20] = self.scanner.rest().first_chunk()?;
        let first = match window {
            [b'\n', ..] => 1,
            [b'\r', b'\n', ..] => 2,
            _ => return None,
        };
        let (attacker, length) = leading_index(*window[first..].first_chunk()?);
        let second = first + length + 1;
        let (target, length) = leading_index(*window[second..].first_chunk()?);
        let end = second + length;
        let plain = window[second - 1] == b' ' && matches!(window[end], b'\n' | b'\r');
        (plain && attacker.max(target) < self.count).then(|| {
            self.scanner.at += end;
            (attacker, target)
        })
    }
}

/// The number that eight bytes start with, less one, and its length. Without a number, or for 0,
/// the result is beyond any framework.
#[inline]
fn leading_index(bytes: [u8; 8]) -> (Sentence, usize) {
    let (number, length) = leading_number(u64::from_le_bytes(bytes));
    (number.wrapping_sub(1), length)
}
