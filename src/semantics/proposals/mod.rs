//! The semantics in which even defence takes a search: those of general ABA, and of ABA+ where a joint attack is reversed.
//!
//! One search proposes closed, conflict-free sets, and a second looks for their faults. Each fault
//! is a clause that all extensions meet. CF and NA need the first alone.
//! Unions of admissible sets need not be admissible here, so the graph is never taken apart.

mod attackers;
mod closed;
mod lemmas;
mod reversed;

pub use attackers::Fault;

use super::basic::STABLE;
use super::kind::Semantics;
use super::symbolic::{self, Definition};
use crate::decompose::{Job, Method, Split, parallel};
use crate::framework::{Logic, Sentence, Theory};
use crate::options::Options;
use crate::portfolio::{Answers, Member, Searches};
use crate::reduce::{Extras, Free, Graph, Label, Labelling, Node, Signs, lower_free};
use crate::schedule::{Count, Emitter, Stream, spend};
use crate::search::Condition::{self, In, NotIn};
use crate::search::{Search, Sets};
use attackers::{Attackers, Defence, Lack, closed_sets, members};
use std::sync::Arc;

/// Stands for the search here where a job asks for its method, which is only to split it into cubes.
const PROPOSING: Method = Method { split: Split::Coarse, ..STABLE };

pub struct Proposals {
    logic: Arc<Logic>,
    /// By sentence: the node of an assumption, which is its place in the order of declaration.
    nodes: Vec<Node>,
    signs: Arc<[Signs]>,
    /// Under CO, by rule: whether the assumptions that are not hit apply it. Only these rules can be in a core.
    may_apply: Vec<Option<Node>>,
    /// As in [`Free`], for lemmas.
    applies: Vec<Option<Node>>,
    denials: Vec<Option<Node>>,
}

/// The search for sets, with the one that checks them.
struct Proposer<'a> {
    proposals: &'a Proposals,
    search: Search,
    attackers: Attackers<'a>,
    semantics: Semantics,
}

impl Proposals {
    /// With its graph, and the nodes of the queries.
    pub fn new(
        logic: Logic,
        semantics: Semantics,
        queries: &[Sentence],
        options: &Options,
    ) -> (Self, Graph, Vec<Node>) {
        let exposure = semantics.defends() && logic.reversals.is_some() && options.exposure;
        let threats = matches!(semantics, Semantics::Complete | Semantics::Grounded);
        let extras = Extras { hits: true, threats, exposure };
        let Free { graph, signs, queries, applies, may_apply, denials } =
            lower_free(&logic, extras, queries);
        let mut nodes = vec![0; logic.sentences()];
        (0..).zip(&logic.assumptions).for_each(|(node, &own)| nodes[own as usize] = node);
        let (logic, signs) = (logic.into(), signs.into());
        (Self { logic, nodes, signs, may_apply, applies, denials }, graph, queries)
    }

    /// Their number. They are the first nodes.
    pub fn assumptions(&self) -> usize {
        self.signs.len()
    }

    /// The extensions that obey the graph's pins. Of the labels, only IN means anything.
    pub fn extensions(
        self: Arc<Self>,
        graph: Graph,
        semantics: Semantics,
        job: &Job,
    ) -> Stream<Labelling> {
        let list = move |graph, job| self.clone().list(graph, semantics, job);
        parallel::list_by(Arc::new(list), graph.into(), &Job { method: &PROPOSING, ..job.clone() })
    }

    fn list(
        self: Arc<Self>,
        graph: Arc<Graph>,
        semantics: Semantics,
        job: Job,
    ) -> Stream<Labelling> {
        let mut portfolio =
            Job { searches: Searches::AllButDense, ..job.clone() }.portfolio(&graph);
        self.definition(semantics)
            .into_iter()
            .for_each(|own| symbolic::enter(&mut portfolio, &graph, &job, own));
        let search = Stream::new(|out| async move {
            let mut proposer = Proposer::new(&self, &graph, semantics, &job);
            if matches!(semantics, Semantics::Preferred | Semantics::Naive) {
                return proposer.maximal(&graph, &job, out).await;
            }
            proposer.search.start(Sets::Every, &Condition::pins(&graph));
            while let Some(labels) = proposer.next().await {
                out.emit(&labels).await;
            }
        });
        portfolio.enter(Member::Cdcl, Answers::All, search);
        portfolio.into_stream()
    }

    /// For all but CF, which one search decides.
    pub(super) fn definition(&self, semantics: Semantics) -> Option<Definition> {
        (semantics != Semantics::ConflictFree).then(|| Definition::Proposals {
            logic: self.logic.clone(),
            signs: self.signs.clone(),
            semantics,
        })
    }

    /// Under AD, CO or CF, looks for extensions for as long as one meets a condition of the `goal`, which is told of each.
    /// A goal may only lose conditions.
    pub fn pursue(
        self: Arc<Self>,
        graph: Graph,
        semantics: Semantics,
        goal: impl Fn(Option<&[Label]>) -> Vec<Condition> + Send + 'static,
        job: Job,
    ) -> Stream<()> {
        Stream::once(async move {
            let (mut proposer, mut found) = (Proposer::new(&self, &graph, semantics, &job), None);
            loop {
                proposer.search.require(&goal(found.as_deref()));
                proposer.search.start(Sets::Every, &[]);
                found = proposer.next().await;
                if found.is_none() {
                    return Some(());
                }
            }
        })
    }

