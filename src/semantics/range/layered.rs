//! One set of maximal range, found layer by layer.

use crate::decompose::{FAVOURITE, Job, Layers, extensions, searched, searches};
use crate::reduce::{Graph, Label, Labelling, Traits};
use crate::schedule::{Racer, Stream, race};
use std::rc::Rc;

/// A racer for one set of maximal range. It answers for a graph whose range is pinned, where one
/// set is all that is asked, and is a scout elsewhere.
pub fn racer(graph: &Rc<Graph>, job: &Job) -> Option<Racer<Labelling>> {
    if graph.has(Traits::HIDDEN) {
        return None;
    }
    let (graph, is_bounded) = (graph.clone(), graph.has(Traits::COVERED));
    let layers =
        Layers::of(&if is_bounded { graph.clone() } else { Rc::new(graph.unpinned()) }, job)?;
    let stream = Stream::once(async move {
        widest_in_layers(layers).await.filter(|widest| graph.pins_allow(widest))
    });
    let racer = Racer::new(stream, FAVOURITE, 0);
    Some(if is_bounded { racer } else { racer.scouting() })
}

/// Tries each labelling of the upper layer whose range is wide enough, and after each success pins
/// the range that was reached.
async fn widest_in_layers(mut layers: Layers) -> Option<Labelling> {
    let mut upper = layers.upper.graph.clone();
    // With nothing asked of the lower layer, any maximal range will do for the upper.
    if !layers.graph.has(Traits::COVERED) {
        let widest = extensions(upper.clone(), layers.job.clone()).first().await?;
        upper = covering(&upper, &widest);
    }
    let (upper, job) = (Rc::new(upper), layers.job.clone());
    let mut wide_enough = Stream::new(|out| async move {
        let racers = searches(&upper, &job, FAVOURITE, |engine| searched(&upper, &job, engine));
        race(racers, &job.meter, &out).await;
    });
    let mut best = None;
    while let Some(labels) = wide_enough.next().await {
        if let Some(wider) = layers.complete(labels).await.cloned() {
            layers.graph = Rc::new(covering(&layers.graph, &wider));
            best = Some(wider);
        }
    }
    best
}

/// The graph with the range of `labels` pinned.
fn covering(graph: &Graph, labels: &[Label]) -> Graph {
    let mut graph = graph.clone();
    for (traits, _) in
        graph.traits.iter_mut().zip(labels).filter(|(_, label)| **label != Label::Undec)
    {
        *traits |= Traits::COVERED;
    }
    graph
}
