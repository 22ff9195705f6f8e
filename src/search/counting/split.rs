//! Finds the components that a decision has cut off, without a pass over the one that remains.
//!
//! A search spreads from each item next to the cut, and those that meet become one. All stop when
//! only one is still spreading.

use super::formula::Item;
use super::residue::Residue;

const UNSEEN: u32 = u32::MAX;

pub struct Splitter {
    /// By item: the search that has seen it.
    seen_by: Vec<u32>,
    queue: Vec<Item>,
    /// By search: one that it has joined or else itself, and its items in the queue that are to come.
    parents: Vec<u32>,
    waiting: Vec<u32>,
    /// The items of all components but the last one, sorted, each after the number of its component.
    pub parts: Vec<(u32, Item)>,
}

impl Splitter {
    pub fn new(items: usize) -> Self {
        let (queue, parents, waiting, parts) = Default::default();
        Self { seen_by: vec![UNSEEN; items], queue, parents, waiting, parts }
    }

    /// Every component must have one of the `seeds`. Returns the number of items seen.
    pub fn split(&mut self, residue: &Residue, seeds: impl Iterator<Item = Item>) -> usize {
        seeds.for_each(|seed| {
            if residue.is_open(seed) && self.seen_by[seed as usize] == UNSEEN {
                self.seen_by[seed as usize] = self.queue.len() as u32;
                self.queue.push(seed);
            }
        });
        let (mut spreading, mut next, mut any_ended) = (self.queue.len(), 0, false);
        self.parents.clear();
        self.parents.extend(0..spreading as u32);
        self.waiting.clear();
        self.waiting.resize(spreading, 1);
        while spreading > 1 {
            let item = self.queue[next];
            next += 1;
            let own = self.root(self.seen_by[item as usize]);
            for &other in residue.formula.neighbours.row(item) {
                match self.seen_by[other as usize] {
                    UNSEEN if residue.is_open(other) => {
                        self.seen_by[other as usize] = own;
                        self.waiting[own as usize] += 1;
                        self.queue.push(other);
                    }
                    search if search == UNSEEN || search == own => {}
                    search => spreading -= usize::from(self.join(own, search)),
                }
            }
            self.waiting[own as usize] -= 1;
            if spreading == 1 {
                // The last one counts as spreading, even if it has come to its end.
                self.waiting[own as usize] += 1;
            } else if self.waiting[own as usize] == 0 {
                (spreading, any_ended) = (spreading - 1, true);
            }
        }
        self.collect(any_ended)
    }

    fn collect(&mut self, any_ended: bool) -> usize {
        self.parts.clear();
        for place in 0..self.queue.len() {
            let item = self.queue[place];
            let search = std::mem::replace(&mut self.seen_by[item as usize], UNSEEN);
            if any_ended {
                let root = self.root(search);
                self.parts.extend((self.waiting[root as usize] == 0).then_some((root, item)));
            }
        }
        self.parts.sort_unstable();
        self.queue.drain(..).len()
    }

    #[inline]
    fn root(&mut self, mut search: u32) -> u32 {
        while self.parents[search as usize] != search {
            let grandparent = self.parents[self.parents[search as usize] as usize];
            self.parents[search as usize] = grandparent;
            search = grandparent;
        }
        search
    }

    /// False if they are one already.
    #[inline]
    fn join(&mut self, root: u32, other: u32) -> bool {
        let other = self.root(other);
        if other != root {
            self.parents[other as usize] = root;
            self.waiting[root as usize] += self.waiting[other as usize];
        }
        other != root
    }
}
