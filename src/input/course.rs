//! ABA as a university course writes it, with one item a line: `L: [a,b,x]`, `A: [a,b]`, `C(a): x`, `[r1]: x <- b` and
//! `PREF: a > b`.

use super::foreign::has;
use super::scanner::Scanner;
use crate::error::{Result, quote};
use crate::framework::{Draft, NameTable, Preference, Sentence, Strictness};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Language,
    Assumptions,
    Contrary,
    Rule,
    Preferences,
}

struct Course<'a> {
    scanner: Scanner<'a>,
    table: NameTable,
    draft: Draft,
    /// The sentences of `L`, once there is one.
    language: Option<Vec<Sentence>>,
    heads: Vec<Sentence>,
    has_assumptions: bool,
    /// The sentences that are given a contrary, the premises, and the preferences, each with its place.
    opposed: Vec<(Sentence, usize)>,
    premises: Vec<(Sentence, usize)>,
    preferences: (Vec<Preference>, Vec<usize>),
}

/// Steps over the opening of an item, up to its first sentence.
fn opening(scanner: &mut Scanner) -> Option<Item> {
    let (item, mark) = if scanner.eat(b'[') {
        scanner.take_while(|byte| !b"]\n\r".contains(&byte));
        scanner.eat(b']').then_some((Item::Rule, b':'))?
    } else {
        match &*scanner.predicate().to_ascii_uppercase() {
            b"L" => (Item::Language, b':'),
            b"A" => (Item::Assumptions, b':'),
            b"C" => (Item::Contrary, b'('),
            b"PREF" => (Item::Preferences, b':'),
            _ => return None,
        }
    };
    scanner.skip_blanks().ok()?;
    (scanner.eat(mark) && scanner.skip_blanks().is_ok()).then_some(item)
}

/// Whether the line at the scanner is one that only this format has.
pub fn has_mark(scanner: &Scanner) -> bool {
    let mut line = scanner.line();
    match opening(&mut line) {
        Some(Item::Language | Item::Assumptions) => matches!(line.peek(), Some(b'[' | b'{')),
        Some(Item::Contrary) => has(line.rest(), "):"),
        Some(Item::Rule) => has(line.rest(), "<-"),
        Some(Item::Preferences) => has(line.rest(), ">"),
        None => false,
    }
}

pub fn parse(scanner: Scanner) -> Result<(Draft, NameTable)> {
    let mut course = Course {
        scanner,
        table: NameTable::default(),
        draft: Draft::default(),
        language: None,
        heads: Vec::new(),
        has_assumptions: false,
        opposed: Vec::new(),
        premises: Vec::new(),
        preferences: Default::default(),
    };
    course.draft.is_aba = true;
    loop {
        course.scanner.skip_space()?;
        if course.scanner.peek().is_none() {
            return course.finish();
        } else if course.scanner.peek() == Some(b'#') {
            course.scanner.skip_to_line_end();
        } else {
            course.item()?;
        }
    }
}

impl<'a> Course<'a> {
    fn item(&mut self) -> Result<()> {
        let start = self.scanner.clone();
        match opening(&mut self.scanner) {
            Some(Item::Language) => {
                let listed = self.set()?;
                self.language.get_or_insert_default().extend(listed);
            }
            Some(Item::Assumptions) => {
                self.set()?.into_iter().for_each(|assumption| self.draft.declare(assumption));
                self.has_assumptions = true;
            }
            Some(Item::Contrary) => {
                let assumption = self.sentence()?;
                self.scanner.expect(")")?;
                self.scanner.expect(":")?;
                self.opposed.push((assumption, start.at));
                for contrary in self.list(Scanner::skip_blanks)? {
                    self.draft.contraries.push(assumption, contrary);
                }
            }
            Some(Item::Rule) => {
                let head = self.sentence()?;
                self.scanner.expect("<-")?;
                let is_fact = self.scanner.at_line_end();
                let body = if is_fact { Vec::new() } else { self.list(Scanner::skip_blanks)? };
                self.draft.rule(head, &body);
                self.heads.push(head);
                self.premises.extend(body.iter().map(|&premise| (premise, start.at)));
            }
            Some(Item::Preferences) => {
                while !self.scanner.at_line_end() {
                    self.chain()?;
                }
            }
            None => return Err(start.expected("`L:`, `A:`, `C(a):`, `[r1]:` or `PREF:`")),
        }
        if !self.scanner.at_line_end() {
            return Err(self.scanner.expected("the end of the line"));
        }
        self.draft.check_size(self.table.len()).map_err(|error| error.at(start.text, start.at))
    }

