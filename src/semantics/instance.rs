//! A framework under one semantics, in the form that the problems take.

use super::kind::Semantics;
use super::{basic, ideal, preferred, range};
use crate::decompose::Method;
use crate::error::{Error, Result};
use crate::framework::{Framework, Sentence, Structure};
use crate::reduce::{Base, Graph, Lowered, Node, Reading, Traits, lower};

#[derive(Clone)]
pub struct Instance {
    pub graph: Graph,
    /// The node that is IN when the query is derived.
    pub query: Option<Node>,
    pub semantics: Semantics,
    pub is_flat: bool,
}

impl Instance {
    /// The instance, and the node of each assumption in the order of their declaration.
    pub fn new(
        framework: &Framework,
        semantics: Semantics,
        query: Option<Sentence>,
    ) -> (Self, Vec<Node>) {
        let reading = match (semantics, &framework.structure) {
            (Semantics::Admissible, _) => Reading::Admissible,
            (Semantics::Complete, _) => Reading::Complete,
            (Semantics::Stable, Structure::Rules(_)) => Reading::Stable,
            _ => Reading::Closure,
        };
        let Lowered { graph, nodes, query } = lower(framework, reading, query);
        (Self { graph, query, semantics, is_flat: framework.is_flat() }, nodes)
    }

    /// For the graph of an AF.
    pub(super) fn of_graph(graph: Graph, semantics: Semantics) -> Self {
        Self { graph, query: None, semantics, is_flat: true }
    }

    /// Whether the extensions are the maximal admissible sets of the graph, with nothing pinned.
    pub(super) fn is_plainly_preferred(&self) -> bool {
        self.semantics == Semantics::Preferred && !self.graph.has(Traits::PINNED)
    }

    /// The base whose least set is an extension inside all others, if the semantics has one.
    pub(super) fn least_base(&self) -> Option<Base> {
        match self.semantics {
            Semantics::Admissible => Some(Base::Admissible),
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

    /// Whether, in an AF, nothing but its cone bears on an argument.
    pub(crate) fn is_directional(self) -> bool {
        !matches!(self, Self::Stable | Self::SetStable | Self::SemiStable | Self::Stage)
    }

    pub(crate) fn may_have_none(self, framework: &Framework) -> bool {
        matches!(self, Self::Stable | Self::SetStable)
            || self == Self::Complete && !framework.is_flat()
    }

    pub(crate) fn check_defined_for(self, framework: &Framework) -> Result<()> {
        if matches!(self, Self::Grounded | Self::SemiStable | Self::Stage) && !framework.is_flat() {
            return Err(Error::new(format!(
                "{} is defined only for flat frameworks, and this one has supports (an argument or \
                 assumption follows from another); use AD, CO, PR, ST, SETST or ID",
                self.code()
            )));
        }
        Ok(())
    }
}
