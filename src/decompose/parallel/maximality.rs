//! Whether an admissible set that is maximal among some is so among all.

use crate::decompose::job::Job;
use crate::reduce::{Graph, Label, Labelling, Traits};
use crate::schedule::Stream;
use crate::search::{Condition, Engine, Search, Sets};
use std::sync::Arc;

pub struct Maximality {
    graph: Arc<Graph>,
    job: Job,
    engine: Engine,
    /// Made when it is first needed.
    search: Option<Search>,
}

/// The graph in which the assumptions that are pinned as not IN can never be. Its maximal sets are
/// those that obey the pins, and any that only a set with such an assumption exceeds.
pub fn relax(mut graph: Graph) -> Graph {
    for traits in &mut graph.traits {
        if traits.has(Traits::FORBIDDEN) && !traits.has(Traits::HIDDEN) {
            *traits = traits.without(Traits::FORBIDDEN) | Traits::BARRED;
        }
    }
    graph
}

impl Maximality {
    /// The graph's pins do not count.
    pub fn new(graph: Arc<Graph>, job: Job, engine: Engine) -> Self {
        Self { graph, job, engine, search: None }
    }

    /// False too where a part gives up, and is unsure of the set.
    pub async fn can_grow(&mut self, labels: &[Label]) -> bool {
        let Self { graph, job, engine, search } = self;
        let with = |label| graph.nodes().filter(move |&node| labels[node as usize] == label);
        let candidates = with(Label::Undec).filter(|&node| !graph.is(node, Traits::BARRED));
        let candidates: Vec<_> = candidates.map(Condition::In).collect();
        if candidates.is_empty() {
            return false;
        }
        let search = search.get_or_insert_with(|| job.search(graph, *engine));
        search.start(Sets::Every, &with(Label::In).map(Condition::In).collect::<Vec<_>>());
        search.narrow(&[], &candidates);
        let outcome = job.within_effort(async { search.next().await.is_some() }).await;
        if outcome.is_none() {
            job.note_unsure(labels);
        }
        outcome == Some(true)
    }

    /// Those of some sets that are maximal.
    pub fn sift(mut self, mut sets: Stream<Labelling>) -> Stream<Labelling> {
        Stream::new(|out| async move {
            while let Some(labels) = sets.next().await {
                let can_grow = self.can_grow(labels).await;
                if !can_grow {
                    out.emit(labels).await;
                }
            }
        })
    }
}
