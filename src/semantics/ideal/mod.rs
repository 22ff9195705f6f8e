//! ID: one preferred extension, pruned of all that any admissible set attacks.

mod candidates;

use super::preferred::PREFERRED;
use crate::decompose::{FAVOURITE, Job, Layers, Method, extensions, searches};
use crate::reduce::{Base, Graph, Label, Labelling, Node};
use crate::schedule::{Stream, race};
use candidates::Candidates;
use std::rc::Rc;

pub const IDEAL: Method = Method {
    base: |_| Base::Preferred,
    always_extends: false,
    list: |graph, job| Stream::once(ideal(graph, job)),
    count: |_, _| Stream::once(async { Some(1.into()) }),
};

async fn ideal(graph: Rc<Graph>, job: Job) -> Option<Labelling> {
    match Layers::of(&graph, &job) {
        Some(layers) => in_layers(layers, job).await,
        None => by_pruning(graph, job, Vec::new()).await,
    }
}

/// Settles the upper layer if all preferred extensions agree on it. Otherwise, what is not ideal
/// there is not ideal in the whole.
async fn in_layers(mut layers: Layers, job: Job) -> Option<Labelling> {
    let mut preferred = extensions(layers.upper.graph.unpinned(), layers.job.under(&PREFERRED));
    let first = preferred.next().await?.clone();
    if preferred.next().await.is_none() {
        return layers.complete(&first).await.cloned();
    }
    let ideal = extensions(layers.upper.graph.unpinned(), layers.job).first().await?;
    let labelled = layers.upper.origin.nodes().iter().zip(ideal);
    let doomed = labelled.filter(|&(_, label)| label != Label::In).map(|(&node, _)| node).collect();
    by_pruning(layers.graph, job, doomed).await
}

/// The ideal labelling, if it meets the pins. The `doomed` nodes are known not to be in it.
async fn by_pruning(graph: Rc<Graph>, job: Job, doomed: Vec<Node>) -> Option<Labelling> {
    let preferred = job.under(&PREFERRED).list(Rc::new(graph.unpinned()));
    let mut candidates = Candidates::new(graph.clone(), &preferred.first().await?);
    candidates.remove(doomed);
    if candidates.is_final() {
        return candidates.labelling();
    }
    let search = |engine| {
        let (candidates, job, graph) = (candidates.clone(), job.clone(), graph.clone());
        Stream::once(async move {
            candidates.prune_by_search(job.search(&graph, engine)).await.labelling()
        })
    };
    let racers = searches(&graph, &job, FAVOURITE, search);
    Stream::new(|out| async move { race(racers, &job.meter, &out).await }).first().await
}
