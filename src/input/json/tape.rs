//! JSON as a flat list of values, read with an explicit stack.

use crate::error::{Error, Result};
use crate::input::scanner::Scanner;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Object,
    Array,
    String,
    Number,
    /// `true`, `false` or `null`.
    Word,
}

struct Entry {
    kind: Kind,
    place: usize,
    /// The index after its last descendant. An object's children are its keys and values in turn.
    end: usize,
}

pub struct Tape<'a> {
    text: &'a [u8],
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
pub struct Value<'t, 'a> {
    tape: &'t Tape<'a>,
    index: usize,
}

impl<'a> Tape<'a> {
    /// Reads one value, which must be all that is left of the text.
    pub fn read(mut scanner: Scanner<'a>) -> Result<Self> {
        let (mut tape, mut open) = (Self { text: scanner.text, entries: Vec::new() }, Vec::new());
        loop {
            if open.last().is_some_and(|&(_, closer)| closer == b'}') {
                tape.key(&mut scanner)?;
            }
            let closer = tape.value(&mut scanner)?;
            if let Some(closer) = closer {
                open.push((tape.entries.len() - 1, closer));
            }
            while let Some((index, _)) = open.pop_if(|(_, closer)| scanner.eat(*closer)) {
                tape.entries[index].end = tape.entries.len();
                scanner.skip_space()?;
            }
            match open.last() {
                None if scanner.peek().is_none() => return Ok(tape),
                None => return Err(scanner.expected("the end of the file")),
                Some(&(index, _)) if index + 1 == tape.entries.len() => {}
                Some(_) if scanner.eat(b',') => scanner.skip_space()?,
                Some(&(_, closer)) => {
                    return Err(scanner.expected(&format!("`,` or `{}`", char::from(closer))));
                }
            }
        }
    }

    pub fn root(&self) -> Value<'_, 'a> {
        Value { tape: self, index: 0 }
    }

    fn key(&mut self, scanner: &mut Scanner) -> Result<()> {
        if scanner.peek() != Some(b'"') {
            return Err(scanner.expected("a key in double quotation marks"));
        }
        self.value(scanner)?;
        if !scanner.eat(b':') {
            return Err(scanner.expected("`:`"));
        }
        scanner.skip_space()
    }

    /// Reads a simple value or an opening bracket, for which it returns the closing one.
    fn value(&mut self, scanner: &mut Scanner) -> Result<Option<u8>> {
        let place = scanner.at;
        let (kind, closer) = if scanner.eat(b'{') {
            (Kind::Object, Some(b'}'))
        } else if scanner.eat(b'[') {
            (Kind::Array, Some(b']'))
        } else if scanner.peek() == Some(b'"') {
            scanner.string()?;
            (Kind::String, None)
        } else {
            match bare_word(scanner) {
                b"true" | b"false" | b"null" => (Kind::Word, None),
                word if str::from_utf8(word).is_ok_and(|word| word.parse::<f64>().is_ok()) => {
                    (Kind::Number, None)
                }
                _ => return Err(Scanner { at: place, ..*scanner }.expected("a JSON value")),
            }
        };
        self.entries.push(Entry { kind, place, end: self.entries.len() + 1 });
        scanner.skip_space()?;
        Ok(closer)
    }
}

fn bare_word<'a>(scanner: &mut Scanner<'a>) -> &'a [u8] {
    scanner.take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
}

impl<'t, 'a> Value<'t, 'a> {
    fn entry(self) -> &'t Entry {
        &self.tape.entries[self.index]
    }

    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    /// A scanner at its start.
    pub fn scanner(self) -> Scanner<'a> {
        Scanner { text: self.tape.text, at: self.entry().place }
    }

    pub fn error(self, cause: impl Into<String>) -> Error {
        Error::new(cause).at(self.tape.text, self.entry().place)
    }

    /// Gives an error its place.
    pub fn placed<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.tape.text, self.entry().place))
    }

    /// The content of a string, or a number as it was typed.
    pub fn name(self) -> Option<Cow<'a, [u8]>> {
        match self.kind() {
            Kind::String => self.scanner().string().ok(),
            Kind::Number => Some(bare_word(&mut self.scanner()).into()),
            _ => None,
        }
    }

    /// Likewise, or `true` or `false`.
    pub fn scalar(self) -> Option<Cow<'a, [u8]>> {
        let word = || Some(bare_word(&mut self.scanner())).filter(|&word| word != b"null");
        if self.kind() == Kind::Word { word().map(Cow::from) } else { self.name() }
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let within = move |index| (index < self.entry().end).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.entry().end))
    }

    /// The keys and values of an object. Any other value has none.
    pub fn members(self) -> impl Iterator<Item = (Cow<'a, [u8]>, Self)> {
        let mut children = self.children().take_while(move |_| self.kind() == Kind::Object);
        std::iter::from_fn(move || Some((children.next()?.name()?, children.next()?)))
    }

    pub fn get(self, key: &str) -> Option<Self> {
        self.members().find(|(own, _)| own.eq_ignore_ascii_case(key.as_bytes())).map(|(_, v)| v)
    }
}
