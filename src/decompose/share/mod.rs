//! One component on several threads, or one shard of its extensions. Both work through cubes.
//!
//! Cubes can be far harder than the whole, which keeps its short cuts. So a plain run, the *guard*,
//! races them with enough of the time to bound the loss.

mod cubes;
mod maximality;
mod shards;
mod threads;

pub use maximality::Maximality;
pub use shards::{deal, guarded};

use super::job::{Job, Split, Strategy, tally};
use crate::natural::Natural;
use crate::paths::{Path, reach};
use crate::reduce::{Graph, Labelling};
use crate::schedule::{Item, Racer, Step, Stream, pause, race_to};
use std::collections::BTreeSet;
use std::sync::Arc;
use threads::Queue;

pub use threads::Solve;

/// The extensions of a component that the job's shard has.
pub fn list(component: Arc<Graph>, job: &Job) -> Stream<Labelling> {
    match is_shared(&component, job) {
        true => list_by(listing(), component, job),
        false => job.list(component),
    }
}

/// Likewise for any graph, and any way to list.
pub fn list_by(list: Solve<Labelling>, graph: Arc<Graph>, job: &Job) -> Stream<Labelling> {
    if !is_shared(&graph, job) {
        return list(graph, job.alone());
    }
    let ways =
        Ways { list: list.clone(), whole: list, from_listing: |own| own, in_cubes: Queue::list };
    ways.contest(graph, job.clone())
}

/// Their number, as a stream of one.
pub fn count(component: Arc<Graph>, job: &Job) -> Stream<Natural> {
    if !is_shared(&component, job) {
        return (job.method.count)(component, job.clone());
    }
    let whole: Solve<Natural> = Arc::new(|graph, job| (job.method.count)(graph, job));
    Ways { list: listing(), whole, from_listing: tally, in_cubes: Queue::count }
        .contest(component, job.clone())
}

fn listing() -> Solve<Labelling> {
    Arc::new(|graph, job| job.list(graph))
}

fn is_shared(graph: &Graph, job: &Job) -> bool {
    let is_worth_threads =
        job.sharing.threads > 1 && 4 * graph.len() >= job.strategy.smallest_layered;
    (job.sharing.shards > 1 || is_worth_threads) && !matches!(job.method.split, Split::Never)
}

/// The ways to one kind of result.
struct Ways<T> {
    list: Solve<Labelling>,
    whole: Solve<T>,
    from_listing: fn(Stream<Labelling>) -> Stream<T>,
    in_cubes: fn(Arc<Queue>, Job) -> Stream<T>,
}

impl<T: Item> Ways<T> {
    fn contest(self, graph: Arc<Graph>, mut job: Job) -> Stream<T> {
        Stream::new(|out| async move {
            let (mut plain, mut given) = (None, BTreeSet::new());
            // The guard and each thread may keep a cache.
            job.strategy.cache /= job.sharing.threads + 1;
            if job.sharing.shards == 1 {
                let plain = plain.insert((self.whole)(graph.clone(), job.alone()));
                let mut spent = 0;
                while spent < job.strategy.patience {
                    // The reader may spend on the same meter between two steps.
                    let before = job.meter.work();
                    let step = plain.step();
                    spent += job.meter.work() - before;
                    match step {
                        Step::Exhausted => return,
                        Step::Paused => pause().await,
                        Step::Found => {
                            given.insert(plain.current().clone());
                            out.emit(plain.current()).await;
                        }
                    }
                }
            }
            let lead = (job.strategy.memory / graph.len().max(64)).max(2);
            let racers = self.racers(plain, graph, &job);
            let rest =
                Stream::new(|out| async move { race_to(lead, racers, &job.meter, &out).await });
            out.emit_all(rest.filter(move |result| !given.contains(result))).await;
        })
    }

    /// The cubes and their guard. `plain` is a run of the whole that is under way.
    fn racers(self, plain: Option<Stream<T>>, graph: Arc<Graph>, job: &Job) -> Vec<Racer<T>> {
        let cubes = shards::own_cubes(&graph, job);
        let are_thrifty = cubes.are_thrifty;
        // Thrifty cubes are the dense search itself, so their guard only stands in for the others.
        let strategy = Strategy { leaves_dense: are_thrifty, ..job.strategy };
        let guarding = Job { strategy, ..job.alone() };
        let (guard, [guards_share, cubes_share], delay) = match plain {
            Some(plain) if !are_thrifty => (plain, [3, 1], 0),
            Some(_) => ((self.whole)(graph.clone(), guarding), [1, 7], 0),
            None => {
                let (all, own) = ((self.list)(graph.clone(), guarding), cubes.clone());
                let own = (self.from_listing)(all.filter(move |labels| own.hold(labels)));
                (own, if are_thrifty { [1, 15] } else { [1, 2] }, shards::head_start(job))
            }
        };
        reach(if are_thrifty { Path::ThriftyCubes } else { Path::OtherCubes });
        let in_cubes = (self.in_cubes)(Queue::new(graph, cubes, self.list), job.clone());
        let mut racers = vec![Racer::new(in_cubes, guards_share, 0)];
        if !job.sharing.is_guarded {
            racers.push(Racer::new(guard, cubes_share, 0).delayed(guards_share * delay));
        }
        racers
    }
}
