//! The set that shrinks from a preferred extension to the ideal one.

use super::greedy::Greedy;
use crate::reduce::{Graph, Label, Labelling, Node, Traits, unfounded};
use crate::search::{Condition, Search, Sets};
use std::sync::Arc;

/// An admissible set that contains the ideal one.
#[derive(Clone)]
pub struct Candidates {
    graph: Arc<Graph>,
    is_member: Vec<bool>,
    /// By node: how many attacks on it come from members.
    blows: Vec<u32>,
    may_have_circles: bool,
}

/// The largest admissible set among the IN nodes of a conflict-free labelling, and one among those of
/// any other. It takes linear time, or so much for each round of circular sentences.
pub fn admissible_part(graph: &Graph, labels: &[Label]) -> Labelling {
    let mut set = Candidates::new(Arc::new(graph.unpinned()), labels);
    let is_faulty = |&node: &Node| set.blows[node as usize] > 0 || graph.is(node, Traits::BARRED);
    let mut doomed = Vec::from_iter(set.members().filter(is_faulty));
    for unanswered in graph.nodes().filter(|&node| set.blows[node as usize] == 0) {
        doomed.extend(graph.targets(unanswered).iter().filter(|&&own| set.is_member[own as usize]));
    }
    set.remove(doomed);
    set.labelling().unwrap_or_default()
}

impl Candidates {
    pub fn new(graph: Arc<Graph>, preferred: &[Label]) -> Self {
        let is_member: Vec<bool> = preferred.iter().map(|&label| label == Label::In).collect();
        let mut blows = vec![0; graph.len()];
        for member in graph.nodes().filter(|&node| is_member[node as usize]) {
            graph.targets(member).iter().for_each(|&target| blows[target as usize] += 1);
        }
        Self { may_have_circles: graph.has(Traits::DENIAL), graph, is_member, blows }
    }

    fn members(&self) -> impl Iterator<Item = Node> {
        self.graph.nodes().filter(|&node| self.is_member[node as usize])
    }

    /// Whether pruning can no longer change the answer.
    pub fn is_final(&self) -> bool {
        let lost = |node| self.graph.is(node, Traits::REQUIRED) && !self.is_member[node as usize];
        self.members().next().is_none() || self.graph.nodes().any(lost)
    }

    /// Prunes what the admissible sets that are easy to find attack, and returns the work done.
    pub fn prune_greedily(&mut self, effort: u64) -> u64 {
        let graph = self.graph.clone();
        if self.is_final() || graph.has(Traits::RULE) {
            return 0;
        }
        let mut greedy = Greedy::new(&graph);
        for member in graph.nodes() {
            for &attacker in graph.attackers(member) {
                if !self.is_member[member as usize] || greedy.work > effort * graph.size() {
                    break;
                } else if let Some(defence) = greedy.defence(attacker) {
                    let attacked = defence.iter().flat_map(|&node| graph.targets(node));
                    self.remove(
                        attacked.copied().filter(|&node| self.is_member[node as usize]).collect(),
                    );
                }
            }
        }
        greedy.work
    }

    pub async fn prune_by_search(mut self, mut search: Search) -> Self {
        search.start(Sets::Every, &[]);
        while !self.is_final() {
            search.narrow(&[], &self.members().map(Condition::Out).collect::<Vec<_>>());
            let Some(attacker) = search.next().await else { break };
            self.remove(
                self.members().filter(|&node| attacker[node as usize] == Label::Out).collect(),
            );
        }
        self
    }

    /// Removes members, and then all that the rest no longer defend or derive.
    pub fn remove(&mut self, mut doomed: Vec<Node>) {
        let graph = &self.graph;
        loop {
            while let Some(member) = doomed.pop() {
                if !std::mem::take(&mut self.is_member[member as usize]) {
                    continue;
                }
                for &target in graph.targets(member) {
                    self.blows[target as usize] -= 1;
                    if self.blows[target as usize] == 0 {
                        let exposed = graph.targets(target).iter();
                        doomed.extend(exposed.filter(|&&own| self.is_member[own as usize]));
                    }
                }
            }
            if !self.may_have_circles {
                return;
            }
            let is_member = |node: Node| self.is_member[node as usize];
            let circular = unfounded(graph, |denial| self.blows[denial as usize] > 0, is_member);
            let resting_on_them = circular.iter().flat_map(|&denial| graph.targets(denial));
            doomed.extend(resting_on_them.filter(|&&node| is_member(node)));
            if doomed.is_empty() {
                return;
            }
        }
    }

    /// The labels that the members give, if they meet the pins.
    pub fn labelling(&self) -> Option<Labelling> {
        let label = |(&is_member, &blows): (&bool, &u32)| Label::of(is_member, blows > 0);
        let labels: Labelling = self.is_member.iter().zip(&self.blows).map(label).collect();
        self.graph.pins_allow(&labels).then_some(labels)
    }
}
