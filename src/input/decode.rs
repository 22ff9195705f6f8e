//! From the bytes of a file to text: byte-order marks, UTF-16 and UTF-32, and what is no text.

use crate::error::{Error, Result};
use std::borrow::Cow;

/// Each kind of compressed file: how it starts, its name, and the command that unpacks it.
const PACKED: [(&[u8], &str, &str); 8] = [
    (b"\x1F\x8B", "gzip", "gzip -dc"),
    (b"\xFD7zXZ\0", "xz", "xz -dc"),
    (b"\x5D\0\0\x80", "lzma", "xz -dc"),
    (b"\x5D\0\0\0", "lzma", "xz -dc"),
    (b"\x28\xB5\x2F\xFD", "zstd", "zstd -dc"),
    (b"\x04\x22\x4D\x18", "lz4", "lz4 -dc"),
    (b"PK\x03\x04", "zip", "unzip -p"),
    (b"7z\xBC\xAF\x27\x1C", "7z", "7z x -so"),
];

#[derive(Clone, Copy)]
struct Wide {
    width: usize,
    big_endian: bool,
}

/// The text of a file, in UTF-8 or whatever 8-bit encoding it came in. Such a file is not copied.
pub fn decode(mut bytes: Cow<[u8]>) -> Result<Cow<[u8]>> {
    if let Some((name, command)) = packer(&bytes) {
        return Err(Error::new(format!(
            "this is a compressed file ({name}); pipe it in: {command} FILE | dipole -f - ..."
        )));
    }
    if let Some(wide) = wide_encoding(&bytes) {
        bytes = narrow(&bytes, wide)?.into();
    }
    if bytes.starts_with("\u{FEFF}".as_bytes()) {
        bytes.to_mut().drain(..3);
    }
    Ok(bytes)
}

fn packer(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    if let [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] = bytes {
        return Some(("bzip2", "bzip2 -dc"));
    }
    let (_, name, command) = PACKED.iter().find(|(magic, ..)| bytes.starts_with(magic))?;
    Some((name, command))
}

/// Goes by the byte-order mark, or else by the side on which the first characters have zeros.
fn wide_encoding(bytes: &[u8]) -> Option<Wide> {
    let (width, big_endian) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0xFF, ..] => (4, true),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (2, false),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (2, true),
        _ => return None,
    };
    Some(Wide { width, big_endian })
}

fn narrow(bytes: &[u8], Wide { width, big_endian }: Wide) -> Result<Vec<u8>> {
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks_exact(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, append),
        false => unit.iter().rfold(0, append),
    });
    let characters: Box<dyn Iterator<Item = Option<char>>> = match width {
        2 => Box::new(char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.ok())),
        _ => Box::new(units.map(char::from_u32)),
    };
    let cut_short = (!bytes.len().is_multiple_of(width)).then_some(None);
    let mut text = String::with_capacity(bytes.len() / width);
    for character in characters.chain(cut_short) {
        let Some(character) = character else {
            let cause = format!("the file starts as UTF-{}, but this is not", 8 * width);
            return Err(Error::new(cause).at(text.as_bytes(), text.len()));
        };
        text.push(character);
    }
    Ok(text.into_bytes())
}
