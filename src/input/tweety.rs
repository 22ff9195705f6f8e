//! Tweety's ABA text, with one item a line: `{a,b}` or `a`, `h <- b1, b2`, and `not a = x`.

use super::scanner::Scanner;
use super::term::{in_quotes, is_plain_name, leaves, not_ground};
use crate::error::{Error, Result, as_text, quote};
use crate::framework::{Draft, NameTable, Sentence};

const CONNECTIVES: [char; 9] = ['&', '|', '^', '∧', '∨', '→', '↔', '⇒', '⇔'];
const NEGATIONS: [char; 3] = ['!', '~', '¬'];

struct Tweety<'a> {
    scanner: Scanner<'a>,
    table: NameTable,
    draft: Draft,
    /// Whether some line has declared assumptions, even if none.
    declares: bool,
    /// From any sentence to its contrary.
    contraries: Vec<(Sentence, Sentence)>,
    /// Sentences such as `!p`, each with its place, and whether one stands there in its own right.
    negations: Vec<(Sentence, usize, bool)>,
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
    let mut tweety = Tweety {
        scanner,
        table,
        draft,
        declares: false,
        contraries: Vec::new(),
        negations: Vec::new(),
    };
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
            self.scanner.expect("}")?;
        } else if self.eat_word(b"not", |rest| !rest.at_line_end() && rest.peek() != Some(b'<'))? {
            let assumption = self.sentence()?;
            self.scanner.expect("=")?;
            let contrary = self.sentence()?;
            self.contraries.push((assumption, contrary));
        } else {
            let head = self.sentence()?;
            if self.scanner.at_line_end() {
                self.declare(&[head]);
            } else {
                self.scanner.expect("<-")?;
                self.eat_word(b"true", Scanner::at_line_end)?;
                let before = self.negations.len();
                let body = self.list(Scanner::skip_blanks)?;
                self.negations[before..].iter_mut().for_each(|negation| negation.2 = false);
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
        let is_variable = |&(_, leaf): &(_, &[u8])| leaf == b"_" || leaf[0].is_ascii_uppercase();
        if name.ends_with(b")") && leaves(&name).iter().any(is_variable) {
            return Err(not_ground(&name, "").at(self.scanner.text, place));
        }
        self.scanner.skip_blanks()?;
        let (text, rest) =
            (as_text(&name), as_text(&self.scanner.rest()[..self.scanner.rest().len().min(3)]));
        let atom = text.strip_prefix(NEGATIONS).unwrap_or(&text);
        let outside = [atom.split(['(', '"', '\'']).next(), atom.rsplit([')', '"', '\'']).next()];
        let is_formula = atom.starts_with('(')
            || outside
                .iter()
                .flatten()
                .any(|part| part.contains(CONNECTIVES) || part.starts_with(NEGATIONS))
            || rest.starts_with(CONNECTIVES)
            || [")&", ")|", ")^"].iter().any(|joint| !atom.contains('"') && atom.contains(joint))
            || ["=>", "<=>", "<->"].iter().any(|arrow| rest.starts_with(arrow));
        if is_formula {
            let line = Scanner { at: place, ..self.scanner.clone() }.line().rest();
            let formula =
                line.split(|byte| b"%".contains(byte)).next().unwrap_or(line).trim_ascii();
            return Err(
                self.formula(if rest.starts_with([',', '}']) { &name } else { formula }, place)
            );
        }
        let sentence = self.table.intern(self.scanner.text, &name);
        self.negations.extend((atom.len() < text.len()).then_some((sentence, place, true)));
        Ok(sentence)
    }

    fn formula(&self, formula: &[u8], place: usize) -> Error {
        let cause = format!(
            "{} is a formula, but a sentence is one name; commas part the premises of a rule, and {} is a name that is meant as it stands",
            quote(formula),
            in_quotes(formula)
        );
        self.scanner.error(place, cause)
    }

    fn finish(mut self) -> Result<(Draft, NameTable)> {
        if !self.declares {
            let cause = "these seem to be Tweety's rules, but no line such as `{a,b}` has the \
                         assumptions";
            return Err(self.scanner.error(0, cause));
        }
        // A premise `!p` that is nothing else in the file can only be meant as "p does not hold".
        let mut stands = vec![false; self.table.len()];
        self.negations.iter().for_each(|&(own, _, is_own)| stands[own as usize] |= is_own);
        if let Some(&(own, place, _)) = self.negations.iter().find(|own| !stands[own.0 as usize]) {
            return Err(self.formula(self.table.name(self.scanner.text, own), place));
        }
        for (sentence, contrary) in self.contraries {
            if self.draft.is_declared(sentence) {
                self.draft.contraries.push(sentence, contrary);
            }
        }
        self.draft.check_size(self.table.len())?;
        Ok((self.draft, self.table))
    }
}
