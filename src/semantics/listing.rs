//! The extensions of a graph: which algorithm lists them, for a component under each semantics.

use super::layers::Layers;
use super::race::race;
use super::stream::{Emitter, Stream};
use super::task::Task;
use super::{Semantics, choose, ideal, preferred, product, range};
use crate::reduce::{Graph, Labelling};
use crate::search::{Condition, Engine, Listing};
use std::rc::Rc;

/// The extensions of any graph.
pub fn extensions(graph: Graph, task: Task) -> Stream<Labelling> {
    Stream::new(|out| async move {
        if let Some((labels, parts)) = task.decompose(graph).await {
            product::combine(labels, parts, &task, &out).await;
        }
    })
}

/// The extensions of a graph that is connected and has nothing left to settle.
pub fn connected(graph: Rc<Graph>, task: Task) -> Stream<Labelling> {
    match task.semantics {
        Semantics::Ideal => Stream::new(|out| ideal::list(graph, task, out)),
        Semantics::SemiStable | Semantics::Stage => {
            Stream::new(|out| range::list(graph, task, out))
        }
        _ => Stream::new(|out| async move {
            let in_layers = |layers: Layers| Stream::new(|out| layers.list(out));
            let mut racers =
                choose::racers(&graph, &task, in_layers, |engine| searched(&graph, &task, engine));
            racers.extend(choose::walker(&graph, &task));
            race(racers, &task.meter, &out).await;
        }),
    }
}

/// The extensions of a graph under AD, CO, PR or ST, by one search of all of it. Under another
/// semantics, the sets of its base.
pub fn searched(graph: &Rc<Graph>, task: &Task, engine: Engine) -> Stream<Labelling> {
    let (graph, task) = (graph.clone(), task.clone());
    Stream::new(|out: Emitter<Labelling>| async move {
        let (mut searcher, pins) = (task.searcher(&graph, engine), Condition::pins(&graph));
        let listing = match (task.semantics, &pins[..]) {
            (Semantics::Preferred, []) => Listing::Maximal,
            (Semantics::Preferred, &[pin]) => {
                if let Some(labels) = preferred::evidence(&graph, &mut searcher, pin).await {
                    out.emit(&labels).await;
                }
                return;
            }
            _ => Listing::Every,
        };
        searcher.search.start(listing, &pins);
        while let Some(labels) = searcher.next().await {
            out.emit(labels).await;
        }
    })
}
