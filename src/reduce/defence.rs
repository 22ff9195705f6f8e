//! The part of an admissible set that one node needs.

use super::{Graph, Label, Node, Traits};

/// A small admissible set around the query, inside the set of `labels`. It takes a defender that `is_avoided` only
/// where there is no other.
pub fn defence(
    graph: &Graph,
    labels: &[Label],
    query: Node,
    is_avoided: impl Fn(Node) -> bool,
) -> Vec<Node> {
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
            let accepted =
                defenders.iter().copied().filter(|&node| labels[node as usize] == Label::In);
            let welcome = accepted.clone().filter(|&node| !is_avoided(node));
            for defender in welcome.chain(accepted.filter(|&node| is_avoided(node))).take(wanted) {
                if !std::mem::replace(&mut is_member[defender as usize], true) {
                    members.push(defender);
                }
            }
        }
    }
    members
}
