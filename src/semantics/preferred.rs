//! PR: the maximal admissible sets, and queries that need not list them.

use crate::decompose::{Job, Method, count_component, list_component, walker};
use crate::reduce::{Base, Graph, Label, Labelling, Node, Traits};
use crate::schedule::Stream;
use crate::search::{Condition, Engine, Search, Sets};
use std::rc::Rc;

/// With a pin, of which there may be one, the only result is an admissible set whose preferred
/// supersets all obey it.
pub const PREFERRED: Method = Method {
    base: |_| Base::Preferred,
    always_extends: true,
    list: |graph, job| {
        let scout = walker(&graph, &job);
        list_component(graph, job, maximal, scout)
    },
    count: |graph, job| count_component(graph, job, maximal),
};

fn maximal(graph: &Rc<Graph>, job: &Job, engine: Engine) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::new(|out| async move {
        let mut search = job.search(&graph, engine);
        if let [pin] = Condition::pins(&graph)[..] {
            if let Some(labels) = evidence(&graph, &mut search, pin).await {
                out.emit(&labels).await;
            }
            return;
        }
        search.start(Sets::Maximal, &[]);
        while let Some(labels) = search.next().await {
            out.emit(labels).await;
        }
    })
}

async fn evidence(graph: &Graph, search: &mut Search, pin: Condition) -> Option<Labelling> {
    if let Condition::NotIn(query) = pin {
        return counterexample(graph, search, query).await;
    }
    search.start(Sets::Every, &[pin]);
    search.next().await.cloned()
}

/// An admissible set that cannot grow into one that holds the query.
///
/// A preferred extension contains every admissible set that it does not attack. So each defence of
/// the query that turns up must be attacked by all later candidates.
async fn counterexample(graph: &Graph, search: &mut Search, query: Node) -> Option<Labelling> {
    let mut candidate = vec![Label::Undec; graph.len()];
    while candidate[query as usize] != Label::Out {
        let members = graph.nodes().filter(|&node| candidate[node as usize] == Label::In);
        let grown: Vec<_> = members.chain([query]).map(Condition::In).collect();
        search.start(Sets::Every, &grown);
        let Some(holder) = search.next().await else { break };
        let defence: Vec<_> =
            defence(graph, holder, query).into_iter().map(Condition::Out).collect();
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
