//! Counts extensions: a product over independent parts.

use super::job::Job;
use super::share;
use crate::natural::Natural;
use crate::reduce::Graph;
use std::sync::Arc;

/// Layers pay sooner when counting than when listing, as they multiply rather than repeat.
const SMALLEST_LAYERED: usize = 24;

pub async fn count(graph: Graph, job: &Job) -> Natural {
    let mut job = job.clone();
    job.strategy.smallest_layered = job.strategy.smallest_layered.min(SMALLEST_LAYERED);
    let Some((_, parts)) = job.decompose(graph).await else { return Natural::default() };
    let Some(jobs) = share::deal(&parts, &job) else { return Natural::default() };
    let mut factors = Vec::new();
    for (index, part) in parts.into_iter().enumerate() {
        match share::count(Arc::new(part.graph), jobs.of(index)).first().await {
            Some(factor) if !factor.is_zero() => factors.push(factor),
            _ => return Natural::default(),
        }
    }
    Natural::product(&factors)
}
