//! A framework under one semantics, in the form that the problems take.

use super::kind::Semantics;
use super::proposals::Proposals;
use crate::framework::{Closures, Framework, Logic, Sentence};
use crate::options::Options;
use crate::reduce::{Base, Graph, Lowered, Node, Reading, lower, lower_stable};
use std::sync::Arc;

#[derive(Clone)]
pub struct Instance {
    pub graph: Graph,
    /// For each query, the node that is IN when it is derived.
    pub queries: Vec<Node>,
    pub semantics: Semantics,
    pub has_af_semantics: bool,
    /// Where the graph alone does not tell the extensions.
    pub proposals: Option<Arc<Proposals>>,
}

impl Instance {
    /// The instance, and the node of each assumption in the order of their declaration.
    pub fn new(
        framework: &Framework,
        semantics: Semantics,
        queries: &[Sentence],
        options: &Options,
    ) -> (Self, Vec<Node>) {
        let needs_defence =
            semantics.defends() && !matches!(semantics, Semantics::Stable | Semantics::SetStable);
        if framework.is_general() || needs_defence && framework.reverses_joint_attacks() {
            let nodes = (0..framework.assumptions.len() as Node).collect();
            return (Self::of_logic(Logic::new(framework), semantics, queries, options), nodes);
        }
        let reading = match (semantics, framework.is_baf()) {
            (Semantics::Admissible, _) => Reading::Admissible,
            (Semantics::Complete, false) => Reading::Complete,
            (Semantics::Stable, false) => Reading::Stable,
            (Semantics::Stage, _) => Reading::Range,
            (Semantics::ConflictFree | Semantics::Naive, _) => Reading::Ties,
            _ => Reading::Closure,
        };
        let Lowered { graph, nodes, queries } = lower(framework, reading, queries, options);
        let has_af_semantics = framework.has_af_semantics();
        (Self { graph, queries, semantics, has_af_semantics, proposals: None }, nodes)
    }

    fn of_logic(
        logic: Logic,
        semantics: Semantics,
        queries: &[Sentence],
        options: &Options,
    ) -> Self {
        if let Semantics::Stable | Semantics::SetStable = semantics {
            let closures = (semantics == Semantics::SetStable).then(|| Closures::new(&logic));
            let (graph, queries) = lower_stable(&logic, closures.as_ref(), queries);
            return Self { graph, queries, semantics, has_af_semantics: false, proposals: None };
        }
        let (proposals, graph, queries) = Proposals::new(logic, semantics, queries, options);
        Self {
            graph,
            queries,
            semantics,
            has_af_semantics: false,
            proposals: Some(proposals.into()),
        }
    }

    /// For the graph of an AF.
    pub fn of_graph(graph: Graph, semantics: Semantics) -> Self {
        Self { graph, queries: Vec::new(), semantics, has_af_semantics: true, proposals: None }
    }

    /// Whether there is exactly one extension.
    pub(super) fn is_unique(&self) -> bool {
        self.semantics.is_unique() && self.proposals.is_none()
    }

    /// Whether every conflict is one attack, as in an AF.
    pub(super) fn is_plain(&self) -> bool {
        self.proposals.is_none() && self.graph.is_plain()
    }

    /// The same on another graph, with no queries.
    pub(super) fn on(&self, graph: Graph) -> Self {
        Self { graph, queries: Vec::new(), proposals: self.proposals.clone(), ..*self }
    }

    /// The base whose least set is an extension inside all others, if the semantics has one.
    pub(super) fn least_base(&self) -> Option<Base> {
        match self.semantics {
            Semantics::Admissible if self.proposals.is_none() => Some(Base::Admissible),
            Semantics::ConflictFree if self.proposals.is_none() => Some(Base::ConflictFree),
            Semantics::Complete | Semantics::Grounded if self.has_af_semantics => {
                Some(Base::Complete)
            }
            _ => None,
        }
    }
}
