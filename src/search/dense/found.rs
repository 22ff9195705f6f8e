//! The preferred extensions found so far, for telling whether a new set lies inside one.

use super::bits::Bits;

/// Extensions in blocks of 64. A block has a word for each node, with a bit for each extension
/// that holds the node, so that a few words rule out the whole block.
#[derive(Default)]
pub struct Found<const W: usize> {
    holders: Vec<u64>,
    count: usize,
}

impl<const W: usize> Found<W> {
    const BLOCK: usize = 64 * W;

    pub fn clear(&mut self) {
        self.holders.clear();
        self.count = 0;
    }

    pub fn push(&mut self, extension: Bits<W>) {
        let start = self.count / 64 * Self::BLOCK;
        self.holders.resize(start + Self::BLOCK, 0);
        for node in extension {
            self.holders[start + node as usize] |= 1 << (self.count % 64);
        }
        self.count += 1;
    }

    /// Whether some extension holds all of `set`. The latest are the likeliest to.
    pub fn covers(&self, set: Bits<W>, rows: &mut u32) -> bool {
        self.holders.rchunks_exact(Self::BLOCK).any(|block| {
            let mut holders = u64::MAX;
            *rows += 4;
            set.into_iter().all(|node| {
                holders &= block[node as usize];
                holders != 0
            })
        })
    }
}
