//! SST and STG: the sets of maximal range, which are the stable ones if there are any.

mod layered;
mod swap;

use super::basic::STABLE;
use super::preferred::PREFERRED;
use crate::decompose::{
    FAVOURITE, Job, Method, RESERVE, Split, count, extensions, searches, tally,
};
use crate::natural::Natural;
use crate::paths::{Path, reach};
use crate::reduce::{Base, Graph, Label, Labelling, Node, Traits};
use crate::schedule::{Emitter, Stream, race};
use crate::search::{Condition, Engine, Search, Sets};
use std::sync::Arc;
use swap::Swaps;

pub const SEMI_STABLE: Method = Method {
    // Only complete sets leave hidden nodes no choice, which would repeat extensions.
    base: |graph| if graph.has(Traits::HIDDEN) { Base::Complete } else { Base::Preferred },
    always_extends: false,
    list: |graph, job| Stream::new(|out| list(graph, job, out)),
    count: |graph, job| Stream::once(count_widest(graph, job)),
    split: Split::Coarse,
};

pub const STAGE: Method = Method { base: |_| Base::ConflictFree, ..SEMI_STABLE };

async fn count_widest(graph: Arc<Graph>, job: Job) -> Option<Natural> {
    if stable_sets_suffice(&graph) {
        let stable = count(Graph::clone(&graph), &job.under(&STABLE)).await;
        let is_elsewhere = async || {
            graph.has(Traits::PINNED)
                && extensions(graph.unpinned(), job.under(&STABLE)).first().await.is_some()
        };
        if !stable.is_zero() || is_elsewhere().await {
            return Some(stable);
        }
    }
    tally(without_stable(graph, job)).first().await
}

async fn list(graph: Arc<Graph>, job: Job, out: Emitter<Labelling>) {
    let mut stable = None;
    if job.base(&graph) == Base::Preferred
        && job.strategy.scouts(&graph)
        && !graph.has(Traits::COVERED)
    {
        // One search often settles it, by finding a stable set or nothing but the empty one.
        let Some(preferred) = job.under(&PREFERRED).list(Arc::new(graph.unpinned())).first().await
        else {
            return;
        };
        reach(Path::RangeFromPreferred);
        if !preferred.contains(&Label::In) {
            if graph.pins_allow(&preferred) {
                out.emit(&preferred).await;
            }
            return;
        }
        stable = Some(preferred).filter(|labels| !labels.contains(&Label::Undec));
    }
    if stable.is_none() && stable_sets_suffice(&graph) {
        stable = extensions(graph.unpinned(), job.under(&STABLE)).first().await;
    }
    let Some(first) = stable else { return out.emit_all(without_stable(graph, job)).await };
    if graph.pins_allow(&first) {
        out.emit(&first).await;
    }
    out.emit_all_but(&first, extensions(Graph::clone(&graph), job.under(&STABLE))).await;
}

/// Whether a set with all assumptions in its range has all hidden nodes in it too.
pub fn stable_sets_suffice(graph: &Graph) -> bool {
    !graph.traits.iter().any(|traits| traits.has(Traits::HIDDEN) && traits.has(Traits::BARRED))
}

/// The sets of maximal range, with no look at the stable ones first.
fn without_stable(graph: Arc<Graph>, job: Job) -> Stream<Labelling> {
    Stream::new(|out| async move {
        let layered = layered::racer(&graph, &job);
        let handicap = if layered.is_some() { RESERVE } else { FAVOURITE };
        let mut racers = searches(&graph, &job, handicap, |engine| {
            let (graph, job) = (graph.clone(), job.clone());
            Stream::new(|out| async move { range_by_range(&graph, &job, engine, out).await })
        });
        racers.extend(layered);
        race(racers, &job.meter, &out).await;
    })
}

/// Finds a maximal range, lists the sets that have it, rules it out, and starts over.
async fn range_by_range(graph: &Graph, job: &Job, engine: Engine, out: Emitter<Labelling>) {
    let mut search = job.search(graph, engine);
    let pins = Condition::pins(graph);
    let breach = breach(&pins);
    let swaps = job.strategy.swaps && !graph.has(Traits::HIDDEN);
    loop {
        search.start(Sets::Every, &pins);
        let Some(seed) = search.next().await.cloned() else { return };
        // The widest set that obeys the pins is often the widest of all.
        let mut widest = widen(graph, &mut search, seed).await;
        if let Some(breach) = &breach {
            search.start(Sets::Every, breach);
            let obedient = widest.clone();
            widest = widen(graph, &mut search, widest).await;
            if swaps {
                rule_out_alike(graph, job, &mut search, &obedient, &widest);
            }
        }
        if graph.pins_allow(&widest) {
            out.emit(&widest).await;
            let inside = decided(graph, |node| widest[node as usize] != Label::Undec);
            search.start(Sets::Every, &[&inside[..], &pins].concat());
            while let Some(labels) = search.next().await {
                if *labels != widest {
                    out.emit(labels).await;
                }
            }
        }
        search.require(&decided(graph, |node| widest[node as usize] == Label::Undec));
    }
}

/// Rules out the sets that the way from `narrow` to `wide` would widen too.
fn rule_out_alike(graph: &Graph, job: &Job, search: &mut Search, narrow: &[Label], wide: &[Label]) {
    const MOST_GAINS: usize = 8;
    let swaps = Swaps::new(graph, narrow, wide, job.base(graph) != Base::ConflictFree);
    let is_gain =
        |&node: &Node| narrow[node as usize] == Label::Undec && wide[node as usize] != Label::Undec;
    let gains: Vec<Node> = graph.nodes().filter(is_gain).collect();

    for &gain in gains.iter().step_by(gains.len() / MOST_GAINS + 1) {
        job.meter.spend(graph.size());
        search.require(&swaps.clause(gain));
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
async fn widen(graph: &Graph, search: &mut Search, mut best: Labelling) -> Labelling {
    let mut previous = vec![Label::Undec; graph.len()];
    loop {
        let open = |labels: &[Label], node: Node| labels[node as usize] == Label::Undec;
        let gained = decided(graph, |node| open(&previous, node) && !open(&best, node));
        search.narrow(&gained, &decided(graph, |node| open(&best, node)));
        let Some(wider) = search.next().await else { return best };
        std::mem::swap(&mut previous, &mut best);
        best.clone_from(wider);
    }
}

/// For each assumption that `pick` accepts, the condition that it is in the range.
fn decided(graph: &Graph, pick: impl Fn(Node) -> bool) -> Vec<Condition> {
    let assumptions = graph.nodes().filter(|&node| !graph.is(node, Traits::HIDDEN));
    assumptions.filter(|&node| pick(node)).map(Condition::Decided).collect()
}
