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
    } else if starts(&["<!doctype html", "<html", "<head", "<body", "<!--", "<meta", "<div"]) {
        "this is a web page; download the raw file instead".into()
    } else if starts(&["<?xml", "<graphml", "<svg", "<!doctype"]) {
        not_read("XML")
    } else if starts(&["digraph ", "digraph{", "strict digraph", "graph {", "graph ["]) {
        not_read("a graph for Graphviz, or in GML")
    } else if starts(&["===\n", "===\r"]) {
        not_read("Argdown")
    } else if starts(&["```", "~~~"]) {
        "this line is a Markdown fence; remove it, and the one that closes it".into()
    } else if starts(&["+att(", "-att(", "+arg(", "-arg("]) {
        CHANGES.into()
    } else {
        return None;
    };
    Some(first.error(first.at, cause))
}

pub const JOINT_ATTACKS: &str = "this seems to be a joint attack, which is read only as facts: \
                                 `att(r,c). mem(r,a). mem(r,b).` says that a and b together attack c";

const CHANGES: &str = "this seems to be a list of changes to a framework, not a framework";

/// Refuses a text for the line at the scanner, which fits no format.
pub fn by_line(scanner: &Scanner) -> Error {
    let line = scanner.line().rest().trim_ascii_end();
    let has = |piece: &str| memchr::memmem::find(line, piece.as_bytes()).is_some();
    let is_numbers = line.iter().all(|byte| byte.is_ascii_digit() || b" \t.-".contains(byte));
    let cause = match line {
        _ if has("->") || has("=>") || has("\u{2192}") => not_read("a list of arrows"),
        _ if has(":-") || line.ends_with(b".") && !has(" ") => {
            not_read("a Prolog program, or flexABle's ABA")
        }
        [b'/', b'/', ..] => "a comment starts with `%`, not with `//`".into(),
        [b'<', ..] => not_read("a web page or XML"),
        [b'[', ..] => not_read("a list, such as a solver's answer or a JSON array"),
        [b'+' | b'-', ..] if has(" ") => CHANGES.into(),
        _ if is_numbers && has(" ") => not_read("a table of numbers with no `p af N` line"),
        _ if [",", ";", "\t", "|"].into_iter().any(has) => not_read("a table"),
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
