//! ID: one preferred extension, pruned of all that any admissible set attacks.

mod candidates;

use super::layers::Layers;
use super::listing::{connected, extensions};
use super::race::race;
use super::stream::{Emitter, Stream};
use super::task::Task;
use super::{Semantics, choose};
use crate::reduce::{Graph, Label, Labelling, Node};
use candidates::Candidates;
use std::rc::Rc;

pub async fn list(graph: Rc<Graph>, task: Task, out: Emitter<Labelling>) {
    let ideal = match Layers::of(&graph, &task) {
        Some(layers) => in_layers(layers, task).await,
        None => by_pruning(graph, task, Vec::new()).await,
    };
    if let Some(labels) = ideal {
        out.emit(&labels).await;
    }
}

/// Settles the upper layer if all preferred extensions agree on it. Otherwise, what is not ideal
/// there is not ideal in the whole.
async fn in_layers(mut layers: Layers, task: Task) -> Option<Labelling> {
    let mut preferred =
        extensions(layers.upper.graph.unpinned(), layers.task.under(Semantics::Preferred));
    let first = preferred.next().await?.clone();
    if preferred.next().await.is_none() {
        return layers.complete(&first).await.cloned();
    }
    let ideal = extensions(layers.upper.graph.unpinned(), layers.task).first().await?;
    let labelled = layers.upper.origin.nodes().iter().zip(ideal);
    let doomed = labelled.filter(|&(_, label)| label != Label::In).map(|(&node, _)| node).collect();
    by_pruning(layers.graph, task, doomed).await
}

/// The ideal labelling, if it meets the pins. The `doomed` nodes are known not to be in it.
async fn by_pruning(graph: Rc<Graph>, task: Task, doomed: Vec<Node>) -> Option<Labelling> {
    let preferred = connected(Rc::new(graph.unpinned()), task.under(Semantics::Preferred));
    let mut candidates = Candidates::new(graph.clone(), &preferred.first().await?);
    candidates.remove(doomed);
    if candidates.is_final() {
        return candidates.labelling();
    }
    let search = |engine| {
        let (candidates, task, graph) = (candidates.clone(), task.clone(), graph.clone());
        Stream::new(|out| async move {
            let searcher = task.searcher(&graph, engine);
            if let Some(labels) = candidates.prune_by_search(searcher).await.labelling() {
                out.emit(&labels).await;
            }
        })
    };
    let racers = choose::searches(&graph, &task, choose::FAVOURITE, search);
    Stream::new(|out| async move { race(racers, &task.meter, &out).await }).first().await
}
