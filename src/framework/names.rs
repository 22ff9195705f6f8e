//! What the sentences of a framework are called.

use super::{NameTable, Sentence};
use crate::error::as_text;

#[derive(Clone, Debug)]
pub enum Names {
    /// So many sentences, called 1, 2 and so on.
    Numbered(u32),
    /// Likewise, but most are never mentioned. The last sentence stands for all of those.
    Sparse {
        count: u32,
        /// By sentence: its name less one. All but the last are in order.
        numbers: Vec<u32>,
    },
    Spelled {
        text: Vec<u8>,
        table: NameTable,
    },
}

impl Names {
    /// For a table whose text is yet to be given, if it borrows any.
    pub fn spelled(table: NameTable) -> Self {
        Self::Spelled { text: Vec::new(), table }
    }

    pub fn sparse(count: u32, mut numbers: Vec<u32>) -> Self {
        numbers.push(0);
        Self::Sparse { count, numbers }
    }

    /// Gives the stand-in for unmentioned sentences the name of the one that will be asked about.
    pub fn expect(&mut self, name: &[u8]) {
        if let Self::Sparse { count, numbers } = self
            && let (Some(number), Some(last)) = (index_of(name, *count), numbers.last_mut())
        {
            *last = number;
        }
    }

    /// Adds a name that is new.
    pub fn add(&mut self, name: &[u8]) {
        if !matches!(self, Self::Spelled { .. }) {
            let mut table = NameTable::default();
            let numbers = (0..self.len() as Sentence).filter(|&own| !self.is_stand_in(own));
            numbers.for_each(|own| _ = table.intern(&[], self.text(own).as_bytes()));
            *self = Self::spelled(table);
        }
        if let Self::Spelled { text, table } = self {
            table.intern(text, name);
        }
    }

    pub fn is_stand_in(&self, sentence: Sentence) -> bool {
        matches!(self, Self::Sparse { numbers, .. } if sentence as usize + 1 == numbers.len())
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Numbered(count) => *count as usize,
            Self::Sparse { numbers, .. } => numbers.len(),
            Self::Spelled { table, .. } => table.len(),
        }
    }

    /// Appends a name as it was typed.
    #[inline]
    pub fn write(&self, sentence: Sentence, out: &mut Vec<u8>) {
        match self {
            Self::Numbered(_) => write_decimal(sentence + 1, out),
            Self::Sparse { numbers, .. } => write_decimal(numbers[sentence as usize] + 1, out),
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
            Self::Numbered(count) => index_of(name, *count),
            Self::Sparse { count, numbers } => {
                let mentioned = &numbers[..numbers.len() - 1];
                let found = mentioned.binary_search(&index_of(name, *count)?);
                Some(found.unwrap_or(mentioned.len()) as Sentence)
            }
            Self::Spelled { text, table } => table.find(text, name),
        }
    }
}

fn index_of(name: &[u8], count: u32) -> Option<u32> {
    let number: u32 = str::from_utf8(name).ok()?.parse().ok()?;
    (1..=count).contains(&number).then(|| number - 1)
}

#[inline]
pub fn write_decimal(mut number: u32, out: &mut Vec<u8>) {
    let (start, mut digits, mut length) = (out.len(), 0u128, 0);
    while length == 0 || number > 0 {
        digits = digits << 8 | u128::from(b'0' + (number % 10) as u8);
        number /= 10;
        length += 1;
    }
    out.extend_from_slice(&digits.to_le_bytes());
    out.truncate(start + length);
}
