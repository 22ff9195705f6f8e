//! What a text seems to be, when it is in none of dipole's formats.

use super::format::header_word;
use super::scanner::Scanner;
use crate::error::{Error, quote};

/// Refuses a text whose opening gives it away, whatever follows. `header` is past any `c` lines.
pub fn by_opening(first: &Scanner, header: &Scanner) -> Option<Error> {
    let kind = match header_word(header).as_deref() {
        Some(b"cnf" | b"wcnf" | b"dnf" | b"sat") => Some("a DIMACS formula"),
        Some(b"edge" | b"col") => Some("a DIMACS graph"),
        Some(b"setaf") => Some("joint attacks under `p setaf`, and not as `att` and `mem` facts"),
        Some(b"iaf") => Some("an incomplete framework (`p iaf`)"),
        Some(b"adf") => Some("a dialectical framework (`p adf`)"),
        _ => None,
    };
    if let Some(kind) = kind {
        return Some(header.error(header.at, not_read(kind)));
    }
    let opening = first.rest()[..first.rest().len().min(40)].to_ascii_lowercase();
    let starts = |prefixes: &[&str]| prefixes.iter().any(|p| opening.starts_with(p.as_bytes()));
    let cause = if starts(&["version https://git-lfs", "version https://hawser"]) {
        "this is a Git LFS pointer, not the file itself; get that with `git lfs pull`".into()
    } else if starts(&["<!doctype html", "<html", "<head", "<body", "<meta", "<div"])
        || starts(&["<!--"]) && has(first.rest(), "<html")
    {
        "this is a web page; download the raw file instead".into()
    } else if starts(&["<?xml", "<graphml", "<svg", "<!doctype"]) {
        not_read("XML")
    } else if starts(&["digraph ", "digraph{", "strict digraph", "graph {", "graph ["]) {
        not_read("a graph for Graphviz, or in GML")
    } else if starts(&["```", "~~~"]) {
        "this line is a Markdown fence; remove it, and the one that closes it".into()
    } else if starts(&["+att(", "-att(", "+arg(", "-arg("]) {
        CHANGES.into()
    } else {
        return None;
    };
    Some(first.error(first.at, cause))
}

pub const JOINT_ATTACKS: &str = "this seems to be a joint attack; that a and b together attack c is \
                                 `att(r,c). mem(r,a). mem(r,b).` as facts, and \
                                 `{\"attackers\":[\"a\",\"b\"],\"target\":\"c\"}` in JSON";

const LIST: &str = "a list, such as a solver's answer or a JSON array";

const CHANGES: &str = "this seems to be a list of changes to a framework, not a framework";

pub fn has(text: &[u8], piece: &str) -> bool {
    memchr::memmem::find(text, piece.as_bytes()).is_some()
}

/// Whether a line has Prolog's `:-` between a head and a body, and ends as a clause or a part of one does.
pub fn is_prolog_rule(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let head = memchr::memmem::find(line, b":-").map(|neck| line[..neck].trim_ascii());
    let is_head = |head: &[u8]| {
        Scanner::new(head).term().is_ok_and(|term| !term.is_empty())
            && (head.ends_with(b")") || !head.contains(&b' '))
    };
    head.is_some_and(is_head) && [&b"."[..], b",", b":-"].iter().any(|end| line.ends_with(end))
}

/// Whether the first few lines have as many short cells as each other.
fn is_table(scanner: &Scanner) -> bool {
    let lines = scanner.rest().split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty());
    let lines = Vec::from_iter(lines.take(5));
    let is_short = |cell: &[u8]| cell.trim_ascii().split(|&byte| byte == b' ').count() <= 3;
    b",;\t|".iter().any(|separator| {
        let cells = |line: &[u8]| {
            line.split(|byte| byte == separator)
                .try_fold(0, |count, cell| is_short(cell).then_some(count + 1))
        };
        lines.len() > 1
            && cells(lines[0]) > Some(1)
            && lines.iter().all(|line| cells(line) == cells(lines[0]))
    })
}

/// Refuses a text for the line at the scanner, which fits no format.
pub fn by_line(scanner: &Scanner) -> Error {
    let line = scanner.line().rest().trim_ascii_end();
    let words = Vec::from_iter(line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()));
    let is_number =
        |word: &&[u8]| str::from_utf8(word).is_ok_and(|word| word.parse::<f64>().is_ok());
    let mut lines = scanner.text.split(|byte| b"\r\n".contains(byte));
    let cause = match line {
        _ if words.len() <= 5 && ["->", "=>", "\u{2192}"].iter().any(|arrow| has(line, arrow)) => {
            not_read("a list of arrows")
        }
        _ if line.ends_with(b".") && lines.any(is_prolog_rule) => {
            not_read("a Prolog program, or flexABle's ABA")
        }
        [b'/', b'/', ..] => "a comment starts with `%`, not with `//`".into(),
        [b'<', ..] if has(scanner.rest(), "</") || has(scanner.rest(), "/>") => {
            not_read("a web page or XML")
        }
        [b'['] | [b'[', b'[' | b'{' | b'"', ..] => not_read(LIST),
        [b'[', inner @ .., b']'] if inner.contains(&b',') => not_read(LIST),
        _ if words.len() > 1 && words.iter().all(is_number) && !line.starts_with(b"+") => {
            not_read("a table of numbers with no `p af N` line")
        }
        [b'+' | b'-', first, ..] if first.is_ascii_alphanumeric() && words.len() == 2 => {
            CHANGES.into()
        }
        _ if is_table(scanner) => not_read("a table"),
        _ => format!(
            "this is in no format that dipole reads; a TGF would need a line `#`, as {} is not one \
             plain name",
            quote(line)
        ),
    };
    scanner.error(scanner.at, cause)
}

pub fn not_read(kind: &str) -> String {
    format!("this seems to be {kind}, which dipole does not read; `dipole --help` has its formats")
}
