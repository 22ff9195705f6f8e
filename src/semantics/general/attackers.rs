//! Defence in general ABA, which is a search of its own: an attacker must be closed.

use super::General;
use crate::decompose::Job;
use crate::framework::{Logic, Rule, Sentence, Theory};
use crate::reduce::{Base, Free, Graph, Label, Signs, lower_free};
use crate::schedule::spend;
use crate::search::{Condition, Engine, Search, Sets};

/// Why a closed, conflict-free set is not admissible, or not complete.
pub enum Fault {
    /// This closed set attacks a member, and is not attacked.
    Unanswered { member: Sentence, attacker: Vec<Sentence> },
    /// Every set that leaves its attackers without the core, as this one does, defends an outsider.
    Defended { outsider: Sentence, core: Vec<Lack> },
}

/// What an attacker must do without, if a set is not to attack it. A rule stands for all the ways to hit its premises.
#[derive(Clone, Copy)]
pub enum Lack {
    Assumption(Sentence),
    Rule(Rule),
}

pub struct Attackers<'a> {
    general: &'a General,
    job: Job,
    empty: Theory<'a>,
    /// A search for closed sets. It is made when it is first needed.
    closed: Option<(Search, Free)>,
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
    pub fn new(general: &'a General, job: &Job) -> Self {
        Self { general, job: job.clone(), empty: Theory::of(&general.logic, []), closed: None }
    }

    /// Some faults of a set, if it has any.
    pub async fn faults(&mut self, set: &[Sentence], wants_complete: bool) -> Vec<Fault> {
        let logic = &self.general.logic;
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
                let is_idle = |&rule: &Rule| {
                    possible.missing(rule) > 0 && self.general.may_apply[rule as usize].is_some()
                };
                let idle =
                    (0..self.general.may_apply.len() as Rule).filter(is_idle).map(Lack::Rule);
                let lacks = idle.chain(attacked.into_iter().map(Lack::Assumption)).collect();
                return vec![Fault::Defended { outsider, core: self.core(lacks, outsider).await }];
            };
            outsiders.retain(|&outsider| attacker.blow_to(outsider).is_none());
        }
        Vec::new()
    }

    fn closed(&mut self) -> &mut (Search, Free) {
        self.closed.get_or_insert_with(|| {
            let free = lower_free(&self.general.logic, false, false, &[]);
            (closed_sets(&free.graph, &free.signs, &self.job), free)
        })
    }

    /// The theory of a closed set that attacks one of the targets, and has none of `avoided`.
    async fn find(&mut self, avoided: &[Sentence], targets: &[Sentence]) -> Option<Theory<'a>> {
        let General { logic, nodes, .. } = self.general;
        let (search, Free { signs, .. }) = self.closed();
        let node = |assumption: &Sentence| nodes[*assumption as usize];
        search.start(
            Sets::Every,
            &avoided.iter().map(node).map(Condition::NotIn).collect::<Vec<_>>(),
        );
        search.narrow(
            &[],
            &targets.iter().map(|a| Condition::In(signs[node(a) as usize].hit)).collect::<Vec<_>>(),
        );
        Some(Theory::of(logic, members(logic, search.next().await?)))
    }

    /// A small closed part of an attacker that still attacks the target, if it does at all. What
    /// needs no assumption is left out, as no conflict-free closed set attacks that.
    fn shrink(&mut self, attacker: &Theory, target: Sentence) -> Option<Vec<Sentence>> {
        Some(self.empty.closure_with(attacker.support(attacker.blow_to(target)?)))
    }

    /// Some of what keeps the outsider from having an attacker, of which none can be spared. The last are tried first.
    async fn core(&mut self, mut untried: Vec<Lack>, outsider: Sentence) -> Vec<Lack> {
        let nodes = &self.general.nodes;
        let (search, Free { signs, applies, .. }) = self.closed();
        let node = |lack: &Lack| match *lack {
            Lack::Assumption(assumption) => Some(nodes[assumption as usize]),
            Lack::Rule(rule) => applies[rule as usize],
        };
        let (attacks, mut needed, mut dropped) =
            (Condition::In(signs[nodes[outsider as usize] as usize].hit), Vec::new(), None);
        loop {
            let lacking = needed.iter().chain(&untried).filter_map(node).map(Condition::NotIn);
            let conditions = Vec::from_iter(lacking.chain([attacks]));
            search.start(Sets::OneOrCore, &conditions);
            if search.next().await.is_some() {
                needed.extend(dropped);
            } else {
                untried.retain(|lack| {
                    node(lack).is_some_and(|node| search.is_in_core(Condition::NotIn(node)))
                });
            }
            dropped = untried.pop();
            if dropped.is_none() {
                return needed;
            }
        }
    }
}
