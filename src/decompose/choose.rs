//! Who races on a component, and with what handicap. This is a guess from size and density, and
//! the race limits what a wrong one costs.

use super::job::{Job, Strategy};
use crate::paths::{Path, reach};
use crate::reduce::{Graph, Labelling, Traits};
use crate::schedule::{Racer, Stream};
use crate::search::{Engine, Swarm};
use std::sync::Arc;

/// How one engine lists the extensions of a whole component.
pub type Whole = fn(&Arc<Graph>, &Job, Engine) -> Stream<Labelling>;

// The handicaps. A racer does one unit of work for so many of the favourite's.
pub const FAVOURITE: u64 = 1;
pub const CONTENDER: u64 = 3;
pub const RESERVE: u64 = 6;
pub const OUTSIDER: u64 = 32;

/// A racer for each search that is worth trying.
pub fn searches<T>(
    graph: &Graph,
    job: &Job,
    handicap: u64,
    search: impl Fn(Engine) -> Stream<T>,
) -> Vec<Racer<T>> {
    let racer = |engine: Engine, own: u64| {
        Racer::new(search(engine), handicap * own, engine.set_up_work(graph))
            .delayed(job.strategy.head_start)
    };
    match job.strategy.engine {
        _ if job.strategy.leaves_dense || !Engine::Dense.can_search(graph) => {
            vec![racer(Engine::Learning, FAVOURITE)]
        }
        Some(engine) => vec![racer(engine, FAVOURITE)],
        None if favours_learning(graph, job.strategy.smallest_layered) => {
            reach(Path::LearningFavoured);
            vec![racer(Engine::Dense, CONTENDER), racer(Engine::Learning, FAVOURITE)]
        }
        None => vec![
            racer(Engine::Dense, FAVOURITE),
            racer(Engine::Learning, if suits_bit_sets(graph) { OUTSIDER } else { CONTENDER }),
        ],
    }
}

/// Whether a row of bits would be mostly wasted: over 256 nodes with under 3.5 attacks each, or 4.5 if
/// the graph is loose. Encodings of 3-SAT have four, and the dense search does better on them.
fn favours_learning(graph: &Graph, smallest_layered: usize) -> bool {
    let has_under = |halves: u64| 2 * graph.size() < (2 + halves) * graph.len() as u64;
    graph.len() > 4 * smallest_layered
        && (has_under(7) || has_under(9) && is_loose(graph, smallest_layered))
}

/// Whether a large graph has so few attacks that a set with faults may have an admissible part. It
/// will not if all hangs on one node that attacks many others.
fn is_loose(graph: &Graph, smallest_layered: usize) -> bool {
    let most_targets = (graph.len() / 8).max(32);
    graph.len() > 8 * smallest_layered
        && graph.size() <= 9 * graph.len() as u64
        && graph.nodes().all(|node| graph.targets(node).len() <= most_targets)
}

/// Whether the swarm joins in among plain attacks, and gives leads to the learning search. On random
/// graphs these find a stable set three times as fast. Among rules they gain nothing.
pub fn is_led(graph: &Graph, smallest_layered: usize) -> bool {
    is_loose(graph, smallest_layered) && !graph.has(Traits::RULE) && Swarm::suits(graph)
}

/// Whether the other searches are outsiders: a row is one vector, or the graph has an attack for
/// about every word of its matrix, so that a row of bits is read as fast as a list.
pub fn suits_bit_sets(graph: &Graph) -> bool {
    graph.len() <= 512 || 60 * graph.size() > (graph.len() as u64).pow(2)
}

/// Whether the dense search, if it can search a graph, does nearly all the work on it. Shards rest on
/// this, so it is the same for every job.
pub fn favours_dense(graph: &Graph) -> bool {
    suits_bit_sets(graph)
        && !favours_learning(graph, Strategy::default().smallest_layered)
        && !graph.has(Traits::RULE)
}
