//! Several ways to list the same results take turns, until one of them is through.

use super::stream::{Emitter, Stream, pause};
use crate::search::{Meter, Step};
use std::collections::HashSet;
use std::hash::Hash;

/// A racer that has found so many results is left to go on alone, which bounds the memory needed
/// to tell repeats.
const DECISIVE_LEAD: usize = 256;

pub struct Racer<T> {
    stream: Stream<T>,
    /// What a unit of its work counts for. The racer with the least debt goes next.
    handicap: u64,
    debt: u64,
    results: usize,
}

impl<T> Racer<T> {
    /// The racer does not start before the others have done its share of `set_up_work`.
    pub fn new(stream: Stream<T>, handicap: u64, set_up_work: u64) -> Self {
        Self { stream, handicap, debt: handicap * set_up_work, results: 0 }
    }
}

/// Emits each result once, whoever finds it first.
pub async fn race<T>(mut racers: Vec<Racer<T>>, meter: &Meter, out: &Emitter<T>)
where
    T: Clone + Default + Eq + Hash,
{
    let mut emitted = HashSet::new();
    while racers.len() > 1 {
        let next = (0..racers.len()).min_by_key(|&index| racers[index].debt).unwrap_or(0);
        let (racer, before) = (&mut racers[next], meter.work());
        let step = racer.stream.step();
        racer.debt += racer.handicap * (meter.work() - before);
        match step {
            Step::Exhausted => return,
            Step::Paused => pause().await,
            Step::Found => {
                racer.results += 1;
                if !emitted.contains(racer.stream.current()) {
                    out.emit(racer.stream.current()).await;
                    emitted.insert(racer.stream.current().clone());
                }
                if racer.results == DECISIVE_LEAD {
                    racers = vec![racers.swap_remove(next)];
                }
            }
        }
    }
    let Some(Racer { mut stream, results, .. }) = racers.pop() else { return };
    let mut repeats = emitted.len() - results;
    while let Some(result) = stream.next().await {
        if repeats > 0 && emitted.contains(result) {
            repeats -= 1;
        } else {
            out.emit(result).await;
        }
    }
}
