//! Which shard has what. It depends on the input and the number of shards alone, so machines agree.

use super::cubes::Cubes;
use crate::decompose::job::{Job, Sharing, Split};
use crate::portfolio::{Answers, Member, Portfolio};
use crate::reduce::{Graph, Subgraph};
use crate::schedule::{Item, Stream};

/// The job for each component of a graph. Only the largest is split among the shards.
pub struct Jobs {
    largest: Option<(usize, Job)>,
    others: Job,
}

impl Jobs {
    pub fn of(&self, subgraph: usize) -> &Job {
        match &self.largest {
            Some((index, job)) if *index == subgraph => job,
            _ => &self.others,
        }
    }
}

/// `None` if this shard has nothing: the first has all that cannot be split.
pub fn deal(subgraphs: &[Subgraph], job: &Job) -> Option<Jobs> {
    let splits = job.sharing.shards > 1 && !matches!(job.method.split, Split::Never);
    let largest = splits
        .then(|| (0..subgraphs.len()).max_by_key(|&index| subgraphs[index].graph.size()))
        .flatten();
    let split = |index: usize| {
        let others = subgraphs.iter().map(|subgraph| subgraph.graph.len()).sum::<usize>()
            - subgraphs[index].graph.len();
        let unsure = job.unsure.clone().filter(|_| others <= job.options().beside_unsure);
        unsure.iter().for_each(|unsure| unsure.locate(&subgraphs[index].origin));
        (index, Job { unsure, ..job.clone() })
    };
    (largest.is_some() || job.sharing.shard == 0)
        .then(|| Jobs { largest: largest.map(split), others: job.unsharded() })
}

/// The cubes of this shard: in the order of the search if it is the only one, and else dealt by weight.
pub fn own_cubes(graph: &Graph, job: &Job) -> Cubes {
    let Sharing { threads, shard, shards, .. } = job.sharing;
    let mut all = Cubes::new(graph, job, if shards > 1 { shards } else { threads });
    if shards == 1 {
        all.cubes.sort_by_cached_key(|cube| Vec::from_iter(cube.iter().map(|&(_, is_in)| !is_in)));
        return all;
    }
    let mut owners = (0..shards).cycle();
    all.cubes.retain(|_| owners.next() == Some(shard));
    all
}

/// The answer for this shard or for the `whole`, whichever is there first. Either will do for a
/// question that one result settles, and the whole may well be easier.
pub async fn own_or_whole<T: Item>(
    mut portfolio: Portfolio<T>,
    job: &Job,
    own: impl FnOnce(Job) -> Stream<T>,
    whole: impl FnOnce(Job) -> Stream<T>,
) -> Option<T> {
    let sharded = Job { sharing: Sharing { has_whole: true, ..job.sharing }, ..job.clone() };
    portfolio.enter(Member::Cubes, Answers::All, own(sharded));
    portfolio.enter(Member::WholeForShard, Answers::All, whole(job.alone()));
    portfolio.first().await
}
