//! The counting search as a member of the portfolio. Its outlook follows the width of its plan.

use super::job::Job;
use crate::natural::Natural;
use crate::options::Options;
use crate::portfolio::{Answers, Member, Portfolio};
use crate::reduce::{Base, Graph, Node, loops};
use crate::schedule::{Outlook, Stream, pause};
use crate::search::{Plan, count_sets};
use std::sync::Arc;

/// Whether a graph is so sparse that counting may well beat listing.
pub fn may_be_counted(graph: &Graph, options: &Options) -> bool {
    // Fewer edges than nodes times width can be eliminated, and two attacks may make one edge.
    graph.size() < 2 * (options.wide_width * graph.len()) as u64
        && Plan::new(graph, options).width <= options.wide_width
}

/// Enters the counting search where it applies.
pub fn enter_counting(portfolio: &mut Portfolio<Natural>, graph: &Arc<Graph>, job: &Job) {
    if job.base(graph) != Base::Preferred {
        portfolio.enter(
            Member::Counting,
            Answers::Maybe,
            Stream::once(count(graph.clone(), job.clone())),
        );
    }
}

async fn count(graph: Arc<Graph>, job: Job) -> Option<Natural> {
    let (meter, options) = (&job.meter, job.options());
    loops(&graph).is_none().then_some(())?;
    let report = |plan: &Plan| {
        let beyond = plan.width.saturating_sub(options.narrow_width).min(64);
        meter.report(Outlook::Remaining(
            options.narrow_work * (0..beyond).fold(1.0, |all, _| options.node_states * all),
        ));
    };
    let mut plan = Plan::new(&graph, options);
    meter.spend(plan.work);
    report(&plan);
    if plan.width <= options.wide_width {
        pause().await;
        plan = plan.improved(&graph, meter).await;
        report(&plan);
    }
    let cutting = plan.fits(options.narrow_width).then(|| plan.cutting_order(options)).flatten();
    let cache = job.cache >> u32::from(cutting.is_some());
    let counting = |order: Vec<Node>| {
        let (graph, base, meter) = (graph.clone(), job.base(&graph), meter.clone());
        Stream::once(async move { Some(count_sets(&graph, base, &order, cache, &meter).await) })
    };
    let mut orders = job.portfolio(&graph);
    if cutting.is_none() || plan.width > options.thin_width {
        orders.enter(Member::Counting, Answers::All, counting(plan.order));
    }
    cutting
        .into_iter()
        .for_each(|order| orders.enter(Member::CutCounting, Answers::All, counting(order)));
    orders.first().await
}
