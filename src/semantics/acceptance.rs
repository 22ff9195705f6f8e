//! DC and DS: a search for an extension that holds the query, or lacks it.

use super::evidence::EVIDENCE;
use super::grounded::least;
use super::instance::Instance;
use super::kind::Semantics::{
    self, Admissible, Complete, Grounded, Ideal, Preferred, SemiStable, Stage,
};
use super::preferred::PREFERRED;
use crate::decompose::{Job, all_extensions, extensions, grow, open_part, pinned_cone};
use crate::reduce::{Base, Graph, Label, Labelling, Node, Part, Traits, components};
use crate::schedule::Stream;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Acceptance {
    Credulous,
    Sceptical,
}

impl Semantics {
    /// Whether to bet on there being a witness, before a search has said anything.
    pub(crate) fn expects_witness(self, acceptance: Acceptance) -> bool {
        match acceptance {
            Acceptance::Credulous => self == Stage,
            Acceptance::Sceptical => !matches!(self, Self::Stable | Self::SetStable),
        }
    }
}

impl Instance {
    /// Keeps to the extensions that hold these nodes or, if sceptical, lack them.
    pub fn pin(&mut self, acceptance: Acceptance, nodes: impl IntoIterator<Item = Node>) {
        let pin = match acceptance {
            Acceptance::Credulous => Traits::REQUIRED,
            Acceptance::Sceptical => Traits::FORBIDDEN,
        };
        nodes.into_iter().for_each(|node| self.graph.traits[node as usize] |= pin);
    }

    /// The extension that shows a YES to DC or a NO to DS. Unless it `wants_witness`, that may be
    /// just the part of one that settles the query, and lack some of its closure.
    pub async fn witness(
        mut self,
        acceptance: Acceptance,
        wants_witness: bool,
        job: &Job,
    ) -> Option<Labelling> {
        let queries = std::mem::take(&mut self.queries);
        self.pin(acceptance, queries);
        let whole = |this: Self, job: Job| {
            Stream::once(async move { this.obedient(acceptance, wants_witness, &job).await })
        };
        self.first(job, |this, job| this.extensions(&job), whole).await
    }

    async fn obedient(
        mut self,
        acceptance: Acceptance,
        wants_witness: bool,
        job: &Job,
    ) -> Option<Labelling> {
        let credulous = acceptance == Acceptance::Credulous;
        if self.general.is_some() {
            if credulous && !wants_witness && self.semantics == Preferred {
                self.semantics = Admissible;
            }
            return self.extensions(job).first().await;
        }
        match (self.semantics, self.least_base()) {
            (semantics, Some(base)) if !credulous || semantics == Grounded => {
                least(self.graph, base)
            }
            (Admissible | Complete, Some(_)) => {
                admissible_evidence(self.graph, job, wants_witness.then_some(Complete)).await
            }
            (Preferred, _) => {
                admissible_evidence(self.graph, job, wants_witness.then_some(Preferred)).await
            }
            (Ideal | SemiStable | Stage, _) if !wants_witness => {
                pinned_part(self.graph, self.semantics, job).await
            }
            _ => self.extensions(job).first().await,
        }
    }
}

/// An admissible set whose preferred supersets obey the pin, from the pinned node's cone alone.
/// With `complete_as`, it is grown into an extension of that semantics.
async fn admissible_evidence(
    graph: Graph,
    job: &Job,
    complete_as: Option<Semantics>,
) -> Option<Labelling> {
    let job = job.under(&PREFERRED);
    let (mut labels, open) = open_part(graph, &job)?;
    let Part { graph, origin } = pinned_cone(&open.graph);
    let pins = graph.nodes().filter(|&node| graph.is(node, Traits::PINNED)).count();
    let found = extensions(graph, job.under(if pins == 1 { &EVIDENCE } else { &PREFERRED }))
        .first()
        .await?;
    job.meter.hunch.confirm();
    let mut open_labels = vec![Label::Blank; open.graph.len()];
    origin.scatter(&found, &mut open_labels);
    if let Some(semantics) = complete_as {
        let rest = |graph| match semantics {
            Preferred => all_extensions(graph, job.clone()),
            _ => Stream::once(async { least(graph, Base::Complete) }),
        };
        grow(&open.graph, &mut open_labels, rest).await;
    }
    open.origin.scatter(&open_labels, &mut labels);
    Some(labels)
}

/// The part of an extension under ID, SST or STG that obeys the pin. There always is one, so
/// only the pinned node's cone counts under ID, and only its component under the others.
async fn pinned_part(graph: Graph, semantics: Semantics, job: &Job) -> Option<Labelling> {
    let (mut labels, open) = open_part(graph, job)?;
    let parts = if semantics == Ideal {
        vec![pinned_cone(&open.graph)]
    } else {
        let blank = vec![Label::Blank; open.graph.len()];
        components(open.graph, &blank)
    };
    for part in parts.into_iter().filter(|part| part.graph.has(Traits::PINNED)) {
        let Part { graph, origin } = part.within(&open.origin);
        origin.scatter(&all_extensions(graph, job.clone()).first().await?, &mut labels);
    }
    Some(labels)
}
