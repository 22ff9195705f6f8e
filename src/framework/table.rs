//! The table that numbers names.
//!
//! A name of up to eight bytes is its own key, held in one machine word. A longer name stays a
//! slice of the input text, which every method is therefore given.
//!
//! Names that end in a number hash to consecutive slots, so numbered names rarely collide.

use super::digits::trailing_number;

const EMPTY: u32 = u32::MAX;
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// A name that does not fit a word.
#[derive(Clone, Debug)]
struct Long {
    /// An offset into the input text or, past its end, into `NameTable::spilled`.
    start: usize,
    length: usize,
    hash: Hash,
}

#[derive(Clone, Debug)]
pub struct NameTable {
    /// By number: a short name padded with zeros, or a zero byte and an index into `long`.
    keys: Vec<[u8; 8]>,
    long: Vec<Long>,
    /// The long names that the text does not hold as they are.
    spilled: Vec<u8>,
    /// Open addressing: a power of two of slots, at most half of them used.
    slots: Vec<u32>,
}

impl Default for NameTable {
    fn default() -> Self {
        let slots = vec![EMPTY; 256];
        Self { keys: Vec::new(), long: Vec::new(), spilled: Vec::new(), slots }
    }
}

impl NameTable {
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether any name may point into the input text.
    pub fn borrows_text(&self) -> bool {
        !self.long.is_empty()
    }

    #[inline]
    pub fn name<'a>(&'a self, text: &'a [u8], number: u32) -> &'a [u8] {
        let key = &self.keys[number as usize];
        let word = u64::from_le_bytes(*key);
        let Some(long) = self.long_of(word) else { return &key[..short_length(word)] };
        match long.start.checked_sub(text.len()) {
            None => &text[long.start..][..long.length],
            Some(start) => &self.spilled[start..][..long.length],
        }
    }

    /// Appends a name. A short one is copied as a whole word, which takes no call.
    #[inline]
    pub fn write(&self, text: &[u8], number: u32, out: &mut Vec<u8>) {
        let key = &self.keys[number as usize];
        if key[0] == 0 {
            return out.extend_from_slice(self.name(text, number));
        }
        let end = out.len() + short_length(u64::from_le_bytes(*key));
        out.extend_from_slice(key);
        out.truncate(end);
    }

    pub fn find(&self, text: &[u8], name: &[u8]) -> Option<u32> {
        match short_key(name) {
            Some(word) => self.find_short(word),
            None => self.probe_long(text, name, Hash::of_long(name)).ok(),
        }
    }

    /// Finds the name whose bytes, padded with zeros, are `word`. Its first byte is not zero.
    #[inline]
    pub fn find_short(&self, word: u64) -> Option<u32> {
        self.probe_short(word).ok()
    }

    /// The number of a name, which is the next free one if the name is new.
    #[inline]
    pub fn intern(&mut self, text: &[u8], name: &[u8]) -> u32 {
        match short_key(name) {
            Some(word) => self.intern_short(word),
            None => self.intern_long(text, name),
        }
    }

    #[inline]
    pub fn intern_short(&mut self, word: u64) -> u32 {
        self.probe_short(word).unwrap_or_else(|slot| self.insert(slot, word))
    }

    fn intern_long(&mut self, text: &[u8], name: &[u8]) -> u32 {
        let hash = Hash::of_long(name);
        self.probe_long(text, name, hash).unwrap_or_else(|slot| {
            let mut start = name.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
            if start >= text.len() {
                start = text.len() + self.spilled.len();
                self.spilled.extend_from_slice(name);
            }
            self.long.push(Long { start, length: name.len(), hash });
            self.insert(slot, (self.long.len() as u64 - 1) << 8)
        })
    }

    #[inline]
    fn long_of(&self, word: u64) -> Option<&Long> {
        (word as u8 == 0).then(|| &self.long[(word >> 8) as usize])
    }

    #[inline]
    fn probe_short(&self, word: u64) -> Result<u32, usize> {
        self.probe(Hash::of_short(word), |number| self.keys[number as usize] == word.to_le_bytes())
    }

    fn probe_long(&self, text: &[u8], name: &[u8], hash: Hash) -> Result<u32, usize> {
        self.probe(hash, |number| self.name(text, number) == name)
    }

    /// The number that `matches`, or the free slot where it belongs.
    #[inline]
    fn probe(&self, hash: Hash, matches: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mask = self.slots.len() - 1;
        let mut slot = hash.home as usize & mask;
        loop {
            match self.slots[slot] {
                EMPTY => return Err(slot),
                number if matches(number) => return Ok(number),
                _ => slot = (slot + (mix(hash.whole) as u32 as usize | 1)) & mask,
            }
        }
    }

    #[inline]
    fn insert(&mut self, slot: usize, word: u64) -> u32 {
        let number = self.keys.len() as u32;
        self.slots[slot] = number;
        self.keys.push(word.to_le_bytes());
        if self.keys.len() * 2 > self.slots.len() {
            self.grow();
        }
        number
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![EMPTY; self.slots.len() * 4];
        for number in 0..self.keys.len() {
            let word = u64::from_le_bytes(self.keys[number]);
            let hash = self.long_of(word).map_or_else(|| Hash::of_short(word), |long| long.hash);
            if let Err(slot) = self.probe(hash, |_| false) {
                self.slots[slot] = number as u32;
            }
        }
    }
}

#[inline]
fn short_key(name: &[u8]) -> Option<u64> {
    let fits = (1..=8).contains(&name.len()) && name[0] != 0 && name[name.len() - 1] != 0;
    fits.then(|| word_of(name))
}

/// Up to eight bytes, padded with zeros.
#[inline]
fn word_of(bytes: &[u8]) -> u64 {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&low), Some(&high)) => {
            u64::from(u32::from_le_bytes(low))
                | u64::from(u32::from_le_bytes(high)) << (8 * (bytes.len() - 4))
        }
        _ => bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

#[inline]
fn short_length(word: u64) -> usize {
    8 - word.leading_zeros() as usize / 8
}

#[inline]
fn mix(word: u64) -> u64 {
    let product = u128::from(word) * u128::from(SPREAD);
    (product >> 64) as u64 ^ product as u64
}

/// Where the search for a name starts, and a number from which its later steps follow.
#[derive(Clone, Copy, Debug)]
struct Hash {
    home: u64,
    whole: u64,
}

impl Hash {
    /// Names that differ only in a final number get slots as far apart as those numbers. So a file
    /// that numbers its names has few collisions, and walks through the table instead of jumping.
    #[inline]
    fn new(stem: u64, last_word: u64) -> Self {
        let (number, before) = trailing_number(last_word);
        Self { home: mix(stem ^ before).wrapping_add(number.into()), whole: stem ^ last_word }
    }

    #[inline]
    fn of_short(word: u64) -> Self {
        Self::new(0, word << (word.leading_zeros() & 56))
    }

    fn of_long(name: &[u8]) -> Self {
        let (stem, last) = name.split_at(name.len().saturating_sub(8));
        let stem = stem.chunks(8).fold(SPREAD, |hash, chunk| mix(hash ^ word_of(chunk)));
        Self::new(stem, word_of(last))
    }
}
