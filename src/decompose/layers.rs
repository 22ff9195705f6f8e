//! A graph in two layers: some upstream strongly connected components, and the rest.
//!
//! Under AD, CO, PR and ST, the extensions are each labelling of the upper layer together with
//! each of what that leaves open of the lower.

use super::count::count;
use super::job::Job;
use super::product::extensions;
use crate::natural::Natural;
use crate::paths::{Path, reach};
use crate::reduce::{Graph, Label, Labelling, Part, Strong, Traits, settled_pins_hold};
use crate::schedule::{Emitter, spend};
use std::sync::Arc;

/// Past this depth of nested cuts, a graph is searched whole.
const DEEPEST: u32 = 40;
/// With more levels of components than this, a cut halves them, which keeps the nesting shallow.
/// With fewer it takes off the top one, after which the rest tends to fall apart.
const FEW_LEVELS: u32 = 12;

pub struct Layers {
    pub graph: Arc<Graph>,
    pub upper: Part,
    /// The job for either layer.
    pub job: Job,
    /// The labels of the whole graph, as far as they have been filled in.
    pub labels: Labelling,
}

impl Layers {
    /// The layers of a connected graph, if it is worth cutting.
    pub fn of(graph: &Arc<Graph>, job: &Job) -> Option<Self> {
        Some(Self::new(graph.clone(), &Self::components(graph, job)?, job))
    }

    /// The strongly connected components of a connected graph, if it is worth cutting between them.
    pub fn components(graph: &Graph, job: &Job) -> Option<Strong> {
        let strategy = &job.strategy;
        let allowed = strategy.reduce && job.depth < DEEPEST && graph.ties.is_empty();
        if !allowed || graph.len() < strategy.smallest_layered {
            return None;
        }
        let strong = Strong::of(graph.attacks());
        job.meter.spend(6 * graph.size());
        // Where each labelling of the upper layer leads to an extension, layers waste nothing.
        // Elsewhere they would only repeat the search of a component that is most of the graph.
        let never_backtracks = job.method.always_extends && !graph.has(Traits::PINNED);
        // Among rules, a node that is on no cycle is only worked out, and takes no search.
        let searched = if graph.has(Traits::RULE) { strong.on_cycles() } else { graph.len() };
        let is_lopsided = 3 * strong.largest() > 2 * searched;
        (strong.count > 1 && (never_backtracks || !is_lopsided)).then_some(strong)
    }

    pub fn new(graph: Arc<Graph>, strong: &Strong, job: &Job) -> Self {
        let levels = strong.levels(graph.attacks());
        let height = levels.iter().copied().max().unwrap_or(0);
        reach(if height > FEW_LEVELS { Path::HalvedLayers } else { Path::TopLayer });
        let lowest = if height > FEW_LEVELS { height / 2 } else { 0 };
        let upper =
            Part::select(&graph, |node| levels[strong.component[node as usize] as usize] <= lowest);
        Self { graph, upper, job: job.deeper(), labels: Vec::new() }
    }

    /// Gives the upper layer its labels, and returns what they leave open. `None` if they break a pin.
    pub async fn remainder(&mut self, upper: &[Label]) -> Option<Part> {
        self.labels.clear();
        self.labels.resize(self.graph.len(), Label::Blank);
        self.upper.origin.scatter(upper, &mut self.labels);
        let remainder = Part::reduct(&self.graph, self.job.base(&self.graph), &mut self.labels);
        spend(&self.job.meter, 300 + 10 * self.graph.len() as u64 + self.graph.size() / 4).await;
        settled_pins_hold(&self.graph, &self.labels).then_some(remainder)
    }

    /// Completes the labels of the upper layer by one extension of the remainder, if there is one.
    pub async fn complete(&mut self, upper: &[Label]) -> Option<&Labelling> {
        let Part { graph, origin } = self.remainder(upper).await?;
        origin.scatter(&extensions(graph, self.job.clone()).first().await?, &mut self.labels);
        Some(&self.labels)
    }

    pub async fn list(mut self, out: Emitter<Labelling>) {
        let mut upstream = extensions(self.upper.graph.clone(), self.job.clone());
        while let Some(upper) = upstream.next().await {
            let Some(Part { graph, origin }) = self.remainder(upper).await else { continue };
            let mut downstream = extensions(graph, self.job.clone());
            while let Some(lower) = downstream.next().await {
                origin.scatter(lower, &mut self.labels);
                out.emit(&self.labels).await;
            }
        }
    }

    pub async fn count(mut self, out: Emitter<Natural>) {
        let (mut upstream, mut sum) =
            (extensions(self.upper.graph.clone(), self.job.clone()), Natural::default());
        while let Some(upper) = upstream.next().await {
            if let Some(Part { graph, .. }) = self.remainder(upper).await {
                sum = sum.plus(&count(graph, &self.job).await);
            }
        }
        out.emit(&sum).await;
    }
}
