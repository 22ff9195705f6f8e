//! Queries under PR, without listing the preferred extensions.

use super::basic::stable_scouts;
use super::preferred::PREFERRED;
use crate::decompose::{Job, Method, RESERVE, list_component};
use crate::reduce::{Graph, Label, Labelling, Node, Traits};
use crate::schedule::{Hunch, Racer, Stream};
use crate::search::{Condition, Engine, Search, Sets};
use std::rc::Rc;

/// For a graph with one pin: an admissible set whose preferred supersets all obey it. The parts
/// that lack the pin list their preferred extensions.
pub const EVIDENCE: Method = Method {
    list: |graph, job| match graph.has(Traits::PINNED) {
        true => list_component(graph, job, evidence, scouts),
        false => job.under(&PREFERRED).list(graph),
    },
    ..PREFERRED
};

/// Any preferred extension may happen to lack the query, and can be much easier to find than a
/// defence of it.
fn scouts(graph: &Rc<Graph>, job: &Job) -> Vec<Racer<Labelling>> {
    let mut scouts = stable_scouts(graph, job);
    if graph.has(Traits::FORBIDDEN) && job.strategy.scouts(graph) {
        let (graph, job) = (graph.clone(), job.under(&PREFERRED));
        let set_up_work =
            Engine::Dense.set_up_work(&graph).min(Engine::Learning.set_up_work(&graph));
        let handicap = if graph.has(Traits::RULE) { 2 * RESERVE } else { RESERVE };
        let any = async move {
            job.list(Rc::new(graph.unpinned())).first().await.filter(|any| graph.pins_allow(any))
        };
        scouts.push(Racer::new(Stream::once(any), handicap, set_up_work).scouting());
    }
    scouts
}

fn evidence(graph: &Rc<Graph>, job: &Job, engine: Engine) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::once(async move {
        let (mut search, pins) = (job.search(&graph, engine), Condition::pins(&graph));
        if let [Condition::NotIn(query)] = pins[..] {
            return counterexample(&graph, &mut search, query, &job.meter.hunch).await;
        }
        search.start(Sets::Every, &pins);
        search.next().await.cloned()
    })
}

/// An admissible set that cannot grow into one that holds the query.
///
/// A preferred extension contains every admissible set that it does not attack. So each defence of
/// the query that turns up must be attacked by all later candidates.
async fn counterexample(
    graph: &Graph,
    search: &mut Search,
    query: Node,
    hunch: &Hunch,
) -> Option<Labelling> {
    let mut candidate = vec![Label::Undec; graph.len()];
    while candidate[query as usize] != Label::Out {
        let members = graph.nodes().filter(|&node| candidate[node as usize] == Label::In);
        let grown: Vec<_> = members.chain([query]).map(Condition::In).collect();
        search.start(Sets::Every, &grown);
        let Some(holder) = search.next().await else { break };
        let defence: Vec<_> =
            defence(graph, holder, query).into_iter().map(Condition::Out).collect();
        hunch.suggest(false);
        search.require(&defence);
        search.start(Sets::Every, &[Condition::NotIn(query)]);
        candidate.clone_from(search.next().await?);
    }
    Some(candidate)
}

/// A small admissible set around the query, inside the set of `labels`.
fn defence(graph: &Graph, labels: &[Label], query: Node) -> Vec<Node> {
    let (mut members, mut next) = (vec![query], 0);
    let (mut is_member, mut answered) = (vec![false; graph.len()], vec![false; graph.len()]);
    is_member[query as usize] = true;
    while let Some(&member) = members.get(next) {
        next += 1;
        for &attacker in graph.attackers(member) {
            if std::mem::replace(&mut answered[attacker as usize], true) {
                continue;
            }
            let defenders = graph.attackers(attacker);
            // One rule for a sentence might be the circular one, so all are taken.
            let wanted = match graph.is(attacker, Traits::DENIAL) {
                true => defenders.len(),
                false => usize::from(!defenders.iter().any(|&node| is_member[node as usize])),
            };
            for &defender in
                defenders.iter().filter(|&&node| labels[node as usize] == Label::In).take(wanted)
            {
                if !std::mem::replace(&mut is_member[defender as usize], true) {
                    members.push(defender);
                }
            }
        }
    }
    members
}
