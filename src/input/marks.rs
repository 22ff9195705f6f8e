//! Other notations that a parser stumbles over, and the marks that they are known by.

use super::foreign::not_read;
use super::json;
use super::scanner::Scanner;
use super::tgf::find_separator;
use crate::error::{Error, as_text};

/// A better cause than the `error` of a parser, if the text has the marks of another notation. They
/// count on its first line and on that of the error, and Argdown's anywhere.
pub fn better_cause(text: &[u8], error: Error) -> Error {
    let mut first = Scanner::new(text);
    if first.skip_space().is_err() || json::starts_object(&first) {
        return error;
    }
    let mut lines = Vec::new();
    let mut scanner = Scanner::new(text);
    while scanner.peek().is_some() {
        let (start, number) = (scanner.at, lines.len() + 1);
        scanner.skip_to_line_end();
        let counts = (start..=scanner.at).contains(&first.at)
            || error.position().is_some_and(|at| at.0 == number);
        lines.push((start, scanner.at, counts));
        _ = scanner.eat(b'\r') | scanner.eat(b'\n');
    }
    let is_tgf = find_separator(text).is_ok_and(|at| at.is_some());
    for (start, end, counts) in lines {
        let line = &text[start..end];
        let bare = if counts && !is_tgf { unquoted(line) } else { Vec::new() };
        let has = |piece: &str| memchr::memmem::find(&bare, piece.as_bytes()).is_some();
        let cause = if is_argdown(line) {
            not_read("Argdown")
        } else if has("|-") || has("\u{22a2}") {
            not_read("a list of derivations with `|-`")
        } else if bare.trim_ascii().starts_with(b":-") || bare.trim_ascii().starts_with(b"?-") {
            "this is a Prolog directive, and dipole reads facts alone; start the line with `%` if the framework does not depend on it".into()
        } else if has(":-") && has("(") {
            "this is a rule of a Prolog program, and dipole reads facts alone; write each fact that it gives".into()
        } else {
            continue;
        };
        return Error::new(cause).at(text, end - line.trim_ascii_start().len());
    }
    error
}

/// A line without its quotations and its comment.
fn unquoted(line: &[u8]) -> Vec<u8> {
    let (mut scanner, mut bare) = (Scanner::new(line), Vec::new());
    while let Some(byte) = scanner.peek().filter(|&byte| byte != b'%') {
        let mut after = scanner.clone();
        if matches!(byte, b'"' | b'\'') && after.skip_string().is_ok() {
            scanner = after;
        } else {
            bare.push(byte);
            scanner.at += 1;
        }
    }
    bare
}

/// A title such as `[Claim]: text`, a relation such as `  - <Objection>`, or a numbered premise.
fn is_argdown(line: &[u8]) -> bool {
    let text = as_text(line.trim_ascii());
    let is_title = [('[', "]:"), ('<', ">:")]
        .iter()
        .any(|&(open, close)| text.starts_with(open) && text.contains(close));
    let relations = ["+ ", "- ", "_ ", "<+ ", "<- ", "<_ ", "+> ", "-> ", "_> ", ">< "];
    let related = relations.iter().find_map(|relation| text.strip_prefix(relation));
    let is_indented = line.starts_with(b" ") || line.starts_with(b"\t");
    is_title
        || related.is_some_and(|rest| is_indented || rest.starts_with(['[', '<']))
        || text.starts_with("(1) ")
}
