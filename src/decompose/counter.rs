//! The counting search as a racer. Its share follows the width of its plan.

use super::choose::{CONTENDER, FAVOURITE};
use super::job::Job;
use crate::natural::Natural;
use crate::paths::{Path, reach_if};
use crate::reduce::{Base, Graph, Node, loops};
use crate::schedule::{Racer, Stream, doubting, pause, race};
use crate::search::{Plan, count_sets};
use std::sync::Arc;

/// Up to this width, cutting a long chain adds too few states to matter.
const THIN: usize = 2;
/// Up to this width it is through in about a second, however many sets there are.
const NARROW: usize = 14;
/// Beyond this it wins only where propagation does most of the work, and listing is good at that too.
const WIDE: usize = 24;

/// The handicap of the listings, against a count with a narrow plan.
const LISTING: u64 = 16;

/// Whether a graph is so sparse that counting may well beat listing.
pub fn may_be_counted(graph: &Graph) -> bool {
    // Fewer edges than nodes times width can be eliminated, and two attacks may make one edge.
    graph.size() < 2 * (WIDE * graph.len()) as u64 && Plan::new(graph).width <= WIDE
}

/// The racers that count by listing, and the counting search where it applies.
pub fn with_counter(
    listers: Vec<Racer<Natural>>,
    graph: &Arc<Graph>,
    job: &Job,
) -> Vec<Racer<Natural>> {
    let base = job.base(graph);
    if !job.strategy.scouts(graph) || base == Base::Preferred {
        return listers;
    }
    // A dense graph must not pay for a plan until that is small beside its listing.
    let patience = if graph.size() > 8 * graph.len() as u64 { 100 } else { 1 };
    let set_up_work =
        if job.strategy.head_start > 0 { 0 } else { patience * LISTING * 150 * graph.size() };
    let (graph, meter, cache) = (graph.clone(), job.meter.clone(), job.strategy.cache);
    let delay = job.strategy.head_start;
    let counter = Stream::once(async move {
        if loops(&graph).is_some() {
            return None;
        }
        let plan = Plan::new(&graph);
        meter.spend(plan.work);
        let doubt = |plan: &Plan| match plan.width {
            ..=NARROW => 1,
            width if width <= WIDE => LISTING,
            _ => 40 * LISTING,
        };
        doubting(&meter, doubt(&plan), pause()).await;
        let plan = match plan.width {
            ..=WIDE => doubting(&meter, doubt(&plan), plan.improved(&graph, &meter)).await,
            _ => plan,
        };
        let cutting = (plan.width <= NARROW).then(|| plan.cutting_order()).flatten();
        let (doubt, cache) = (doubt(&plan), cache >> u32::from(cutting.is_some()));
        let racer = |order: Vec<Node>, handicap, set_up_work| {
            let (graph, meter) = (graph.clone(), meter.clone());
            let count = async move { Some(count_sets(&graph, base, &order, cache, &meter).await) };
            Racer::new(Stream::once(count), handicap, set_up_work)
        };
        reach_if(cutting.is_some(), Path::CutChain);
        let racers = match cutting {
            Some(cutting) if plan.width <= THIN => vec![racer(cutting, FAVOURITE, 0)],
            Some(cutting) => {
                vec![racer(plan.order, FAVOURITE, delay), racer(cutting, CONTENDER, set_up_work)]
            }
            None => vec![racer(plan.order, FAVOURITE, 0)],
        };
        let own = meter.clone();
        let counts = Stream::new(|out| async move { race(racers, &own, &out).await });
        doubting(&meter, doubt, counts.first()).await
    });
    let meter = job.meter.clone();
    let listers = Stream::new(|out| async move { race(listers, &meter, &out).await });
    vec![
        Racer::new(counter, FAVOURITE, set_up_work).scouting(),
        Racer::new(listers, LISTING, 0).delayed(job.strategy.head_start),
    ]
}
