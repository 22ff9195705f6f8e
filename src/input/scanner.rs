//! A cursor over the text, and what all formats share: blanks, comments and line ends.

use crate::error::{Error, Result, quote};

#[derive(Clone)]
pub struct Scanner<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    /// Steps over `byte` if it comes next.
    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    #[inline]
    pub fn take_while(&mut self, accept: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| !accept(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    #[inline]
    pub fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'\r'))
    }

    /// Whether a blank, a line end or the end of the text comes next.
    #[inline]
    pub fn at_gap(&self) -> bool {
        self.at_line_end() || blank_length(self.rest()) > 0
    }

    pub fn skip_to_line_end(&mut self) {
        let rest = self.rest();
        self.at += memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
    }

    /// A scanner here, whose text ends with this line.
    pub fn line(&self) -> Self {
        let mut end = self.clone();
        end.skip_to_line_end();
        Self { text: &self.text[..end.at], at: self.at }
    }

    /// Steps over blanks and comments, up to the end of the line.
    #[inline(always)]
    pub fn skip_blanks(&mut self) -> Result<()> {
        self.eat(b' ');
        while !matches!(self.peek(), Some(b'0'..=0x7F | b'('..=b'.' | b'\n'))
            && self.skip_blank()?
        {}
        Ok(())
    }

    /// Steps over a mark that must come next, and the blanks after it.
    pub fn expect(&mut self, mark: &str) -> Result<()> {
        if !self.rest().starts_with(mark.as_bytes()) {
            return Err(self.expected(&format!("`{mark}`")));
        }
        self.at += mark.len();
        self.skip_blanks()
    }

    /// Steps over blanks, comments and line ends.
    #[inline]
    pub fn skip_space(&mut self) -> Result<()> {
        self.skip_blanks()?;
        while self.eat(b'\n') || self.eat(b'\r') {
            self.skip_blanks()?;
        }
        Ok(())
    }

    /// Steps over one blank or comment, if one comes next.
    fn skip_blank(&mut self) -> Result<bool> {
        let start = self.at;
        match self.rest() {
            [b'%', b'*', ..] => self.skip_block_comment()?,
            [b'%', ..] => self.skip_to_line_end(),
            [b'/', b'*', comment @ ..] => match memchr::memmem::find(comment, b"*/") {
                Some(length) => self.at += length + 4,
                None => return Err(self.error(start, "this comment is never closed by `*/`")),
            },
            rest => self.at += blank_length(rest),
        }
        Ok(self.at > start)
    }

    /// Steps over `%* … *%`, which nests as in clingo. With no end, it is a comment of one line.
    fn skip_block_comment(&mut self) -> Result<()> {
        // Giving up at this depth keeps a file of many such lines from taking quadratic time.
        const DEEPEST: usize = 64;
        let (rest, mut depth, mut past) = (self.rest(), 0, 0);
        for mark in memchr::memchr_iter(b'%', rest) {
            if mark > past && rest[mark - 1] == b'*' {
                (depth, past) = (depth - 1, mark + 1);
            } else if rest.get(mark + 1) == Some(&b'*') {
                (depth, past) = (depth + 1, mark + 2);
            }
            if depth == 0 {
                self.at += past;
                return Ok(());
            } else if depth > DEEPEST {
                break;
            }
        }
        let (start, line) = (self.at, &self.line().rest()[2..]);
        self.skip_to_line_end();
        match memchr::memmem::rfind(line, b"*%") {
            Some(end) if line[end..].iter().any(u8::is_ascii_alphanumeric) => {
                Err(self.error(start, "comments nest, and this one is never closed by `*%`"))
            }
            _ => Ok(()),
        }
    }

    /// Steps over a comment such as `# words`. With no blank after it, the `#` could start a name
    /// or a directive, so that is no comment.
    pub fn skip_hash_comment(&mut self) -> bool {
        let mut after = self.clone();
        let is_comment = !after.take_while(|byte| byte == b'#').is_empty() && after.at_gap();
        if is_comment {
            self.skip_to_line_end();
        }
        is_comment
    }

    /// Steps over everything up to the next blank or line end.
    #[inline]
    pub fn word(&mut self) -> &'a [u8] {
        let start = self.at;
        while !self.at_gap() {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    #[cold]
    pub fn error(&self, offset: usize, cause: impl Into<String>) -> Error {
        Error::new(cause).at(self.text, offset)
    }

    /// An error that says what should have come next, and what does.
    #[cold]
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match self.peek() {
            None => "the end of the file".into(),
            Some(b'\n' | b'\r') => "the end of the line".into(),
            Some(_) if self.at_gap() => "a blank".into(),
            Some(_) => quote(self.clone().word()),
        };
        self.error(self.at, format!("expected {wanted}, found {found}"))
    }
}

/// The length of the blank that `text` starts with, or 0. Beside ASCII's, these are the spaces of
/// Unicode, its invisible ones, and the Ctrl-Z that ends a DOS file.
#[inline]
pub fn blank_length(text: &[u8]) -> usize {
    match text {
        [b' ' | b'\t' | 0x0B | 0x0C | 0x1A, ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xE2, 0x80, 0x80..=0x8B | 0xAF, ..]
        | [0xE2, 0x81, 0x9F | 0xA0, ..]
        | [0xE3, 0x80, 0x80, ..]
        | [0xEF, 0xBB, 0xBF, ..] => 3,
        _ => 0,
    }
}