    /// Why a closed, conflict-free set is not admissible or, under CO, not complete.
    pub async fn fault(&self, set: &[Sentence], semantics: Semantics, job: &Job) -> Option<Fault> {
        let mut attackers = Attackers::new(self, job);
        attackers.faults(set, semantics).await.into_iter().next()
    }

    fn clause(&self, fault: Fault) -> Vec<Condition> {
        let node = |assumption: Sentence| self.nodes[assumption as usize];
        let hit = |assumption: Sentence| self.signs[node(assumption) as usize].hit;
        match fault {
            Fault::Unanswered { member, attacker, reversers } => {
                let answers = attacker.into_iter().map(hit).chain(reversers.into_iter().map(node));
                answers.map(In).chain([NotIn(node(member))]).collect()
            }
            Fault::Defended { outsider, core } => {
                let opening = |lack| match lack {
                    Lack::Assumption(assumption) => Some(NotIn(hit(assumption))),
                    Lack::Contraries(member) => Some(NotIn(node(member))),
                    Lack::Rule(rule) => self.may_apply[rule as usize].map(In),
                };
                core.into_iter().filter_map(opening).chain([In(node(outsider))]).collect()
            }
        }
    }
}

impl Attackers<'_> {
    /// Some faults of a set that the proposer could give, if it has any.
    async fn faults(&mut self, set: &[Sentence], semantics: Semantics) -> Vec<Fault> {
        let (logic, wants_complete) = (&self.proposals.logic, semantics == Semantics::Complete);
        if !semantics.defends() {
            return Vec::new();
        }
        spend(&self.job.meter, 10 * logic.size() as u64).await;
        let defence = Defence::of(logic, set);
        match logic.reversals {
            Some(_) => self.faults_with_preferences(defence, wants_complete).await,
            None => self.faults_among_closed_sets(defence, wants_complete).await,
        }
    }
}

impl<'a> Proposer<'a> {
    fn new(proposals: &'a Proposals, graph: &Graph, semantics: Semantics, job: &Job) -> Self {
        let mut search = closed_sets(graph, &proposals.signs, job);
        for (node, signs) in (0..).zip(&*proposals.signs) {
            search.require(&[NotIn(node), NotIn(signs.hit)]);
            if !semantics.defends() {
                continue;
            } else if signs.opposed != signs.hit {
                // If all the set's attacks on it are reversed, it attacks the set, and needs an answer.
                search.require(&[NotIn(signs.opposed), In(signs.hit)]);
            }
            signs
                .exposed
                .into_iter()
                .for_each(|exposed| search.require(&[NotIn(node), NotIn(exposed)]));
            signs
                .threatened
                .into_iter()
                .for_each(|threatened| search.require(&[In(node), In(threatened)]));
        }
        let attackers = Attackers::new(proposals, job);
        Self { proposals, search, attackers, semantics }
    }

    /// The next set of the listing that has no fault.
    async fn next(&mut self) -> Option<Labelling> {
        loop {
            let set = members(&self.proposals.logic, self.search.next().await?);
            let faults = self.attackers.faults(&set, self.semantics).await;
            if faults.is_empty() {
                return Some(self.search.labels().clone());
            }
            faults.into_iter().for_each(|fault| self.search.require(&self.proposals.clause(fault)));
        }
    }

    /// Grows a set until it is maximal, rules out its subsets, and starts over.
    async fn maximal(&mut self, graph: &Graph, job: &Job, out: Emitter<Labelling>) {
        let pins = Condition::pins(graph);
        loop {
            self.search.start(Sets::Every, &pins);
            let Some(mut best) = self.next().await else { return };
            let seed = members(&self.proposals.logic, &best);
            if job.unsure.is_some() {
                best = self.grow(best, &pins).await;
            }
            match job.within_effort(self.grow(best.clone(), &[])).await {
                Some(largest) => best = largest,
                None => job.note_unsure(&best),
            }
            if graph.pins_allow(&best) {
                out.emit(&best).await;
            } else if self.semantics == Semantics::Naive && job.options().lemmas {
                self.rule_out_alike(seed, &best, job);
            }
            self.search.require(&self.split(&best)[1]);
        }
    }

    /// Adds a lemma for each member that a conflict-free set has gained, within an effort. Each may take in a whole
    /// chain of rules, so all of them would be quadratic.
    fn rule_out_alike(&mut self, seed: Vec<Sentence>, larger: &[Label], job: &Job) {
        let logic = &self.proposals.logic;
        let mut theory = Theory::of(logic, seed);
        let mut left = job.options().lemma_effort * logic.size();
        for own in members(logic, larger) {
            if left > 0 && !theory.holds(own) {
                let (lemma, cost) = self.proposals.lemma(&mut theory, own);
                job.meter.count(Count::Lemmas, 1);
                self.search.require(&lemma);
                left = left.saturating_sub(cost);
            }
        }
    }

    /// A largest superset among those that meet some conditions.
    async fn grow(&mut self, mut best: Labelling, all_of: &[Condition]) -> Labelling {
        self.search.start(Sets::Every, all_of);
        loop {
            let [inside, outside] = self.split(&best);
            self.search.narrow(&inside, &outside);
            let Some(larger) = self.next().await else { return best };
            best = larger;
        }
    }

    /// That an assumption is IN: for the members of a set, and for the others.
    fn split(&self, labels: &[Label]) -> [Vec<Condition>; 2] {
        let nodes = 0..self.proposals.signs.len() as Node;
        let with = |is_in| {
            nodes.clone().filter(move |&node| (labels[node as usize] == Label::In) == is_in)
        };
        [true, false].map(|is_in| with(is_in).map(In).collect())
    }
}
