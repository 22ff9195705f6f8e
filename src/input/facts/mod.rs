//! Facts: apx with supports or joint attacks, and the two ways to write ABA.

mod joint;
mod plain;
mod predicate;
mod preferences;
mod rule_parts;
mod shape;
mod short;
mod variables;

pub use predicate::starts_with_fact;

use super::scanner::Scanner;
use crate::error::{Error, Result, quote};
use crate::framework::{Draft, NameTable, Preference, Sentence};
use predicate::Predicate;
use rule_parts::RuleParts;
use std::borrow::Cow;

struct Facts<'a> {
    scanner: Scanner<'a>,
    table: NameTable,
    draft: Draft,
    /// Whether the facts are ABA's, once one has told.
    is_aba: Option<bool>,
    /// Whether `-fo aba` was given.
    only_aba: bool,
    /// Where the current fact starts.
    place: usize,
    /// Sentences that were used before their declaration, and where.
    awaited: Vec<(Sentence, usize)>,
    rule_parts: RuleParts,
    /// Of a SETAF: an attack, an argument that takes part in it, and where that is said.
    members: Vec<(Sentence, Sentence, usize)>,
    /// The preferences, and where each is said.
    preferences: (Vec<Preference>, Vec<usize>),
    body: Vec<Sentence>,
}

pub fn parse(scanner: Scanner, only_aba: bool) -> Result<(Draft, NameTable)> {
    let mut facts = Facts {
        scanner,
        table: NameTable::default(),
        draft: Draft::default(),
        is_aba: None,
        only_aba,
        place: 0,
        awaited: Vec::new(),
        rule_parts: RuleParts::default(),
        members: Vec::new(),
        preferences: Default::default(),
        body: Vec::new(),
    };
    loop {
        facts.plain_facts();
        let size = facts.draft.check_size(facts.table.len());
        size.map_err(|error| error.at(facts.scanner.text, facts.scanner.at))?;
        facts.scanner.skip_space()?;
        if facts.scanner.peek().is_none() {
            return facts.finish();
        } else if !facts.scanner.skip_hash_comment() {
            facts.fact()?;
        }
    }
}

impl<'a> Facts<'a> {
    fn fact(&mut self) -> Result<()> {
        self.place = self.scanner.at;
        let predicate = Predicate::read(&mut self.scanner)?;
        if predicate.is_aba().is_some_and(|is_aba| Some(is_aba) != self.is_aba) {
            self.set_kind(predicate)?;
        }
        if predicate != Predicate::Baf {
            self.punctuation(b'(')?;
            self.arguments(predicate)?;
            self.punctuation(b')')?;
        }
        let end = self.scanner.at;
        self.scanner.skip_space()?;
        let ends_line =
            || memchr::memchr2(b'\n', b'\r', &self.scanner.text[end..self.scanner.at]).is_some();
        match self.scanner.peek() {
            Some(next) if next == b'.' || !ends_line() => self.punctuation(b'.'),
            _ => Ok(()),
        }
    }

    fn set_kind(&mut self, predicate: Predicate) -> Result<()> {
        let cause = match (self.is_aba, predicate.is_aba()) {
            (Some(false), _) if matches!(predicate, Predicate::Preference(_)) => {
                "preferences are read only in ABA, among assumptions, and this file has facts for arguments"
            }
            (Some(_), _) => "facts for ABA and facts for arguments (arg, att, sup) are mixed",
            (None, Some(false)) if self.only_aba => {
                "-fo aba contradicts the content: facts for arguments (-fo apx)"
            }
            (None, is_aba) => {
                self.is_aba = is_aba;
                // Room that is never used costs little, and growing would copy.
                let facts = self.scanner.rest().len() / 16;
                if is_aba == Some(true) {
                    self.draft.reserve_rules(facts);
                } else {
                    self.draft.attacks.reserve(facts);
                }
                return Ok(());
            }
        };
        Err(self.scanner.error(self.place, cause))
    }

    fn arguments(&mut self, predicate: Predicate) -> Result<()> {
        match predicate {
            Predicate::Argument | Predicate::Assumption => {
                let sentence = self.sentence()?;
                self.draft.declare(sentence);
            }
            Predicate::Attack => {
                let (attacker, target) = self.pair(Self::assumption, Self::assumption)?;
                self.draft.attacks.push(attacker, target);
            }
            Predicate::Support => {
                let (supporter, target) = self.pair(Self::assumption, Self::assumption)?;
                self.draft.supports.push(supporter, target);
            }
            Predicate::Member => {
                let (attack, member) = self.pair(Self::assumption, Self::assumption)?;
                self.members.push((attack, member, self.place));
            }
            Predicate::Contrary => {
                let (assumption, contrary) = self.pair(Self::assumption, Self::sentence)?;
                self.draft.contraries.push(assumption, contrary);
            }
            Predicate::Rule => {
                let (head, ()) = self.pair(Self::sentence, Self::body)?;
                self.draft.rule(head, &self.body);
            }
            Predicate::Head => {
                let (rule, head) = self.pair(Self::name, Self::sentence)?;
                self.rule_parts.head(&self.scanner, self.place, &rule, head)?;
            }
            Predicate::Body => {
                let (rule, premise) = self.pair(Self::name, Self::sentence)?;
                self.rule_parts.premise(&self.scanner, self.place, &rule, premise);
            }
            Predicate::Preference(strictness) => self.preference(strictness)?,
            Predicate::Query => self.query()?,
            Predicate::Goals => self.list(Self::query)?,
            Predicate::Settings => self.skip_settings()?,
            Predicate::Baf => {}
        }
        Ok(())
    }

