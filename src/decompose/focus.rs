//! Leaves out of a search what cannot bear on the answer, and makes up for it in a witness.

use super::job::Job;
use super::product::extensions;
use crate::reduce::{Base, Graph, Label, Labelling, Node, Subgraph, Traits, cone, settle};
use crate::schedule::Stream;

/// The settled labels of a graph, and the part that they leave open.
pub fn open_subgraph(mut graph: Graph, job: &Job) -> Option<(Labelling, Subgraph)> {
    let base = job.base(&graph);
    let labels = match job.options().reduce {
        true => settle(&mut graph, base)?,
        false => vec![Label::Blank; graph.len()],
    };
    let open = Subgraph::select(&graph, |node| labels[node as usize] == Label::Blank);
    Some((labels, open))
}

/// The graph without the rules that are settled or reach no assumption and no pin, and the labels
/// of the whole. `None` if there is plainly no extension.
pub fn without_idle_rules(graph: Graph, job: &Job) -> Option<(Labelling, Subgraph)> {
    let (labels, open) = open_subgraph(graph, job)?;
    let counts = |node| !open.graph.is(node, Traits::HIDDEN) || open.graph.is(node, Traits::PINNED);
    Some((labels, cone(&open.graph, counts).within(&open.origin)))
}

/// The extensions of a whole framework's graph. Hidden nodes may stay blank in them.
pub fn all_extensions(graph: Graph, job: Job) -> Stream<Labelling> {
    if !graph.has(Traits::DENIAL) {
        return extensions(graph, job);
    }
    Stream::new(|out| async move {
        let Some((mut labels, subgraph)) = without_idle_rules(graph, &job) else { return };
        job.unsure.iter().for_each(|unsure| unsure.locate(&subgraph.origin));
        let mut stream = extensions(subgraph.graph, job);
        while let Some(open) = stream.next().await {
            subgraph.origin.scatter(open, &mut labels);
            out.emit(&labels).await;
        }
    })
}

/// Grows the admissible set in `labels` by an extension of what it leaves open.
pub async fn grow(
    graph: &Graph,
    labels: &mut [Label],
    list: impl FnOnce(Graph) -> Stream<Labelling>,
) {
    for label in labels.iter_mut().filter(|label| **label != Label::In) {
        *label = Label::Blank;
    }
    let rest = Subgraph::reduct(graph, Base::Admissible, labels);
    if let Some(added) = list(rest.graph.unpinned()).first().await {
        rest.origin.scatter(&added, labels);
    }
}

pub fn pinned_cone(graph: &Graph) -> Subgraph {
    cone(graph, |node: Node| graph.is(node, Traits::PINNED))
}
