//! Tweety's ABA text, with one item a line: `{a,b}` or `a`, `h <- b1, b2`, and `not a = x`.

use super::scanner::Scanner;
use super::term::is_plain_name;
use crate::error::{Result, quote};
use crate::framework::{Draft, NameTable, Sentence};

struct Tweety<'a> {
    scanner: Scanner<'a>,
    table: NameTable,
    draft: Draft,
    /// Whether some line has declared assumptions, even if none.
    declares: bool,
    contrary_places: Vec<usize>,
}

/// Whether the first line that is more than a name is Tweety's. `None` if there is no such line.
pub fn has_mark(scanner: &Scanner) -> Option<bool> {
    let mut scanner = scanner.clone();
    loop {
        scanner.skip_space().ok()?;
        scanner.peek()?;
        if scanner.skip_hash_comment() {
            continue;
        }
        let start = scanner.line();
        let is_name = start.clone().term().is_ok_and(|term| is_plain_name(&term) || is_call(&term));
        if !is_name || scanner.term().and(scanner.skip_blanks()).is_err() || !scanner.at_line_end()
        {
            let has = |piece: &[u8]| memchr::memmem::find(start.rest(), piece).is_some();
            let is_contrary = start.clone().word().eq_ignore_ascii_case(b"not") && has(b"=");
            return Some(start.peek() == Some(b'{') || has(b"<-") && !has(b"<->") || is_contrary);
        }
    }
}

fn is_call(term: &[u8]) -> bool {
    term.ends_with(b")") && !term.contains(&b'<')
}

pub fn parse(scanner: Scanner) -> Result<(Draft, NameTable)> {
    let (table, draft) = (NameTable::default(), Draft::default());
    let mut tweety = Tweety { scanner, table, draft, declares: false, contrary_places: Vec::new() };
    tweety.draft.is_aba = true;
    loop {
        tweety.scanner.skip_space()?;
        if tweety.scanner.peek().is_none() {
            return tweety.finish();
        } else if !tweety.scanner.skip_hash_comment() {
            tweety.item()?;
        }
    }
}

impl Tweety<'_> {
    fn item(&mut self) -> Result<()> {
        let place = self.scanner.at;
        if self.scanner.eat(b'{') {
            self.scanner.skip_space()?;
            let listed = self.list(Scanner::skip_space)?;
            self.declare(&listed);
            self.expect("}")?;
        } else if self.eat_word(b"not", |rest| !rest.at_line_end() && rest.peek() != Some(b'<'))? {
            let assumption = self.sentence()?;
            self.expect("=")?;
            let contrary = self.sentence()?;
            self.draft.contraries.push(assumption, contrary);
            self.contrary_places.push(place);
        } else {
            let head = self.sentence()?;
            if self.scanner.at_line_end() {
                self.declare(&[head]);
            } else {
                self.expect("<-")?;
                self.eat_word(b"true", Scanner::at_line_end)?;
                let body = self.list(Scanner::skip_blanks)?;
                self.draft.rule(head, &body);
            }
        }
        if !self.scanner.at_line_end() {
            return Err(self.scanner.expected("the end of the line"));
        }
        self.draft.check_size(self.table.len()).map_err(|error| error.at(self.scanner.text, place))
    }

    fn declare(&mut self, assumptions: &[Sentence]) {
        assumptions.iter().for_each(|&assumption| self.draft.declare(assumption));
        self.declares = true;
    }

    fn expect(&mut self, mark: &str) -> Result<()> {
        if !self.scanner.rest().starts_with(mark.as_bytes()) {
            return Err(self.scanner.expected(&format!("`{mark}`")));
        }
        self.scanner.at += mark.len();
        self.scanner.skip_blanks()
    }
}

impl<'a> Tweety<'a> {
    /// Steps over a keyword, if what comes after it `fits`.
    fn eat_word(&mut self, word: &[u8], fits: fn(&Scanner<'a>) -> bool) -> Result<bool> {
        let mut after = self.scanner.clone();
        if !after.predicate().eq_ignore_ascii_case(word) {
            return Ok(false);
        }
        let end = after.at;
        after.skip_blanks()?;
        let found = (after.at > end || after.at_line_end()) && fits(&after);
        if found {
            self.scanner = after;
        }
        Ok(found)
    }

    /// Sentences with commas between them, up to a `}` or the end of the line.
    fn list(&mut self, skip: fn(&mut Scanner<'a>) -> Result<()>) -> Result<Vec<Sentence>> {
        let mut listed = Vec::new();
        let mut more = !self.scanner.at_line_end() && self.scanner.peek() != Some(b'}');
        while more {
            listed.push(self.sentence()?);
            skip(&mut self.scanner)?;
            more = self.scanner.eat(b',');
            skip(&mut self.scanner)?;
        }
        Ok(listed)
    }

    /// Reads a name and the blanks after it.
    fn sentence(&mut self) -> Result<Sentence> {
        let place = self.scanner.at;
        let name = self.scanner.sentence_name()?;
        let is_variable = |pair: &[u8]| b"(,".contains(&pair[0]) && pair[1].is_ascii_uppercase();
        if name.ends_with(b")") && name.windows(2).any(is_variable) {
            let cause = format!("{} has a variable; write each of its instances", quote(&name));
            return Err(self.scanner.error(place, cause));
        }
        self.scanner.skip_blanks()?;
        Ok(self.table.intern(self.scanner.text, &name))
    }

    fn finish(self) -> Result<(Draft, NameTable)> {
        let text = self.scanner.text;
        for ((assumption, _), place) in self.draft.contraries.iter().zip(self.contrary_places) {
            if !self.draft.is_declared(assumption) {
                let name = self.table.name(text, assumption);
                return Err(self.draft.undeclared(name).at(text, place));
            }
        }
        if !self.declares {
            let cause = "these seem to be Tweety's rules, but no line such as `{a,b}` has the \
                         assumptions";
            return Err(self.scanner.error(0, cause));
        }
        Ok((self.draft, self.table))
    }
}