    fn query(&mut self) -> Result<()> {
        let name = self.name()?;
        self.draft.queries.insert(name.into());
        Ok(())
    }

    fn skip_settings(&mut self) -> Result<()> {
        loop {
            self.name()?;
            self.scanner.skip_space()?;
            if !self.scanner.eat(b',') {
                return Ok(());
            }
        }
    }

    #[inline]
    fn pair<A, B>(
        &mut self,
        first: impl Fn(&mut Self) -> Result<A>,
        second: impl Fn(&mut Self) -> Result<B>,
    ) -> Result<(A, B)> {
        let first = first(self)?;
        self.punctuation(b',')?;
        Ok((first, second(self)?))
    }

    /// Reads a list of sentences into `self.body`.
    fn body(&mut self) -> Result<()> {
        self.body.clear();
        self.list(|facts| facts.sentence().map(|premise| facts.body.push(premise)))
    }

    fn list(&mut self, item: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        self.punctuation(b'[')?;
        self.scanner.skip_space()?;
        let mut more = self.scanner.peek() != Some(b']');
        while more {
            item(self)?;
            self.scanner.skip_space()?;
            more = self.scanner.eat(b',');
        }
        self.punctuation(b']')
    }

    #[inline]
    fn punctuation(&mut self, mark: u8) -> Result<()> {
        if self.scanner.eat(mark) {
            return Ok(());
        }
        self.scanner.skip_space()?;
        match self.scanner.eat(mark) {
            true => Ok(()),
            false => Err(self.broken_fact(&format!("`{}`", char::from(mark)))),
        }
    }

    #[cold]
    fn broken_fact(&self, wanted: &str) -> Error {
        let read = &self.scanner.text[self.place..self.scanner.at];
        let fact = read.trim_ascii_end();
        let line_ended = read[fact.len()..].iter().any(|byte| b"\r\n".contains(byte));
        if line_ended || self.scanner.peek().is_none() {
            let cause = format!("the fact {} is cut short: expected {wanted}", quote(fact));
            return self.scanner.error(self.place + fact.len(), cause);
        }
        self.scanner.expected(&format!("{wanted} after {}", quote(fact)))
    }

    #[inline]
    fn name(&mut self) -> Result<Cow<'a, [u8]>> {
        self.scanner.skip_space()?;
        let place = self.scanner.at;
        let name = self.scanner.term()?;
        match name.first() {
            None => Err(self.broken_fact("a name")),
            Some(b'0'..=b'9') if name.windows(2).any(|pair| pair == b"..") => {
                let cause =
                    format!("ranges such as {} are not read: write each fact", quote(&name));
                Err(self.scanner.error(place, cause))
            }
            Some(_) => Ok(name),
        }
    }

    #[inline]
    fn sentence(&mut self) -> Result<Sentence> {
        let name = self.name()?;
        Ok(self.table.intern(self.scanner.text, &name))
    }

    /// Reads a name that some fact must declare as an argument or assumption.
    fn assumption(&mut self) -> Result<Sentence> {
        self.scanner.skip_space()?;
        let place = self.scanner.at;
        let sentence = self.sentence()?;
        if !self.draft.is_declared(sentence) {
            self.awaited.push((sentence, place));
        }
        Ok(sentence)
    }

    fn finish(mut self) -> Result<(Draft, NameTable)> {
        let text = self.scanner.text;
        if !self.members.is_empty() {
            return self.finish_joint();
        }
        self.draft.is_aba = self.is_aba == Some(true);
        let missing = self.awaited.iter().find(|(sentence, _)| !self.draft.is_declared(*sentence));
        if let Some(&(sentence, place)) = missing {
            return Err(self.draft.undeclared(self.table.name(text, sentence)).at(text, place));
        }
        if self.draft.is_aba {
            self.draft.queries.iter().for_each(|query| _ = self.table.intern(text, query));
            variables::refuse(text, &self.table)?;
        }
        std::mem::take(&mut self.rule_parts).assemble(&self.scanner, &mut self.draft)?;
        self.draft.check_size(self.table.len())?;
        self.finish_preferences()?;
        Ok((self.draft, self.table))
    }
}
