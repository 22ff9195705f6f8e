//! ID: one preferred extension, pruned of all that any admissible set attacks.

use super::layers::Layers;
use super::listing::{connected, extensions};
use super::race::race;
use super::stream::{Emitter, Stream};
use super::task::{Searcher, Task};
use super::{Semantics, choose};
use crate::reduce::{Graph, Label, Labelling, Node, Traits, unfounded};
use crate::search::{Condition, Listing};
use std::rc::Rc;

pub async fn list(graph: Rc<Graph>, task: Task, out: Emitter<Labelling>) {
    // What is not ideal in the upper layer is not ideal in the whole.
    let mut doomed = Vec::new();
    if let Some(mut layers) = Layers::of(&graph, &task) {
        let mut preferred =
            extensions(layers.upper.graph.unpinned(), layers.task.under(Semantics::Preferred));
        let Some(first) = preferred.next().await.cloned() else { return };
        if preferred.next().await.is_none() {
            // All preferred extensions agree on the upper layer, so it is settled.
            if let Some(labels) = layers.complete(&first).await {
                out.emit(labels).await;
            }
            return;
        }
        let Some(ideal) = extensions(layers.upper.graph.unpinned(), layers.task).first().await
        else {
            return;
        };
        let labelled = layers.upper.origin.nodes().iter().zip(ideal);
        doomed.extend(labelled.filter(|&(_, label)| label != Label::In).map(|(&node, _)| node));
    }
    let preferred = connected(Rc::new(graph.unpinned()), task.under(Semantics::Preferred));
    let Some(preferred) = preferred.first().await else { return };
    let mut candidates = Candidates::new(graph.clone(), &preferred);
    candidates.remove(doomed);
    if candidates.is_final() {
        return candidates.emit(&out).await;
    }
    let search = |engine| {
        let (candidates, task) = (candidates.clone(), task.clone());
        Stream::new(|out| async move {
            let searcher = task.searcher(&candidates.graph, engine);
            candidates.prune_by_search(searcher).await.emit(&out).await;
        })
    };
    let racers = choose::searches(&graph, &task, choose::FAVOURITE, search);
    let only_result = Stream::new(|out| async move { race(racers, &task.meter, &out).await });
    if let Some(labels) = only_result.first().await {
        out.emit(&labels).await;
    }
}

/// An admissible set that contains the ideal one.
#[derive(Clone)]
struct Candidates {
    graph: Rc<Graph>,
    is_member: Vec<bool>,
    /// By node: how many attacks on it come from members.
    blows: Vec<u32>,
}

impl Candidates {
    fn new(graph: Rc<Graph>, preferred: &[Label]) -> Self {
        let is_member: Vec<bool> = preferred.iter().map(|&label| label == Label::In).collect();
        let mut blows = vec![0; graph.len()];
        for member in graph.nodes().filter(|&node| is_member[node as usize]) {
            graph.targets(member).iter().for_each(|&target| blows[target as usize] += 1);
        }
        Self { graph, is_member, blows }
    }

    fn members(&self) -> impl Iterator<Item = Node> {
        self.graph.nodes().filter(|&node| self.is_member[node as usize])
    }

    /// Whether pruning can no longer change the answer.
    fn is_final(&self) -> bool {
        let lost = |node| self.graph.is(node, Traits::REQUIRED) && !self.is_member[node as usize];
        self.members().next().is_none() || self.graph.nodes().any(lost)
    }

    async fn prune_by_search(mut self, mut searcher: Searcher) -> Self {
        searcher.search.start(Listing::Every, &[]);
        while !self.is_final() {
            searcher.search.narrow(&[], &self.members().map(Condition::Out).collect::<Vec<_>>());
            let Some(attacker) = searcher.next().await else { break };
            self.remove(
                self.members().filter(|&node| attacker[node as usize] == Label::Out).collect(),
            );
        }
        self
    }

    /// Removes members, and then all that the rest no longer defend or derive.
    fn remove(&mut self, mut doomed: Vec<Node>) {
        let graph = &self.graph;
        while !doomed.is_empty() {
            while let Some(member) = doomed.pop() {
                if !std::mem::take(&mut self.is_member[member as usize]) {
                    continue;
                }
                for &target in graph.targets(member) {
                    self.blows[target as usize] -= 1;
                    if self.blows[target as usize] == 0 {
                        doomed.extend_from_slice(graph.targets(target));
                    }
                }
            }
            let is_member = |node: Node| self.is_member[node as usize];
            let circular = unfounded(graph, |denial| self.blows[denial as usize] > 0, is_member);
            let resting_on_them = circular.iter().flat_map(|&denial| graph.targets(denial));
            doomed.extend(resting_on_them.filter(|&&node| is_member(node)));
        }
    }

    async fn emit(self, out: &Emitter<Labelling>) {
        let label = |(&is_member, &blows): (&bool, &u32)| Label::of(is_member, blows > 0);
        let labels: Labelling = self.is_member.iter().zip(&self.blows).map(label).collect();
        if self.graph.pins_allow(&labels) {
            out.emit(&labels).await;
        }
    }
}
