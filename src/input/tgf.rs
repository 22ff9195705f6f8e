//! The trivial graph format: one argument a line, a line `#`, then one attack a line.
//!
//! Almost any text is a list of labelled names, so this parser also refuses what is more likely
//! another format gone wrong.

use super::detect::{numbered_syntax, starts_with_fact};
use super::scanner::Scanner;
use crate::error::{Result, quote};
use crate::framework::{Draft, NameTable, Sentence};
use std::borrow::Cow;

struct Tgf<'a> {
    scanner: Scanner<'a>,
    table: NameTable,
    draft: Draft,
}

pub fn parse(scanner: Scanner) -> Result<(Draft, NameTable)> {
    let separator = find_separator(scanner.text)?;
    let mut tgf = Tgf { scanner, table: NameTable::default(), draft: Draft::default() };
    // Lines of two words, which are attacks if the separator was forgotten.
    let mut pairs = Vec::new();
    while tgf.next_line(separator)? {
        let place = tgf.scanner.at;
        let argument = tgf.argument()?;
        if let (None, Some(label)) = (separator, tgf.skip_label()?) {
            pairs.push((place, argument, label));
        }
    }
    for (place, argument, label) in pairs {
        tgf.refuse_stray_attack(place, argument, label)?;
    }
    tgf.scanner.skip_to_line_end();
    while tgf.next_line(None)? {
        let (attacker, target) = (tgf.declared_argument()?, tgf.declared_argument()?);
        tgf.draft.attacks.push(attacker, target);
        tgf.skip_label()?;
    }
    Ok((tgf.draft, tgf.table))
}

/// Where the arguments end: at the first bare `#`, or else at the first `# words` after one.
pub fn find_separator(text: &[u8]) -> Result<Option<usize>> {
    let (mut scanner, mut worded, mut past_argument) = (Scanner::new(text), None, false);
    loop {
        scanner.skip_space()?;
        let place = scanner.at;
        if scanner.peek().is_none() {
            return Ok(worded);
        } else if scanner.eat(b'#') {
            scanner.skip_blanks()?;
            if scanner.at_line_end() {
                return Ok(Some(place));
            }
            worded = worded.or(past_argument.then_some(place));
            scanner.skip_to_line_end();
        } else {
            past_argument = true;
            name(&mut scanner)?;
            skip_words(&mut scanner)?;
        }
    }
}

/// Reads up to the next blank that is in no quotation and no brackets.
fn name<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, [u8]>> {
    let start = scanner.at;
    let word = scanner.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if scanner.at_gap() {
        return Ok(word.into());
    }
    scanner.at = start;
    let mut line = scanner.clone();
    line.skip_to_line_end();
    let mut line = Scanner { text: &scanner.text[..line.at], at: start };
    match line.term() {
        Ok(term) if line.at_gap() || line.rest().starts_with(b"/*") => {
            scanner.at = line.at;
            Ok(term)
        }
        Err(error) => Err(error),
        Ok(_) => Ok(scanner.word().into()),
    }
}

/// Steps over the rest of a line, and returns it if it is one word.
fn skip_words<'a>(scanner: &mut Scanner<'a>) -> Result<Option<&'a [u8]>> {
    let (mut words, mut last) = (0, None);
    scanner.skip_blanks()?;
    while !scanner.at_line_end() {
        let mut quoted = scanner.clone();
        match scanner.peek() == Some(b'"') && quoted.skip_string().is_ok() {
            true => *scanner = quoted,
            false => last = Some(scanner.word()),
        }
        words += 1;
        scanner.skip_blanks()?;
    }
    Ok(last.filter(|_| words == 1))
}

impl<'a> Tgf<'a> {
    /// Moves to the next line that has content, unless the separator or the end comes first.
    fn next_line(&mut self, separator: Option<usize>) -> Result<bool> {
        let (text, place) = (self.scanner.text, self.scanner.at);
        self.draft.check_size(self.table.len()).map_err(|error| error.at(text, place))?;
        loop {
            self.scanner.skip_space()?;
            let place = self.scanner.at;
            if Some(place) == separator || self.scanner.peek() != Some(b'#') {
                return Ok(Some(place) != separator && place < text.len());
            } else if !self.scanner.skip_hash_comment() {
                let cause = "a comment needs a blank after its `#`, and a name quotation marks";
                return Err(self.scanner.error(place, cause));
            }
        }
    }

    fn argument(&mut self) -> Result<Sentence> {
        let place = self.scanner.at;
        if starts_with_fact(&self.scanner) || numbered_syntax(&self.scanner).is_some() {
            let cause = "this line belongs to another format than the list of names above it; \
                         if those lines are a title, start them with `%`";
            return Err(self.scanner.error(place, cause));
        }
        let name = name(&mut self.scanner)?;
        if name.is_empty() || name.iter().any(u8::is_ascii_control) {
            return Err(self.scanner.error(place, format!("{} is not text", quote(&name))));
        }
        let argument = self.table.intern(self.scanner.text, &name);
        self.draft.declare(argument);
        Ok(argument)
    }

    fn declared_argument(&mut self) -> Result<Sentence> {
        self.scanner.skip_blanks()?;
        if self.scanner.at_line_end() {
            return Err(self.scanner.expected("the argument that is attacked"));
        }
        let place = self.scanner.at;
        let name = name(&mut self.scanner)?;
        self.table
            .find(self.scanner.text, &name)
            .ok_or_else(|| self.draft.undeclared(&name).at(self.scanner.text, place))
    }

    fn skip_label(&mut self) -> Result<Option<&'a [u8]>> {
        skip_words(&mut self.scanner)
    }

    fn refuse_stray_attack(&self, place: usize, argument: Sentence, label: &[u8]) -> Result<()> {
        let name = self.table.name(self.scanner.text, argument);
        let is_number = |word: &[u8]| word.iter().all(u8::is_ascii_digit);
        let names_argument = self.table.find(self.scanner.text, label).is_some();
        if names_argument || is_number(name) && is_number(label) {
            let cause = "this looks like an attack, but no line `#` or `p af N` comes before it";
            return Err(self.scanner.error(place, cause));
        }
        Ok(())
    }
}
