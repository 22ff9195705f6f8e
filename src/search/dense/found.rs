//! The preferred extensions found so far, for telling whether a new set lies inside one.
//!
//! They take a few MB at most. Past that they are forgotten, and a set that a forgotten one might exceed is put to a
//! second search.

use crate::search::vectors::{Bits, Words};

/// Extensions in blocks of 64. A block has a word for each node, with a bit for each extension
/// that holds the node, so that a few words rule out the whole block.
pub struct Found {
    /// The words of a block.
    block: usize,
    holders: Vec<u64>,
    count: usize,
    /// Whether older extensions have been dropped.
    pub has_forgotten: bool,
}

impl Found {
    pub fn new(nodes: usize) -> Self {
        Self { block: nodes.max(1), holders: Vec::new(), count: 0, has_forgotten: false }
    }

    pub fn clear(&mut self) {
        self.holders.clear();
        (self.count, self.has_forgotten) = (0, false);
    }

    /// Adds an extension. Past `memory` words, the older half is dropped first.
    #[inline(always)]
    pub fn push<W: Words>(&mut self, extension: Bits<W>, memory: usize) {
        if self.holders.len() > memory {
            let blocks = self.count.div_ceil(128);
            self.holders.drain(..blocks * self.block);
            (self.count, self.has_forgotten) = (self.count.saturating_sub(64 * blocks), true);
        }
        let start = self.count / 64 * self.block;
        self.holders.resize(start + self.block, 0);
        for node in extension {
            self.holders[start + node as usize] |= 1 << (self.count % 64);
        }
        self.count += 1;
    }

    /// Whether some extension holds all of `set`. The latest are the likeliest to.
    #[inline(always)]
    pub fn covers<W: Words>(&self, set: Bits<W>, rows: &mut u32) -> bool {
        'blocks: for block in self.holders.rchunks_exact(self.block) {
            let mut holders = u64::MAX;
            *rows += 4;
            for node in set {
                holders &= block[node as usize];
                if holders == 0 {
                    continue 'blocks;
                }
            }
            return true;
        }
        false
    }
}
