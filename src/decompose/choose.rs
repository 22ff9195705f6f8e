//! Who races on a component, and with what handicap. This is a guess from size and density, and
//! the race limits what a wrong one costs.

use super::job::Job;
use crate::reduce::{Graph, Labelling};
use crate::schedule::{Racer, Stream, found};
use crate::search::{Engine, Walk, is_plain};
use std::rc::Rc;

// The handicaps. A racer does one unit of work for so many of the favourite's.
pub const FAVOURITE: u64 = 1;
const CONTENDER: u64 = 3;
pub const RESERVE: u64 = 6;
const OUTSIDER: u64 = 24;

/// A racer for each search that is worth trying.
pub fn searches<T>(
    graph: &Graph,
    job: &Job,
    handicap: u64,
    search: impl Fn(Engine) -> Stream<T>,
) -> Vec<Racer<T>> {
    let racer = |engine: Engine, own: u64| {
        Racer::new(search(engine), handicap * own, engine.set_up_work(graph))
    };
    match job.strategy.engine {
        _ if !Engine::Dense.can_search(graph) => vec![racer(Engine::Learning, FAVOURITE)],
        Some(engine) => vec![racer(engine, FAVOURITE)],
        None => vec![
            racer(Engine::Dense, FAVOURITE),
            racer(Engine::Learning, if suits_bit_sets(graph) { OUTSIDER } else { CONTENDER }),
        ],
    }
}

/// Whether a graph is small, or has an attack for about every word of its matrix.
fn suits_bit_sets(graph: &Graph) -> bool {
    graph.len() <= 512 || 60 * graph.size() > (graph.len() as u64).pow(2)
}

/// The local search as a scout, where a stable set would do.
pub fn walker(graph: &Rc<Graph>, job: &Job) -> Option<Racer<Labelling>> {
    if job.strategy.engine.is_some() || graph.len() < job.strategy.smallest_layered {
        return None;
    }
    let handicap = if suits_bit_sets(graph) { OUTSIDER } else { RESERVE };
    let (set_up_work, graph, meter) =
        (Engine::Learning.set_up_work(graph), graph.clone(), job.meter.clone());
    let stream = Stream::new(|out| async move {
        if is_plain(&graph) {
            let mut walk = Walk::new(&graph);
            if found(|| walk.advance(&meter)).await {
                out.emit(&walk.labels()).await;
            }
        }
    });
    Some(Racer::new(stream, handicap, set_up_work).scouting())
}
