//! One set of maximal range, found down the tree of components.

use crate::decompose::{Aim, Descent, FAVOURITE, Job, Layers, Options, extensions};
use crate::reduce::{Base, Graph, Label, Labelling, Traits};
use crate::schedule::{Racer, Stream};
use crate::semantics::basic::CONFLICT_FREE;
use crate::semantics::preferred::PREFERRED;

/// A racer for one set of maximal range. Where the range is pinned, its failure ends the race.
pub fn racer(graph: &Graph, job: &Job) -> Option<Racer<Labelling>> {
    if graph.has(Traits::HIDDEN) {
        return None;
    }
    let (pinned, is_bounded) = (graph.clone(), graph.has(Traits::COVERED));
    let graph = if is_bounded { graph.clone() } else { graph.unpinned() };
    let strong = Layers::components(&graph, job)?;
    let descent = Descent::new(&graph, &strong, job, Aim::Widest(OPTIONS))?;
    let stream =
        Stream::once(async move { descent.run().await.filter(|widest| pinned.pins_allow(widest)) });
    let racer = Racer::new(stream, FAVOURITE, 0);
    Some(if is_bounded { racer.opening() } else { racer.scouting() })
}

/// The labellings of a block that cover its pins. Where nothing is asked below it, those of any
/// one maximal range will do.
const OPTIONS: Options = |mut block, job, is_free| {
    let is_stage = job.base(&block) == Base::ConflictFree;
    let all = job.under(if is_stage { &CONFLICT_FREE } else { &PREFERRED });
    if !is_free {
        return extensions(block, all);
    }
    Stream::new(|out| async move {
        let Some(widest) = extensions(block.clone(), job).first().await else { return };
        out.emit(&widest).await;
        if widest.contains(&Label::In) {
            for (traits, _) in
                block.traits.iter_mut().zip(&widest).filter(|(_, l)| **l != Label::Undec)
            {
                *traits |= Traits::COVERED;
            }
            out.emit_all_but(&widest, extensions(block, all)).await;
        }
    })
};
