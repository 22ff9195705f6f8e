//! Which format a text is in. Each is recognised by a mark of its own.

use super::facts::starts_with_fact;
use super::format::{Format, Syntax};
use super::relation::Vocabulary;
use super::scanner::Scanner;
use super::{course, foreign, json, tgf, tweety};
use crate::error::Result;

/// The syntax of a text, and a scanner at the place where its parser starts.
pub fn detect(text: &[u8], format: Option<Format>) -> Result<(Syntax, Scanner<'_>)> {
    let mut first = Scanner::new(text);
    skip_preamble(&mut first, &[])?;
    let mut header = first.clone();
    skip_preamble(&mut header, b"c")?;
    if let Some(refusal) = foreign::by_opening(&first, &header) {
        return Err(refusal);
    }
    let (syntax, start) = match Syntax::of_header(&header) {
        Some(syntax) => (syntax, header),
        None if course::has_mark(&first) && !tgf::has_bare_separator(text) => {
            (Syntax::Course, first)
        }
        None if starts_with_fact(&first) => (Syntax::Facts, Scanner::new(text)),
        None if json::starts_object(&first) => (Syntax::Json, first),
        None => (unmarked_syntax(&first, format), Scanner::new(text)),
    };
    let Some(format) = format.filter(|format| !format.takes(syntax)) else {
        return Ok((syntax, start));
    };
    let content = match (format, syntax) {
        (Format::I23, Syntax::Tgf) => ", which does not start with `p af N`".into(),
        (Format::Json, Syntax::Tgf) => ", which is no JSON object".into(),
        // If it is no TGF either, that error says what it seems to be.
        (_, Syntax::Tgf) => tgf::parse(start.clone(), &Vocabulary::default())
            .map(|_| format!(": {}", syntax.describe()))?,
        _ => format!(": {}", syntax.describe()),
    };
    Err(start.error(start.at, format!("-fo {} contradicts the content{content}", format.name())))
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

/// For a text that starts with no header, fact or object. A TGF has yet to pass its parser.
fn unmarked_syntax(first: &Scanner, format: Option<Format>) -> Syntax {
    let wants_facts = matches!(format, Some(Format::Apx | Format::Aba | Format::Asp));
    let has_separator = || tgf::find_separator(first.text).is_ok_and(|at| at.is_some());
    let mut after_word = first.clone();
    after_word.predicate();
    match tweety::has_mark(first) {
        _ if first.peek().is_none() && wants_facts => Syntax::Facts,
        Some(true) if !has_separator() => Syntax::Tweety,
        None if format == Some(Format::Aba) && !has_separator() => Syntax::Tweety,
        _ if format == Some(Format::Tgf) => Syntax::Tgf,
        _ if after_word.peek() == Some(b'(') && !has_separator() => Syntax::Facts,
        _ => Syntax::Tgf,
    }
}
