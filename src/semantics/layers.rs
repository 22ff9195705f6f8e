//! Lists a graph in two layers: first the upstream half of its strongly connected components, then
//! for each labelling of that, what it leaves open of the rest. Valid for AD, CO, PR and ST.

use super::listing::extensions;
use super::natural::Natural;
use super::stream::{Emitter, Stream, spend};
use super::task::Task;
use super::{Semantics, count};
use crate::reduce::{Graph, Label, Labelling, Origin, Part, Strong, Traits, settled_pins_hold};
use std::rc::Rc;

/// Halving keeps the nesting shallow. Past this depth a graph is searched whole.
const DEEPEST: u32 = 40;

pub struct Layers {
    graph: Rc<Graph>,
    task: Task,
    upstream: Stream<Labelling>,
    origin: Origin,
    labels: Labelling,
}

impl Layers {
    /// The layers of a graph, if it is worth cutting.
    pub fn of(graph: &Rc<Graph>, task: &Task) -> Option<Self> {
        let strategy = &task.strategy;
        let allowed = strategy.reduce && task.depth < DEEPEST && graph.ties.is_empty();
        if !allowed || graph.len() < strategy.smallest_layered {
            return None;
        }
        let strong = Strong::of(graph.attacks());
        task.meter.spend(4 * graph.size());
        // Where a lower layer can fail, one search of both knows better what the upper must avoid.
        let may_fail = graph.has(Traits::PINNED)
            || matches!(task.semantics, Semantics::Stable | Semantics::SetStable);
        if strong.count < 2 || may_fail && 3 * strong.largest() > 2 * graph.len() {
            return None;
        }
        let task = Task { depth: task.depth + 1, ..task.clone() };
        let upper = Part::select(graph, |node| strong.component[node as usize] >= strong.count / 2);
        let upstream = extensions(upper.graph, task.clone());
        Some(Self {
            graph: graph.clone(),
            task,
            upstream,
            origin: upper.origin,
            labels: Vec::new(),
        })
    }

    /// Labels the upper layer in the next way that the pins allow, and returns what is left.
    async fn next_remainder(&mut self) -> Option<Part> {
        loop {
            let upper = self.upstream.next().await?;
            self.labels.clear();
            self.labels.resize(self.graph.len(), Label::Blank);
            self.origin.scatter(upper, &mut self.labels);
            let remainder = Part::reduct(&self.graph, &mut self.labels);
            spend(&self.task.meter, 300 + 10 * self.graph.len() as u64 + self.graph.size() / 4)
                .await;
            if settled_pins_hold(&self.graph, &self.labels) {
                return Some(remainder);
            }
        }
    }

    pub async fn list(mut self, out: Emitter<Labelling>) {
        while let Some(Part { graph, origin }) = self.next_remainder().await {
            let mut downstream = extensions(graph, self.task.clone());
            while let Some(lower) = downstream.next().await {
                origin.scatter(lower, &mut self.labels);
                out.emit(&self.labels).await;
            }
        }
    }

    pub async fn count(mut self, out: Emitter<Natural>) {
        let mut sum = Natural::default();
        while let Some(Part { graph, .. }) = self.next_remainder().await {
            sum.add(&count::count(graph, &self.task).await);
        }
        out.emit(&sum).await;
    }
}
