//! Counts extensions: a product over independent parts.

use super::job::Job;
use crate::natural::Natural;
use crate::reduce::{Graph, Labelling};
use crate::schedule::Stream;
use std::rc::Rc;

/// Layers pay sooner when counting than when listing, as they multiply rather than repeat.
const SMALLEST_LAYERED: usize = 24;

pub async fn count(graph: Graph, job: &Job) -> Natural {
    let mut job = job.clone();
    job.strategy.smallest_layered = job.strategy.smallest_layered.min(SMALLEST_LAYERED);
    let Some((_, parts)) = job.decompose(graph).await else { return Natural::default() };
    let mut factors = Vec::new();
    for part in parts {
        match (job.method.count)(Rc::new(part.graph), job.clone()).first().await {
            Some(factor) if !factor.is_zero() => factors.push(factor),
            _ => return Natural::default(),
        }
    }
    Natural::product(factors)
}

pub fn tally(mut listing: Stream<Labelling>) -> Stream<Natural> {
    Stream::new(|out| async move {
        let mut count = 0;
        while listing.next().await.is_some() {
            count += 1;
        }
        out.emit(&count.into()).await;
    })
}
