//! Who races on a component, and with what handicap. This is a guess from size and density, and
//! the race limits what a wrong one costs.

use super::Semantics;
use super::layers::Layers;
use super::race::Racer;
use super::stream::{Stream, found};
use super::task::Task;
use crate::reduce::{Graph, Labelling};
use crate::search::{Engine, Walk, is_plain};
use std::rc::Rc;

// The handicaps. A racer does one unit of work for so many of the favourite's.
pub const FAVOURITE: u64 = 1;
const CONTENDER: u64 = 3;
pub const RESERVE: u64 = 6;
const OUTSIDER: u64 = 24;

/// The layered listing if the graph has layers, and the searches of the whole graph.
pub fn racers<T>(
    graph: &Rc<Graph>,
    task: &Task,
    in_layers: impl FnOnce(Layers) -> Stream<T>,
    search: impl Fn(Engine) -> Stream<T>,
) -> Vec<Racer<T>> {
    let Some(layers) = Layers::of(graph, task) else {
        return searches(graph, task, FAVOURITE, search);
    };
    // The outermost cut is raced, which covers for all the cuts inside it.
    let handicap = if graph.len() <= 256 { FAVOURITE } else { RESERVE };
    let mut racers =
        if task.depth == 0 { searches(graph, task, handicap, search) } else { Vec::new() };
    racers.push(Racer::new(in_layers(layers), FAVOURITE, 0));
    racers
}

/// A racer for each search that is worth trying.
pub fn searches<T>(
    graph: &Graph,
    task: &Task,
    handicap: u64,
    search: impl Fn(Engine) -> Stream<T>,
) -> Vec<Racer<T>> {
    let racer = |engine: Engine, own: u64| {
        Racer::new(search(engine), handicap * own, engine.set_up_work(graph))
    };
    match task.strategy.engine {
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
pub fn walker(graph: &Rc<Graph>, task: &Task) -> Option<Racer<Labelling>> {
    use Semantics::{Preferred, SetStable, Stable};
    let wanted = matches!(task.semantics, Preferred | Stable | SetStable);
    if !wanted || task.strategy.engine.is_some() || graph.len() < task.strategy.smallest_layered {
        return None;
    }
    let handicap = if suits_bit_sets(graph) { OUTSIDER } else { RESERVE };
    let (set_up_work, graph, meter) =
        (Engine::Learning.set_up_work(graph), graph.clone(), task.meter.clone());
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
