//! Many queries on one AF, each helped by what the earlier ones found.
//!
//! The graph is settled and taken apart once. Each component keeps a few admissible sets, stable
//! ones under ST, which answer for all that they hold or attack. They outlive a change as *hints*,
//! which the next snapshot cuts down to what is still admissible.

use super::acceptance::Acceptance::{self, Credulous, Sceptical};
use super::ideal::admissible_part;
use super::instance::Instance;
use super::kind::Semantics::{self, Admissible, Complete, Grounded, Preferred, SetStable, Stable};
use super::preferred::PREFERRED;
use crate::decompose::Job;
use crate::reduce::{Graph, Label, Labelling, Node, Part, Traits, components, settle};
use crate::schedule::within;
use crate::search::{Condition, Engine, Search, Sets};

/// Of a node: a bit for each kept set of its component that holds it.
pub type Hint = u16;

/// A query is easy if it takes at most so much work for each node and attack.
const EASY: u64 = 500;

pub struct Snapshot {
    whole: Instance,
    job: Job,
    /// The labels that all extensions share. `None` once it is known that there is no extension.
    settled: Option<Labelling>,
    parts: Vec<Part>,
    /// By node that is not settled: its component, and its number there.
    places: Vec<(u32, Node)>,
    /// By component, from its first query on. The latest set comes first.
    kept: Vec<Option<Vec<Labelling>>>,
    /// By component, if it is sparse: one learning search for all its easy queries.
    searches: Vec<Option<Search>>,
    hints: Vec<Hint>,
    /// Whether every component is known to have an extension.
    has_extension: bool,
}

impl Snapshot {
    pub fn new(graph: Graph, semantics: Semantics, job: Job, mut hints: Vec<Hint>) -> Self {
        let (mut open, semantics) =
            (graph.clone(), if semantics == SetStable { Stable } else { semantics });
        // What is in no complete extension is in no admissible set.
        let base =
            (if semantics == Admissible { Complete } else { semantics }.method().base)(&graph);
        let settled = settle(&mut open, base);
        let parts = settled.as_ref().map_or(Vec::new(), |labels| components(open, labels));
        let mut places = vec![(0, 0); if parts.is_empty() { 0 } else { graph.len() }];
        for (index, part) in (0..).zip(&parts) {
            (0..)
                .zip(part.origin.nodes())
                .for_each(|(own, &node)| places[node as usize] = (index, own));
        }
        hints.resize(graph.len(), 0);
        let (kept, has_extension) = (vec![None; parts.len()], semantics != Stable);
        Self {
            searches: parts.iter().map(|_| None).collect(),
            whole: Instance::of_graph(graph, semantics),
            job,
            settled,
            parts,
            places,
            kept,
            hints,
            has_extension,
        }
    }

    /// What is worth passing on to the next snapshot.
    pub fn into_hints(mut self) -> Vec<Hint> {
        for (part, kept) in self.parts.iter().zip(&self.kept) {
            let Some(kept) = kept.as_ref().filter(|kept| !kept.is_empty()) else { continue };
            for (own, &node) in part.origin.nodes().iter().enumerate() {
                self.hints[node as usize] =
                    kept.iter().rfold(0, |hint, set| hint << 1 | Hint::from(set[own] == Label::In));
            }
        }
        self.hints
    }

    /// Whether it took no search to label a node.
    pub fn is_settled(&self, node: Node) -> bool {
        self.settled.as_ref().is_none_or(|labels| labels[node as usize] != Label::Blank)
    }

    /// Whether some extension holds all these nodes.
    pub async fn credulous(&mut self, nodes: &[Node]) -> bool {
        self.look_for_extension().await;
        let Some(settled) = &self.settled else { return false };
        let (open, closed): (Vec<Node>, Vec<Node>) =
            nodes.iter().partition(|&&node| !self.is_settled(node));
        let is_least = self.whole.semantics == Grounded;
        if closed.iter().any(|&node| settled[node as usize] != Label::In)
            || is_least && !open.is_empty()
        {
            return false;
        }
        for (part, nodes) in self.by_part(&open) {
            if !self.has_set(part, Credulous, &nodes).await {
                return false;
            }
        }
        true
    }

    /// Whether every extension holds a node.
    pub async fn sceptical(&mut self, node: Node) -> bool {
        self.look_for_extension().await;
        let Some(settled) = &self.settled else { return true };
        match (self.whole.semantics, settled[node as usize]) {
            (Admissible, _) | (Complete | Grounded, Label::Blank) => false,
            (semantics, Label::Blank) => {
                let (part, own) = self.places[node as usize];
                let may_hold =
                    semantics != Preferred || self.has_set(part as usize, Credulous, &[own]).await;
                may_hold && !self.has_set(part as usize, Sceptical, &[own]).await
            }
            (_, label) => label == Label::In,
        }
    }

