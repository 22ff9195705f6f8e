//! Which format a text is in, going by how it starts.

use super::Format;
use super::facts::is_predicate;
use super::scanner::Scanner;
use crate::error::Result;

/// The grammars. The facts of apx and of ABA share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Facts,
    Tgf,
    NumberedAf,
    NumberedAba,
}

impl Syntax {
    fn describe(self) -> &'static str {
        match self {
            Self::Facts => "facts (-fo apx)",
            Self::Tgf => "a list of names (-fo tgf)",
            Self::NumberedAf => "`p af` (-fo i23)",
            Self::NumberedAba => "`p aba` (-fo aba)",
        }
    }
}

/// The syntax of a text, and a scanner at the place where its parser starts.
pub fn detect(text: &[u8], format: Option<Format>) -> Result<(Syntax, Scanner<'_>)> {
    let mut first = Scanner::new(text);
    skip_preamble(&mut first, &[])?;
    let mut header = first.clone();
    skip_preamble(&mut header, b"c")?;
    let (syntax, start) = match numbered_syntax(&header) {
        Some(syntax) => (syntax, header),
        None if starts_with_fact(&first) => (Syntax::Facts, Scanner::new(text)),
        None => (unmarked_syntax(&first, format), Scanner::new(text)),
    };
    let fits = match format {
        None => true,
        Some(Format::Apx) => syntax == Syntax::Facts,
        Some(Format::Tgf) => syntax == Syntax::Tgf,
        Some(Format::I23) => syntax == Syntax::NumberedAf,
        Some(Format::Aba) => matches!(syntax, Syntax::Facts | Syntax::NumberedAba),
    };
    match format {
        Some(Format::I23) if syntax == Syntax::Tgf => Err(start.error(
            start.at,
            "-fo i23 contradicts the content, which does not start with `p af N`",
        )),
        Some(format) if !fits => {
            let (name, content) = (format.name(), syntax.describe());
            Err(start.error(start.at, format!("-fo {name} contradicts the content: {content}")))
        }
        _ => Ok((syntax, start)),
    }
}

/// Steps over space, lines that start with `#`, and lines whose first word is `marker`.
fn skip_preamble(scanner: &mut Scanner, marker: &[u8]) -> Result<()> {
    loop {
        scanner.skip_space()?;
        let marked = !marker.is_empty() && scanner.clone().word() == marker;
        if !marked && scanner.peek() != Some(b'#') {
            return Ok(());
        }
        scanner.skip_to_line_end();
    }
}

/// The syntax that a `p af` or `p aba` line at the scanner announces.
pub fn numbered_syntax(scanner: &Scanner) -> Option<Syntax> {
    let mut scanner = scanner.clone();
    if !(scanner.eat(b'p') || scanner.eat(b'P')) || !scanner.at_gap() {
        return None;
    }
    scanner.skip_blanks().ok()?;
    match &*scanner.word().to_ascii_lowercase() {
        b"af" => Some(Syntax::NumberedAf),
        b"aba" => Some(Syntax::NumberedAba),
        _ => None,
    }
}

/// Whether a known predicate comes next, or any term with a full stop after it.
pub fn starts_with_fact(scanner: &Scanner) -> bool {
    let mut scanner = scanner.clone();
    let word = scanner.predicate();
    if word.is_empty() || scanner.skip_space().is_err() {
        return false;
    }
    match scanner.peek() {
        Some(b'(') => is_predicate(word) || scanner.term().is_ok_and(|term| term.ends_with(b").")),
        Some(b'.') => word.eq_ignore_ascii_case(b"baf") && scanner.clone().word() == b".",
        _ => false,
    }
}

/// For a text that starts with neither a header nor a fact.
fn unmarked_syntax(first: &Scanner, format: Option<Format>) -> Syntax {
    let has_separator = || super::tgf::find_separator(first.text).is_ok_and(|at| at.is_some());
    let mut after_word = first.clone();
    after_word.predicate();
    let facts = match format {
        Some(Format::Tgf | Format::I23) => false,
        Some(Format::Apx | Format::Aba) => first.peek().is_none() || !has_separator(),
        None => after_word.peek() == Some(b'(') && !has_separator(),
    };
    if facts { Syntax::Facts } else { Syntax::Tgf }
}
