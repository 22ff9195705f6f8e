//! What is asked of a graph, and with which means.

use super::Semantics;
use super::stream::{found, spend};
use crate::reduce::{Base, Graph, Label, Labelling, Part, components, settle};
use crate::reduce::{Origin, Traits};
use crate::search::{Engine, Meter, Pace, Search};
use std::rc::Rc;

/// The means. The program uses the default, and tests switch parts off to reach the others.
#[derive(Clone, Copy, Debug)]
pub struct Strategy {
    /// Whether to settle labels and take graphs apart before searching.
    pub reduce: bool,
    /// Graphs with fewer nodes are searched whole rather than in layers.
    pub smallest_layered: usize,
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
            engine: None,
            pace: Pace::default(),
            slice: 100_000,
            memory: 1 << 22,
        }
    }
}

/// A semantics to be listed on some graph.
///
/// Pins keep a listing to the extensions that obey them. Under PR, SST and STG, a pinned listing
/// may end after one result. Under PR there is just one pin, and the result may be any
/// admissible set whose preferred supersets all obey it.
#[derive(Clone)]
pub struct Task {
    pub semantics: Semantics,
    pub strategy: Strategy,
    pub meter: Rc<Meter>,
    /// How often the graph has been cut into layers on the way here.
    pub depth: u32,
}

impl Task {
    pub fn under(&self, semantics: Semantics) -> Self {
        Self { semantics, ..self.clone() }
    }

    /// The sets that the extensions are found among.
    pub fn base(&self, graph: &Graph) -> Base {
        match self.semantics {
            Semantics::Admissible => Base::Admissible,
            Semantics::Complete | Semantics::Grounded => Base::Complete,
            // Only complete sets leave hidden nodes no choice, which would repeat extensions.
            Semantics::SemiStable if graph.has(Traits::HIDDEN) => Base::Complete,
            Semantics::Preferred | Semantics::Ideal | Semantics::SemiStable => Base::Preferred,
            Semantics::Stable | Semantics::SetStable => Base::Stable,
            Semantics::Stage => Base::ConflictFree,
        }
    }

    /// The labels that all extensions share, and the independent parts that are left open. `None`
    /// if there is plainly no extension.
    pub async fn decompose(&self, mut graph: Graph) -> Option<(Labelling, Vec<Part>)> {
        spend(&self.meter, 500 + 8 * graph.size()).await;
        let base = self.base(&graph);
        if self.semantics == Semantics::Grounded {
            return Some((least(graph, base)?, Vec::new()));
        } else if !self.strategy.reduce {
            return Some((
                vec![Label::Blank; graph.len()],
                vec![Part { origin: Origin::all(&graph), graph }],
            ));
        }
        let labels = settle(&mut graph, base)?;
        let parts = components(graph, &labels);
        Some((labels, parts))
    }

    pub fn searcher(&self, graph: &Graph, engine: Engine) -> Searcher {
        self.meter.count(|counts| match engine {
            Engine::Dense => counts.dense_searches += 1,
            Engine::Learning => counts.learning_searches += 1,
        });
        let search = engine.search(graph, self.base(graph), self.strategy.pace);
        Searcher { search, labels: vec![Label::Undec; graph.len()], meter: self.meter.clone() }
    }
}

/// The least admissible or complete labelling, if it obeys the pins.
pub fn least(mut graph: Graph, base: Base) -> Option<Labelling> {
    let mut labels = settle(&mut graph, base)?;
    for label in &mut labels {
        *label = if *label == Label::Blank { Label::Undec } else { *label };
    }
    (!graph.has(Traits::PINNED) || graph.pins_allow(&labels)).then_some(labels)
}

/// A search whose pauses are passed on.
pub struct Searcher {
    pub search: Box<dyn Search>,
    labels: Labelling,
    meter: Rc<Meter>,
}

impl Searcher {
    /// The next set of the current listing.
    pub async fn next(&mut self) -> Option<&Labelling> {
        found(|| self.search.advance(&self.meter)).await.then(|| {
            self.meter.spend(100 + 3 * self.labels.len() as u64);
            self.search.read(&mut self.labels);
            &self.labels
        })
    }
}
