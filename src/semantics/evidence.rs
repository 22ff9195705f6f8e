//! Queries under PR, without listing the preferred extensions.

use super::preferred::PREFERRED;
use crate::decompose::{
    Job, Method, Quarry, RESERVE, Split, list_component, local_searches, scout, searched,
};
use crate::paths::{Path, reach_if};
use crate::reduce::{Graph, Label, Labelling, Node, Traits, defence};
use crate::schedule::{Racer, Stream};
use crate::search::{Condition, Engine, Search, Sets};
use std::sync::Arc;

/// For a graph with one pin: an admissible set whose preferred supersets all obey it. The parts
/// that lack the pin list their preferred extensions.
pub const EVIDENCE: Method = Method {
    list: |graph, job| match graph.has(Traits::PINNED) {
        true => list_component(graph, job, evidence, scouts),
        false => job.under(&PREFERRED).list(graph),
    },
    split: Split::Under(&PREFERRED),
    ..PREFERRED
};

/// Any preferred extension may happen to lack the query, and can be much easier to find than a
/// defence of it.
fn scouts(graph: &Arc<Graph>, job: &Job) -> Vec<Racer<Labelling>> {
    let mut scouts = local_searches(graph, job, Quarry::Admissible);
    if graph.has(Traits::FORBIDDEN) && job.strategy.scouts(graph) {
        let (graph, preferred) = (graph.clone(), job.under(&PREFERRED));
        let set_up_work =
            Engine::Dense.set_up_work(&graph).min(Engine::Learning.set_up_work(&graph));
        let handicap = if graph.has(Traits::RULE) { 2 * RESERVE } else { RESERVE };
        let any = async move {
            let any = preferred.list(Arc::new(graph.unpinned())).first().await?;
            reach_if(graph.pins_allow(&any), Path::LuckyPreferred);
            graph.pins_allow(&any).then_some(any)
        };
        scouts.push(scout(Stream::once(any), handicap, set_up_work, job));
    }
    scouts
}

fn evidence(graph: &Arc<Graph>, job: &Job, engine: Engine) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::once(async move {
        let [Condition::NotIn(query)] = Condition::pins(&graph)[..] else {
            return searched(&graph, &job, engine).first().await;
        };
        let note = |_: &[Node]| job.meter.hunch.suggest(false);
        counterexample(&graph, &mut job.search(&graph, engine), None, query, note).await
    })
}

/// An admissible set that cannot grow into one that holds the query.
///
/// A preferred extension contains every admissible set that it does not attack. So each defence of
/// the query that turns up must be attacked by all later candidates.
/// Those come from `proposer`, if there is a search for them alone, and `note` is told of each defence.
pub async fn counterexample(
    graph: &Graph,
    search: &mut Search,
    mut proposer: Option<&mut Search>,
    query: Node,
    note: impl Fn(&[Node]),
) -> Option<Labelling> {
    let mut candidate = vec![Label::Undec; graph.len()];
    while candidate[query as usize] != Label::Out {
        let members = graph.nodes().filter(|&node| candidate[node as usize] == Label::In);
        let grown: Vec<_> = members.chain([query]).map(Condition::In).collect();
        search.start(Sets::Every, &grown);
        let Some(holder) = search.next().await else { break };
        let defence = defence(graph, holder, query);
        note(&defence);
        let proposer = proposer.as_deref_mut().unwrap_or(search);
        proposer.require(&Vec::from_iter(defence.into_iter().map(Condition::Out)));
        proposer.start(Sets::Every, &[Condition::NotIn(query)]);
        candidate.clone_from(proposer.next().await?);
    }
    Some(candidate)
}
