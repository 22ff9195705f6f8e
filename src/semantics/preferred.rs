//! Queries under PR, without listing the preferred extensions.

use super::task::Searcher;
use crate::reduce::{Graph, Label, Labelling, Node, Traits};
use crate::search::{Condition, Listing};

/// An admissible set whose preferred supersets all obey a pin.
pub async fn evidence(graph: &Graph, searcher: &mut Searcher, pin: Condition) -> Option<Labelling> {
    if let Condition::NotIn(query) = pin {
        return counterexample(graph, searcher, query).await;
    }
    searcher.search.start(Listing::Every, &[pin]);
    searcher.next().await.cloned()
}

/// An admissible set that cannot grow into one that holds the query.
///
/// A preferred extension contains every admissible set that it does not attack. So each defence of
/// the query that turns up must be attacked by all later candidates.
async fn counterexample(graph: &Graph, searcher: &mut Searcher, query: Node) -> Option<Labelling> {
    let mut candidate = vec![Label::Undec; graph.len()];
    while candidate[query as usize] != Label::Out {
        let members = graph.nodes().filter(|&node| candidate[node as usize] == Label::In);
        let grown: Vec<_> = members.chain([query]).map(Condition::In).collect();
        searcher.search.start(Listing::Every, &grown);
        let Some(holder) = searcher.next().await else { break };
        let defence: Vec<_> =
            defence(graph, holder, query).into_iter().map(Condition::Out).collect();
        searcher.search.require(&defence);
        searcher.search.start(Listing::Every, &[Condition::NotIn(query)]);
        candidate.clone_from(searcher.next().await?);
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
