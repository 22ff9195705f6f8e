//! The trivial graph format: one argument a line, a line `#`, then one edge a line.
//!
//! Almost any text is a list of labelled names, so this parser also refuses what may mean
//! something else.

mod line;

pub use line::{find_separator, has_bare_separator, id};

use super::facts::starts_with_fact;
use super::foreign;
use super::format::Syntax;
use super::relation::{Meaning, Vocabulary, sort_edges};
use super::scanner::Scanner;
use super::term::is_plain_name;
use crate::error::{Result, quote};
use crate::framework::{Draft, NameTable, Sentence};

struct Tgf<'a> {
    scanner: Scanner<'a>,
    table: NameTable,
    draft: Draft,
    /// By argument: where its label starts.
    labels: Vec<usize>,
}

pub fn parse(scanner: Scanner, vocabulary: &Vocabulary) -> Result<(Draft, NameTable)> {
    // A text that cannot be searched has its fault found by the checks below.
    let separator = find_separator(scanner.text).unwrap_or(None);
    let (table, draft) = (NameTable::default(), Draft::default());
    let mut tgf = Tgf { scanner, table, draft, labels: Vec::new() };
    if separator.is_none() {
        tgf.refuse_other_formats()?;
    }
    while tgf.next_line(|scanner| Ok(Some(scanner.at) == separator))? {
        tgf.argument()?;
    }
    tgf.edges(vocabulary)?;
    Ok((tgf.draft, tgf.table))
}

fn is_any_of(word: &[u8], known: &[&str]) -> bool {
    known.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(word))
}

fn is_arrow(word: &[u8]) -> bool {
    is_any_of(word, &["->", "-->", "=>", "<-", "<->", ":-", "\u{2192}"])
}

fn refuse_mixture(scanner: &Scanner) -> Result<()> {
    if starts_with_fact(scanner) || Syntax::of_header(scanner).is_some() {
        let cause = "this line belongs to another format than the list of names above it; \
                     if those lines are a title, start them with `%`";
        return Err(scanner.error(scanner.at, cause));
    }
    Ok(())
}

fn refuse_binary(scanner: &Scanner, place: usize, name: &[u8]) -> Result<()> {
    if name.is_empty() || name.iter().any(u8::is_ascii_control) {
        return Err(scanner.error(place, format!("{} is not text", quote(name))));
    }
    Ok(())
}

impl<'a> Tgf<'a> {
    /// Moves to the next line that has content, unless the end comes first or a `#` that `ends`
    /// the section.
    fn next_line(&mut self, ends: impl Fn(&Scanner) -> Result<bool>) -> Result<bool> {
        let (text, place) = (self.scanner.text, self.scanner.at);
        self.draft.check_size(self.table.len()).map_err(|error| error.at(text, place))?;
        loop {
            self.scanner.skip_space()?;
            if self.scanner.peek() != Some(b'#') {
                return Ok(self.scanner.peek().is_some());
            } else if ends(&self.scanner)? {
                return Ok(false);
            } else if !self.scanner.skip_hash_comment() {
                let cause = "a comment needs a blank after its `#`, and a name quotation marks";
                return Err(self.scanner.error(self.scanner.at, cause));
            }
        }
    }

    /// With no `#`, each line must be a plain name, or a number and its label.
    fn refuse_other_formats(&mut self) -> Result<()> {
        let (text, mut ids, mut doubtful) = (self.scanner.text, NameTable::default(), Vec::new());
        while self.next_line(|_| Ok(false))? {
            let place = self.scanner.at;
            refuse_mixture(&self.scanner)?;
            let id = line::id(&mut self.scanner.clone()).ok().filter(|id| is_plain_name(id));
            let word = id
                .as_ref()
                .map_or_else(|| self.scanner.clone().word(), |id| &text[place..][..id.len()]);
            refuse_binary(&self.scanner, place, word)?;
            self.scanner.at += word.len();
            ids.intern(text, word);
            let label = line::label(&mut self.scanner)?;
            if id.is_none() || !label.is_empty() {
                doubtful.push((place, word, label));
            }
        }
        let is_number = |word: &[u8]| word.iter().all(u8::is_ascii_digit);
        for (place, id, label) in doubtful {
            let is_id = |word: &[u8]| ids.find(text, word).is_some();
            let names_relation = Meaning::of(&label.join(&b' ')).names_relation();
            let is_edge = match label[..] {
                [only] => is_id(only) || is_number(id) && is_number(only),
                [first, second] if is_number(first) && !is_number(second) => is_number(id),
                [first, ..] => names_relation && (is_id(first) || is_number(first)),
                [] => false,
            };
            if is_edge {
                let cause = "this looks like an edge, but no line `#` or `p af N` comes before it";
                return Err(self.scanner.error(place, cause));
            }
            let has_letter = label.concat().iter().any(|&b| b.is_ascii_alphabetic() || b >= 0x80);
            let relates = label.iter().any(|&word| is_arrow(word) || word != id && is_id(word));
            let relates = relates || names_relation && label.iter().any(|word| is_number(word));
            if !is_number(id) || !has_letter || relates {
                return Err(foreign::by_line(&Scanner { text, at: place }));
            }
        }
        self.scanner.at = 0;
        Ok(())
    }

