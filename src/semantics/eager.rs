//! EG: what all semi-stable extensions hold, pruned as ID's candidates are.
//!
//! ID's other short cuts do not hold here: an admissible set that attacks a node need not lie in a
//! semi-stable one, and a lower layer bears on the upper.

use super::acceptance::Acceptance::Sceptical;
use super::ideal::admissible_part;
use super::instance::Instance;
use super::kind::Semantics::SemiStable;
use crate::decompose::Job;
use crate::reduce::{Labelling, Traits};

impl Instance {
    /// The eager labelling, if it obeys the pins.
    pub(super) async fn eager(self, job: &Job) -> Option<Labelling> {
        let graph = &self.graph;
        let assumptions =
            Vec::from_iter(graph.nodes().filter(|&node| !graph.is(node, Traits::HIDDEN)));
        let semi_stable = Self { semantics: SemiStable, ..self.on(graph.unpinned()) };
        // The hidden nodes have their labels in one extension, and lose them along with what they rest on.
        let shared = semi_stable.survey(&assumptions, Sceptical, &job.unsharded()).await?;
        Some(admissible_part(graph, &shared)).filter(|labels| graph.pins_allow(labels))
    }
}
