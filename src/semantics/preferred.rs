//! PR: the maximal admissible sets.

use super::basic::STABLE;
use crate::decompose::local::{self, Target};
use crate::decompose::{Job, Method, Split, count_component, list_component, parallel::Maximality};
use crate::reduce::{Base, Graph, Labelling, Traits, is_coherent};
use crate::schedule::Stream;
use crate::search::{Condition, Engine, Sets};
use std::sync::Arc;

pub const PREFERRED: Method = Method {
    base: |_| Base::Preferred,
    always_extends: true,
    list: |graph, job| {
        list_component(graph, job, maximal, |portfolio, graph, job| {
            local::enter(portfolio, graph, job, Target::Grown)
        })
    },
    count: |graph, job| {
        if !job.takes_shortcuts(&graph) || !is_coherent(&graph) {
            return count_component(graph, job, maximal);
        }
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
