//! The counting search: it decides an item, splits what is left into components, and remembers the
//! count of each.
//!
//! A clause is decided too, by inclusion and exclusion: its models are those without it, less those
//! that break it. Either way it is gone, so no clause holds two components together.

mod cache;
mod formula;
mod residue;
mod split;

use crate::natural::Natural;
use crate::reduce::{Base, Graph, Node};
use crate::schedule::{Count, Meter, spend};
use cache::Cache;
use formula::{Formula, Item};
use residue::{Key, Residue};
use split::Splitter;
use std::ops::Range;

/// The open items in a stretch of `Counter::lists`.
#[derive(Clone)]
struct Set {
    key: Key,
    size: usize,
    list: Range<usize>,
}

/// What waits for a count.
enum Frame {
    /// A component, whose first item is being decided. The trail had `length` items before, and
    /// the lists had `lists`.
    Sum { set: Set, length: usize, lists: usize, first: Option<Natural> },
    /// A set that has fallen apart. These are where its own `parts`, `factors` and `lists` start.
    Product { key: Key, parts: usize, factors: usize, lists: usize },
}

enum Next {
    Decide(Set),
    Return(Natural),
}

struct Counter {
    residue: Residue,
    splitter: Splitter,
    cache: Cache,
    /// Each with the number of steps that had been taken before it.
    frames: Vec<(Frame, u64)>,
    steps: u64,
    /// Sorted lists of items. The largest part of a set keeps to the list of the whole.
    lists: Vec<Item>,
    /// The components that are yet to be counted, and the counts of the others.
    parts: Vec<Set>,
    factors: Vec<Natural>,
    work: usize,
}

/// The number of a base's sets that obey the pins, for a graph with no circle of rules. The cache
/// takes at most so many `bytes`.
pub async fn count_sets(
    graph: &Graph,
    base: Base,
    order: &[Node],
    bytes: usize,
    meter: &Meter,
) -> Natural {
    let mut residue = Residue::new(Formula::new(graph, base, order));
    if !residue.start() {
        return Natural::default();
    }
    let lists =
        Vec::from_iter(residue.formula.items.iter().copied().filter(|&item| residue.is_open(item)));
    let whole = Set { key: residue.key(&lists), size: lists.len(), list: 0..lists.len() };
    let mut splitter = Splitter::new(residue.formula.literals.rows());
    splitter.split(&residue, lists.iter().copied());
    let (cache, work) = (Cache::new(bytes, meter.options.dear_count), 150 * graph.size() as usize);
    let (frames, parts, factors) = Default::default();
    let mut counter =
        Counter { residue, splitter, cache, frames, steps: 0, lists, parts, factors, work };
    let mut next =
        if whole.list.is_empty() { Next::Return(1.into()) } else { counter.take_apart(whole) };
    loop {
        next = match next {
            Next::Decide(set) => {
                meter.count(Count::CountingSteps, 1);
                counter.open(set)
            }
            Next::Return(count) if counter.frames.is_empty() => break count,
            Next::Return(count) => counter.receive(count),
        };
        spend(meter, 2 * std::mem::take(&mut counter.work) as u64).await;
    }
}

impl Counter {
    fn open(&mut self, mut set: Set) -> Next {
        let lists = self.lists.len();
        // Else all the counts below would step over the same long stretches of other items.
        if set.list.len() > 16 + 4 * set.size {
            self.work += set.list.len();
            let own =
                self.lists[set.list].iter().copied().filter(|&item| self.residue.is_open(item));
            self.lists.extend(Vec::from_iter(own));
            set.list = lists..self.lists.len();
        }
        while !self.residue.is_open(self.lists[set.list.start]) {
            set.list.start += 1;
        }
        let length = self.residue.trail.len();
        self.frames.push((Frame::Sum { set: set.clone(), length, lists, first: None }, self.steps));
        self.steps += 1;
        self.decide(set, true)
    }

    fn decide(&mut self, set: Set, value: bool) -> Next {
        let length = self.residue.trail.len();
        let holds = self.residue.decide(self.lists[set.list.start], value);
        let closed = &self.residue.trail[length..];
        self.work += 60 + 20 * closed.len();
        let key = set.key.wrapping_sub(self.residue.key(closed));
        if !holds || closed.len() == set.size {
            return Next::Return(u64::from(holds).into());
        } else if let Some(count) = self.cache.get(key) {
            return Next::Return(count);
        }
        let seeds = closed.iter().flat_map(|&item| self.residue.formula.neighbours.row(item));
        self.work += 15 * self.splitter.split(&self.residue, seeds.copied());
        let size = set.size - closed.len();
        self.take_apart(Set { key, size, ..set })
    }

    /// Goes on with a set that has just been split.
    fn take_apart(&mut self, set: Set) -> Next {
        if self.splitter.parts.is_empty() {
            return Next::Decide(set);
        }
        let (parts, factors, lists) = (self.parts.len(), self.factors.len(), self.lists.len());
        self.frames.push((Frame::Product { key: set.key, parts, factors, lists }, self.steps));
        self.parts.push(set);
        for part in self.splitter.parts.chunk_by(|a, b| a.0 == b.0) {
            let start = self.lists.len();
            self.lists.extend(part.iter().map(|&(_, item)| item));
            let key = self.residue.key(&self.lists[start..]);
            self.parts[parts].key = self.parts[parts].key.wrapping_sub(key);
            self.parts[parts].size -= part.len();
            self.parts.push(Set { key, size: part.len(), list: start..self.lists.len() });
        }
        Next::Return(1.into())
    }

    /// Hands a count to the frame that waits for it.
    fn receive(&mut self, count: Natural) -> Next {
        self.work += 30 + 2 * count.size();
        let Some((frame, steps)) = self.frames.last_mut() else { return Next::Return(count) };
        let cost = self.steps - *steps;
        let (key, total) = match frame {
            Frame::Sum { set, length, lists, first } => {
                self.residue.undo(*length);
                let Some(first) = first else {
                    *first = Some(count);
                    let set = set.clone();
                    return self.decide(set, false);
                };
                let is_clause = self.residue.is_clause(self.lists[set.list.start]);
                self.lists.truncate(*lists);
                (set.key, if is_clause { first.minus(&count) } else { first.plus(&count) })
            }
            &mut Frame::Product { key, parts, factors, lists } => {
                let is_zero = count.is_zero();
                self.factors.push(count);
                if !is_zero && self.parts.len() > parts {
                    return self.next_part(parts, lists);
                }
                let product = Natural::product(&self.factors[factors..]);
                self.parts.truncate(parts);
                self.factors.truncate(factors);
                self.lists.truncate(lists);
                (key, product)
            }
        };
        self.frames.pop();
        self.cache.offer(key, &total, cost);
        Next::Return(total)
    }

    fn next_part(&mut self, parts: usize, lists: usize) -> Next {
        let part = self.parts.swap_remove(self.parts.len() - 1);
        if part.list.len() == 1 {
            return Next::Return(2.into());
        } else if let Some(count) = self.cache.get(part.key) {
            return Next::Return(count);
        } else if self.parts.len() == parts {
            // The last part shares its list with the others. Whoever made the split reopens them.
            self.lists[lists..].iter().for_each(|&item| self.residue.drop(item));
        }
        Next::Decide(part)
    }
}
