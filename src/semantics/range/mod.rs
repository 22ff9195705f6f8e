//! SST and STG: the sets of maximal range, which are the stable ones if there are any.

mod layered;

use super::listing::extensions;
use super::race::race;
use super::stream::{Emitter, Stream};
use super::task::{Searcher, Task};
use super::{Semantics, choose};
use crate::reduce::{Graph, Label, Labelling, Node, Traits};
use crate::search::{Condition, Listing};
use std::rc::Rc;

pub async fn list(graph: Rc<Graph>, task: Task, out: Emitter<Labelling>) {
    if stable_sets_suffice(&graph) {
        let task = task.under(Semantics::Stable);
        let mut stable = extensions(graph.unpinned(), task.clone());
        match stable.next().await {
            Some(first) if graph.pins_allow(first) => {
                out.emit(first).await;
                if !graph.has(Traits::PINNED) {
                    out.emit_all(stable).await;
                }
                return;
            }
            Some(_) => return out.emit_all(extensions(graph.duplicate(), task)).await,
            None => {}
        }
    }
    out.emit_all(without_stable(graph, task)).await;
}

/// Whether a set with all assumptions in its range has all hidden nodes in it too.
pub fn stable_sets_suffice(graph: &Graph) -> bool {
    !graph.traits.iter().any(|traits| traits.has(Traits::HIDDEN) && traits.has(Traits::BARRED))
}

/// The sets of maximal range, with no look at the stable ones first.
pub fn without_stable(graph: Rc<Graph>, task: Task) -> Stream<Labelling> {
    Stream::new(|out| async move {
        let layered = layered::racer(&graph, &task);
        let handicap = if layered.is_some() { choose::RESERVE } else { choose::FAVOURITE };
        let mut racers = choose::searches(&graph, &task, handicap, |engine| {
            let (graph, task) = (graph.clone(), task.clone());
            Stream::new(|out| async move {
                range_by_range(&graph, task.searcher(&graph, engine), out).await
            })
        });
        racers.extend(layered);
        race(racers, &task.meter, &out).await;
    })
}

/// Finds a maximal range, lists the sets that have it, rules it out, and starts over.
async fn range_by_range(graph: &Graph, mut searcher: Searcher, out: Emitter<Labelling>) {
    let pins = Condition::pins(graph);
    let breach = breach(&pins);
    loop {
        searcher.search.start(Listing::Every, &pins);
        let Some(seed) = searcher.next().await.cloned() else { return };
        // The widest set that obeys the pins is often the widest of all.
        let mut widest = widen(graph, &mut searcher, seed).await;
        if let Some(breach) = &breach {
            searcher.search.start(Listing::Every, breach);
            widest = widen(graph, &mut searcher, widest).await;
        }
        if graph.pins_allow(&widest) {
            out.emit(&widest).await;
            let inside = decided(graph, |node| widest[node as usize] != Label::Undec);
            searcher.search.start(Listing::Every, &[&inside[..], &pins].concat());
            while let Some(labels) = searcher.next().await {
                if *labels != widest {
                    out.emit(labels).await;
                }
            }
        }
        searcher.search.require(&decided(graph, |node| widest[node as usize] == Label::Undec));
    }
}

/// What holds of every set that breaks a pin by widening one that obeys them. `None` if no set can.
fn breach(pins: &[Condition]) -> Option<Vec<Condition>> {
    let mut opposites = pins.iter().filter_map(|&pin| match pin {
        Condition::In(node) => Some(Condition::NotIn(node)),
        Condition::NotIn(node) => Some(Condition::In(node)),
        Condition::Out(_) | Condition::Decided(_) => None,
    });
    let first = opposites.next()?;
    Some(if opposites.next().is_none() { vec![first] } else { Vec::new() })
}

/// Narrows the current listing to ever wider ranges, and returns the last set found.
async fn widen(graph: &Graph, searcher: &mut Searcher, mut best: Labelling) -> Labelling {
    let mut previous = vec![Label::Undec; graph.len()];
    loop {
        let open = |labels: &[Label], node: Node| labels[node as usize] == Label::Undec;
        let gained = decided(graph, |node| open(&previous, node) && !open(&best, node));
        searcher.search.narrow(&gained, &decided(graph, |node| open(&best, node)));
        let Some(wider) = searcher.next().await else { return best };
        std::mem::swap(&mut previous, &mut best);
        best.clone_from(wider);
    }
}

/// For each assumption that `pick` accepts, the condition that it is in the range.
fn decided(graph: &Graph, pick: impl Fn(Node) -> bool) -> Vec<Condition> {
    let assumptions = graph.nodes().filter(|&node| !graph.is(node, Traits::HIDDEN));
    assumptions.filter(|&node| pick(node)).map(Condition::Decided).collect()
}
