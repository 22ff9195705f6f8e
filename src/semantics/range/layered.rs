//! One set of maximal range, found layer by layer.

use crate::reduce::{Graph, Label, Labelling, Traits};
use crate::semantics::choose;
use crate::semantics::layers::Layers;
use crate::semantics::listing::{extensions, searched};
use crate::semantics::race::{Racer, race};
use crate::semantics::stream::Stream;
use crate::semantics::task::Task;
use std::rc::Rc;

/// A racer for one set of maximal range. It answers for a graph whose range is pinned, where one
/// set is all that is asked, and is a scout elsewhere.
pub fn racer(graph: &Rc<Graph>, task: &Task) -> Option<Racer<Labelling>> {
    if graph.has(Traits::HIDDEN) {
        return None;
    }
    let (graph, is_bounded) = (graph.clone(), graph.has(Traits::COVERED));
    let layers =
        Layers::of(&if is_bounded { graph.clone() } else { Rc::new(graph.unpinned()) }, task)?;
    let stream = Stream::new(|out| async move {
        if let Some(widest) =
            widest_in_layers(layers).await.filter(|widest| graph.pins_allow(widest))
        {
            out.emit(&widest).await;
        }
    });
    let racer = Racer::new(stream, choose::FAVOURITE, 0);
    Some(if is_bounded { racer } else { racer.scouting() })
}

/// Tries each labelling of the upper layer whose range is wide enough, and after each success pins
/// the range that was reached.
async fn widest_in_layers(mut layers: Layers) -> Option<Labelling> {
    let mut upper = layers.upper.graph.duplicate();
    // With nothing asked of the lower layer, any maximal range will do for the upper.
    if !layers.graph.has(Traits::COVERED) {
        let widest = extensions(upper.duplicate(), layers.task.clone()).first().await?;
        upper = covering(&upper, &widest);
    }
    let (upper, task) = (Rc::new(upper), layers.task.clone());
    let mut wide_enough = Stream::new(|out| async move {
        let racers = choose::searches(&upper, &task, choose::FAVOURITE, |engine| {
            searched(&upper, &task, engine)
        });
        race(racers, &task.meter, &out).await;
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
    let mut graph = graph.duplicate();
    for (traits, _) in
        graph.traits.iter_mut().zip(labels).filter(|(_, label)| **label != Label::Undec)
    {
        *traits |= Traits::COVERED;
    }
    graph
}
