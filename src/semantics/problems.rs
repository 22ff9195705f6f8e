//! EE, SE, CE and VER. Each is a listing, some with pins, that stops as early as it can.

use super::basic::COMPLETE;
use super::grounded::least;
use super::instance::Instance;
use super::kind::Semantics;
use super::naive;
use crate::decompose::{Job, all_extensions, count, grow, parallel, tally, without_idle_rules};
use crate::natural::Natural;
use crate::reduce::{Base, Label, Labelling, Node, Traits};
use crate::schedule::Stream;

impl Instance {
    /// EE.
    pub fn extensions(self, job: &Job) -> Stream<Labelling> {
        match (self.semantics, self.proposals.clone()) {
            _ if self.is_cautious() => {
                let job = job.clone();
                Stream::new(|out| async move {
                    let Some(inside) = self.inside_intersection(&job).await else { return };
                    out.emit_all(inside.extensions(&job)).await;
                })
            }
            (semantics, Some(proposals)) => proposals.extensions(self.graph, semantics, job),
            (semantics, _) if semantics.is_unique() && job.sharing.shard > 0 => {
                Stream::once(async { None })
            }
            (Semantics::Grounded, _) => Stream::once(async { least(self.graph, Base::Complete) }),
            (Semantics::Eager, _) => {
                let job = job.clone();
                Stream::once(async move { self.eager(&job).await })
            }
            _ => all_extensions(self.graph, job.clone()),
        }
    }

    /// SE.
    pub async fn some_extension(self, job: &Job) -> Option<Labelling> {
        let whole = |this: Self, job: Job| match this.least_base() {
            Some(base) => Stream::once(async move { least(this.graph, base) }),
            None if this.semantics == Semantics::Naive && this.is_plain() => {
                Stream::once(async move { naive::obedient(&this.graph, true) })
            }
            None => this.extensions(&job),
        };
        self.first(job, |this, job| this.extensions(&job), whole).await
    }

    /// NE. `nodes` are those of the assumptions. Only one extension can be empty.
    pub async fn non_empty_extension(self, nodes: Vec<Node>, job: &Job) -> Option<Labelling> {
        let list = move |this: Self, job: Job| {
            let has_member = move |labels: &Labelling| {
                nodes.iter().any(|&node| labels[node as usize] == Label::In)
            };
            this.extensions(&job).filter(has_member)
        };
        self.first(job, list.clone(), list).await
    }

    /// The first result of the `whole` or, if that comes sooner, of the job's `own` shard.
    pub(super) async fn first(
        self,
        job: &Job,
        own: impl FnOnce(Self, Job) -> Stream<Labelling>,
        whole: impl FnOnce(Self, Job) -> Stream<Labelling>,
    ) -> Option<Labelling> {
        if job.sharing.shards == 1 {
            return whole(self, job.clone()).first().await;
        }
        let copy = self.clone();
        parallel::own_or_whole(
            job.portfolio(&self.graph),
            job,
            |job| own(self, job),
            |job| whole(copy, job),
        )
        .await
    }

    /// CE.
    pub async fn count(self, job: &Job) -> Natural {
        if self.is_unique() {
            return u64::from(job.sharing.shard == 0).into();
        } else if self.proposals.is_some() {
            return tally(self.extensions(job)).first().await.unwrap_or_default();
        } else if !self.graph.has(Traits::DENIAL) {
            return count(self.graph, job).await;
        }
        match without_idle_rules(self.graph, job) {
            Some((_, subgraph)) => count(subgraph.graph, job).await,
            None => Natural::default(),
        }
    }

    /// VER, with every assumption pinned. AD, CO, ST and SETST then need nothing but propagation.
    pub async fn verify(self, job: &Job) -> bool {
        let job = &job.alone();
        if self.semantics != Semantics::Preferred || self.proposals.is_some() {
            return self.extensions(job).first().await.is_some();
        }
        let complete = all_extensions(self.graph.clone(), job.under(&COMPLETE));
        let Some(mut labels) = complete.first().await else { return false };
        grow(&self.graph, &mut labels, |rest| all_extensions(rest, job.clone())).await;
        self.graph.pins_allow(&labels)
    }
}
