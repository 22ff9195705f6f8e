//! Who races on a component, and with what handicap. This is a guess from size and density, and
//! the race limits what a wrong one costs.

use super::layers::Layers;
use super::race::Racer;
use super::stream::Stream;
use super::task::Task;
use crate::reduce::Graph;
use crate::search::Engine;
use std::rc::Rc;

const FAVOURITE: u64 = 1;
const OUTSIDER: u64 = 8;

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
    let mut racers = if task.depth == 0 { searches(graph, task, 4, search) } else { Vec::new() };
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
    let dense = graph.size() * 60 > (graph.len() as u64).pow(2);
    match task.strategy.engine {
        _ if !Engine::Dense.can_search(graph) => vec![racer(Engine::Learning, FAVOURITE)],
        Some(engine) => vec![racer(engine, FAVOURITE)],
        None if dense => vec![racer(Engine::Dense, FAVOURITE), racer(Engine::Learning, OUTSIDER)],
        None => vec![racer(Engine::Learning, FAVOURITE), racer(Engine::Dense, OUTSIDER)],
    }
}
