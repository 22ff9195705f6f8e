//! A component in layers or whole, whichever is through first.

use super::choose::{FAVOURITE, RESERVE, Whole, is_led, searches};
use super::counter::with_counter;
use super::descent::{Aim, Descent};
use super::job::{Job, tally};
use super::layers::Layers;
use crate::natural::Natural;
use crate::reduce::{Graph, Labelling};
use crate::schedule::{Racer, Stream, race, race_to};
use crate::search::{Engine, Lead, Search};
use std::sync::Arc;

/// From this size on, layers cost so much to copy that a descent goes ahead of them. It counts
/// attacks for each node of `Strategy::smallest_layered`.
const WORTH_DESCENDING: u64 = 300;

/// `whole` is how one engine lists it, and the `scouts` only look for a first extension.
pub fn list_component(
    graph: Arc<Graph>,
    mut job: Job,
    whole: impl Fn(&Arc<Graph>, &Job, Engine) -> Stream<Labelling> + Send + Sync + 'static,
    scouts: impl FnOnce(&Arc<Graph>, &Job) -> Vec<Racer<Labelling>> + Send + 'static,
) -> Stream<Labelling> {
    Stream::new(|out| async move {
        job.lead = is_led(&graph, job.strategy.smallest_layered).then(Lead::default);
        let strong = Layers::components(&graph, &job);
        let is_large = graph.size() >= WORTH_DESCENDING * job.strategy.smallest_layered as u64;
        let descent = strong
            .as_ref()
            .filter(|strong| is_large && 3 * strong.largest() <= graph.len())
            .and_then(|strong| Descent::new(&graph, strong, &job, Aim::First));
        let delay = if descent.is_some() { 60 * graph.size() } else { 0 };
        let layered = strong.map(|strong| {
            let (graph, own) = (graph.clone(), job.clone());
            let stream =
                Stream::new(|out| async move { Layers::new(graph, &strong, &own).list(out).await });
            Racer::new(stream, FAVOURITE, delay).delayed(job.strategy.head_start)
        });
        let is_raced = layered.is_none() || job.depth == 0;
        let mut racers = racers(&graph, &job, layered, |engine| whole(&graph, &job, engine));
        racers.extend(
            descent.map(|descent| Racer::new(Stream::once(descent.run()), FAVOURITE, 0).opening()),
        );
        if is_raced {
            racers.extend(scouts(&graph, &job).into_iter().map(|scout| scout.delayed(delay)));
        }
        race(racers, &job.meter, &out).await;
    })
}

pub fn count_component(graph: Arc<Graph>, mut job: Job, whole: Whole) -> Stream<Natural> {
    Stream::new(|out| async move {
        let strong = Layers::components(&graph, &job);
        // The counts inside the layers get the other half.
        job.strategy.cache >>= u32::from(strong.is_some());
        let layered = strong.map(|strong| {
            let (graph, own) = (graph.clone(), job.clone());
            let stream =
                Stream::new(
                    |out| async move { Layers::new(graph, &strong, &own).count(out).await },
                );
            Racer::new(stream, FAVOURITE, 0).delayed(job.strategy.head_start)
        });
        let listers = racers(&graph, &job, layered, |engine| tally(whole(&graph, &job, engine)));
        race_to(1, with_counter(listers, &graph, &job), &job.meter, &out).await;
    })
}

/// Every set of the job's base that obeys the pins.
pub fn searched(graph: &Arc<Graph>, job: &Job, engine: Engine) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::new(|out| async move {
        let (base, pace) = (job.base(&graph), job.strategy.pace);
        let mut search =
            Search::obedient(engine, &graph, base, pace, job.meter.clone()).following(job.lead);
        while let Some(labels) = search.next().await {
            out.emit(labels).await;
        }
    })
}

/// The layered listing if the graph has layers, and the searches of the whole graph.
fn racers<T>(
    graph: &Arc<Graph>,
    job: &Job,
    layered: Option<Racer<T>>,
    search: impl Fn(Engine) -> Stream<T>,
) -> Vec<Racer<T>> {
    let Some(layered) = layered else {
        return searches(graph, job, FAVOURITE, search);
    };
    // The outermost cut is raced, which covers for all the cuts inside it.
    let handicap = if graph.len() <= 256 { FAVOURITE } else { RESERVE };
    let mut racers =
        if job.depth == 0 { searches(graph, job, handicap, search) } else { Vec::new() };
    racers.push(layered);
    racers
}
