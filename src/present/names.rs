//! Names as a list or a sentence shows them.

use crate::error::printable;
use crate::framework::{Names, Sentence};
use crate::input::name_length;
use std::io::Write;

/// Whether a name's brackets and quotations are closed, with any separators inside them.
pub fn reads_as_one(name: &[u8], separator: u8) -> bool {
    let is_bare = !name.is_empty() && name.trim_ascii() == name;
    is_bare
        && name_length(name, separator) == Some(name.len())
        && !name.iter().any(|byte| b"\n\r".contains(byte))
}

pub fn write_json_string(text: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    for byte in text.bytes() {
        match byte {
            b'"' | b'\\' => out.extend([b'\\', byte]),
            ..b' ' => _ = write!(out, "\\u{byte:04x}"),
            _ => out.push(byte),
        }
    }
    out.push(b'"');
}

pub fn json_string(text: &str) -> String {
    let mut quoted = Vec::new();
    write_json_string(text, &mut quoted);
    String::from_utf8_lossy(&quoted).into()
}

/// As a sentence of a reason has it.
pub fn shown(names: &Names, sentence: Sentence) -> String {
    let name = names.text(sentence);
    printable(&if reads_as_one(name.as_bytes(), b',') { name } else { json_string(&name) })
}
