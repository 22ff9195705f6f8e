//! The problems on several threads, or on one shard of the extensions. Both work through cubes.

use super::acceptance::Acceptance;
use super::instance::Instance;
use super::kind::Semantics::{Grounded, Ideal, Preferred, SemiStable, Stage};
use crate::decompose::{Cubes, Job};
use crate::natural::Natural;
use crate::reduce::{Label, Labelling, Traits};
use crate::schedule::{Meter, Step, Stream, crew, found};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};

/// So many cubes for each thread or shard even out the load.
const CUBES_EACH: usize = 64;
/// Each cube costs a pass over the graph. Together those should not visit more than this.
const SET_UP: u64 = 40_000_000;
const MOST_CUBES: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub struct Sharing {
    pub threads: usize,
    /// This is part `shard`, from 0, of `shards`.
    pub shard: usize,
    pub shards: usize,
}

/// The cubes of a shard, as the threads take them.
struct Queue {
    instance: Instance,
    sharing: Sharing,
    /// The first thread that needs them makes them.
    cubes: OnceLock<Cubes>,
    taken: AtomicUsize,
    finished: AtomicUsize,
    has_results: AtomicBool,
    last_is_taken: AtomicBool,
}

impl Sharing {
    pub const NONE: Self = Self { threads: 1, shard: 0, shards: 1 };

    fn is_none(self) -> bool {
        self.threads == 1 && self.shards == 1
    }

    /// EE.
    pub fn extensions(self, instance: Instance, job: &Job) -> Stream<Labelling> {
        if self.is_none() {
            return instance.extensions(job);
        }
        let queue = Queue::new(instance, self);
        self.run(job, move |_, job| queue.clone().drain(job, Instance::extensions))
    }

    /// CE.
    pub async fn count(self, instance: Instance, job: &Job) -> Natural {
        if self.is_none() {
            return instance.count(job).await;
        }
        let count = |cube: Instance, job: &Job| {
            let job = job.clone();
            Stream::once(
                async move { Some(cube.count(&job).await).filter(|count| !count.is_zero()) },
            )
        };
        let (queue, mut sum) = (Queue::new(instance, self), Natural::default());
        let mut counts = self.run(job, move |_, job| queue.clone().drain(job, count));
        while let Some(count) = counts.next().await {
            sum.add(count);
        }
        sum
    }

    /// SE or, with an acceptance, what `Instance::witness` finds.
    ///
    /// One thread goes about it as it would alone, which keeps all the short cuts. It joins the
    /// others only if they are getting through thrifty cubes.
    pub async fn find(
        self,
        instance: Instance,
        acceptance: Option<Acceptance>,
        wants_witness: bool,
        job: &Job,
    ) -> Option<Labelling> {
        let alone = move |instance: Instance, job: Job| async move {
            match acceptance {
                Some(acceptance) => instance.witness(acceptance, wants_witness, &job).await,
                None => instance.some_extension(&job).await,
            }
        };
        if self.is_none() {
            return alone(instance, job.clone()).await;
        }
        let mut pinned = instance.clone();
        // Looking at every preferred extension lets the last cube do without its test. A hidden node
        // that is not pinned may stay blank, though.
        let is_filtered = acceptance == Some(Acceptance::Sceptical)
            && instance.is_plainly_preferred()
            && instance.query.is_some_and(|query| !instance.graph.is(query, Traits::HIDDEN))
            && self.shards == 1;
        let lacking = instance.query.filter(|_| is_filtered);
        if let Some(acceptance) = acceptance.filter(|_| !is_filtered) {
            pinned.pin(acceptance, instance.query);
        }
        let queue = Queue::new(pinned, self);
        let work = move |worker, mut job: Job| {
            let (queue, instance) = (queue.clone(), instance.clone());
            Stream::new(|out| async move {
                if worker == 0 && self.shards == 1 {
                    let whole = alone(instance, job.clone());
                    let mut whole = Stream::once(async move { Some(whole.await) });
                    if found(|| if queue.is_promising() { Step::Exhausted } else { whole.step() })
                        .await
                    {
                        return out.emit(whole.current()).await;
                    }
                } else if self.shards == 1 && queue.cubes(&job).cubes.len() == 1 {
                    job.strategy = job.strategy.contrasting();
                }
                let mut extensions = queue.clone().drain(job, Instance::extensions);
                while let Some(labels) = extensions.next().await {
                    if lacking.is_none_or(|query| labels[query as usize] != Label::In) {
                        return out.emit(&Some(labels.clone())).await;
                    }
                }
                if queue.is_done() {
                    out.emit(&None).await;
                }
            })
        };
        self.run(job, work).first().await.flatten()
    }

