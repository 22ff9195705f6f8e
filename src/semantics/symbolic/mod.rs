//! The semantics with maximality, straight from their definitions, as decision diagrams.
//!
//! A search proposes one set at a time, so forty small pieces round a hub can give it 2^40 sets to refute. A diagram of
//! all extensions at once grows only with the graph's width. On a wide graph this member gives up.

mod circuit;
mod proposals;
mod recursive;

use super::kind::Semantics;
use super::measure::Measure;
use crate::decompose::Job;
use crate::framework::Logic;
use crate::portfolio::{Answers, Member, Portfolio};
use crate::reduce::{Base, Graph, Label, Labelling, Node, Signs, Traits};
use crate::schedule::{Meter, Stream, give_up};
use crate::search::{Bdd, Condition, Engine, Function, Plan, Search, Sets};
use std::sync::Arc;

/// The copies of the variables: for an extension, for a set that may beat it, and for an attacker of either.
const OWN: u32 = 0;
const RIVAL: u32 = 1;
const ATTACKER: u32 = 2;

/// Which sets are extensions.
#[derive(Clone)]
pub enum Definition {
    /// Those of a base.
    Widest(Base, Measure),
    /// CF2 or STG2.
    Recursive(Measure),
    /// AD, CO, PR or NA in general ABA and ABA+.
    Proposals { logic: Arc<Logic>, signs: Arc<[Signs]>, semantics: Semantics },
}

/// What one copy must satisfy to be a set of the right kind, and what it is better for having.
#[derive(Default)]
struct Side {
    terms: Vec<Function>,
    measure: Vec<Function>,
}

struct Symbolic<'a> {
    graph: &'a Graph,
    bdd: Bdd,
    meter: Arc<Meter>,
    /// By node: the place of its variables in the order.
    places: Vec<u32>,
}

/// All extensions that obey the pins.
pub struct Family<'a> {
    symbolic: Symbolic<'a>,
    sets: Function,
    /// By node, where it was asked for: whether it is IN, and OUT.
    labels: Vec<[Function; 2]>,
}

/// Enters the search for a first extension, where pins may make that hard to find.
pub fn enter(
    portfolio: &mut Portfolio<Labelling>,
    graph: &Arc<Graph>,
    job: &Job,
    definition: Definition,
) {
    if !graph.has(Traits::REQUIRED | Traits::FORBIDDEN) || !definition.is_allowed(job) {
        return;
    }
    let (graph, job) = (graph.clone(), job.clone());
    let first = async move {
        let Family { symbolic, sets, .. } = Family::new(&graph, &definition, &[], &job).await;
        let mut is_true = vec![false; graph.len()];
        symbolic.bdd.model(sets)?.into_iter().for_each(|place| is_true[place as usize] = true);
        // A search fills in the other labels, so that they are the same whoever finds the set.
        let choices = Vec::from_iter(definition.choices(&graph).map(|node| {
            match is_true[symbolic.places[node as usize] as usize] {
                true => Condition::In(node),
                false => Condition::NotIn(node),
            }
        }));
        let mut search = Search::new(Engine::Cdcl, &graph, definition.base(), job.meter.clone());
        search.start(Sets::Every, &choices);
        Some(search.next().await.expect("an extension is a set of its base").clone())
    };
    portfolio.enter(Member::Symbolic, Answers::First, Stream::once(first));
}

impl Definition {
    pub fn is_allowed(&self, job: &Job) -> bool {
        match self {
            Self::Widest(..) => true,
            Self::Recursive(_) => job.options().recursive_diagrams,
            Self::Proposals { .. } => job.options().proposal_diagrams,
        }
    }

    fn base(&self) -> Base {
        match self {
            Self::Widest(base, _) => *base,
            Self::Recursive(_) => Base::ConflictFree,
            Self::Proposals { .. } => Base::Stable,
        }
    }

    /// The graph with an edge wherever the definition relates two nodes.
    fn linked(&self, graph: &Graph) -> Graph {
        let mut graph = graph.clone();
        if let Self::Proposals { signs, .. } = self {
            graph.ties.extend(
                (0..).zip(&**signs).flat_map(|(node, own)| {
                    proposals::related(own).map(move |other| (node, other))
                }),
            );
        }
        graph
    }

    /// The nodes that have variables. The labels of all others follow from theirs.
    fn choices<'a>(&self, graph: &'a Graph) -> impl Iterator<Item = Node> + use<'a> {
        let count =
            if let Self::Proposals { signs, .. } = self { signs.len() } else { graph.len() };
        (0..count as Node).filter(|&node| !graph.is(node, Traits::HIDDEN))
    }
}

