//! Defence in general ABA, which is a search of its own: an attacker must be closed.

use crate::decompose::Job;
use crate::framework::{Logic, Sentence, Theory};
use crate::reduce::{Base, Graph, Label, Node, Signs, lower_free};
use crate::schedule::spend;
use crate::search::{Condition, Engine, Search, Sets};

/// Why a closed, conflict-free set is not admissible, or not complete.
pub enum Fault {
    /// This closed set attacks a member, and is not attacked.
    Unanswered { member: Sentence, attacker: Vec<Sentence> },
    /// Whatever attacks the core, as the set does, defends an outsider.
    Defended { outsider: Sentence, core: Vec<Sentence> },
}

pub struct Attackers<'a> {
    logic: &'a Logic,
    /// By sentence: the node of an assumption.
    nodes: &'a [Node],
    job: Job,
    empty: Theory<'a>,
    /// A search for closed sets. It is made when it is first needed.
    closed: Option<(Search, Vec<Signs>)>,
}

/// A search for the closed sets in a graph from `lower_free`.
pub fn closed_sets(graph: &Graph, signs: &[Signs], job: &Job) -> Search {
    let mut search = Search::new(Engine::Cdcl, graph, Base::Stable, job.meter.clone());
    for (node, signs) in (0..).zip(signs) {
        search.require(&[Condition::NotIn(signs.derived), Condition::In(node)]);
    }
    search
}

pub fn members(logic: &Logic, labels: &[Label]) -> Vec<Sentence> {
    let labelled = logic.assumptions.iter().zip(labels);
    labelled.filter(|(_, label)| **label == Label::In).map(|(&member, _)| member).collect()
}

impl<'a> Attackers<'a> {
    pub fn new(logic: &'a Logic, nodes: &'a [Node], job: &Job) -> Self {
        Self { logic, nodes, job: job.clone(), empty: Theory::of(logic, []), closed: None }
    }

    /// Some faults of a set, if it has any.
    pub async fn faults(&mut self, set: &[Sentence], wants_complete: bool) -> Vec<Fault> {
        let logic = self.logic;
        spend(&self.job.meter, 10 * (logic.sentences() + logic.bodies.items().len()) as u64).await;
        let own = Theory::of(logic, set.iter().copied());
        let (attacked, rest): (Vec<Sentence>, Vec<Sentence>) =
            logic.assumptions.iter().partition(|&&a| own.blow_to(a).is_some());
        let possible = Theory::of(logic, rest);
        // If all that is not attacked is closed, that is the only attacker to look at.
        let is_closed = !attacked.iter().any(|&assumption| possible.holds(assumption));
        let suspects: Vec<Sentence> =
            set.iter().copied().filter(|&member| possible.blow_to(member).is_some()).collect();
        let found = if is_closed || suspects.is_empty() {
            None
        } else {
            self.find(&attacked, &suspects).await
        };
        if let Some(attacker) =
            found.as_ref().or(is_closed.then_some(&possible)).filter(|_| !suspects.is_empty())
        {
            let most = self.job.options().most_faults.max(1);
            let fault = |&member: &Sentence| {
                Some(Fault::Unanswered { member, attacker: self.shrink(attacker, member)? })
            };
            return suspects.iter().filter_map(fault).take(most).collect();
        } else if !wants_complete {
            return Vec::new();
        }
        // The set itself is an unanswered attacker of all that it attacks.
        let is_doubtful = |&&a: &&Sentence| {
            !own.holds(a)
                && own.blow_to(a).is_none()
                && !(is_closed && possible.blow_to(a).is_some())
        };
        let mut outsiders: Vec<Sentence> =
            logic.assumptions.iter().filter(is_doubtful).copied().collect();
        while let Some(&outsider) = outsiders.first() {
            let Some(attacker) = self.find(&attacked, &outsiders).await else {
                return vec![Fault::Defended { outsider, core: self.core(&own, outsider).await }];
            };
            outsiders.retain(|&outsider| attacker.blow_to(outsider).is_none());
        }
        Vec::new()
    }

    /// The theory of a closed set that attacks one of the targets, and has none of `avoided`.
    async fn find(&mut self, avoided: &[Sentence], targets: &[Sentence]) -> Option<Theory<'a>> {
        let (search, signs) = self.closed.get_or_insert_with(|| {
            let (graph, signs, _) = lower_free(self.logic, false, false, &[]);
            (closed_sets(&graph, &signs, &self.job), signs)
        });
        let node = |assumption: &Sentence| self.nodes[*assumption as usize];
        search.start(
            Sets::Every,
            &avoided.iter().map(node).map(Condition::NotIn).collect::<Vec<_>>(),
        );
        search.narrow(
            &[],
            &targets.iter().map(|a| Condition::In(signs[node(a) as usize].hit)).collect::<Vec<_>>(),
        );
        Some(Theory::of(self.logic, members(self.logic, search.next().await?)))
    }

    /// A small closed part of an attacker that still attacks the target, if it does at all. What
    /// needs no assumption is left out, as no conflict-free closed set attacks that.
    fn shrink(&mut self, attacker: &Theory, target: Sentence) -> Option<Vec<Sentence>> {
        Some(self.empty.closure_with(attacker.support(attacker.blow_to(target)?)))
    }

    /// A few of the assumptions that a set attacks, which every attacker of the outsider has one of.
    async fn core(&mut self, own: &Theory<'_>, outsider: Sentence) -> Vec<Sentence> {
        let mut core = Vec::new();
        while let Some(attacker) = self.find(&core, &[outsider]).await {
            let mut members = self.shrink(&attacker, outsider).into_iter().flatten();
            core.push(
                members
                    .find(|&member| own.blow_to(member).is_some())
                    .expect("the outsider is defended"),
            );
        }
        core
    }
}