    fn run<T: Clone + Default + Send + 'static>(
        self,
        job: &Job,
        work: impl Fn(usize, Job) -> Stream<T> + Send + Sync + 'static,
    ) -> Stream<T> {
        if self.threads == 1 {
            return work(0, job.clone());
        }
        let (method, strategy) = (job.method, job.strategy);
        let own_job = move |meter: Rc<Meter>| Job { method, strategy, meter, depth: 0 };
        crew(self.threads, job.meter.clone(), move |worker, meter| work(worker, own_job(meter)))
    }
}

impl Queue {
    fn new(instance: Instance, sharing: Sharing) -> Arc<Self> {
        let (cubes, taken, finished, has_results, last_is_taken) = Default::default();
        Arc::new(Self { instance, sharing, cubes, taken, finished, has_results, last_is_taken })
    }

    fn cubes(&self, job: &Job) -> &Cubes {
        self.cubes.get_or_init(|| {
            let Sharing { threads, shard, shards } = self.sharing;
            let graph = &self.instance.graph;
            let each = match self.instance.semantics {
                Grounded | Ideal => 0,
                // Each cube has to look at the whole graph for wider ranges.
                SemiStable | Stage => 2,
                _ => (SET_UP / (graph.size() + 1)).clamp(2, CUBES_EACH as u64) as usize,
            };
            let parts = if shards > 1 { shards } else { threads };
            let mut all = Cubes::new(graph, job, each.saturating_mul(parts).min(MOST_CUBES));
            // That the sets of the last cube are maximal can take as long as all the rest.
            let spare = usize::from(self.instance.semantics == Preferred && shards >= 4);
            let last = all.cubes.len() - 1;
            let owner = |index| {
                if index == last && spare > 0 { shards - 1 } else { index % (shards - spare) }
            };
            all.cubes = (0..)
                .zip(all.cubes)
                .filter(|&(index, _)| owner(index) == shard)
                .map(|(_, c)| c)
                .collect();
            all
        })
    }

    fn is_promising(&self) -> bool {
        self.cubes
            .get()
            .is_some_and(|all| all.are_thrifty && 8 * self.finished.load(SeqCst) > all.cubes.len())
    }

    fn is_done(&self) -> bool {
        self.cubes.get().is_some_and(|all| self.finished.load(SeqCst) == all.cubes.len())
    }

    /// The next cube, as an instance.
    ///
    /// Under PR, the cube that pins nothing IN waits for another to have a result. If none has,
    /// no admissible set holds the nodes that it forbids, and its own sets need no test.
    fn take(&self, job: &Job) -> Option<Instance> {
        let (cubes, mut instance) = (&self.cubes(job).cubes, self.instance.clone());
        let holds_back = self.sharing.shards == 1 && instance.is_plainly_preferred();
        let others = cubes.len() - usize::from(holds_back);
        let is_ripe =
            holds_back && (self.finished.load(SeqCst) == others || self.has_results.load(SeqCst));
        let is_last = is_ripe && !self.last_is_taken.swap(true, SeqCst);
        let cube = if is_last {
            cubes.last()
        } else {
            cubes[..others].get(self.taken.fetch_add(1, SeqCst))
        }?;
        let bars = is_last && !self.has_results.load(SeqCst);
        for &(node, is_in) in cube {
            instance.graph.traits[node as usize] |= match is_in {
                true => Traits::REQUIRED,
                false if bars && !self.instance.graph.is(node, Traits::HIDDEN) => Traits::BARRED,
                false => Traits::FORBIDDEN,
            };
        }
        Some(instance)
    }

    /// The results of one cube after another, for as long as there are any to take.
    fn drain<T: Clone + Default + 'static>(
        self: Arc<Self>,
        job: Job,
        solve: fn(Instance, &Job) -> Stream<T>,
    ) -> Stream<T> {
        Stream::new(|out| async move {
            while let Some(cube) = self.take(&job) {
                let mut results = solve(cube, &job);
                if let Some(first) = results.next().await {
                    self.has_results.store(true, SeqCst);
                    out.emit(first).await;
                    out.emit_all(results).await;
                }
                self.finished.fetch_add(1, SeqCst);
            }
        })
    }
}