    /// Such as `a, b > c > d`, up to the end of the line or a `;`.
    fn chain(&mut self) -> Result<()> {
        let (place, mut above) = (self.scanner.at, self.list(Scanner::skip_blanks)?);
        loop {
            self.scanner.expect(">")?;
            let below = self.list(Scanner::skip_blanks)?;
            for (&stronger, &weaker) in above.iter().flat_map(|a| below.iter().map(move |b| (a, b)))
            {
                let strictness = Strictness::Strict;
                self.preferences.0.push(Preference { weaker, stronger, strictness });
                self.preferences.1.push(place);
            }
            if self.scanner.at_line_end() || self.scanner.eat(b';') {
                return self.scanner.skip_blanks();
            }
            above = below;
        }
    }

    /// A list in brackets or braces, which may be empty and go over several lines.
    fn set(&mut self) -> Result<Vec<Sentence>> {
        let (opener, closer) =
            if self.scanner.peek() == Some(b'{') { ("{", "}") } else { ("[", "]") };
        self.scanner.expect(opener)?;
        self.scanner.skip_space()?;
        let is_empty = self.scanner.rest().starts_with(closer.as_bytes());
        let listed = if is_empty { Vec::new() } else { self.list(Scanner::skip_space)? };
        self.scanner.expect(closer).map(|()| listed)
    }

    /// At least one sentence, with commas between them.
    fn list(&mut self, skip: fn(&mut Scanner<'a>) -> Result<()>) -> Result<Vec<Sentence>> {
        let mut listed = vec![self.sentence()?];
        while skip(&mut self.scanner).map(|()| self.scanner.eat(b','))? {
            skip(&mut self.scanner)?;
            listed.push(self.sentence()?);
        }
        Ok(listed)
    }

    /// Reads a name and the blanks after it.
    fn sentence(&mut self) -> Result<Sentence> {
        let name = self.scanner.sentence_name()?;
        self.scanner.skip_blanks()?;
        Ok(self.table.intern(self.scanner.text, &name))
    }

    fn finish(mut self) -> Result<(Draft, NameTable)> {
        let (text, table) = (self.scanner.text, &self.table);
        let name = |sentence| table.name(text, sentence);
        if !self.has_assumptions {
            return Err(self.scanner.error(0, "no line such as `A: [a,b]` has the assumptions"));
        } else if let Some(&(own, place)) =
            self.opposed.iter().find(|(own, _)| !self.draft.is_declared(*own))
        {
            return Err(self.draft.undeclared(name(own)).at(text, place));
        }
        // Such a premise, be it a slip or a sign for truth, would silently keep its rule from applying.
        let mut is_known = vec![self.language.is_none(); table.len()];
        let known =
            self.language.iter().flatten().chain(&self.heads).chain(self.draft.assumptions());
        known.for_each(|&own| is_known[own as usize] = true);
        if let Some(&(own, place)) = self.premises.iter().find(|own| !is_known[own.0 as usize]) {
            let cause =
                format!("the premise {} is not among the sentences of `L`", quote(name(own)));
            return Err(self.scanner.error(place, cause));
        }
        let (stated, places) = &self.preferences;
        let show = |own: &Preference| [name(own.stronger), b" > ", name(own.weaker)].concat();
        let taken = self.draft.prefer(stated, (table.len(), &name), &show);
        taken.map_err(|(index, error)| error.at(text, places[index]))?;
        Ok((self.draft, self.table))
    }
}
