//! Names as a list or a sentence shows them.

use std::io::Write;

/// Whether a name's brackets and quotations are closed, with any separators inside them.
pub fn reads_as_one(name: &[u8], separator: u8) -> bool {
    let (mut closers, mut bytes, mut in_word) = (Vec::new(), name.iter().copied(), false);
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' | b'\'' if byte == b'"' || !in_word => loop {
                match bytes.next() {
                    None => return false,
                    Some(b'\\') => _ = bytes.next(),
                    Some(other) if other == byte => break,
                    Some(_) => {}
                }
            },
            b'(' => closers.push(b')'),
            b'[' => closers.push(b']'),
            b')' | b']' if closers.pop() != Some(byte) => return false,
            _ if byte == separator && closers.is_empty() => return false,
            _ => {}
        }
        in_word = !b"([,".contains(&byte);
    }
    let is_bare = !name.is_empty() && name.trim_ascii() == name;
    closers.is_empty() && is_bare && !name.iter().any(|byte| b"\n\r".contains(byte))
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
