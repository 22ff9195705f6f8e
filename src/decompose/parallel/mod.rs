//! One component on several threads, or one shard of its extensions. Both work through cubes.
//!
//! Cubes can be far harder than the whole, which keeps its short cuts. So a plain run is in the portfolio beside them,
//! which bounds the loss. And unless they are the branches of the dense search, they wait for the first result. Until
//! then each thread runs a variant of the plain run, and their CDCL searches share short clauses.

mod cubes;
mod maximality;
mod shards;
mod threads;

pub use maximality::Maximality;
pub use shards::{deal, own_or_whole};

use super::job::{Job, Split, tally};
use crate::natural::Natural;
use crate::portfolio::{Answers, Member, Portfolio, Searches};
use crate::reduce::{Graph, Labelling};
use crate::schedule::{Item, Step, Stream, first_of_variants, pause};
use crate::search::Exchange;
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
    let ways = Ways {
        list: list.clone(),
        whole: list,
        from_listing: |own| own,
        in_cubes: Queue::list,
        has_variants: true,
    };
    ways.contest(graph, job.clone())
}

/// Their number, as a stream of one.
pub fn count(component: Arc<Graph>, job: &Job) -> Stream<Natural> {
    if !is_shared(&component, job) {
        return (job.method.count)(component, job.clone());
    }
    let whole: Solve<Natural> = Arc::new(|graph, job| (job.method.count)(graph, job));
    Ways {
        list: listing(),
        whole,
        from_listing: tally,
        in_cubes: Queue::count,
        has_variants: false,
    }
    .contest(component, job.clone())
}

fn listing() -> Solve<Labelling> {
    Arc::new(|graph, job| job.list(graph))
}

fn is_shared(graph: &Graph, job: &Job) -> bool {
    let is_worth_threads = job.sharing.threads > 1 && 4 * graph.len() >= job.small_graph;
    (job.sharing.shards > 1 || is_worth_threads) && !matches!(job.method.split, Split::Never)
}

/// The ways to one kind of result.
struct Ways<T> {
    list: Solve<Labelling>,
    whole: Solve<T>,
    from_listing: fn(Stream<Labelling>) -> Stream<T>,
    in_cubes: fn(Arc<Queue>, Job) -> Stream<T>,
    /// Whether a first result is only a part of the work, and luck has a say in it.
    has_variants: bool,
}

impl<T: Item> Ways<T> {
    fn contest(self, graph: Arc<Graph>, mut job: Job) -> Stream<T> {
        Stream::new(|out| async move {
            let (mut plain, mut given) = (None, BTreeSet::new());
            // The plain run and each thread may keep a cache.
            job.cache /= job.sharing.threads + 1;
            if job.sharing.shards == 1 {
                let has_variants = self.has_variants && !cubes::are_branches(&graph, &job);
                let exchange = has_variants.then(|| (graph.clone(), Exchange::default()));
                let alone = Job { exchange, ..job.alone() };
                let plain = plain.insert((self.whole)(graph.clone(), alone.clone()));
                let mut spent = 0;
                while spent < job.options().thread_delay {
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
                if has_variants && given.is_empty() {
                    // The dense search has no variants.
                    let variant = |meter| {
                        (self.whole)(
                            graph.clone(),
                            Job { meter, searches: Searches::AllButDense, ..alone.clone() },
                        )
                    };
                    let first =
                        first_of_variants(plain, job.sharing.threads - 1, &job.meter, variant);
                    let Some(first) = first.await else { return };
                    out.emit(&first).await;
                    given.insert(first);
                }
            }
            let decisive = (job.options().product_memory / graph.len().max(64)).max(2);
            let rest = self.portfolio(plain, graph, &job).decided_by(decisive).into_stream();
            out.emit_all(rest.filter(move |result| !given.contains(result))).await;
        })
    }

    /// The cubes and a run of the whole. `plain` is one that is under way.
    fn portfolio(self, plain: Option<Stream<T>>, graph: Arc<Graph>, job: &Job) -> Portfolio<T> {
        let (cubes, mut portfolio) = (shards::own_cubes(&graph, job), job.portfolio(&graph));
        let are_branches = cubes.are_branches;
        // Branches are the dense search itself, so the whole only stands in for the other members.
        let [within, beside] = match are_branches {
            true => [Searches::OnlyDense, Searches::AllButDense],
            false => [job.searches; 2],
        };
        let others = Job { searches: beside, ..job.alone() };
        let (member, whole) = match plain {
            Some(plain) if !are_branches => (Member::Whole, plain),
            Some(_) => (Member::Whole, (self.whole)(graph.clone(), others)),
            None => {
                let (all, own) = ((self.list)(graph.clone(), others), cubes.clone());
                (
                    Member::WholeForShard,
                    (self.from_listing)(all.filter(move |labels| own.hold(labels))),
                )
            }
        };
        let in_cubes = (self.in_cubes)(
            Queue::new(graph, cubes, self.list),
            Job { searches: within, ..job.clone() },
        );
        portfolio.enter(
            if are_branches { Member::Branches } else { Member::Cubes },
            Answers::All,
            in_cubes,
        );
        if !job.sharing.has_whole {
            portfolio.enter(member, Answers::All, whole);
        }
        portfolio
    }
}
