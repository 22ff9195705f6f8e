//! Threads take cubes from a queue.

use super::cubes::{Cube, Cubes, conditions, confine};
use super::maximality::Maximality;
use crate::decompose::job::{Job, Split, tally};
use crate::natural::Natural;
use crate::reduce::{Graph, Label, Labelling, Traits};
use crate::schedule::{Item, Stream, crew};
use crate::search::{Condition, Engine, Search, Sets};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, OnceLock};

/// A way to solve a graph, pins included, on one thread.
pub type Solve<T> = Arc<dyn Fn(Arc<Graph>, Job) -> Stream<T> + Send + Sync>;

pub struct Queue {
    graph: Arc<Graph>,
    cubes: Cubes,
    list: Solve<Labelling>,
    taken: AtomicUsize,
    finished: AtomicUsize,
    has_results: AtomicBool,
    last_is_taken: AtomicBool,
    /// The first result of a branch. It shows that the small sets of the last cubes can grow, which would else take a
    /// search of much of the tree.
    first: Arc<OnceLock<Labelling>>,
}

/// One thread.
#[derive(Clone)]
struct Worker {
    job: Job,
    /// Between two branches: its searches, which have their matrix and know the sizes of subtrees.
    kept: Arc<Mutex<Option<(Search, Maximality)>>>,
}

/// A cube, and whether all others are known to be empty.
type Turn<'a> = (&'a Cube, bool);

impl Queue {
    pub fn new(graph: Arc<Graph>, cubes: Cubes, list: Solve<Labelling>) -> Arc<Self> {
        let (taken, finished, has_results, last_is_taken, first) = Default::default();
        Arc::new(Self { graph, cubes, list, taken, finished, has_results, last_is_taken, first })
    }

    pub fn list(self: Arc<Self>, job: Job) -> Stream<Labelling> {
        self.run(job, Self::list_cube)
    }

    pub fn count(self: Arc<Self>, job: Job) -> Stream<Natural> {
        let mut counts = self.run(job, |queue, turn, worker| {
            let job = worker.job.clone();
            let count = match queue.relaxes(&job) {
                true => tally(queue.list_cube(turn, worker)),
                false => (job.method.count)(confine(&queue.graph, turn.0).into(), job),
            };
            count.filter(|count| !count.is_zero())
        });
        Stream::once(async move {
            let mut sum = Natural::default();
            while let Some(count) = counts.next().await {
                sum = sum.plus(count);
            }
            Some(sum)
        })
    }

    /// Whether sets are first found maximal in their cube alone. Elsewhere layers keep that test local.
    fn relaxes(&self, job: &Job) -> bool {
        self.cubes.are_branches && matches!(job.method.split, Split::Maximal)
    }

    fn list_cube(&self, (cube, is_alone): Turn, worker: &Worker) -> Stream<Labelling> {
        let (graph, Worker { job, kept }) = (self.graph.clone(), worker.clone());
        if !self.cubes.are_branches {
            return (self.list)(confine(&graph, cube).into(), job);
        }
        let (pins, relaxes) = (conditions(&Condition::pins(&graph), cube), self.relaxes(&job));
        let first = self.first.clone();
        Stream::new(|out| async move {
            let new = || {
                (
                    job.search(&graph, Engine::Dense),
                    Maximality::new(graph.clone(), job.clone(), Engine::Dense),
                )
            };
            let (mut search, mut second) =
                kept.lock().ok().and_then(|mut own| own.take()).unwrap_or_else(new);
            search.start(if relaxes { Sets::Maximal } else { Sets::Every }, &pins);
            while search.next().await.is_some() {
                let is_doubtful = relaxes && !(is_alone && search.is_surely_maximal());
                let labels = search.labels();
                let is_exceeded = is_doubtful
                    && (first.get().is_some_and(|first| lies_within(labels, first))
                        || second.can_grow(labels).await);
                if !is_exceeded {
                    first.get_or_init(|| labels.clone());
                    out.emit(labels).await;
                }
            }
            _ = kept.lock().map(|mut own| own.replace((search, second)));
        })
    }

    fn run<T: Item>(
        self: Arc<Self>,
        mut job: Job,
        solve: fn(&Self, Turn, &Worker) -> Stream<T>,
    ) -> Stream<T> {
        if let Split::Under(method) = job.method.split {
            job.method = method;
        }
        let holds_back =
            self.relaxes(&job) && job.sharing.shards == 1 && !self.graph.has(Traits::PINNED);
        crew(job.sharing.threads - 1, job.meter.clone(), move |meter| {
            let (queue, worker) =
                (self.clone(), Worker { job: Job { meter, ..job.alone() }, kept: Arc::default() });
            Stream::new(|out| async move {
                while let Some(turn) = queue.take(holds_back) {
                    let mut results = solve(&queue, turn, &worker);
                    if let Some(first) = results.next().await {
                        queue.has_results.store(true, SeqCst);
                        out.emit(first).await;
                        out.emit_all(results).await;
                    }
                    queue.finished.fetch_add(1, SeqCst);
                }
            })
        })
    }

    /// If it `holds_back`, the last cube waits until another has a result or none is left.
    fn take(&self, holds_back: bool) -> Option<Turn<'_>> {
        let cubes = &self.cubes.cubes;
        let others = cubes.len() - usize::from(holds_back);
        let is_ripe =
            holds_back && (self.finished.load(SeqCst) == others || self.has_results.load(SeqCst));
        if is_ripe && !self.last_is_taken.swap(true, SeqCst) {
            return Some((&cubes[others], !self.has_results.load(SeqCst)));
        }
        Some((cubes[..others].get(self.taken.fetch_add(1, SeqCst))?, false))
    }
}

fn lies_within(inner: &[Label], outer: &[Label]) -> bool {
    inner.iter().zip(outer).all(|(&own, &other)| own != Label::In || other == Label::In)
}
