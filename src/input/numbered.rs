//! ICCMA'23's formats, `p af` and `p aba`, whose arguments and sentences are numbers.

use super::scanner::Scanner;
use crate::error::{Result, quote};
use crate::framework::{Draft, MOST_SENTENCES, Names, Sentence, leading_number};

struct Lines<'a> {
    scanner: Scanner<'a>,
    count: u32,
    kind: &'static str,
}

/// Reads a `p af` text, from its header on.
pub fn parse_af(scanner: Scanner) -> Result<(Draft, u32)> {
    let mut lines = Lines::after_header(scanner, "argument")?;
    let mut draft = Draft::with_arguments(lines.count);
    draft.attacks.reserve(lines.scanner.rest().len() / 8);
    loop {
        while let Some((attacker, target)) = lines.plain_attack() {
            draft.attacks.push(attacker, target);
        }
        lines.check_size(&draft)?;
        if !lines.next_line()? {
            return Ok((draft, lines.count));
        }
        draft.attacks.push(lines.sentence()?, lines.sentence()?);
        lines.end_line()?;
    }
}

/// Reads a `p aba` text, from its header on.
pub fn parse_aba(scanner: Scanner) -> Result<(Draft, u32)> {
    let mut lines = Lines::after_header(scanner, "sentence")?;
    let mut draft = Draft::default();
    draft.is_aba = true;
    let (mut contrary_places, mut rule_places, mut body) = (Vec::new(), Vec::new(), Vec::new());
    while lines.next_line()? {
        let place = lines.scanner.at;
        match lines.scanner.word() {
            b"a" | b"A" => draft.declare(lines.sentence()?),
            b"c" | b"C" => {
                draft.contraries.push(lines.sentence()?, lines.sentence()?);
                contrary_places.push(place);
            }
            b"r" | b"R" => {
                let head = lines.sentence()?;
                lines.body(&mut body)?;
                draft.rule(head, &body);
                rule_places.push(place);
            }
            _ => {
                lines.scanner.at = place;
                return Err(lines.scanner.expected("`a`, `c` or `r`"));
            }
        }
        lines.end_line()?;
        lines.check_size(&draft)?;
    }
    for ((assumption, _), place) in draft.contraries.iter().zip(contrary_places) {
        if !draft.is_declared(assumption) {
            let name = (assumption + 1).to_string();
            return Err(draft.undeclared(name.as_bytes()).at(lines.scanner.text, place));
        }
    }
    let names = Names::Numbered(lines.count);
    draft
        .check_rules(|sentence| names.text(sentence).into_bytes().into())
        .map_err(|(rule, error)| error.at(lines.scanner.text, rule_places[rule]))?;
    Ok((draft, lines.count))
}

impl<'a> Lines<'a> {
    fn after_header(mut scanner: Scanner<'a>, kind: &'static str) -> Result<Self> {
        for _ in ["p", "af or aba"] {
            scanner.word();
            scanner.skip_blanks()?;
        }
        let (place, mut lines) = (scanner.at, Self { scanner, count: 0, kind });
        let count = lines.number(&format!("the number of {kind}s"))?;
        if count > MOST_SENTENCES as u64 {
            return Err(lines.scanner.error(place, format!("more than 100 million {kind}s")));
        }
        lines.count = count as u32;
        lines.end_line()?;
        Ok(lines)
    }

    /// Moves to the start of the next line that has content, if there is one.
    fn next_line(&mut self) -> Result<bool> {
        self.scanner.skip_space()?;
        while self.scanner.peek() == Some(b'#') {
            self.scanner.skip_to_line_end();
            self.scanner.skip_space()?;
        }
        Ok(self.scanner.peek().is_some())
    }

    /// Whether nothing but a comment is left on the line.
    #[inline]
    fn line_is_over(&mut self) -> Result<bool> {
        self.scanner.skip_blanks()?;
        Ok(self.scanner.at_line_end() || self.scanner.peek() == Some(b'#'))
    }

    #[inline]
    fn end_line(&mut self) -> Result<()> {
        match self.line_is_over()? {
            true => Ok(()),
            false => Err(self.scanner.expected("the end of the line")),
        }
    }

    #[inline]
    fn check_size(&self, draft: &Draft) -> Result<()> {
        draft.check_size(0).map_err(|error| error.at(self.scanner.text, self.scanner.at))
    }

    fn number(&mut self, wanted: &str) -> Result<u64> {
        let start = self.scanner.at;
        let digits = self.scanner.take_while(|byte| byte.is_ascii_digit());
        let ended = self.scanner.at_gap()
            || matches!(self.scanner.rest(), [b'#' | b'%', ..] | [b'/', b'*', ..]);
        if digits.is_empty() || !ended {
            self.scanner.at = start;
            return Err(self.scanner.expected(wanted));
        }
        let append =
            |n: u64, digit: &u8| n.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
        Ok(digits.iter().fold(0, append))
    }

    #[inline]
    fn sentence(&mut self) -> Result<Sentence> {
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

    fn body(&mut self, body: &mut Vec<Sentence>) -> Result<()> {
        body.clear();
        loop {
            while let Some(sentence) = self.plain_sentence() {
                body.push(sentence);
            }
            if self.line_is_over()? {
                return Ok(());
            }
            body.push(self.sentence()?);
        }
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
