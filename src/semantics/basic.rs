//! AD, CO and ST, whose extensions are just the sets of one base.

use crate::decompose::{
    Job, Method, Quarry, Split, count_component, list_component, local_searches, searched,
    stable_learner,
};
use crate::reduce::{Base, Graph, Labelling};
use crate::schedule::Racer;
use std::sync::Arc;

pub const ADMISSIBLE: Method = Method {
    base: |_| Base::Admissible,
    always_extends: true,
    list: |graph, job| list_component(graph, job, searched, |_, _| Vec::new()),
    count: |graph, job| count_component(graph, job, searched),
    split: Split::Fine,
};

pub const CONFLICT_FREE: Method = Method { base: |_| Base::ConflictFree, ..ADMISSIBLE };

pub const COMPLETE: Method = Method { base: |_| Base::Complete, ..ADMISSIBLE };

pub const STABLE: Method = Method {
    base: |_| Base::Stable,
    always_extends: false,
    list: |graph, job| {
        list_component(graph, job, searched, |graph, job| {
            local_searches(graph, job, Quarry::Stable)
        })
    },
    ..ADMISSIBLE
};

/// The scouts under PR. A stable set is also preferred, and often much easier to find.
pub fn preferred_scouts(graph: &Arc<Graph>, job: &Job, quarry: Quarry) -> Vec<Racer<Labelling>> {
    let learner = stable_learner(graph, &job.under(&STABLE), searched);
    local_searches(graph, job, quarry).into_iter().chain(learner).collect()
}
