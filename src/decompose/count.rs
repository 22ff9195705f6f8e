//! Counts extensions: a product over components.

use super::job::Job;
use super::parallel;
use crate::natural::Natural;
use crate::reduce::Graph;
use std::sync::Arc;

pub async fn count(graph: Graph, job: &Job) -> Natural {
    let mut job = job.clone();
    job.small_graph = job.small_graph.min(job.options().small_counted_graph);
    let Some((_, subgraphs)) = job.decompose(graph).await else { return Natural::default() };
    let Some(jobs) = parallel::deal(&subgraphs, &job) else { return Natural::default() };
    let mut factors = Vec::new();
    for (index, subgraph) in subgraphs.into_iter().enumerate() {
        match parallel::count(Arc::new(subgraph.graph), jobs.of(index)).first().await {
            Some(factor) if !factor.is_zero() => factors.push(factor),
            _ => return Natural::default(),
        }
    }
    Natural::product(&factors)
}
