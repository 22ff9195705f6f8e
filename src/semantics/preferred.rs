//! PR: the maximal admissible sets.

use super::basic::STABLE;
use crate::decompose::{
    Job, Method, Quarry, Split, count_component, list_component, local_searches, share::Maximality,
};
use crate::paths::{Path, reach};
use crate::reduce::{Base, Graph, Labelling, Traits, is_coherent};
use crate::schedule::Stream;
use crate::search::{Condition, Engine, Sets};
use std::sync::Arc;

pub const PREFERRED: Method = Method {
    base: |_| Base::Preferred,
    always_extends: true,
    list: |graph, job| {
        list_component(graph, job, maximal, |graph, job| local_searches(graph, job, Quarry::Grown))
    },
    count: |graph, job| {
        if !job.strategy.scouts(&graph) || !is_coherent(&graph) {
            return count_component(graph, job, maximal);
        }
        reach(Path::Coherent);
        (STABLE.count)(graph, job.under(&STABLE))
    },
    split: Split::Maximal,
};

/// The sets that are maximal among those that obey the pins. One that a forbidden or a forgotten
/// set might exceed is put to a second search.
fn maximal(graph: &Arc<Graph>, job: &Job, engine: Engine) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::new(|out| async move {
        let mut search = job.search(&graph, engine);
        let mut second = Maximality::new(graph.clone(), job, engine);
        let is_confined = graph.has(Traits::FORBIDDEN);
        search.start(Sets::Maximal, &Condition::pins(&graph));
        while search.next().await.is_some() {
            let is_doubtful = is_confined || !search.is_surely_maximal();
            if !(is_doubtful && second.can_grow(search.labels()).await) {
                out.emit(search.labels()).await;
            }
        }
    })
}
