//! The local searches as racers. What they return is checked, and dropped if it fails.

use super::choose::{CONTENDER, FAVOURITE, OUTSIDER, RESERVE, suits_bit_sets};
use super::focus::grow;
use super::job::Job;
use super::product::extensions;
use crate::paths::{Path, reach};
use crate::reduce::{Graph, Label, Labelling, Node, Traits, unfounded};
use crate::schedule::{Count, Meter, Racer, Stream, found};
use crate::search::{Engine, Swarm, Walk};
use std::sync::Arc;

/// An admissible set is grown by a search that has scouts of its own, down to this depth.
const DEEPEST_GROWTH: u32 = 4;

/// The set that a scout is sent for. A stable one always does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quarry {
    Stable,
    /// One that holds what is required, and attacks what is forbidden.
    Admissible,
    /// Likewise, and grown into an extension of the job's.
    Grown,
}

/// The walk among plain attacks, and the swarm among rules or few attacks.
pub fn local_searches(graph: &Arc<Graph>, job: &Job, quarry: Quarry) -> Vec<Racer<Labelling>> {
    if !job.strategy.scouts(graph) || !graph.ties.is_empty() {
        return Vec::new();
    }
    let has_rules = graph.has(Traits::RULE);
    let handicap = match suits_bit_sets(graph) || job.lead.is_some() {
        _ if job.strategy.leaves_dense => FAVOURITE,
        true => OUTSIDER,
        false => RESERVE,
    };
    let walks = (!has_rules).then(|| (walk(graph.clone(), job.clone()), handicap));
    let swarms = has_rules || job.lead.is_some();
    // Among plain attacks its work takes three times as long as a search's.
    let swarm_handicap = if has_rules { FAVOURITE } else { CONTENDER };
    let swarms = swarms.then(|| (swarm(graph.clone(), job.clone(), quarry), swarm_handicap));
    let set_up_work = Engine::Learning.set_up_work(graph);
    walks
        .into_iter()
        .chain(swarms)
        .map(|(own, handicap)| scout(own, handicap, set_up_work, job))
        .collect()
}

fn walk(graph: Arc<Graph>, job: Job) -> Stream<Labelling> {
    Stream::once(async move {
        let mut walk = Walk::new(&graph);
        let labels = found(|| walk.advance(&job.meter)).await.then(|| walk.labels())?;
        reach(Path::WalkedSet);
        trusted(&graph, labels, true, &job.meter)
    })
}

fn swarm(graph: Arc<Graph>, job: Job, quarry: Quarry) -> Stream<Labelling> {
    let wants_stable =
        quarry == Quarry::Stable || quarry == Quarry::Grown && job.depth >= DEEPEST_GROWTH;
    Stream::once(async move {
        let swarm = Swarm::new(&graph, &job.meter).await?;
        let labels = swarm.run(wants_stable, job.lead.as_ref(), &job.meter).await;
        reach(if graph.has(Traits::RULE) { Path::SwarmedSet } else { Path::SwarmedAttacks });
        let mut labels = trusted(&graph, labels, wants_stable, &job.meter)?;
        if quarry == Quarry::Grown && labels.contains(&Label::Undec) {
            reach(Path::GrownSet);
            grow(&graph, &mut labels, |rest| extensions(rest, job.alone().deeper())).await;
        }
        Some(labels)
    })
}

/// In the tests, a set that is dropped is a failure.
fn trusted(
    graph: &Graph,
    labels: Labelling,
    wants_stable: bool,
    meter: &Meter,
) -> Option<Labelling> {
    let checked = checked(graph, labels, wants_stable, meter);
    debug_assert!(checked.is_some(), "a scout's set was dropped");
    checked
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

/// The labels, if they are admissible or stable as wanted, and obey the pins for good. A scout works
/// on a part of the lowered graph, and its set may decide an answer that has no witness, so the final
/// check is not enough.
pub fn checked(
    graph: &Graph,
    labels: Labelling,
    wants_stable: bool,
    meter: &Meter,
) -> Option<Labelling> {
    let label = |node: Node| labels[node as usize];
    let is_legal = |node| {
        let mut attackers = graph.attackers(node).iter().map(|&attacker| label(attacker));
        match label(node) {
            Label::In => attackers.all(|own| own == Label::Out) && !graph.is(node, Traits::BARRED),
            Label::Out => attackers.any(|own| own == Label::In),
            Label::Undec => {
                !wants_stable
                    && !graph.is(node, Traits::PINNED)
                    && attackers.all(|own| own != Label::In)
            }
            Label::Blank => false,
        }
    };
    let passes = graph.nodes().all(is_legal)
        && graph.pins_allow(&labels)
        && unfounded(graph, |denial| label(denial) != Label::In, |node| label(node) == Label::In)
            .iter()
            .all(|&denial| label(denial) == Label::Undec);
    meter.count(Count::DroppedSets, u64::from(!passes));
    passes.then_some(labels)
}
