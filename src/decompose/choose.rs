//! Who races on a component, and with what handicap. This is a guess from size and density, and
//! the race limits what a wrong one costs.

use super::job::Job;
use crate::reduce::{Graph, Labelling, Traits};
use crate::schedule::{Racer, Stream, found, race};
use crate::search::{Engine, Repair, Walk};
use std::rc::Rc;

/// How one engine lists the extensions of a whole component.
pub type Whole = fn(&Rc<Graph>, &Job, Engine) -> Stream<Labelling>;

// The handicaps. A racer does one unit of work for so many of the favourite's.
pub const FAVOURITE: u64 = 1;
const CONTENDER: u64 = 3;
pub const RESERVE: u64 = 6;
const OUTSIDER: u64 = 32;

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
        None if is_threadbare(graph, job) => {
            vec![racer(Engine::Dense, CONTENDER), racer(Engine::Learning, FAVOURITE)]
        }
        None => vec![
            racer(Engine::Dense, FAVOURITE),
            racer(Engine::Learning, if suits_bit_sets(graph) { OUTSIDER } else { CONTENDER }),
        ],
    }
}

/// Whether a graph has so few attacks that a row of bits is mostly wasted.
fn is_threadbare(graph: &Graph, job: &Job) -> bool {
    graph.len() > 4 * job.strategy.smallest_layered && 2 * graph.size() < 9 * graph.len() as u64
}

/// Whether a graph is small, or has an attack for about every word of its matrix.
pub fn suits_bit_sets(graph: &Graph) -> bool {
    graph.len() <= 512 || 60 * graph.size() > (graph.len() as u64).pow(2)
}

/// A scout for a stable set: the walk among plain attacks, and the repair among rules.
pub fn local_search(graph: &Rc<Graph>, job: &Job) -> Option<Racer<Labelling>> {
    if !job.strategy.scouts(graph) || !graph.ties.is_empty() {
        return None;
    }
    let has_rules = graph.has(Traits::RULE);
    let handicap = match suits_bit_sets(graph) {
        _ if has_rules => FAVOURITE,
        true => OUTSIDER,
        false => RESERVE,
    };
    let (set_up_work, graph, meter) =
        (Engine::Learning.set_up_work(graph), graph.clone(), job.meter.clone());
    let stream = Stream::once(async move {
        if has_rules {
            let mut repair = Repair::new(&graph);
            return found(|| repair.advance(&meter)).await.then(|| repair.labels());
        }
        let mut walk = Walk::new(&graph);
        found(|| walk.advance(&meter)).await.then(|| walk.labels())
    });
    Some(
        Racer::new(stream, handicap, if has_rules { 2 * set_up_work } else { set_up_work })
            .scouting(),
    )
}

/// A scout for a stable set. Among rules the learning search takes part, and the local
/// search then ends as soon as there is known to be none.
pub fn stable_scout(graph: &Rc<Graph>, stable: &Job, whole: Whole) -> Option<Racer<Labelling>> {
    let local = local_search(graph, stable)?;
    if !graph.has(Traits::RULE) {
        return Some(local);
    }
    let (set_up_work, meter) = (Engine::Learning.set_up_work(graph), stable.meter.clone());
    let learner = Racer::new(whole(graph, stable, Engine::Learning), CONTENDER, 0);
    let stream = Stream::new(|out| async move { race(vec![learner, local], &meter, &out).await });
    Some(Racer::new(stream, FAVOURITE, set_up_work).scouting())
}
