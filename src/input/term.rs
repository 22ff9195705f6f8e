//! Names: words, numbers, quoted strings, and compound terms such as `f(x,y)`.

use super::scanner::{Scanner, blank_length};
use crate::error::{Error, Result, as_text, quote};
use std::borrow::Cow;

const DEEPEST: usize = 64;

/// The bytes that are part of a name wherever they stand.
const ORDINARY: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!';
    while byte < 0x7F {
        table[byte as usize] = !matches!(
            byte,
            b'(' | b')' | b'[' | b']' | b',' | b';' | b'.' | b'"' | b'\'' | b'%' | b'/'
        );
        byte += 1;
    }
    table
};

#[inline]
pub fn is_ordinary(byte: u8) -> bool {
    ORDINARY[byte as usize]
}

/// Letters of any script, digits and `_`, with `-` or `.` inside.
pub fn is_plain_name(name: &[u8]) -> bool {
    let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
    // Accents and vowel signs are no letters to Unicode, but arrows and the like lie in one range.
    let is_mark = |mark: char| mark > '\u{2FF}' && !('\u{2000}'..'\u{3040}').contains(&mark);
    let name = as_text(name);
    name.starts_with(is_letter)
        && !name.ends_with(['-', '.'])
        && name.chars().all(|c| is_letter(c) || is_mark(c) || c == '-' || c == '.')
}

/// Whether a fact would read a name as it stands, whatever other names there are.
pub fn is_term(name: &[u8], in_aba: bool) -> bool {
    let closed = [name, b")"].concat();
    let is_whole = Scanner::new(&closed).term().is_ok_and(|term| *term == *name);
    let may_vary =
        |(_, leaf): &(Place, &[u8])| *leaf == b"_" || as_text(leaf).starts_with(char::is_uppercase);
    let is_range =
        name.first().is_some_and(u8::is_ascii_digit) && name.windows(2).any(|pair| pair == b"..");
    is_whole
        && !name.is_empty()
        && !is_range
        && !(in_aba && (name == b"_" || leaves(name).iter().any(may_vary)))
}

/// How far the first name of a printed list goes: to a separator, a `]` or the end of the line, outside its own brackets
/// and quotations. `None` if one of those is not closed.
#[inline]
pub fn name_length(list: &[u8], separator: u8) -> Option<usize> {
    let (mut closers, mut scanner, mut in_word) = (Vec::new(), Scanner::new(list), false);
    while let Some(byte) = scanner.peek().filter(|_| !scanner.at_line_end()) {
        match byte {
            b'"' | b'\'' if byte == b'"' || !in_word => {
                scanner.skip_string().ok()?;
                scanner.at -= 1;
            }
            b'(' => closers.push(b')'),
            b'[' => closers.push(b']'),
            _ if (byte == separator || byte == b']') && closers.is_empty() => break,
            b')' | b']' if closers.pop() != Some(byte) => return None,
            _ => {}
        }
        scanner.at += 1;
        in_word = !b"([,".contains(&byte);
    }
    closers.is_empty().then_some(scanner.at)
}

/// A functor, and the number of one of its arguments. All that a list holds has the list's place.
pub type Place<'a> = (&'a [u8], usize);

/// The arguments of a compound name, at any depth, that have no parts or quotation of their own.
pub fn leaves(name: &[u8]) -> Vec<(Place<'_>, &[u8])> {
    let (mut scanner, mut leaves) = (Scanner::new(name), Vec::new());
    let mut open = Vec::<(Place, bool)>::new();
    loop {
        let word = scanner.take_while(|byte| !b"()[],\"'".contains(&byte));
        let Some(mark) = scanner.peek() else { return leaves };
        if matches!(mark, b'"' | b'\'') && scanner.clone().skip_string().is_ok() {
            _ = scanner.skip_string();
            continue;
        }
        scanner.at += 1;
        match (mark, open.last_mut()) {
            (b'(', _) => open.push(((word, 0), false)),
            (b'[', outer) => {
                let place = outer.map_or((word, 0), |outer| outer.0);
                open.push((place, true));
            }
            (b',' | b')' | b']', Some((place, is_list))) => {
                leaves.extend((!word.is_empty()).then_some((*place, word)));
                place.1 += usize::from(!*is_list);
                open.pop_if(|_| mark != b',');
            }
            _ => {}
        }
    }
}

