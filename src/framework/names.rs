//! What the sentences of a framework are called.

use super::{NameTable, Sentence};
use crate::error::as_text;

#[derive(Debug)]
pub enum Names {
    /// So many sentences, called 1, 2 and so on.
    Numbered(u32),
    Spelled {
        text: Vec<u8>,
        table: NameTable,
    },
}

impl Names {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbered(count) => *count as usize,
            Self::Spelled { table, .. } => table.len(),
        }
    }

    /// Appends a name as it was typed.
    #[inline]
    pub fn write(&self, sentence: Sentence, out: &mut Vec<u8>) {
        match self {
            Self::Numbered(_) => write_decimal(sentence + 1, out),
            Self::Spelled { text, table } => table.write(text, sentence, out),
        }
    }

    pub fn text(&self, sentence: Sentence) -> String {
        let mut name = Vec::new();
        self.write(sentence, &mut name);
        as_text(&name).into_owned()
    }

    pub fn find(&self, name: &[u8]) -> Option<Sentence> {
        match self {
            Self::Numbered(count) => {
                let number: u32 = str::from_utf8(name).ok()?.parse().ok()?;
                (1..=*count).contains(&number).then(|| number - 1)
            }
            Self::Spelled { text, table } => table.find(text, name),
        }
    }
}

#[inline]
fn write_decimal(mut number: u32, out: &mut Vec<u8>) {
    let (start, mut digits, mut length) = (out.len(), 0u128, 0);
    while length == 0 || number > 0 {
        digits = digits << 8 | u128::from(b'0' + (number % 10) as u8);
        number /= 10;
        length += 1;
    }
    out.extend_from_slice(&digits.to_le_bytes());
    out.truncate(start + length);
}
