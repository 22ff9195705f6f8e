//! Other notations that a parser stumbles over, and the marks that they are known by.

use super::facts::starts_with_fact;
use super::foreign::{JOINT_ATTACKS, has, is_prolog_rule, not_read};
use super::json;
use super::scanner::Scanner;
use super::tgf::find_separator;
use crate::error::{Error, as_text};

const CCL: &str = "this seems to be GSAFSolver's list of joint attacks (.ccl), which dipole does not \
                   read; write `arg(1).` for each argument, and a line `3 1 2 0` as `att(r,3). \
                   mem(r,1). mem(r,2).`";
const ASPIC: &str = "this seems to be a defeasible rule of ASPIC+, which dipole does not read; in ABA, \
                     `r: a => b` is `b <- a, r` with an assumption r, whose contraries defeat the rule";

/// A better cause than the `error` of a parser, if the text has the marks of another notation. They
/// count on its first line and on that of the error, and those of Argdown and ASPIC+ anywhere.
pub fn better_cause(text: &[u8], error: Error) -> Error {
    let mut first = Scanner::new(text);
    if first.skip_space().is_err() || json::starts_object(&first) {
        return error;
    } else if is_ccl(&first) {
        return first.error(first.at, CCL);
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
    let argdown =
        argdown_line(&Vec::from_iter(lines.iter().map(|&(start, end, _)| &text[start..end])));
    let may_be_aspic = !is_tgf && !starts_with_fact(&first);
    for (number, (start, end, counts)) in (1..).zip(lines) {
        let line = &text[start..end];
        let bare = if counts && !is_tgf { unquoted(line) } else { Vec::new() };
        let cause = if argdown == Some(number - 1) {
            not_read("Argdown")
        } else if (may_be_aspic || counts && !is_tgf) && is_aspic(line) {
            ASPIC.into()
        } else if error.position().is_some_and(|at| at.0 == number) && is_joint_attack(&bare) {
            JOINT_ATTACKS.into()
        } else if is_derivation(&bare) {
            not_read("a list of derivations with `|-`")
        } else if bare.trim_ascii().starts_with(b":-") || bare.trim_ascii().starts_with(b"?-") {
            "this is a Prolog directive, and dipole reads facts alone; start the line with `%` if the framework does not depend on it".into()
        } else if is_prolog_rule(&bare) && has(&bare, "(") {
            "this is a rule of a Prolog program, and dipole reads facts alone; write each fact that it gives".into()
        } else {
            continue;
        };
        return Error::new(cause).at(text, end - line.trim_ascii_start().len());
    }
    error
}

/// The numbers of arguments and attacks, then attacks. Each line ends in its only 0.
fn is_ccl(first: &Scanner) -> bool {
    let lines = first.rest().split(|byte| b"\r\n".contains(byte)).map(as_text);
    let mut lines = lines.filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let length = |line: std::borrow::Cow<str>| {
        let numbers: Option<Vec<u64>> =
            line.split_whitespace().map(|own| own.parse().ok()).collect();
        let zero = numbers.as_ref()?.iter().position(|&number| number == 0)?;
        (zero + 1 == numbers?.len()).then_some(zero)
    };
    lines.next().and_then(length) == Some(2) && lines.all(|line| length(line) >= Some(2))
}

/// Such as `d1: a, b => c`, with no marks of a programming language and no prose.
fn is_aspic(line: &[u8]) -> bool {
    let has_arrow = |text: &[u8]| has(text, "=>") || has(text, "\u{21d2}");
    if !has_arrow(line) || line.starts_with(b"#") {
        return false;
    }
    let bare = unquoted(line);
    let rest = as_text(&bare).replace("=>", ",").replace('\u{21d2}', ",");
    let is_name = |part: &str| part.split_whitespace().count() <= 2;
    has_arrow(&bare)
        && !rest.contains(['<', '=', ';', '{'])
        && rest.split([',', ':', ']']).all(is_name)
}

/// Such as `{a,b} |- x`.
fn is_derivation(line: &[u8]) -> bool {
    let text = as_text(line);
    let parts = text.split_once("|-").or(text.split_once('\u{22a2}'));
    parts.is_some_and(|(_, conclusion)| conclusion.trim_start().starts_with(char::is_alphanumeric))
}

/// Such as `att([a,b],c)`.
fn is_joint_attack(line: &[u8]) -> bool {
    let bare = as_text(line).to_ascii_lowercase().replace([' ', '\t'], "");
    ["att([", "att({", "att(("].iter().any(|opening| bare.contains(opening))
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

/// The first line of Argdown. Markdown and YAML have its titles or its indented `+` and `-` too, so it takes a relation
/// that leads to a title, or a title beside a relation or a numbered premise.
fn argdown_line(lines: &[&[u8]]) -> Option<usize> {
    let (mut definition, mut has_structure) = (None, false);
    for (place, line) in lines.iter().enumerate() {
        let text = as_text(line.trim_ascii());
        let relations = ["+ ", "- ", "_ ", "<+ ", "<- ", "<_ ", "+> ", "-> ", "_> ", ">< "];
        let related = relations.iter().find_map(|relation| text.strip_prefix(relation));
        let related = related.filter(|_| line[0].is_ascii_whitespace());
        if related
            .and_then(after_title)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
        {
            return definition.or(Some(place));
        }
        let is_definition = after_title(&text).is_some_and(|rest| {
            rest.starts_with(": ") && !rest.contains("://") && !rest.contains("<-")
        });
        definition = definition.or(is_definition.then_some(place));
        has_structure |= related.is_some() || text.starts_with("(1) ");
    }
    definition.filter(|_| has_structure)
}

/// What follows `[Claim]` or `<Objection>`.
fn after_title(text: &str) -> Option<&str> {
    let (title, rest) = [('[', ']'), ('<', '>')]
        .iter()
        .find_map(|&(open, close)| text.strip_prefix(open)?.split_once(close))?;
    (!title.contains([',', '"'])).then_some(rest)
}
