//! Many queries on one component, each helped by what the earlier ones found.
//!
//! It keeps a few admissible sets, stable ones under ST, which answer for all that they hold or
//! attack. They outlive a change as *hints*, which are then cut down to what is still admissible.

use crate::decompose::Job;
use crate::error::Result;
use crate::paths::{Path, reach, reach_if};
use crate::reduce::{Label, Labelling, Node, Part, Traits};
use crate::schedule::within;
use crate::search::{Condition, Engine, Search, Sets};
use crate::semantics::Acceptance::{self, Credulous, Sceptical};
use crate::semantics::Semantics::{self, Admissible, Complete, Preferred, Stable};
use crate::semantics::{Instance, admissible_part};

/// Of an argument: a bit for each kept set of its component that holds it.
pub type Hint = u16;

/// A query is easy if it takes at most so much work for each node and attack.
const EASY: u64 = 500;

pub struct Component {
    pub part: Part,
    semantics: Semantics,
    /// From its first query on. The latest set comes first, and each says whether it has been checked.
    kept: Option<Vec<(Labelling, bool)>>,
    /// One learning search for all easy queries.
    search: Option<Search>,
}

impl Component {
    pub fn new(part: Part, semantics: Semantics) -> Self {
        Self { part, semantics, kept: None, search: None }
    }

    pub fn write_hints(&self, hints: &mut [Hint]) {
        let Some(kept) = self.kept.as_ref().filter(|kept| !kept.is_empty()) else { return };
        for (own, &node) in self.part.origin.nodes().iter().enumerate() {
            hints[node as usize] = kept
                .iter()
                .rfold(0, |hint, (set, _)| hint << 1 | Hint::from(set[own] == Label::In));
        }
    }

    /// The members of a kept set that holds all of `nodes` or, if sceptical, attacks them.
    pub fn seed(&self, acceptance: Acceptance, nodes: &[Node]) -> impl Iterator<Item = Node> {
        let found = self.kept.iter().flatten().find(|(set, _)| shows(set, acceptance, nodes));
        let labelled = self.part.origin.nodes().iter().zip(found.map_or(&[][..], |(set, _)| set));
        labelled.filter(|(_, label)| **label == Label::In).map(|(&node, _)| node)
    }

    /// Whether some extension holds all of `nodes` or, if sceptical, lacks the one. A set that shows
    /// it must pass `check`, which is also given the places of the nodes in the whole.
    pub async fn has_set(
        &mut self,
        (acceptance, nodes): (Acceptance, &[Node]),
        hints: &[Hint],
        job: &Job,
        mut check: impl FnMut(&[Node], &[Label]) -> Result<()>,
    ) -> Result<bool> {
        let keeps = matches!(self.semantics, Admissible | Complete | Preferred | Stable);
        let mut kept =
            self.kept.take().unwrap_or_else(|| if keeps { self.recall(hints) } else { Vec::new() });
        let place = kept.iter().position(|(set, _)| shows(set, acceptance, nodes));
        place.into_iter().for_each(|place| kept[..=place].rotate_right(1));
        let kept = self.kept.insert(kept);
        if let Some((set, is_checked)) = kept.first_mut().filter(|_| place.is_some()) {
            if !*is_checked {
                check(self.part.origin.nodes(), set)?;
            }
            *is_checked = true;
            return Ok(true);
        } else if nodes.iter().any(|&node| self.part.graph.is(node, Traits::BARRED)) {
            return Ok(acceptance == Sceptical);
        }
        let Some(labels) = self.find(acceptance, nodes, keeps, job).await else {
            if let (&[node], Credulous, true) = (nodes, acceptance, keeps) {
                self.part.graph.traits[node as usize] |= Traits::BARRED;
            }
            return Ok(false);
        };
        check(self.part.origin.nodes(), &labels)?;
        if let Some(kept) = self.kept.as_mut().filter(|_| keeps && labels.contains(&Label::In)) {
            let set = admissible_part(&self.part.graph, &labels);
            let is_checked = set == labels;
            kept.insert(0, (set, is_checked));
            kept.truncate(Hint::BITS as usize);
        }
        Ok(true)
    }

    async fn find(
        &mut self,
        acceptance: Acceptance,
        nodes: &[Node],
        keeps: bool,
        job: &Job,
    ) -> Option<Labelling> {
        let (graph, is_stable) = (&self.part.graph, self.semantics == Stable);
        if keeps && (acceptance == Credulous || is_stable) && self.is_worth_one_search(job) {
            let job = job.under(if is_stable { Stable } else { Preferred }.method());
            let search = self.search.get_or_insert_with(|| job.search(graph, Engine::Learning));
            let condition = if acceptance == Credulous { Condition::In } else { Condition::NotIn };
            search.start(Sets::Every, &nodes.iter().copied().map(condition).collect::<Vec<_>>());
            if let Some(found) = within(&job.meter, EASY * graph.size(), search.next()).await {
                reach(Path::LastingSearch);
                return found.cloned();
            }
        }
        let mut instance = Instance::of_graph(graph.clone(), self.semantics);
        instance.pin(acceptance, nodes.iter().copied());
        instance.witness(acceptance, false, job).await
    }

    /// Whether setting up a search for each query would cost more than the query: over 256 nodes, with
    /// under five attacks each. With a bound of 3.5, changing encodings of 3-SAT took six times as long.
    fn is_worth_one_search(&self, job: &Job) -> bool {
        let graph = &self.part.graph;
        graph.len() > 4 * job.strategy.smallest_layered && graph.size() < 6 * graph.len() as u64
    }

    /// What is left of the sets that an earlier snapshot kept.
    fn recall(&self, hints: &[Hint]) -> Vec<(Labelling, bool)> {
        let hints = || self.part.origin.nodes().iter().map(|&node| hints[node as usize]);
        let mut used = hints().fold(0, |all, hint| all | hint);
        if self.semantics == Stable && used != 0 {
            used &= self.covering(&Vec::from_iter(hints()));
        }
        reach_if(used != 0, Path::RecalledSets);
        let recall = |bit| {
            let old: Labelling =
                hints().map(|hint| Label::of(hint >> bit & 1 != 0, false)).collect();
            admissible_part(&self.part.graph, &old)
        };
        let is_useful = |set: &Labelling| {
            set.contains(&Label::In) && (self.semantics != Stable || !set.contains(&Label::Undec))
        };
        let sets = (0..Hint::BITS).filter(|bit| used >> bit & 1 != 0).map(recall);
        sets.filter(is_useful).map(|set| (set, false)).collect()
    }

    /// The sets that hold or attack every node. No other has a stable part.
    fn covering(&self, hints: &[Hint]) -> Hint {
        let graph = &self.part.graph;
        graph.nodes().fold(Hint::MAX, |all, node| {
            let attackers = graph.attackers(node).iter();
            all & attackers.fold(hints[node as usize], |own, &other| own | hints[other as usize])
        })
    }
}

fn shows(set: &[Label], acceptance: Acceptance, nodes: &[Node]) -> bool {
    let wanted = if acceptance == Credulous { Label::In } else { Label::Out };
    nodes.iter().all(|&node| set[node as usize] == wanted)
}
