//! Queries under PR, without listing the preferred extensions. DS is counterexample-guided abstraction refinement.

use super::preferred::PREFERRED;
use crate::decompose::local::{self, Target};
use crate::decompose::{Job, Method, Split, list_component, searched};
use crate::portfolio::{Answers, Member, Portfolio};
use crate::reduce::{Graph, Label, Labelling, Node, Traits, defence};
use crate::schedule::{Stream, jointly};
use crate::search::{Condition, Engine, Search, Sets};
use std::sync::{Arc, OnceLock};

/// The first defence of the query that any member comes across. The others stop looking for one.
type FirstDefence = Arc<OnceLock<Vec<Node>>>;

/// For a graph with one pin: an admissible set whose preferred supersets all obey it. The components
/// that lack the pin list their preferred extensions.
pub const CEGAR: Method = Method {
    list: |graph, job| match graph.has(Traits::PINNED) {
        true => {
            let first = FirstDefence::default();
            let shared = first.clone();
            list_component(
                graph,
                job,
                move |graph, job, engine| evidence(graph, job, engine, first.clone()),
                move |portfolio, graph, job| shortcuts(portfolio, graph, job, shared),
            )
        }
        false => job.under(&PREFERRED).list(graph),
    },
    split: Split::Under(&PREFERRED),
    ..PREFERRED
};

/// Any preferred extension may happen to lack the query, and can be much easier to find than a
/// defence of it. If it does not, it holds such a defence.
fn shortcuts(
    portfolio: &mut Portfolio<Labelling>,
    graph: &Arc<Graph>,
    job: &Job,
    first: FirstDefence,
) {
    local::enter(portfolio, graph, job, Target::Admissible);
    if let [Condition::NotIn(query)] = Condition::pins(graph)[..] {
        let (graph, preferred) = (graph.clone(), job.under(&PREFERRED));
        let any = async move {
            let any = preferred.list(Arc::new(graph.unpinned())).first().await?;
            if any[query as usize] == Label::In {
                first.get_or_init(|| defence(&graph, &any, query));
                return None;
            }
            Some(any)
        };
        portfolio.enter(Member::AnyPreferred, Answers::Maybe, Stream::once(any));
    }
}

fn evidence(
    graph: &Arc<Graph>,
    job: &Job,
    engine: Engine,
    first: FirstDefence,
) -> Stream<Labelling> {
    let (graph, job) = (graph.clone(), job.clone());
    Stream::once(async move {
        let [Condition::NotIn(query)] = Condition::pins(&graph)[..] else {
            return searched(&graph, &job, engine).first().await;
        };
        let note = |_: &[Node]| job.meter.hunch.suggest(false);
        counterexample(&graph, &mut job.search(&graph, engine), None, query, Some(&first), note)
            .await
    })
}

/// An admissible set that cannot grow into one that holds the query.
///
/// A preferred extension contains every admissible set that it does not attack. So each defence of
/// the query that turns up must be attacked by all later candidates.
/// Those come from `proposer`, if there is a search for them alone, and `note` is told of each defence.
/// The `first` one is sought jointly with other members.
pub async fn counterexample(
    graph: &Graph,
    search: &mut Search,
    mut proposer: Option<&mut Search>,
    query: Node,
    mut first: Option<&OnceLock<Vec<Node>>>,
    note: impl Fn(&[Node]),
) -> Option<Labelling> {
    let mut candidate = vec![Label::Undec; graph.len()];
    while candidate[query as usize] != Label::Out {
        let members = graph.nodes().filter(|&node| candidate[node as usize] == Label::In);
        let grown: Vec<_> = members.chain([query]).map(Condition::In).collect();
        search.start(Sets::Every, &grown);
        let own = async { Some(defence(graph, search.next().await?, query)) };
        let Some(defence) = jointly(first.take(), own).await else {
            break;
        };
        note(&defence);
        let proposer = proposer.as_deref_mut().unwrap_or(search);
        proposer.require(&Vec::from_iter(defence.into_iter().map(Condition::Out)));
        proposer.start(Sets::Every, &[Condition::NotIn(query)]);
        candidate.clone_from(proposer.next().await?);
    }
    Some(candidate)
}
