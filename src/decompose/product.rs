//! Streams all combinations of the extensions of components, like an odometer.

use super::job::Job;
use super::parallel;
use crate::reduce::{Graph, Label, Labelling, Origin, Subgraph};
use crate::schedule::{Emitter, Stream, spend};
use std::sync::Arc;

/// The extensions of one component, in a cycle.
struct Wheel {
    graph: Arc<Graph>,
    origin: Origin,
    stream: Option<Stream<Labelling>>,
    /// The first extension and, while they fit, the others after it.
    seen: Vec<Label>,
    recall: Recall,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Recall {
    Filling,
    Overflowed,
    /// All are in `seen`, and the current one starts here.
    Complete(usize),
}

/// The extensions of any graph.
pub fn extensions(graph: Graph, job: Job) -> Stream<Labelling> {
    Stream::new(|out| async move {
        if let Some((labels, subgraphs)) = job.decompose(graph).await {
            combine(labels, subgraphs, &job, &out).await;
        }
    })
}

/// Fills the blanks of `labels` in every way that the components allow.
async fn combine(
    mut labels: Labelling,
    subgraphs: Vec<Subgraph>,
    job: &Job,
    out: &Emitter<Labelling>,
) {
    let Some(jobs) = parallel::deal(&subgraphs, job) else { return };
    let (mut wheels, alone) = (Vec::with_capacity(subgraphs.len()), subgraphs.len() == 1);
    for (index, Subgraph { graph, origin }) in subgraphs.into_iter().enumerate() {
        let graph = Arc::new(graph);
        let mut stream = parallel::list(graph.clone(), jobs.of(index));
        let Some(seen) = stream.next().await.cloned() else { return };
        origin.scatter(&seen, &mut labels);
        // A small component's search is dropped after its first result, which is often all that is wanted.
        let stream = (alone || graph.len() >= job.options().small_graph).then_some(stream);
        wheels.push(Wheel { graph, origin, stream, seen, recall: Recall::Filling });
    }
    if let Some(slowest) = wheels.last_mut() {
        slowest.recall = Recall::Overflowed;
    }
    loop {
        out.emit(&labels).await;
        spend(&job.meter, 50 + labels.len() as u64 / 2).await;
        let mut index = 0;
        loop {
            let Some(wheel) = wheels.get_mut(index) else { return };
            if wheel.turn(jobs.of(index), &mut labels).await {
                break;
            }
            index += 1;
        }
    }
}

impl Wheel {
    /// Puts the next extension into `labels`. False if that is the first one again.
    async fn turn(&mut self, job: &Job, labels: &mut [Label]) -> bool {
        let length = self.graph.len();
        if let Recall::Complete(start) = &mut self.recall {
            *start = if *start + length < self.seen.len() { *start + length } else { 0 };
            self.origin.scatter(&self.seen[*start..], labels);
            return *start != 0;
        }
        let stream = self.stream.get_or_insert_with(|| parallel::list(self.graph.clone(), job));
        while let Some(extension) = stream.next().await {
            // A new stream need not keep the order of the last.
            if *extension == self.seen[..length] {
                continue;
            } else if self.recall == Recall::Filling
                && self.seen.len() < job.options().product_memory
            {
                self.seen.extend_from_slice(extension);
            } else {
                self.recall = Recall::Overflowed;
            }
            self.origin.scatter(extension, labels);
            return true;
        }
        self.stream = None;
        if self.recall == Recall::Filling {
            self.recall = Recall::Complete(0);
        }
        self.origin.scatter(&self.seen, labels);
        false
    }
}
