//! A framework under one semantics, in the form that the problems take.

use super::general::General;
use super::kind::Semantics;
use super::{basic, ideal, preferred, range};
use crate::check::Standard;
use crate::decompose::Method;
use crate::error::{Error, Result};
use crate::framework::{Closures, Framework, Logic, Sentence, Structure};
use crate::reduce::{Base, Graph, Lowered, Node, Reading, lower, lower_stable};
use std::sync::Arc;

#[derive(Clone)]
pub struct Instance {
    pub graph: Graph,
    /// For each query, the node that is IN when it is derived.
    pub queries: Vec<Node>,
    pub semantics: Semantics,
    pub is_flat: bool,
    /// Under AD, CO and PR in general ABA, the graph alone does not tell the extensions.
    pub general: Option<Arc<General>>,
}

impl Instance {
    /// The instance, and the node of each assumption in the order of their declaration.
    pub fn new(
        framework: &Framework,
        semantics: Semantics,
        queries: &[Sentence],
    ) -> (Self, Vec<Node>) {
        if framework.is_general() {
            let nodes = (0..framework.assumptions.len() as Node).collect();
            return (Self::of_general(Logic::new(framework), semantics, queries), nodes);
        }
        let reading = match (semantics, &framework.structure) {
            (Semantics::Admissible, _) => Reading::Admissible,
            (Semantics::Complete, _) => Reading::Complete,
            (Semantics::Stable, Structure::Rules(_)) => Reading::Stable,
            _ => Reading::Closure,
        };
        let Lowered { graph, nodes, queries } = lower(framework, reading, queries);
        (Self { graph, queries, semantics, is_flat: framework.is_flat(), general: None }, nodes)
    }

    fn of_general(logic: Logic, semantics: Semantics, queries: &[Sentence]) -> Self {
        if let Semantics::Stable | Semantics::SetStable = semantics {
            let closures = (semantics == Semantics::SetStable).then(|| Closures::new(&logic));
            let (graph, queries) = lower_stable(&logic, closures.as_ref(), queries);
            return Self { graph, queries, semantics, is_flat: false, general: None };
        }
        let (general, graph, queries) = General::new(logic, semantics, queries);
        Self { graph, queries, semantics, is_flat: false, general: Some(general.into()) }
    }

    /// For the graph of an AF.
    pub fn of_graph(graph: Graph, semantics: Semantics) -> Self {
        Self { graph, queries: Vec::new(), semantics, is_flat: true, general: None }
    }

    /// The same on another graph, with no queries.
    pub(super) fn on(&self, graph: Graph) -> Self {
        Self { graph, queries: Vec::new(), general: self.general.clone(), ..*self }
    }

    /// The base whose least set is an extension inside all others, if the semantics has one.
    pub(super) fn least_base(&self) -> Option<Base> {
        match self.semantics {
            Semantics::Admissible if self.general.is_none() => Some(Base::Admissible),
            Semantics::Complete | Semantics::Grounded if self.is_flat => Some(Base::Complete),
            _ => None,
        }
    }
}

impl Semantics {
    pub(crate) fn method(self) -> &'static Method {
        match self {
            Self::Admissible => &basic::ADMISSIBLE,
            Self::Complete | Self::Grounded => &basic::COMPLETE,
            Self::Stable | Self::SetStable => &basic::STABLE,
            Self::Preferred => &preferred::PREFERRED,
            Self::Ideal => &ideal::IDEAL,
            Self::SemiStable => &range::SEMI_STABLE,
            Self::Stage => &range::STAGE,
        }
    }

    /// What the check can hold an extension to or, unless it `is_whole`, the part of one that
    /// settles a query.
    pub(crate) fn standard(self, is_flat: bool, is_whole: bool) -> Standard {
        match self {
            Self::Stable => Standard::Stable,
            Self::SetStable => Standard::SetStable,
            Self::Stage => Standard::ConflictFree,
            Self::Admissible => Standard::Admissible,
            Self::Complete if !is_flat => Standard::Complete,
            _ if is_flat && is_whole => Standard::Complete,
            _ => Standard::Admissible,
        }
    }

    /// Likewise for any framework. For a BAF, ST means SETST.
    pub(crate) fn standard_in(self, framework: &Framework, is_whole: bool) -> Standard {
        let is_baf = matches!(framework.structure, Structure::Arguments { .. });
        let semantics = if is_baf && self == Self::Stable { Self::SetStable } else { self };
        semantics.standard(framework.is_flat(), is_whole)
    }

    /// Whether, in an AF, nothing but its cone bears on an argument.
    pub(crate) fn is_directional(self) -> bool {
        !matches!(self, Self::Stable | Self::SetStable | Self::SemiStable | Self::Stage)
    }

    /// Whether there is exactly one extension.
    pub(crate) fn is_unique(self) -> bool {
        matches!(self, Self::Grounded | Self::Ideal)
    }

    pub(crate) fn may_have_none(self, framework: &Framework) -> bool {
        matches!(self, Self::Stable | Self::SetStable)
            || framework.is_general()
            || self == Self::Complete && !framework.is_flat()
    }

    pub(crate) fn check_defined_for(self, framework: &Framework) -> Result<()> {
        let cause = match self {
            Self::Ideal if framework.is_general() => {
                let [not_flat, not_bipolar] = framework.breaches().map(Option::unwrap_or_default);
                format!(
                    "flat or bipolar frameworks, and this one is neither flat ({not_flat}) nor bipolar ({not_bipolar})"
                )
            }
            Self::Grounded | Self::SemiStable | Self::Stage if !framework.is_flat() => {
                let [not_flat, _] = framework.breaches().map(Option::unwrap_or_default);
                format!("flat frameworks, and in this one {not_flat}")
            }
            _ => return Ok(()),
        };
        let others = if framework.is_general() { "ST or SETST" } else { "ST, SETST or ID" };
        Err(Error::new(format!(
            "{} is defined only for {cause}; use AD, CO, PR, {others}",
            self.code()
        )))
    }
}
