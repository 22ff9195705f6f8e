//! PR: the maximal admissible sets.

use super::basic::stable_scouts;
use crate::decompose::{Job, Method, count_component, list_component};
use crate::reduce::{Base, Graph, Label, Labelling, Traits};
use crate::schedule::Stream;
use crate::search::{Condition, Engine, Search, Sets};
use std::rc::Rc;

pub const PREFERRED: Method = Method {
    base: |_| Base::Preferred,
    always_extends: true,
    list: |graph, job| list_component(graph, job, maximal, stable_scouts),
    count: |graph, job| count_component(graph, job, maximal),
};

/// The sets that are maximal among those that obey the pins. One that a forbidden or a forgotten
/// set might exceed is put to a second search.
fn maximal(graph: &Rc<Graph>, job: &Job, engine: Engine) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::new(|out| async move {
        let (mut search, mut second) = (job.search(&graph, engine), None);
        let is_confined = graph.has(Traits::FORBIDDEN);
        search.start(Sets::Maximal, &Condition::pins(&graph));
        while search.next().await.is_some() {
            let labels = search.labels();
            if is_confined || !search.is_surely_maximal() {
                let (slot, new) = (&mut second, || job.search(&graph, engine));
                if can_grow(&graph, labels, move || { slot }.get_or_insert_with(new)).await {
                    continue;
                }
            }
            out.emit(labels).await;
        }
    })
}

async fn can_grow<'a>(
    graph: &Graph,
    labels: &[Label],
    search: impl FnOnce() -> &'a mut Search,
) -> bool {
    let with = |label| graph.nodes().filter(move |&node| labels[node as usize] == label);
    let candidates = with(Label::Undec).filter(|&node| !graph.is(node, Traits::BARRED));
    let candidates: Vec<_> = candidates.map(Condition::In).collect();
    if candidates.is_empty() {
        return false;
    }
    let search = search();
    search.start(Sets::Every, &with(Label::In).map(Condition::In).collect::<Vec<_>>());
    search.narrow(&[], &candidates);
    search.next().await.is_some()
}
