//! What is asked of a graph, and with which means.

use crate::natural::Natural;
use crate::reduce::{Base, Graph, Label, Labelling, Origin, Part, components, settle};
use crate::schedule::{Meter, Stream, spend};
use crate::search::{Engine, Pace, Search};
use std::rc::Rc;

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
    pub pace: Pace,
    /// The work between two pauses.
    pub slice: u64,
    /// How many labels of one part a product remembers. With more, it searches on every round.
    pub memory: usize,
}

impl Default for Strategy {
    fn default() -> Self {
        Self {
            reduce: true,
            smallest_layered: 64,
            swaps: true,
            engine: None,
            pace: Pace::default(),
            slice: 100_000,
            memory: 1 << 22,
        }
    }
}

impl Strategy {
    /// A strategy that is likely to do well where this one does badly.
    pub fn contrasting(self) -> Self {
        Self { engine: Some(Engine::Learning), ..self }
    }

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
    pub list: fn(Rc<Graph>, Job) -> Stream<Labelling>,
    /// A stream of one number.
    pub count: fn(Rc<Graph>, Job) -> Stream<Natural>,
}

/// A method, with what it needs to run.
#[derive(Clone)]
pub struct Job {
    pub method: &'static Method,
    pub strategy: Strategy,
    pub meter: Rc<Meter>,
    /// How often the graph has been cut into layers on the way here.
    pub depth: u32,
}

impl Job {
    pub fn new(method: &'static Method, strategy: Strategy) -> Self {
        Self { method, strategy, meter: Rc::new(Meter::new(strategy.slice)), depth: 0 }
    }

    pub fn under(&self, method: &'static Method) -> Self {
        Self { method, ..self.clone() }
    }

    /// The job for a layer or a block.
    pub fn deeper(&self) -> Self {
        Self { depth: self.depth + 1, ..self.clone() }
    }

    pub fn base(&self, graph: &Graph) -> Base {
        (self.method.base)(graph)
    }

    /// The extensions of a component.
    pub fn list(&self, component: Rc<Graph>) -> Stream<Labelling> {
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

    pub fn search(&self, graph: &Graph, engine: Engine) -> Search {
        Search::new(engine, graph, self.base(graph), self.strategy.pace, self.meter.clone())
    }
}
