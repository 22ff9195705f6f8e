//! Which shard has what. It depends on the input and the number of shards alone, so machines agree.

use super::cubes::Cubes;
use crate::decompose::job::{Job, Sharing, Split};
use crate::reduce::{Graph, Part};
use crate::schedule::{Item, Racer, Stream, race};

/// The other components multiply each unsure set. With so many nodes they do so at most 81 times.
const MOST_BESIDE_DOUBTS: usize = 12;

/// The job for each part of a graph. Only the largest is split among the shards.
pub struct Jobs {
    largest: Option<(usize, Job)>,
    others: Job,
}

impl Jobs {
    pub fn of(&self, part: usize) -> &Job {
        match &self.largest {
            Some((index, job)) if *index == part => job,
            _ => &self.others,
        }
    }
}

/// `None` if this shard has nothing: the first has all that cannot be split.
pub fn deal(parts: &[Part], job: &Job) -> Option<Jobs> {
    let splits = job.sharing.shards > 1 && !matches!(job.method.split, Split::Never);
    let largest =
        splits.then(|| (0..parts.len()).max_by_key(|&index| parts[index].graph.size())).flatten();
    let split = |index: usize| {
        let others =
            parts.iter().map(|part| part.graph.len()).sum::<usize>() - parts[index].graph.len();
        let doubts = job.doubts.clone().filter(|_| others <= MOST_BESIDE_DOUBTS);
        doubts.iter().for_each(|doubts| doubts.locate(&parts[index].origin));
        (index, Job { doubts, ..job.clone() })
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
    // That the sets of the last cube are maximal can take as long as all the rest.
    let spare = usize::from(
        matches!(job.method.split, Split::Maximal) && shards >= 4 && !job.sharing.is_joined,
    );
    let last = all.cubes.len() - 1;
    let owner =
        |index| if index == last && spare > 0 { shards - 1 } else { index % (shards - spare) };
    let mut owners = (0..).map(owner);
    all.cubes.retain(|_| owners.next() == Some(shard));
    all
}

/// The work that a shard does before its guard joins in. It is about 0.04 s.
pub fn head_start(job: &Job) -> u64 {
    4 * job.strategy.patience
}

/// The answer for this shard or for the `whole`, whichever is there first. Either will do for a
/// question that one result settles, and the whole may well be easier.
pub async fn guarded<T: Item>(
    job: &Job,
    own: impl FnOnce(Job) -> Stream<T>,
    whole: impl FnOnce(Job) -> Stream<T>,
) -> Option<T> {
    let sharded = Job { sharing: Sharing { is_guarded: true, ..job.sharing }, ..job.clone() };
    let guard = Racer::new(whole(job.alone()), 2, 0).delayed(head_start(job));
    let (racers, meter) = (vec![Racer::new(own(sharded), 1, 0), guard], job.meter.clone());
    Stream::new(|out| async move { race(racers, &meter, &out).await }).first().await
}
