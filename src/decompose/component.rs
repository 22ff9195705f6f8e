//! A component in layers or whole, whichever is through first.

use super::choose::{FAVOURITE, RESERVE, searches};
use super::count::tally;
use super::job::Job;
use super::layers::Layers;
use crate::natural::Natural;
use crate::reduce::{Graph, Labelling};
use crate::schedule::{Racer, Stream, race};
use crate::search::{Condition, Engine, Sets};
use std::rc::Rc;

/// How one engine lists the extensions of a whole component.
type Whole = fn(&Rc<Graph>, &Job, Engine) -> Stream<Labelling>;

pub fn list_component(
    graph: Rc<Graph>,
    job: Job,
    whole: Whole,
    scout: Option<Racer<Labelling>>,
) -> Stream<Labelling> {
    Stream::new(|out| async move {
        let in_layers = |layers: Layers| Stream::new(|out| layers.list(out));
        let mut racers = racers(&graph, &job, in_layers, |engine| whole(&graph, &job, engine));
        racers.extend(scout);
        race(racers, &job.meter, &out).await;
    })
}

pub fn count_component(graph: Rc<Graph>, job: Job, whole: Whole) -> Stream<Natural> {
    Stream::new(|out| async move {
        let in_layers = |layers: Layers| Stream::new(|out| layers.count(out));
        let whole = |engine| tally(whole(&graph, &job, engine));
        race(racers(&graph, &job, in_layers, whole), &job.meter, &out).await;
    })
}

/// Every set of the job's base that obeys the pins.
pub fn searched(graph: &Rc<Graph>, job: &Job, engine: Engine) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::new(|out| async move {
        let mut search = job.search(&graph, engine);
        search.start(Sets::Every, &Condition::pins(&graph));
        while let Some(labels) = search.next().await {
            out.emit(labels).await;
        }
    })
}

/// The layered listing if the graph has layers, and the searches of the whole graph.
fn racers<T>(
    graph: &Rc<Graph>,
    job: &Job,
    in_layers: impl FnOnce(Layers) -> Stream<T>,
    search: impl Fn(Engine) -> Stream<T>,
) -> Vec<Racer<T>> {
    let Some(layers) = Layers::of(graph, job) else {
        return searches(graph, job, FAVOURITE, search);
    };
    // The outermost cut is raced, which covers for all the cuts inside it.
    let handicap = if graph.len() <= 256 { FAVOURITE } else { RESERVE };
    let mut racers =
        if job.depth == 0 { searches(graph, job, handicap, search) } else { Vec::new() };
    racers.push(Racer::new(in_layers(layers), FAVOURITE, 0));
    racers
}