    /// An extension that holds all of `nodes` or, if sceptical, lacks the one. The kept sets that
    /// show this are pinned, so that it takes little search.
    pub async fn witness(
        &mut self,
        mut acceptance: Acceptance,
        nodes: &[Node],
    ) -> Option<Labelling> {
        let open: Vec<Node> =
            nodes.iter().copied().filter(|&node| !self.is_settled(node)).collect();
        let (mut instance, asked, wanted) = (self.whole.clone(), self.by_part(&open), acceptance);
        let helps = wanted == Credulous || self.whole.semantics == Stable;
        for (index, (part, kept)) in self.parts.iter().zip(&self.kept).enumerate() {
            let own = asked.iter().find(|(part, _)| *part == index).map(|(_, own)| &own[..]);
            let is_useful = own.is_some() && (helps || self.whole.semantics == Preferred)
                || self.whole.semantics == Stable;
            let mut sets = kept.iter().flatten().filter(|_| is_useful);
            let Some(set) = sets.find(|set| shows(set, wanted, own.unwrap_or(&[]))) else {
                continue;
            };
            for (&node, _) in
                part.origin.nodes().iter().zip(set).filter(|(_, label)| **label == Label::In)
            {
                instance.graph.traits[node as usize] |= Traits::REQUIRED;
            }
            // A set that attacks the query keeps it out by itself.
            acceptance = if helps { acceptance } else { Credulous };
        }
        if acceptance == wanted {
            instance.pin(wanted, nodes.iter().copied());
        }
        instance.witness(acceptance, true, &self.job).await
    }

    fn by_part(&self, open: &[Node]) -> Vec<(usize, Vec<Node>)> {
        let mut places: Vec<_> = open.iter().map(|&node| self.places[node as usize]).collect();
        places.sort_unstable();
        places.dedup();
        let groups = places.chunk_by(|a, b| a.0 == b.0);
        groups
            .map(|group| (group[0].0 as usize, group.iter().map(|&(_, own)| own).collect()))
            .collect()
    }

    async fn look_for_extension(&mut self) {
        if !std::mem::replace(&mut self.has_extension, true) {
            for part in 0..self.parts.len() {
                if !self.has_set(part, Credulous, &[]).await {
                    self.settled = None;
                    return;
                }
            }
        }
    }

    /// Whether some extension of a component holds all of `nodes` or, if sceptical, lacks the one.
    async fn has_set(&mut self, index: usize, acceptance: Acceptance, nodes: &[Node]) -> bool {
        let (part, semantics) = (&mut self.parts[index], self.whole.semantics);
        let keeps = matches!(semantics, Admissible | Complete | Preferred | Stable);
        let kept = self.kept[index].get_or_insert_with(|| {
            if keeps { recall(part, &self.hints, semantics) } else { Vec::new() }
        });
        if let Some(place) = kept.iter().position(|set| shows(set, acceptance, nodes)) {
            kept[..=place].rotate_right(1);
            return true;
        } else if nodes.iter().any(|&node| part.graph.is(node, Traits::BARRED)) {
            return acceptance == Sceptical;
        }
        let mut quick = None;
        if keeps
            && (acceptance == Credulous || semantics == Stable)
            && is_sparse(&part.graph, &self.job)
        {
            let job =
                self.job.under(if semantics == Stable { self.job.method } else { &PREFERRED });
            let search = self.searches[index]
                .get_or_insert_with(|| job.search(&part.graph, Engine::Learning));
            let condition = if acceptance == Credulous { Condition::In } else { Condition::NotIn };
            search.start(Sets::Every, &nodes.iter().copied().map(condition).collect::<Vec<_>>());
            quick = within(&job.meter, EASY * part.graph.size(), search.next())
                .await
                .map(|set| set.cloned());
        }
        let found = match quick {
            Some(found) => found,
            None => {
                let mut instance = Instance::of_graph(part.graph.clone(), semantics);
                instance.pin(acceptance, nodes.iter().copied());
                instance.witness(acceptance, false, &self.job).await
            }
        };
        match (&found, nodes) {
            (Some(labels), _) if keeps && labels.contains(&Label::In) => {
                kept.insert(0, admissible_part(&part.graph, labels));
                kept.truncate(Hint::BITS as usize);
            }
            (None, &[node]) if keeps && acceptance == Credulous => {
                part.graph.traits[node as usize] |= Traits::BARRED
            }
            _ => {}
        }
        found.is_some()
    }
}

/// Whether setting up a search for each query would cost more than the query.
fn is_sparse(graph: &Graph, job: &Job) -> bool {
    graph.len() > 4 * job.strategy.smallest_layered && graph.size() < 6 * graph.len() as u64
}

fn shows(set: &[Label], acceptance: Acceptance, nodes: &[Node]) -> bool {
    let wanted = if acceptance == Credulous { Label::In } else { Label::Out };
    nodes.iter().all(|&node| set[node as usize] == wanted)
}

/// What is left of the sets that an earlier snapshot kept.
fn recall(Part { graph, origin }: &Part, hints: &[Hint], semantics: Semantics) -> Vec<Labelling> {
    let hints = || origin.nodes().iter().map(|&node| hints[node as usize]);
    let used = hints().fold(0, |all, hint| all | hint);
    let recall = |bit| {
        let old: Labelling = hints().map(|hint| Label::of(hint >> bit & 1 != 0, false)).collect();
        admissible_part(graph, &old)
    };
    let sets = (0..Hint::BITS).filter(|bit| used >> bit & 1 != 0).map(recall);
    sets.filter(|set| {
        set.contains(&Label::In) && (semantics != Stable || !set.contains(&Label::Undec))
    })
    .collect()
}