/// The error for a name that seems to have a variable, with any `evidence` for that.
pub fn not_ground(name: &[u8], evidence: &str) -> Error {
    let (own, quoted) = (quote(name), in_quotes(name));
    Error::new(format!(
        "{own} has a variable{evidence}; write each of its instances, or {quoted} for a name that is meant as it stands"
    ))
}

/// A name as a message shows how to quote it.
pub fn in_quotes(name: &[u8]) -> String {
    quote(&[b"\"", name, b"\""].concat())
}

impl<'a> Scanner<'a> {
    /// Reads a name in a format that has no brackets round it. It ends before the marks of such
    /// formats, and is refused if it is more likely stray punctuation or a broken number.
    pub fn sentence_name(&mut self) -> Result<Cow<'a, [u8]>> {
        let (mut end, mut depth) = (self.clone(), 0);
        while let Some(byte) = end.peek().filter(|_| !end.at_line_end()) {
            match byte {
                b'"' => end.skip_string()?,
                _ if depth == 0 && (end.at_gap() || b"<>={},:%".contains(&byte)) => break,
                _ => end.at += 1,
            }
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
        }
        let mut inside = Scanner { text: &self.text[..end.at], at: self.at };
        let name = inside.term()?;
        let is_word =
            name.iter().any(|&b| b.is_ascii_alphabetic() || b"_\"".contains(&b) || b > 127);
        if name.is_empty()
            || name.ends_with(b".")
            || !is_word && !name.iter().all(u8::is_ascii_digit)
        {
            return Err(self.expected("the name of a sentence"));
        }
        self.at = inside.at;
        Ok(name)
    }

    /// Reads a name, which is empty if none comes next. Blanks and comments between the parts of a
    /// compound name are dropped, and only then is the name copied.
    #[inline]
    pub fn term(&mut self) -> Result<Cow<'a, [u8]>> {
        let start = self.at;
        let word = self.take_while(is_ordinary);
        if let Some(b',' | b')' | b']') = self.peek() {
            return Ok(word.into());
        }
        self.at = start;
        self.unusual_term()
    }

    fn unusual_term(&mut self) -> Result<Cow<'a, [u8]>> {
        let start = self.at;
        let mut closers = Vec::new();
        let mut respelled = Vec::new();
        // The text from here on is not yet in `respelled`.
        let mut kept = start;
        let mut in_word = false;
        loop {
            let before = self.at;
            if !closers.is_empty() {
                self.skip_space()?;
            }
            if self.at > before {
                respelled.extend_from_slice(&self.text[kept..before]);
                respelled.extend((in_word && self.at_word_byte()).then_some(b' '));
                (kept, in_word) = (self.at, false);
            }
            let was_in_word = std::mem::take(&mut in_word);
            match self.peek() {
                Some(b'"') => self.skip_string()?,
                Some(b'\'') if !was_in_word => self.skip_string()?,
                Some(b'(' | b'[') if closers.len() == DEEPEST => {
                    return Err(self.error(start, "this name is nested deeper than 64"));
                }
                Some(opener @ (b'(' | b'[')) => {
                    closers.push(if opener == b'(' { b')' } else { b']' });
                    self.at += 1;
                }
                Some(byte) if closers.pop_if(|closer| *closer == byte).is_some() => self.at += 1,
                Some(b',') if !closers.is_empty() => self.at += 1,
                _ if self.at_word_byte() => (self.at, in_word) = (self.at + 1, true),
                _ => break,
            }
        }
        if let Some(&closer) = closers.last() {
            return Err(self.expected(&format!("`{}` to close a name", char::from(closer))));
        }
        if kept == start {
            return Ok(self.text[start..self.at].into());
        }
        respelled.extend_from_slice(&self.text[kept..self.at]);
        Ok(respelled.into())
    }

    fn at_word_byte(&self) -> bool {
        match self.rest() {
            [] | [b'/', b'*', ..] => false,
            [b'.' | b'/' | b'\'', ..] => true,
            rest @ [0x80..=0xFF, ..] => blank_length(rest) == 0,
            [byte, ..] => is_ordinary(*byte),
        }
    }

    /// Steps over a quoted string, in which a backslash escapes the next character.
    pub fn skip_string(&mut self) -> Result<()> {
        let (start, mark) = (self.at, self.text[self.at]);
        self.at += 1;
        while !self.eat(mark) {
            self.eat(b'\\');
            if self.at_line_end() {
                return Err(self.error(start, "this quotation is not closed on its line"));
            }
            self.at += 1;
        }
        Ok(())
    }
}
