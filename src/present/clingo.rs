//! The names that clingo gives back as they are. It would fail on others, or compute with them.

use std::fmt::Write;

/// Whether a name is a constant, a 32-bit integer, a string, or a function or tuple of such, written as clingo prints it.
pub fn keeps(name: &str) -> bool {
    // For each open bracket: how many more commas it needs. `(a)` is no tuple, and would come back as `a`.
    let (mut rest, mut open) = (name, Vec::new());
    loop {
        if let Some(inside) = rest.strip_prefix('(') {
            open.push(1);
            rest = inside;
            continue;
        }
        match after_constant(rest).map(|after| (after, after.strip_prefix('('))) {
            Some((_, Some(inside))) => {
                open.push(0);
                rest = inside;
                continue;
            }
            Some((after, None)) => rest = after,
            None => match after_integer(rest).or_else(|| after_string(rest)) {
                Some(after) => rest = after,
                None => return false,
            },
        }
        while let Some(after) = rest.strip_prefix(')').filter(|_| open.last() == Some(&0)) {
            open.pop();
            rest = after;
        }
        match (rest.strip_prefix(','), open.last_mut()) {
            (Some(after), Some(commas)) => (rest, *commas) = (after, 0),
            _ => return rest.is_empty() && open.is_empty(),
        }
    }
}

fn after_constant(text: &str) -> Option<&str> {
    let word = text.strip_prefix('-').unwrap_or(text);
    let rest = word.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_'".contains(c));
    let is_constant = word.trim_start_matches('_').starts_with(|c: char| c.is_ascii_lowercase());
    (is_constant && word[..word.len() - rest.len()] != *"not").then_some(rest)
}

fn after_integer(text: &str) -> Option<&str> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let numeral = &text[..text.len() - rest.len()];
    let is_kept = |own: i32| own != i32::MIN && own.to_string() == numeral;
    numeral.parse().is_ok_and(is_kept).then_some(rest)
}

fn after_string(text: &str) -> Option<&str> {
    let mut letters = text.strip_prefix('"')?.chars();
    loop {
        match letters.next().filter(|letter| !letter.is_control())? {
            '"' => return Some(letters.as_str()),
            '\\' => _ = letters.next().filter(|&letter| "\"\\n".contains(letter))?,
            _ => {}
        }
    }
}

/// clingo has no escape for a control character but `\n`, so the others are spelled out.
pub fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => quoted.extend(['\\', letter]),
            '\n' => quoted += "\\n",
            _ if letter.is_control() => _ = write!(quoted, "\\\\u{:04x}", u32::from(letter)),
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}
