//! Counts extensions: a product over independent parts, and a sum over the labellings of a layer.

use super::layers::Layers;
use super::listing::searched;
use super::natural::Natural;
use super::race::race;
use super::stream::Stream;
use super::task::Task;
use super::{Semantics, choose, range};
use crate::reduce::{Graph, Labelling};
use std::rc::Rc;

/// Layers pay sooner when counting than when listing, as they multiply rather than repeat.
const SMALLEST_LAYERED: usize = 24;

pub async fn count(graph: Graph, task: &Task) -> Natural {
    let mut task = task.clone();
    task.strategy.smallest_layered = task.strategy.smallest_layered.min(SMALLEST_LAYERED);
    let Some((_, parts)) = task.decompose(graph).await else { return Natural::default() };
    let mut factors = Vec::new();
    for part in parts {
        match count_connected(Rc::new(part.graph), task.clone()).first().await {
            Some(factor) if !factor.is_zero() => factors.push(factor),
            _ => return Natural::default(),
        }
    }
    Natural::product(factors)
}

/// A stream of one number.
fn count_connected(graph: Rc<Graph>, task: Task) -> Stream<Natural> {
    match task.semantics {
        Semantics::Ideal => Stream::new(|out| async move { out.emit(&1.into()).await }),
        Semantics::SemiStable | Semantics::Stage => Stream::new(|out| async move {
            let mut stable = Natural::default();
            if range::stable_sets_suffice(&graph) {
                stable = count(graph.unpinned(), &task.under(Semantics::Stable)).await;
            }
            match stable.is_zero() {
                true => out.emit_all(tally(range::without_stable(graph, task))).await,
                false => out.emit(&stable).await,
            }
        }),
        _ => Stream::new(|out| async move {
            let in_layers = |layers: Layers| Stream::new(|out| layers.count(out));
            let whole = |engine| tally(searched(&graph, &task, engine));
            race(choose::racers(&graph, &task, in_layers, whole), &task.meter, &out).await;
        }),
    }
}

fn tally(mut listing: Stream<Labelling>) -> Stream<Natural> {
    Stream::new(|out| async move {
        let mut count = 0;
        while listing.next().await.is_some() {
            count += 1;
        }
        out.emit(&count.into()).await;
    })
}
