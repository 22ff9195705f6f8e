//! Leaves out of a search what cannot bear on the answer, and makes up for it in a witness.

use super::Semantics;
use super::listing::extensions;
use super::stream::Stream;
use super::task::Task;
use crate::reduce::{Graph, Label, Labelling, Node, Part, Traits};
use crate::reduce::{components, cone, settle};

/// The settled labels of a graph, and the part that they leave open.
fn open_part(mut graph: Graph, task: &Task) -> Option<(Labelling, Part)> {
    let base = task.base(&graph);
    let labels = match task.strategy.reduce {
        true => settle(&mut graph, base)?,
        false => vec![Label::Blank; graph.len()],
    };
    let open = Part::select(&graph, |node| labels[node as usize] == Label::Blank);
    Some((labels, open))
}

/// The graph without the rules that are settled or reach no assumption and no pin, and the labels
/// of the whole. `None` if there is plainly no extension.
pub fn without_idle_rules(graph: Graph, task: &Task) -> Option<(Labelling, Part)> {
    let (labels, open) = open_part(graph, task)?;
    let counts = |node| !open.graph.is(node, Traits::HIDDEN) || open.graph.is(node, Traits::PINNED);
    Some((labels, cone(&open.graph, counts).within(&open.origin)))
}

/// The extensions of a whole framework's graph. Hidden nodes may stay blank in them.
pub fn all_extensions(graph: Graph, task: Task) -> Stream<Labelling> {
    if !graph.has(Traits::DENIAL) {
        return extensions(graph, task);
    }
    Stream::new(|out| async move {
        let Some((mut labels, part)) = without_idle_rules(graph, &task) else { return };
        let mut stream = extensions(part.graph, task);
        while let Some(open) = stream.next().await {
            part.origin.scatter(open, &mut labels);
            out.emit(&labels).await;
        }
    })
}

/// An admissible set whose preferred supersets obey the pin, from the pinned node's cone alone.
/// With `complete_as`, it is grown into an extension of that semantics.
pub async fn admissible_evidence(
    graph: Graph,
    task: &Task,
    complete_as: Option<Semantics>,
) -> Option<Labelling> {
    let task = task.under(Semantics::Preferred);
    let (mut labels, open) = open_part(graph, &task)?;
    let Part { graph, origin } = pinned_cone(&open.graph);
    let found = extensions(graph, task.clone()).first().await?;
    let mut open_labels = vec![Label::Blank; open.graph.len()];
    origin.scatter(&found, &mut open_labels);
    if let Some(semantics) = complete_as {
        grow(&open.graph, &mut open_labels, &task.under(semantics)).await;
    }
    open.origin.scatter(&open_labels, &mut labels);
    Some(labels)
}

/// Grows the admissible set in `labels` by an extension of what it leaves open.
pub async fn grow(graph: &Graph, labels: &mut [Label], task: &Task) {
    for label in labels.iter_mut().filter(|label| **label != Label::In) {
        *label = Label::Blank;
    }
    let rest = Part::reduct(graph, task.base(graph), labels);
    if let Some(added) = all_extensions(rest.graph.unpinned(), task.clone()).first().await {
        rest.origin.scatter(&added, labels);
    }
}

/// Whether some extension under ID, SST or STG obeys the pin. There always is an extension, so
/// only the pinned node's cone counts under ID, and only its component under the others.
pub async fn pin_can_hold(graph: Graph, task: &Task) -> bool {
    let Some((_, open)) = open_part(graph, task) else { return false };
    let part = if task.semantics == Semantics::Ideal {
        Some(pinned_cone(&open.graph))
    } else {
        let blank = vec![Label::Blank; open.graph.len()];
        components(open.graph, &blank).into_iter().find(|part| part.graph.has(Traits::PINNED))
    };
    match part {
        Some(part) => all_extensions(part.graph, task.clone()).first().await.is_some(),
        None => true,
    }
}

fn pinned_cone(graph: &Graph) -> Part {
    cone(graph, |node: Node| graph.is(node, Traits::PINNED))
}
