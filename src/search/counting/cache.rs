//! The counts of components, in bounded memory. Those that have long been unused are dropped.
//!
//! Components are known by 128-bit hashes. A cache that has been full takes only counts that were dear.

use super::residue::Key;
use crate::natural::Natural;
use crate::random::Scrambled;
use crate::schedule::spare_memory;
use std::collections::HashMap;

/// An entry's share of a table, which may be over half empty and have a copy while it grows.
const ENTRY: usize = 100;
/// From this size on it is worth asking the system how much memory there is.
const SIZEABLE: usize = 1 << 22;

pub struct Cache {
    young: HashMap<(u64, u64), Natural, Scrambled>,
    old: HashMap<(u64, u64), Natural, Scrambled>,
    /// The bytes that `young` takes, and the most that both may.
    size: usize,
    limit: usize,
    has_asked: bool,
    /// A count that took fewer steps is not kept.
    least_cost: u64,
    dearest: u64,
}

fn halves(key: Key) -> (u64, u64) {
    (key as u64, (key >> 64) as u64)
}

impl Cache {
    pub fn new(limit: usize, dearest: u64) -> Self {
        Self {
            young: HashMap::default(),
            old: HashMap::default(),
            size: 0,
            limit,
            has_asked: false,
            least_cost: 0,
            dearest,
        }
    }

    #[inline]
    pub fn get(&mut self, key: Key) -> Option<Natural> {
        self.young.get(&halves(key)).cloned().or_else(|| {
            let count = self.old.get(&halves(key))?.clone();
            self.insert(key, count.clone());
            Some(count)
        })
    }

    /// Keeps a count that took so many steps, if that is worth the room. Once room is short, a few
    /// steps done again and again cost far less than a whole level of counts that was dropped.
    #[inline]
    pub fn offer(&mut self, key: Key, count: &Natural, cost: u64) {
        if cost >= self.least_cost {
            self.insert(key, count.clone());
        }
    }

    fn insert(&mut self, key: Key, count: Natural) {
        if self.size > SIZEABLE && !std::mem::replace(&mut self.has_asked, true) {
            self.limit = spare_memory(self.limit);
        }
        if 2 * self.size > self.limit {
            std::mem::swap(&mut self.young, &mut self.old);
            self.young.clear();
            self.size = 0;
            self.least_cost = (2 * self.least_cost).max(4).min(self.dearest);
        }
        self.size += ENTRY + 10 * (count.size() - 1);
        self.young.insert(halves(key), count);
    }
}
