//! What is asked of a graph, and with which means.

use super::doubts::Doubts;
use crate::natural::Natural;
use crate::paths::{Path, reach};
use crate::reduce::{Base, Graph, Label, Labelling, Origin, Part, components, settle};
use crate::schedule::{Meter, Stream, spend, within};
use crate::search::{Engine, Lead, Pace, Search};
use std::sync::Arc;

/// The means. The program uses the default, and tests switch parts off to reach the others.
#[derive(Clone, Copy, Debug)]
pub struct Strategy {
    /// Whether to settle labels and take graphs apart before searching.
    pub reduce: bool,
    /// Graphs with fewer nodes are searched whole rather than in layers.
    pub smallest_layered: usize,
    /// Whether a set that is too narrow rules out all that look alike around its fault.
    pub swaps: bool,
    /// The one search to use, wherever it can be.
    pub engine: Option<Engine>,
    /// Whether to do without the dense search, which others are running on the same graph.
    pub leaves_dense: bool,
    /// The work that scouts and the descent may do before anything else starts.
    pub head_start: u64,
    /// The work after which a run is no longer so easy that threads would only be in its way.
    pub patience: u64,
    /// The work that a part spends on showing that one set is maximal beyond its cubes.
    pub effort: u64,
    pub pace: Pace,
    /// The work between two pauses.
    pub slice: u64,
    /// How many labels of one part a product remembers. With more, it searches on every round.
    pub memory: usize,
    /// The bytes for the caches of all counting searches together.
    pub cache: usize,
}

impl Default for Strategy {
    fn default() -> Self {
        Self {
            reduce: true,
            smallest_layered: 64,
            swaps: true,
            engine: None,
            leaves_dense: false,
            head_start: 0,
            patience: 10_000_000,
            effort: 300_000,
            pace: Pace::default(),
            slice: 100_000,
            memory: 1 << 22,
            cache: 1 << 30,
        }
    }
}

impl Strategy {
    /// Whether racers that only look for a first result may join in on a graph.
    pub fn scouts(&self, graph: &Graph) -> bool {
        self.engine.is_none() && graph.len() >= self.smallest_layered
    }
}

/// How one semantics solves a component: a connected graph with nothing left to settle.
pub struct Method {
    /// The sets that the extensions are found among.
    pub base: fn(&Graph) -> Base,
    /// Whether each extension of an upper layer is part of one of the whole, pins aside.
    pub always_extends: bool,
    /// Pins keep it to the extensions that obey them.
    pub list: fn(Arc<Graph>, Job) -> Stream<Labelling>,
    /// A stream of one number.
    pub count: fn(Arc<Graph>, Job) -> Stream<Natural>,
    pub split: Split,
}

/// How the work on a component is split into cubes.
#[derive(Clone, Copy)]
pub enum Split {
    /// Not at all. The method passes the threads on to those that it calls.
    Never,
    /// Into few, as each has to look at the whole graph too.
    Coarse,
    /// Along the branches of its own search.
    Fine,
    /// Likewise, but each set that is maximal in its cube must be tested against the whole.
    Maximal,
    /// The cubes go to another method, whose results will do as well.
    Under(&'static Method),
}

/// Who works on a job, and which part of its results is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sharing {
    pub threads: usize,
    /// This is part `shard`, from 0, of `shards`.
    pub shard: usize,
    pub shards: usize,
    /// Whether the caller races a plain run against the shard, so that it needs no guard of its own.
    pub is_guarded: bool,
    /// Whether it is a part, whose results go to a join.
    pub is_joined: bool,
}

impl Sharing {
    pub const NONE: Self =
        Self { threads: 1, shard: 0, shards: 1, is_guarded: false, is_joined: false };
}

/// The number of results, as a stream of one.
pub fn tally(listing: Stream<Labelling>) -> Stream<Natural> {
    Stream::once(async { Some(listing.count().await.into()) })
}

/// A method, with what it needs to run.
#[derive(Clone)]
pub struct Job {
    pub method: &'static Method,
    pub strategy: Strategy,
    pub meter: Arc<Meter>,
    pub sharing: Sharing,
    /// How often the graph has been cut into layers on the way here.
    pub depth: u32,
    /// Only a part has them, and only for the component that it splits.
    pub doubts: Option<Doubts>,
    /// Only the racers on one component share it.
    pub lead: Option<Lead>,
}

impl Job {
    pub fn new(method: &'static Method, strategy: Strategy) -> Self {
        Self {
            method,
            strategy,
            meter: Arc::new(Meter::new(strategy.slice)),
            sharing: Sharing::NONE,
            depth: 0,
            doubts: None,
            lead: None,
        }
    }

    /// The job for all results, on the same threads.
    pub fn unsharded(&self) -> Self {
        Self {
            sharing: Sharing { threads: self.sharing.threads, ..Sharing::NONE },
            doubts: None,
            ..self.clone()
        }
    }

    /// The job for all results, on this thread.
    pub fn alone(&self) -> Self {
        Self { sharing: Sharing::NONE, ..self.clone() }
    }

    pub fn under(&self, method: &'static Method) -> Self {
        Self { method, doubts: None, lead: None, ..self.clone() }
    }

    /// The job for a layer or a block.
    pub fn deeper(&self) -> Self {
        Self { depth: self.depth + 1, doubts: None, lead: None, ..self.clone() }
    }

    pub fn base(&self, graph: &Graph) -> Base {
        (self.method.base)(graph)
    }

    /// The extensions of a component, by the method itself.
    pub fn list(&self, component: Arc<Graph>) -> Stream<Labelling> {
        (self.method.list)(component, self.clone())
    }

    /// The labels that all extensions share, and the independent parts that are left open. `None`
    /// if there is plainly no extension.
    pub async fn decompose(&self, mut graph: Graph) -> Option<(Labelling, Vec<Part>)> {
        spend(&self.meter, 500 + 8 * graph.size()).await;
        let base = self.base(&graph);
        if !self.strategy.reduce {
            return Some((
                vec![Label::Blank; graph.len()],
                vec![Part { origin: Origin::all(&graph), graph }],
            ));
        }
        let labels = settle(&mut graph, base)?;
        let parts = components(graph, &labels);
        Some((labels, parts))
    }

    /// The result of a search beyond the job's cubes, unless a part may give it up and does.
    pub async fn within_effort<T>(&self, search: impl Future<Output = T>) -> Option<T> {
        match self.doubts.as_ref().is_some_and(Doubts::has_room) {
            true => within(&self.meter, self.strategy.effort, search).await,
            false => Some(search.await),
        }
    }

    /// Notes a set that is given although such a search was given up.
    pub fn doubt(&self, labels: &[Label]) {
        reach(Path::UnsureSet);
        self.doubts.iter().for_each(|doubts| doubts.add(labels));
    }

    pub fn search(&self, graph: &Graph, engine: Engine) -> Search {
        Search::new(engine, graph, self.base(graph), self.strategy.pace, self.meter.clone())
            .following(self.lead.clone())
    }
}
