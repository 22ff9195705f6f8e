//! The local searches as racers. What they return is checked, and dropped if it fails.

use super::choose::{CONTENDER, FAVOURITE, OUTSIDER, RESERVE, Whole, suits_bit_sets};
use super::job::Job;
use crate::paths::{Path, reach};
use crate::reduce::{Graph, Label, Labelling, Node, Traits, unfounded};
use crate::schedule::{Count, Meter, Racer, Stream, found, race};
use crate::search::{Engine, Repair, Walk};
use std::sync::Arc;

/// A scout for a stable set: the walk among plain attacks, and the repair among rules.
pub fn local_search(graph: &Arc<Graph>, job: &Job) -> Option<Racer<Labelling>> {
    if !job.strategy.scouts(graph) || !graph.ties.is_empty() {
        return None;
    }
    let has_rules = graph.has(Traits::RULE);
    let handicap = match suits_bit_sets(graph) {
        _ if has_rules || job.strategy.leaves_dense => FAVOURITE,
        true => OUTSIDER,
        false => RESERVE,
    };
    let set_up_work = Engine::Learning.set_up_work(graph) * if has_rules { 2 } else { 1 };
    let (graph, meter) = (graph.clone(), job.meter.clone());
    let stream = Stream::once(async move {
        let labels = if has_rules {
            let mut repair = Repair::new(&graph);
            found(|| repair.advance(&meter)).await.then(|| repair.labels())?
        } else {
            let mut walk = Walk::new(&graph);
            found(|| walk.advance(&meter)).await.then(|| walk.labels())?
        };
        reach(if has_rules { Path::RepairedSet } else { Path::WalkedSet });
        let checked = checked(&graph, labels, &meter);
        debug_assert!(checked.is_some(), "a scout's set was dropped");
        checked
    });
    Some(scout(stream, handicap, set_up_work, job))
}

/// A scout for a stable set. Among rules the learning search takes part, and the local
/// search then ends as soon as there is known to be none.
pub fn stable_scout(graph: &Arc<Graph>, stable: &Job, whole: Whole) -> Option<Racer<Labelling>> {
    let local = local_search(graph, stable)?;
    if !graph.has(Traits::RULE) {
        return Some(local);
    }
    let (set_up_work, meter) = (Engine::Learning.set_up_work(graph), stable.meter.clone());
    let learner = Racer::new(whole(graph, stable, Engine::Learning), CONTENDER, 0)
        .delayed(stable.strategy.head_start);
    let stream = Stream::new(|out| async move { race(vec![learner, local], &meter, &out).await });
    Some(scout(stream, FAVOURITE, set_up_work, stable))
}

/// A racer that only looks for a first result.
pub fn scout(
    stream: Stream<Labelling>,
    handicap: u64,
    set_up_work: u64,
    job: &Job,
) -> Racer<Labelling> {
    match job.strategy.head_start {
        0 => Racer::new(stream, handicap, set_up_work).scouting(),
        _ => Racer::new(stream, FAVOURITE, 0).scouting(),
    }
}

/// The labels, if they are stable and obey the pins. A scout works on a part of the lowered graph,
/// and its set may decide an answer that has no witness, so the final check is not enough.
pub fn checked(graph: &Graph, labels: Labelling, meter: &Meter) -> Option<Labelling> {
    let is_in = |node: Node| labels[node as usize] == Label::In;
    let is_legal = |node| match graph.attackers(node).iter().any(|&attacker| is_in(attacker)) {
        true => labels[node as usize] == Label::Out,
        false => is_in(node) && !graph.is(node, Traits::BARRED),
    };
    let passes = graph.nodes().all(is_legal)
        && graph.pins_allow(&labels)
        && unfounded(graph, |denial| !is_in(denial), is_in).is_empty();
    meter.count(Count::DroppedSets, u64::from(!passes));
    passes.then_some(labels)
}
