//! NA: the maximal conflict-free sets. Of the labels, only IN means anything.
//!
//! Among plain attacks they are the stable sets once every attack is mutual and the self-attackers
//! are gone, and one of them takes no search.

use super::basic::STABLE;
use super::measure::Measure;
use crate::decompose::{Job, Method, Split, count, extensions, tally};
use crate::framework::Adjacency;
use crate::natural::Natural;
use crate::reduce::{Base, Graph, Label, Labelling, Node, Subgraph, Traits};
use crate::schedule::{Emitter, Stream};
use std::sync::Arc;

pub const NAIVE: Method = Method {
    base: |_| Base::ConflictFree,
    always_extends: false,
    list: |graph, job| Stream::new(|out| list(graph, job, out)),
    count: |graph, job| match graph.is_plain() {
        true => Stream::once(async move { Some(count_plain(&graph, &job).await) }),
        false => tally(job.list(graph)),
    },
    split: Split::Coarse,
};

pub fn is_self_defeating(graph: &Graph, node: Node) -> bool {
    graph.is(node, Traits::BARRED) || graph.targets(node).contains(&node)
}

/// In a plain graph: the naive set that takes these nodes first and then the others in turn, unless
/// it cannot take them all.
pub fn greedy(
    graph: &Graph,
    first: impl Iterator<Item = Node>,
    rest: impl Iterator<Item = Node>,
) -> Option<Labelling> {
    let mut labels = vec![Label::Undec; graph.len()];
    let mut take = |node: Node| {
        let mut targets = graph.targets(node).iter();
        let is_free = labels[node as usize] == Label::Undec
            && !graph.is(node, Traits::BARRED)
            && targets.all(|&own| own != node && labels[own as usize] != Label::In);
        if is_free {
            graph.targets(node).iter().for_each(|&own| labels[own as usize] = Label::Out);
            labels[node as usize] = Label::In;
        }
        labels[node as usize] == Label::In
    };
    { first }.all(&mut take).then_some(())?;
    rest.for_each(|node| _ = take(node));
    Some(labels)
}

/// For a plain graph whose pins all say IN, or that has one pin: a conflict-free set that obeys them.
/// Its naive supersets all do, and it is naive itself if it `is_maximal`.
pub fn obedient(graph: &Graph, is_maximal: bool) -> Option<Labelling> {
    let with = |pin| graph.nodes().filter(move |&node| graph.is(node, pin));
    let banned = with(Traits::FORBIDDEN).find(|&node| !is_self_defeating(graph, node));
    let rival = |banned: Node| {
        let attackers = graph.nodes().filter(|&own| graph.targets(own).contains(&banned));
        graph
            .targets(banned)
            .iter()
            .copied()
            .chain(attackers)
            .find(|&own| !is_self_defeating(graph, own))
    };
    let rival = if let Some(banned) = banned { Some(rival(banned)?) } else { None };
    greedy(graph, with(Traits::REQUIRED).chain(rival), graph.nodes().take_while(|_| is_maximal))
}

/// For a plain graph: IN for the nodes that some naive set holds or, if `sceptical`, that all do.
pub fn accepted(graph: &Graph, sceptical: bool) -> Labelling {
    let is_possible = Vec::from_iter(graph.nodes().map(|node| !is_self_defeating(graph, node)));
    let mut labels = Vec::from_iter(is_possible.iter().map(|&own| Label::of(own, false)));
    let counts =
        |&(a, b): &(Node, Node)| sceptical && is_possible[a as usize] && is_possible[b as usize];
    for (attacker, target) in graph.attacks().pairs().filter(counts) {
        (labels[attacker as usize], labels[target as usize]) = (Label::Undec, Label::Undec);
    }
    labels
}

/// The nodes that can be IN, with every attack made mutual. `None` if another is required.
fn mutual(graph: &Graph) -> Option<Subgraph> {
    let is_lost = |node| graph.is(node, Traits::REQUIRED) && is_self_defeating(graph, node);
    (!graph.nodes().any(is_lost)).then_some(())?;
    let Subgraph { graph, origin } =
        Subgraph::select(graph, |node| !is_self_defeating(graph, node));
    let both_ways = graph.attacks().pairs().flat_map(|(a, b)| [(a, b), (b, a)]);
    let attacks = Adjacency::from_pairs(graph.len(), both_ways).deduplicated(graph.len());
    Some(Subgraph { graph: Graph::new(attacks.into(), graph.traits), origin })
}

async fn count_plain(graph: &Graph, job: &Job) -> Natural {
    match mutual(graph) {
        Some(subgraph) => count(subgraph.graph, &job.under(&STABLE)).await,
        None => Natural::default(),
    }
}

async fn list(graph: Arc<Graph>, job: Job, out: Emitter<Labelling>) {
    if !graph.is_plain() {
        return Measure::Members.portfolio(&graph, &job).run(&out).await;
    }
    let with = |pin, has| {
        let graph = &graph;
        graph.nodes().filter(move |&node| graph.is(node, pin) == has)
    };
    let rest = with(Traits::FORBIDDEN, false).chain(with(Traits::FORBIDDEN, true));
    let Some(mut first) = greedy(&graph, with(Traits::REQUIRED, true), rest) else { return };
    // The labels of the stable sets, so that each set has the same whoever finds it.
    for node in graph.nodes() {
        let label = &mut first[node as usize];
        *label = Label::of(*label == Label::In, !is_self_defeating(&graph, node));
    }
    job.meter.spend(3 * graph.size());
    if graph.pins_allow(&first) {
        out.emit(&first).await;
    }
    let Some(subgraph) = with(Traits::PINNED, false).next().and_then(|_| mutual(&graph)) else {
        return;
    };
    let (mut sets, mut labels) = (extensions(subgraph.graph, job.under(&STABLE)), first.clone());
    while let Some(own) = sets.next().await {
        subgraph.origin.scatter(own, &mut labels);
        if labels != first {
            out.emit(&labels).await;
        }
    }
}
