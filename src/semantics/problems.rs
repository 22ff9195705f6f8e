//! EE, SE, CE and VER. Each is a listing, some with pins, that stops as early as it can.

use super::basic::COMPLETE;
use super::grounded::least;
use super::instance::Instance;
use super::kind::Semantics;
use crate::decompose::{Job, all_extensions, count, grow, tally, without_idle_rules};
use crate::natural::Natural;
use crate::reduce::{Base, Labelling, Traits};
use crate::schedule::Stream;

impl Instance {
    /// EE.
    pub fn extensions(self, job: &Job) -> Stream<Labelling> {
        match (self.semantics, self.general) {
            (semantics, Some(general)) => general.extensions(self.graph, semantics, job.clone()),
            (Semantics::Grounded, _) => Stream::once(async { least(self.graph, Base::Complete) }),
            _ => all_extensions(self.graph, job.clone()),
        }
    }

    /// SE.
    pub async fn some_extension(self, job: &Job) -> Option<Labelling> {
        match self.least_base() {
            Some(base) => least(self.graph, base),
            None => self.extensions(job).first().await,
        }
    }

    /// CE.
    pub async fn count(self, job: &Job) -> Natural {
        if self.semantics == Semantics::Grounded {
            return 1.into();
        } else if self.general.is_some() {
            return tally(self.extensions(job)).first().await.unwrap_or_default();
        } else if !self.graph.has(Traits::DENIAL) {
            return count(self.graph, job).await;
        }
        match without_idle_rules(self.graph, job) {
            Some((_, part)) => count(part.graph, job).await,
            None => Natural::default(),
        }
    }

    /// VER, with every assumption pinned. AD, CO, ST and SETST then need nothing but propagation.
    pub async fn verify(self, job: &Job) -> bool {
        if self.semantics != Semantics::Preferred || self.general.is_some() {
            return self.extensions(job).first().await.is_some();
        }
        let complete = all_extensions(self.graph.clone(), job.under(&COMPLETE));
        let Some(mut labels) = complete.first().await else { return false };
        grow(&self.graph, &mut labels, |rest| all_extensions(rest, job.clone())).await;
        self.graph.pins_allow(&labels)
    }
}