    fn argument(&mut self) -> Result<()> {
        let (text, place) = (self.scanner.text, self.scanner.at);
        refuse_mixture(&self.scanner)?;
        let name = line::id(&mut self.scanner)?;
        refuse_binary(&self.scanner, place, &name)?;
        let argument = self.table.intern(text, &name);
        self.draft.declare(argument);
        let start = self.scanner.at;
        let label = line::label(&mut self.scanner)?;
        match self.labels.get(argument as usize) {
            _ if label.first().is_some_and(|word| is_arrow(word)) => {
                return Err(foreign::by_line(&Scanner { text, at: place }));
            }
            None => {
                self.labels.push(start);
                self.draft.aliases.push(argument, &label);
            }
            Some(&at) if line::label(&mut Scanner { text, at })? == label => {}
            Some(_) => {
                let cause = "has two labels; a name with blanks needs quotation marks";
                return Err(self.scanner.error(place, format!("the id {} {cause}", quote(&name))));
            }
        }
        Ok(())
    }

    /// Reads from the separator to the end.
    fn edges(&mut self, vocabulary: &Vocabulary) -> Result<()> {
        let has_headings = !line::at_bare_hash(&self.scanner)?;
        self.scanner.skip_to_line_end();
        let (text, mut has_edges) = (self.scanner.text, false);
        let (mut labelled, mut meanings) = (Vec::new(), Vec::new());
        while self.next_line(|scanner| starts_section(scanner, has_headings && has_edges))? {
            let place = self.scanner.at;
            let (from, to) = (self.declared_argument()?, self.declared_argument()?);
            has_edges = true;
            self.scanner.skip_blanks()?;
            if self.scanner.at_line_end() {
                self.draft.attacks.push(from, to);
                continue;
            } else if let Ok(third) = line::id(&mut self.scanner.clone())
                && self.table.find(text, &third).is_some()
                && vocabulary.named(&third).is_none()
            {
                let (third, joint) = (quote(&third), foreign::JOINT_ATTACKS);
                let cause = format!("{third} is an id, so {joint}; a label needs quotation marks");
                return Err(self.scanner.error(place, cause));
            }
            let label = line::label(&mut self.scanner)?.join(&b' ');
            meanings.push(vocabulary.meaning(&label).map_err(|error| error.at(text, place))?);
            labelled.push((from, to, place));
        }
        let (flags, reading) = sort_edges(&meanings, vocabulary)
            .map_err(|(edge, error)| error.at(text, labelled[edge].2))?;
        for ((from, to, _), is_support) in labelled.into_iter().zip(flags) {
            if is_support { &mut self.draft.supports } else { &mut self.draft.attacks }
                .push(from, to);
        }
        self.draft.reading = reading;
        let place = self.scanner.at;
        if self.next_line(|_| Ok(false))? {
            let cause = "a second `#` line starts a third section, which is not read; \
                         a support is written as `a b s` among the attacks";
            return Err(self.scanner.error(place, cause));
        }
        Ok(())
    }

    fn declared_argument(&mut self) -> Result<Sentence> {
        self.scanner.skip_blanks()?;
        if self.scanner.at_line_end() {
            return Err(self.scanner.expected("the argument that is attacked"));
        }
        let place = self.scanner.at;
        let name = line::id(&mut self.scanner)?;
        self.table
            .find(self.scanner.text, &name)
            .ok_or_else(|| self.draft.undeclared(&name).at(self.scanner.text, place))
    }
}

/// Whether a `#` line among the edges is more than a comment.
fn starts_section(scanner: &Scanner, is_heading: bool) -> Result<bool> {
    let mut after = scanner.line();
    after.eat(b'#');
    after.skip_blanks()?;
    let names_other_edges = is_any_of(after.predicate(), &["support", "supports", "preferences"]);
    Ok(is_heading || names_other_edges || line::at_bare_hash(scanner)?)
}
