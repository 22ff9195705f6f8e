//! Whether an admissible set that is maximal among some is so among all.

use crate::decompose::job::Job;
use crate::reduce::{Graph, Label, Traits};
use crate::search::{Condition, Engine, Search, Sets};
use std::sync::Arc;

pub struct Maximality {
    graph: Arc<Graph>,
    job: Job,
    engine: Engine,
    /// Made when it is first needed.
    search: Option<Search>,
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
}
