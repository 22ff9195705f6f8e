//! What each semantics lets a reason rest on.

use super::instance::Instance;
use super::kind::Semantics::{self, *};
use super::proposals::Fault;
use super::recursive::first_fault;
use crate::check::Standard;
use crate::decompose::Job;
use crate::framework::{Framework, Sentence};
use crate::reduce::{Labelling, Node, Traits};

impl Semantics {
    /// Whether its extensions are admissible, so that defence bears on them.
    pub(crate) fn defends(self) -> bool {
        !matches!(self, Stage | ConflictFree | Naive | Cf2 | Stage2)
    }

    /// Whether its extensions hold all that is unattacked, and all that this defends.
    pub(crate) fn holds_the_grounded(self) -> bool {
        self.defends() && self != Admissible || matches!(self, Cf2 | Stage2)
    }

    /// Whether every admissible set lies in an extension.
    pub(crate) fn extends_every_defence(self, framework: &Framework) -> bool {
        matches!(self, Admissible | Preferred) || self == Complete && framework.has_af_semantics()
    }

    /// Whether nothing but its cone bears on a query.
    pub(crate) fn is_local(self, framework: &Framework) -> bool {
        self.is_directional() && !self.may_have_none(framework) && framework.reversals().is_none()
    }

    /// The conditions of its definition that take no search. PR and ID ask for more in other words.
    pub(crate) fn plain_conditions(self, framework: &Framework) -> Standard {
        match self.standard_in(framework, !matches!(self, Preferred | Ideal | Eager)) {
            Standard::Admissible | Standard::Complete if framework.is_general() => {
                Standard::ConflictFree
            }
            standard => standard,
        }
    }
}

impl Instance {
    /// Where that takes a search: why a closed, conflict-free set is not admissible or, under CO, not complete.
    pub async fn fault(&self, set: &[Sentence], job: &Job) -> Option<Fault> {
        self.proposals
            .as_ref()
            .filter(|_| self.semantics != Grounded)?
            .fault(set, self.semantics, job)
            .await
    }

    /// Under CF2 and STG2, for a conflict-free set: a piece in which it fails, and a better set there.
    pub async fn outdone(self, is_member: &[bool], job: &Job) -> Option<[Vec<Node>; 2]> {
        first_fault(self.graph, is_member, self.semantics == Stage2, job).await
    }

    /// For a set that fails no other condition: an extension that is larger, has a wider range, or is
    /// the only one. Each assumption comes with its node, whether it is a member, and whether it is in the range.
    pub async fn rival(mut self, set: &[(Node, bool, bool)], job: &Job) -> Option<Labelling> {
        let has_several = self.proposals.is_some();
        for &(node, is_member, is_in_range) in set {
            self.graph.traits[node as usize] |= match self.semantics {
                Preferred | Naive if is_member => Traits::REQUIRED,
                Ideal if is_member && has_several => Traits::REQUIRED,
                SemiStable | Stage if is_in_range => Traits::COVERED,
                _ => Traits::NONE,
            };
        }
        self.extensions(job).first().await
    }
}
