//! Several ways to list the same results take turns, until one of them is through.

use super::meter::Meter;
use super::stream::{Emitter, Item, Step, Stream, pause};
use crate::paths::{Path, reach_if};
use std::collections::BTreeSet;

/// A racer that has found so many results is left to go on alone, which bounds the memory needed
/// to tell repeats.
const DECISIVE_LEAD: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It lists all results.
    Runner,
    /// It finds a first result, unless there is none.
    Opener,
    /// It looks for a first result, and may give up.
    Scout,
}

pub struct Racer<T> {
    stream: Stream<T>,
    /// What a unit of its work counts for. The racer with the least debt goes next.
    handicap: u64,
    debt: u64,
    results: usize,
    /// The results that others have emitted and it has not come to.
    repeats: BTreeSet<T>,
    role: Role,
}

impl<T> Racer<T> {
    /// The racer does not start before the others have done their share of `set_up_work`.
    pub fn new(stream: Stream<T>, handicap: u64, set_up_work: u64) -> Self {
        let debt = handicap * set_up_work;
        Self { stream, handicap, debt, results: 0, repeats: BTreeSet::new(), role: Role::Runner }
    }

    pub fn scouting(self) -> Self {
        Self { role: Role::Scout, ..self }
    }

    pub fn opening(self) -> Self {
        Self { role: Role::Opener, ..self }
    }

    /// It waits for so much more work of the favourite's.
    pub fn delayed(self, work: u64) -> Self {
        Self { debt: self.debt + work, ..self }
    }
}

/// Emits each result once, whoever finds it first.
pub async fn race<T: Item>(racers: Vec<Racer<T>>, meter: &Meter, out: &Emitter<T>) {
    race_to(DECISIVE_LEAD, racers, meter, out).await;
}

/// Likewise, until one racer has found `lead` results.
pub async fn race_to<T: Item>(
    lead: usize,
    mut racers: Vec<Racer<T>>,
    meter: &Meter,
    out: &Emitter<T>,
) {
    while let Some(next) = (0..racers.len()).min_by_key(|&index| racers[index].debt) {
        let (racer, before) = (&mut racers[next], meter.work());
        let step = racer.stream.step();
        racer.debt += racer.handicap * meter.take_doubt() * (meter.work() - before);
        match step {
            Step::Exhausted if racer.role == Role::Scout => _ = racers.remove(next),
            Step::Exhausted => return,
            Step::Paused => pause().await,
            Step::Found => {
                let mut finder = racers.swap_remove(next);
                finder.results += 1;
                reach_if(finder.results == lead && !racers.is_empty(), Path::DecisiveLead);
                racers.retain(|other| other.role == Role::Runner && finder.results < lead);
                let result = finder.stream.current();
                if !finder.repeats.remove(result) {
                    out.emit(result).await;
                    racers.iter_mut().for_each(|other| _ = other.repeats.insert(result.clone()));
                }
                if finder.role == Role::Runner {
                    racers.push(finder);
                }
            }
        }
    }
}