impl<'a> Family<'a> {
    pub async fn new(graph: &'a Graph, definition: &Definition, asked: &[Node], job: &Job) -> Self {
        let options = job.options();
        let plan = Plan::up_to(&definition.linked(graph), options.symbolic_width, options);
        job.meter.spend(plan.work);
        if !plan.fits(options.symbolic_width) {
            give_up(&job.meter).await;
        }
        let mut places = vec![0; graph.len()];
        (0..).zip(plan.depth_first_order()).for_each(|(place, node)| places[node as usize] = place);
        let many_nodes =
            options.bdd_nodes.saturating_add(options.bdd_growth.saturating_mul(graph.len()));
        let bdd = Bdd::new(many_nodes, job.cache / 2, job.meter.clone());
        let mut symbolic = Symbolic { graph, bdd, meter: job.meter.clone(), places };

        let pinned = Vec::from_iter(graph.nodes().filter(|&node| graph.is(node, Traits::PINNED)));
        let labels = symbolic.labels(definition, OWN, &[asked, &pinned].concat()).await;
        let [mut own, mut rival] = match definition {
            &Definition::Widest(_, measure) => [
                symbolic.widest(definition, measure, OWN).await,
                symbolic.widest(definition, measure, RIVAL).await,
            ],
            &Definition::Recursive(measure) => symbolic.recursive(measure).await,
            Definition::Proposals { logic, signs, semantics } => {
                symbolic.proposals(definition, logic, signs, *semantics).await
            }
        };
        for node in pinned {
            let ([is_in, is_out], traits) = (labels[node as usize], graph.traits[node as usize]);
            let is_undecided = symbolic.bdd.and(!is_in, !is_out).await;
            let cases = [(Label::In, is_in), (Label::Out, is_out), (Label::Undec, is_undecided)];
            own.terms.extend(
                cases
                    .into_iter()
                    .filter(|&(label, _)| !traits.allows(label))
                    .map(|(_, case)| !case),
            );
        }
        // Only the sets of the right kind need a rival, but the diagrams of proposals are too wide to multiply.
        if !matches!(definition, Definition::Proposals { .. }) {
            rival.terms.extend(&own.terms);
        }
        let sets = symbolic.maximal(own, rival).await;
        Self { symbolic, sets, labels }
    }

    /// For a node that was asked for: whether some extension holds it, or else lacks it.
    pub async fn has(&mut self, node: Node, is_in: bool) -> bool {
        let holds = self.labels[node as usize][0];
        self.symbolic.bdd.exists(OWN, self.sets, if is_in { holds } else { !holds }).await
            == Function::TRUE
    }
}

impl Symbolic<'_> {
    fn variable(&mut self, node: Node, copy: u32) -> Function {
        self.bdd.variable(self.places[node as usize], copy)
    }

    /// The sets for which no rival has all of their measure, and more. With no measure, that is all.
    async fn maximal(&mut self, own: Side, Side { mut terms, measure }: Side) -> Function {
        if measure.is_empty() {
            return self.bdd.all(own.terms).await;
        }
        let mut gains = Vec::new();
        for (&narrow, wide) in own.measure.iter().zip(measure) {
            terms.push(self.bdd.or(!narrow, wide).await);
            gains.push(self.bdd.and(!narrow, wide).await);
        }
        let (keeps, gains) = (self.bdd.all(terms).await, self.bdd.any(gains).await);
        let (is_beaten, is_set) =
            (self.bdd.exists(RIVAL, keeps, gains).await, self.bdd.all(own.terms).await);
        self.bdd.and(is_set, !is_beaten).await
    }

    /// A set that is widest among the admissible ones is complete, so that need not be said.
    async fn widest(&mut self, definition: &Definition, measure: Measure, copy: u32) -> Side {
        let (graph, mut side) = (self.graph, Side::default());
        let labels = self.labels(definition, copy, &Vec::from_iter(graph.nodes())).await;
        let is_in = |node: Node| labels[node as usize][0];
        for node in graph.nodes() {
            let is_out = labels[node as usize][1];
            if !graph.is(node, Traits::HIDDEN) {
                side.terms.push(self.bdd.or(!is_in(node), !is_out).await);
                side.measure.push(
                    self.bdd
                        .or(
                            is_in(node),
                            if measure == Measure::Range { is_out } else { Function::FALSE },
                        )
                        .await,
                );
                let variable = self.variable(node, copy);
                side.terms.push(self.bdd.or(is_in(node), !variable).await);
            }
            if definition.base() != Base::ConflictFree {
                let targets =
                    graph.targets(node).iter().filter(|&&target| !graph.is(target, Traits::HIDDEN));
                let is_threat = self.bdd.any(targets.map(|&target| is_in(target)).collect()).await;
                side.terms.push(self.bdd.or(!is_threat, is_out).await);
            }
        }
        for &(first, second) in &graph.ties {
            side.terms.push(self.bdd.or(!is_in(first), is_in(second)).await);
        }
        side
    }
}
