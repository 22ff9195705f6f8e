//! Sparse rows over vectors of lanes, laid out for loops that check no bounds.

use super::WORDS;
use crate::search::vectors::{Bits, Words};
use std::marker::PhantomData;

/// The items that are read at a time. An item is the place of a vector in words. Rows are padded with 0, which is empty.
pub type Group = [u16; 4];

/// Any item lies within it, and so needs no check. The pages beyond the last vector are never touched.
type Window = [u64; (1 << 16) + WORDS];

#[inline(always)]
fn item(index: u16) -> u16 {
    index.wrapping_add(1).wrapping_mul(WORDS as u16)
}

/// Vectors that rows read.
pub struct Column<L> {
    words: Vec<u64>,
    /// The first word that starts a cache line.
    start: usize,
    vectors: PhantomData<L>,
}

impl<L> Column<L> {
    pub fn new() -> Self {
        let words = vec![0; size_of::<Window>() / 8 + WORDS];
        Self { start: words.as_ptr().addr().wrapping_neg() % 64 / 8, words, vectors: PhantomData }
    }

    #[inline(always)]
    pub fn view(&mut self) -> View<'_, L> {
        View(
            self.words[self.start..].first_chunk_mut().expect("there is room for a window"),
            PhantomData,
        )
    }
}

pub struct View<'a, L>(&'a mut Window, PhantomData<L>);

impl<L: Words> View<'_, L> {
    #[inline(always)]
    fn at(&self, item: u16) -> Bits<L> {
        Bits::load(&self.0[item.into()..])
    }

    #[inline(always)]
    pub fn get(&self, index: u16) -> Bits<L> {
        self.at(item(index))
    }

    #[inline(always)]
    pub fn set(&mut self, index: u16, value: Bits<L>) {
        value.store(&mut self.0[item(index).into()..]);
    }

    #[inline(always)]
    pub fn group(&self, group: &Group) -> [Bits<L>; 4] {
        [self.at(group[0]), self.at(group[1]), self.at(group[2]), self.at(group[3])]
    }

    /// The lanes that are on in any vector of a row.
    #[inline(always)]
    pub fn any(&self, row: &[Group]) -> Bits<L> {
        let mut any = Bits::EMPTY;
        for group in row {
            let [a, b, c, d] = self.group(group);
            any |= (a | b) | (c | d);
        }
        any
    }
}

#[derive(Default)]
pub struct Rows {
    groups: Vec<Group>,
    /// Whose each row is, and its number of groups.
    heads: Vec<(u16, u16)>,
}

impl Rows {
    pub fn clear(&mut self) {
        self.groups.clear();
        self.heads.clear();
    }

    pub fn push(&mut self, owner: u16, indices: impl ExactSizeIterator<Item = u16>) {
        let (start, length) = (self.groups.len(), indices.len().div_ceil(4));
        self.groups.resize(start + length, [0; 4]);
        let items = self.groups[start..].as_flattened_mut();
        items.iter_mut().zip(indices).for_each(|(own, index)| *own = item(index));
        self.heads.push((owner, length as u16));
    }

    /// The number of groups.
    pub fn size(&self) -> usize {
        self.groups.len()
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (u16, &[Group])> {
        let mut rest = &self.groups[..];
        self.heads.iter().map(
            #[inline(always)]
            move |&(owner, length)| {
                let row;
                (row, rest) = rest.split_at(length.into());
                (owner, row)
            },
        )
    }
}
