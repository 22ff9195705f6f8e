//! Sets that are maximal by their range or their members: each is widened until it is, and ruled out.

use super::swap::Swaps;
use crate::decompose::{Job, searches};
use crate::reduce::{Base, Graph, Label, Labelling, Node, Traits};
use crate::schedule::{Emitter, Racer, Stream};
use crate::search::{Condition, Engine, Search, Sets};
use std::sync::Arc;

/// What is to be maximal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Range,
    Members,
}

impl Measure {
    fn has(self, labels: &[Label], node: Node) -> bool {
        labels[node as usize] == Label::In
            || self == Self::Range && labels[node as usize] == Label::Out
    }

    /// For each assumption that `pick` accepts, the condition that it is in the measure.
    fn conditions(self, graph: &Graph, pick: impl Fn(Node) -> bool) -> Vec<Condition> {
        let picked = graph.nodes().filter(|&node| !graph.is(node, Traits::HIDDEN) && pick(node));
        picked.map(if self == Self::Range { Condition::Decided } else { Condition::In }).collect()
    }

    /// A racer for each search, which lists the sets of the job's base that are maximal.
    pub fn racers(self, graph: &Arc<Graph>, job: &Job, handicap: u64) -> Vec<Racer<Labelling>> {
        searches(graph, job, handicap, |engine| {
            let (graph, job) = (graph.clone(), job.clone());
            Stream::new(|out| async move { self.list(&graph, &job, engine, out).await })
        })
    }

    /// Finds a maximal measure, lists the sets that have it, rules it out, and starts over.
    async fn list(self, graph: &Graph, job: &Job, engine: Engine, out: Emitter<Labelling>) {
        let mut search = job.search(graph, engine);
        let pins = Condition::pins(graph);
        let breach = breach(&pins);
        let swaps = job.strategy.swaps && self == Self::Range && !graph.has(Traits::HIDDEN);
        loop {
            search.start(Sets::Every, &pins);
            let Some(seed) = search.next().await.cloned() else { return };
            // The widest set that obeys the pins is often the widest of all.
            let (mut widest, mut is_sure) = (self.widen(graph, &mut search, seed).await, true);
            if let Some(breach) = &breach {
                search.start(Sets::Every, breach);
                let wider = job.within_effort(self.widen(graph, &mut search, widest.clone())).await;
                is_sure = wider.is_some();
                if let Some(wider) = wider {
                    if swaps {
                        rule_out_alike(graph, job, &mut search, &widest, &wider);
                    }
                    widest = wider;
                }
            }
            if graph.pins_allow(&widest) {
                let give = async |labels: &Labelling| {
                    if !is_sure {
                        job.doubt(labels);
                    }
                    out.emit(labels).await;
                };
                give(&widest).await;
                let inside = self.conditions(graph, |node| self.has(&widest, node));
                search.start(Sets::Every, &[&inside[..], &pins].concat());
                while self == Self::Range
                    && let Some(labels) = search.next().await
                {
                    if *labels != widest {
                        give(labels).await;
                    }
                }
            }
            search.require(&self.conditions(graph, |node| !self.has(&widest, node)));
        }
    }

    /// Narrows the current listing to ever wider sets, and returns the last one found.
    async fn widen(self, graph: &Graph, search: &mut Search, mut best: Labelling) -> Labelling {
        let mut previous = vec![Label::Undec; graph.len()];
        loop {
            let gained =
                self.conditions(graph, |node| self.has(&best, node) && !self.has(&previous, node));
            search.narrow(&gained, &self.conditions(graph, |node| !self.has(&best, node)));
            let Some(wider) = search.next().await else { return best };
            std::mem::swap(&mut previous, &mut best);
            best.clone_from(wider);
        }
    }
}

/// Rules out the sets that the way from `narrow` to `wide` would widen too.
fn rule_out_alike(graph: &Graph, job: &Job, search: &mut Search, narrow: &[Label], wide: &[Label]) {
    const MOST_GAINS: usize = 8;
    let swaps = Swaps::new(graph, narrow, wide, job.base(graph) != Base::ConflictFree);
    let is_gain =
        |&node: &Node| narrow[node as usize] == Label::Undec && wide[node as usize] != Label::Undec;
    let gains: Vec<Node> = graph.nodes().filter(is_gain).collect();

    for &gain in gains.iter().step_by(gains.len() / MOST_GAINS + 1) {
        job.meter.spend(graph.size());
        search.require(&swaps.clause(gain));
    }
}

/// What holds of every set that breaks a pin by widening one that obeys them. `None` if no set can.
fn breach(pins: &[Condition]) -> Option<Vec<Condition>> {
    let mut opposites = pins.iter().filter_map(|&pin| match pin {
        Condition::In(node) => Some(Condition::NotIn(node)),
        Condition::NotIn(node) => Some(Condition::In(node)),
        Condition::Out(_) | Condition::Decided(_) => None,
    });
    let first = opposites.next()?;
    Some(if opposites.next().is_none() { vec![first] } else { Vec::new() })
}
