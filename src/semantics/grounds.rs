//! What each semantics lets a reason rest on.

use super::general::Fault;
use super::instance::Instance;
use super::kind::Semantics::{
    self, Admissible, Complete, Grounded, Ideal, Preferred, SemiStable, Stage,
};
use crate::check::Standard;
use crate::decompose::Job;
use crate::framework::{Framework, Sentence};
use crate::reduce::{Labelling, Node, Traits};

impl Semantics {
    /// Whether its extensions are admissible, so that defence bears on them.
    pub(crate) fn defends(self) -> bool {
        self != Stage
    }

    /// Whether its extensions hold all that is unattacked, and all that this defends.
    pub(crate) fn holds_the_grounded(self) -> bool {
        self.defends() && self != Admissible
    }

    /// Whether every admissible set lies in an extension.
    pub(crate) fn extends_every_defence(self, framework: &Framework) -> bool {
        matches!(self, Admissible | Preferred) || self == Complete && framework.is_flat()
    }

    /// Whether nothing but its cone bears on a query.
    pub(crate) fn is_local(self, framework: &Framework) -> bool {
        self.is_directional() && !self.may_have_none(framework)
    }

    /// The conditions of its definition that take no search. PR and ID ask for more in other words.
    pub(crate) fn plain_conditions(self, framework: &Framework) -> Standard {
        match self.standard_in(framework, !matches!(self, Preferred | Ideal)) {
            Standard::Admissible | Standard::Complete if framework.is_general() => {
                Standard::ConflictFree
            }
            standard => standard,
        }
    }
}

impl Instance {
    /// In general ABA: why a closed, conflict-free set is not admissible or, under CO, not complete.
    pub async fn fault(&self, set: &[Sentence], job: &Job) -> Option<Fault> {
        self.general.as_ref()?.fault(set, self.semantics, job).await
    }

    /// For a set that fails no other condition: an extension that is larger, has a wider range, or is
    /// the only one. Each assumption comes with its node, whether it is a member, and whether it is in the range.
    pub async fn rival(mut self, set: &[(Node, bool, bool)], job: &Job) -> Option<Labelling> {
        debug_assert!(matches!(self.semantics, Preferred | SemiStable | Stage | Grounded | Ideal));
        for &(node, is_member, is_in_range) in set {
            self.graph.traits[node as usize] |= match self.semantics {
                Preferred if is_member => Traits::REQUIRED,
                SemiStable | Stage if is_in_range => Traits::COVERED,
                _ => Traits::NONE,
            };
        }
        self.extensions(job).first().await
    }
}
