//! The table that numbers names.
//!
//! A name of up to eight bytes is its own key, held in one machine word. A longer name stays a
//! slice of the input text, which every method is therefore given.

const EMPTY: u32 = u32::MAX;
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// A name that does not fit a word.
#[derive(Debug)]
struct Long {
    /// An offset into the input text or, past its end, into `NameTable::spilled`.
    start: usize,
    length: usize,
    hash: u64,
}

#[derive(Debug)]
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

    pub fn find(&self, text: &[u8], name: &[u8]) -> Option<u32> {
        match short_key(name) {
            Some(word) => self.find_short(word),
            None => self.probe_long(text, name, long_hash(name)).ok(),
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
        let hash = long_hash(name);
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
        self.probe(short_hash(word), |number| self.keys[number as usize] == word.to_le_bytes())
    }

    fn probe_long(&self, text: &[u8], name: &[u8], hash: u64) -> Result<u32, usize> {
        self.probe(hash, |number| self.name(text, number) == name)
    }

    /// The number that `matches`, or the free slot where it belongs.
    #[inline]
    fn probe(&self, hash: u64, matches: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            match self.slots[slot] {
                EMPTY => return Err(slot),
                number if matches(number) => return Ok(number),
                _ => slot = (slot + ((hash >> 40) as usize | 1)) & mask,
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
            let hash = self.long_of(word).map_or_else(|| short_hash(word), |long| long.hash);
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

#[inline]
fn word_of(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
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

/// Names that differ only in a last digit or two get neighbouring slots, so that a file which
/// counts its names upwards walks through the table instead of jumping about in it.
#[inline]
fn hash_with_ending(stem: u64, ending: u64) -> u64 {
    let low_halves = (ending & 0xF) * 10 + (ending >> 8 & 0xF);
    mix(mix(stem) ^ ending & 0xF0F0).wrapping_add(low_halves)
}

#[inline]
fn short_hash(word: u64) -> u64 {
    let aligned = word << (word.leading_zeros() & 56);
    hash_with_ending(aligned << 16, aligned >> 48)
}

fn long_hash(name: &[u8]) -> u64 {
    let (stem, ending) = name.split_at(name.len().saturating_sub(2));
    let (words, rest) = stem.as_chunks::<8>();
    let hash = words.iter().fold(SPREAD, |hash, word| mix(hash ^ u64::from_le_bytes(*word)));
    hash_with_ending(hash ^ word_of(rest), word_of(ending))
}
