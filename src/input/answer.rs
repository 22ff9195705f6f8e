//! A solver's output, in whichever style it is. Each error says what is wrong with it.

use super::decode::decode;
use super::json::tape::{Kind, Tape, Value};
use super::lookup::latin1;
use super::scanner::Scanner;
use super::term::name_length;
use crate::error::{Error, Result, quote};
use crate::framework::{Names, Sentence};
use std::borrow::Cow;

/// Each is sorted, and has no member twice.
pub type Sets = Vec<Vec<Sentence>>;

/// What `"a"` means, where both that and `a` are names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quotes {
    PartOfTheName,
    Json,
}

pub struct Answer<'a> {
    scanner: Scanner<'a>,
    names: &'a Names,
    quotes: Quotes,
    /// Whether some name would be another under the other `Quotes`.
    pub is_ambiguous: bool,
}

impl<'a> Answer<'a> {
    pub fn text(bytes: Vec<u8>) -> Result<Cow<'static, [u8]>> {
        decode(bytes.into())
    }

    pub fn new(text: &'a [u8], names: &'a Names, quotes: Quotes) -> Self {
        Self { scanner: Scanner::new(text), names, quotes, is_ambiguous: false }
    }

    pub fn is_over(&mut self) -> bool {
        self.next().is_none()
    }

    /// YES or NO, and the witness if there is one. A `w` line after any verdict but the `witnessed` one is passed over.
    pub fn verdict(&mut self, witnessed: Option<bool>) -> Result<(bool, Option<Vec<Sentence>>)> {
        if self.next() == Some(b'{') {
            let tape = Tape::read(self.scanner.clone())?;
            let holds = match tape
                .root()
                .get("answer")
                .filter(|own| own.kind() == Kind::Word)
                .and_then(Value::scalar)
            {
                Some(word) => *word == *b"true",
                None => return Err(self.expected("`answer`, as true or false")),
            };
            let witness =
                tape.root().get("witness").filter(|own| own.scanner().peek() != Some(b'n'));
            let witness = witness.map(|own| self.within(own).set()).transpose()?;
            self.scanner.at = self.scanner.text.len();
            return Ok((holds, witness));
        }
        let holds = self.word("YES");
        if !holds && !self.word("NO") {
            return Err(self.expected("YES or NO"));
        }
        if Some(holds) != witnessed && self.word("w") {
            self.scanner.skip_to_line_end();
        }
        Ok((holds, if self.is_over() { None } else { Some(self.set()?) }))
    }

    /// One set, or that there is none.
    pub fn some_set(&mut self) -> Result<Option<Vec<Sentence>>> {
        if self.word("NO") || self.word("null") { Ok(None) } else { self.set().map(Some) }
    }

    /// In decimal, with no leading zeros.
    pub fn number(&mut self) -> Result<&'a [u8]> {
        self.next();
        let digits = self.scanner.take_while(|byte| byte.is_ascii_digit());
        let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
        if digits.is_empty() {
            Err(self.expected("a number"))
        } else {
            Ok(&digits[zeros.min(digits.len() - 1)..])
        }
    }

    /// All the rest, as sets in brackets or as a set a line. `[]` alone is no set, unless it `is_json`.
    pub fn listing(&mut self, is_json: bool) -> Result<Sets> {
        let start = self.scanner.clone();
        let is_nested = self.eat(b'[')
            && (self.next() == Some(b'[') || !is_json && self.eat(b']') && self.is_over());
        self.scanner = start;
        if is_nested {
            return self.nested();
        } else if self.word("NO") || is_json && self.is_over() {
            return Ok(Vec::new());
        }
        let mut sets = vec![self.set()?];
        while !self.is_over() {
            sets.push(self.set()?);
        }
        Ok(sets)
    }

    /// The next of the lists of D3, which is for this semantics.
    pub fn triathlon_list(&mut self, code: &str) -> Result<Sets> {
        if self.next() != Some(b'{') {
            let sets = self.nested()?;
            _ = code != "PR" && self.eat(b',');
            return Ok(sets);
        }
        let tape = Tape::read(self.scanner.line())?;
        let is_meant = tape
            .root()
            .get("semantics")
            .and_then(Value::name)
            .is_some_and(|own| *own == *code.as_bytes());
        let Some(extensions) = tape.root().get("extensions").filter(|_| is_meant) else {
            return Err(self.expected(&format!("the `extensions` of {code}")));
        };
        self.scanner.skip_to_line_end();
        self.within(extensions).nested()
    }

    /// `[a,b]` or `w a b`.
    pub fn set(&mut self) -> Result<Vec<Sentence>> {
        let mut members = Vec::new();
        if self.word("w") {
            self.scanner.take_while(|byte| byte == b' ' || byte == b'\t');
            while !self.scanner.at_line_end() {
                members.push(self.name(b' ')?);
                self.scanner.take_while(|byte| byte == b' ' || byte == b'\t');
            }
        } else if !self.eat(b'[') {
            return Err(self.expected("a set, such as `[a,b]` or `w a b`"));
        } else if !self.eat(b']') {
            while members.is_empty() || self.eat(b',') {
                self.next();
                members.push(self.name(b',')?);
            }
            self.close()?;
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    pub fn end(&mut self) -> Result<()> {
        if self.is_over() { Ok(()) } else { Err(self.expected("the end of the answer")) }
    }

    fn nested(&mut self) -> Result<Sets> {
        if !self.eat(b'[') {
            return Err(self.expected("a list of sets in brackets"));
        }
        let mut sets = Vec::new();
        while self.next() == Some(b'[') || !sets.is_empty() && self.eat(b',') {
            sets.push(self.set()?);
        }
        self.close().map(|()| sets)
    }

    fn close(&mut self) -> Result<()> {
        if self.eat(b']') { Ok(()) } else { Err(self.expected("`,` or `]`")) }
    }

    fn name(&mut self, separator: u8) -> Result<Sentence> {
        let rest = self.scanner.rest();
        // Other solvers put no quotation marks round a name whose own are not closed.
        let is_part = |byte: &&u8| **byte != separator && !b"]\n\r".contains(byte);
        let length =
            name_length(rest, separator).unwrap_or_else(|| rest.iter().take_while(is_part).count());
        let name = rest[..length].trim_ascii_end();
        if name.is_empty() {
            return Err(self.expected("a name"));
        }
        let (as_typed, mut inside) = (self.names.find(name), Scanner::new(name));
        let content = (name[0] == b'"')
            .then(|| inside.string().ok())
            .flatten()
            .filter(|_| inside.peek().is_none());
        let as_json = content
            .and_then(|own| self.names.find(&own).or_else(|| self.names.find(&latin1(&own)?)));
        self.is_ambiguous |= as_typed.is_some() && as_json.is_some();
        let found =
            if self.quotes == Quotes::Json { as_json.or(as_typed) } else { as_typed.or(as_json) };
        let found = found.ok_or_else(|| {
            self.scanner.error(self.scanner.at, format!("the framework has no {}", quote(name)))
        })?;
        self.scanner.at += length;
        Ok(found)
    }

    fn within(&self, value: Value<'_, 'a>) -> Self {
        Self { scanner: value.scanner(), quotes: Quotes::Json, ..*self }
    }

    /// The next byte that is no space.
    fn next(&mut self) -> Option<u8> {
        self.scanner.take_while(|byte| byte.is_ascii_whitespace());
        self.scanner.peek()
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.next();
        self.scanner.eat(byte)
    }

    fn word(&mut self, word: &str) -> bool {
        self.next();
        let after = self.scanner.rest().strip_prefix(word.as_bytes());
        let is_there = after.is_some_and(|after| after.first().is_none_or(u8::is_ascii_whitespace));
        self.scanner.at += if is_there { word.len() } else { 0 };
        is_there
    }

    fn expected(&mut self, wanted: &str) -> Error {
        match self.next() {
            None if self.scanner.text.trim_ascii().is_empty() => Error::new("it is empty"),
            None => Error::new(format!("it is cut short, before {wanted}")),
            Some(_) => self.scanner.expected(wanted),
        }
    }
}
