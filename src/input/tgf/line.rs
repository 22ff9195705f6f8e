//! The parts of a TGF's lines: ids, labels and the separator.

use crate::error::Result;
use crate::input::scanner::Scanner;
use std::borrow::Cow;

/// Where the arguments end: at the first bare `#`, or else at the first `# words` between two
/// other lines.
pub fn find_separator(text: &[u8]) -> Result<Option<usize>> {
    let (mut scanner, mut past_argument) = (Scanner::new(text), false);
    let (mut worded, mut confirmed) = (None, None);
    loop {
        scanner.skip_space()?;
        let place = scanner.at;
        if scanner.peek().is_none() {
            return Ok(confirmed);
        } else if at_bare_hash(&scanner)? {
            return Ok(Some(place));
        } else if scanner.eat(b'#') {
            worded = worded.or(past_argument.then_some(place));
            scanner.skip_to_line_end();
        } else {
            (past_argument, confirmed) = (true, worded);
            id(&mut scanner)?;
            label(&mut scanner)?;
        }
    }
}

pub fn has_bare_separator(text: &[u8]) -> bool {
    let is_bare = |at| at_bare_hash(&Scanner { text, at }).is_ok_and(|is_bare| is_bare);
    find_separator(text).is_ok_and(|at| at.is_some_and(is_bare))
}

#[inline]
pub fn at_bare_hash(scanner: &Scanner) -> Result<bool> {
    let mut after = scanner.clone();
    Ok(after.eat(b'#') && after.skip_blanks().map(|()| after.at_line_end())?)
}

/// Reads up to the next blank that is in no quotation and no brackets.
pub fn id<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, [u8]>> {
    let start = scanner.at;
    let word = scanner.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if scanner.at_gap() {
        return Ok(word.into());
    }
    scanner.at = start;
    let mut line = scanner.line();
    let term = line.term()?;
    if line.at_gap() || line.rest().starts_with(b"/*") {
        scanner.at = line.at;
        return Ok(term);
    }
    Ok(scanner.word().into())
}

/// Reads the words on the rest of a line. A quotation is one, and loses its marks.
pub fn label<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<&'a [u8]>> {
    let mut words = Vec::new();
    scanner.skip_blanks()?;
    while !scanner.at_line_end() {
        let mut quoted = scanner.clone();
        if scanner.peek() == Some(b'"') && quoted.skip_string().is_ok() {
            words.push(&scanner.text[scanner.at + 1..quoted.at - 1]);
            *scanner = quoted;
        } else {
            words.push(scanner.word());
        }
        scanner.skip_blanks()?;
    }
    Ok(words)
}
