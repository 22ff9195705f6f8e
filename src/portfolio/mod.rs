//! The policy: who runs on a graph, and for how long. Nothing outside this folder shares out time.
//!
//! A semantics enters each [`Member`] that can answer its question. The graph's [`Kind`] gives each a starting share,
//! from the table in `shares`. The members then take turns on one thread, and their shares follow the `evidence` that
//! they report. Work is counted, never timed, so a run repeats exactly.

mod background;
mod cut;
mod evidence;
mod features;
mod member;
mod shares;

pub use background::{Background, First};
pub use cut::Cut;
pub use features::{Features, Searches};
pub use member::Member;
pub use shares::{sole_engine, upper_layer_goes_first};

use crate::schedule::{Emitter, Item, Meter, Outlook, Step, Stream, pause};
use crate::search::Engine;
use evidence::Evidence;
use std::collections::BTreeSet;
use std::sync::Arc;

/// How much of a question a member answers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answers {
    /// It lists all results.
    All,
    /// It finds a first result, unless there is none.
    First,
    /// It looks for a first result, and may give up.
    Maybe,
}

struct Entry<T> {
    member: Member,
    answers: Answers,
    stream: Stream<T>,
    /// Its starting share.
    share: f64,
    evidence: Evidence,
    /// Its work so far, each unit divided by its share at the time. The member with the least goes next.
    debt: f64,
    /// The work that it may still do before evidence counts, as it takes that long to have a first try.
    grace: u64,
    /// Whether it is held back until no other is left.
    is_reserve: bool,
    results: usize,
    /// The results that others have emitted and it has not come to.
    repeats: BTreeSet<T>,
}

/// Several ways to the same results, which take turns until one of them is through.
pub struct Portfolio<T> {
    features: Features,
    meter: Arc<Meter>,
    entries: Vec<Entry<T>>,
    decisive_results: usize,
}

impl<T: Item> Portfolio<T> {
    pub fn new(features: Features, meter: &Arc<Meter>) -> Self {
        let decisive_results = meter.options.decisive_results;
        Self { features, meter: meter.clone(), entries: Vec::new(), decisive_results }
    }

    pub fn features(&self) -> Features {
        self.features
    }

    /// Takes in the graph's strongly connected components, before any member is entered.
    pub fn take_cut(&mut self, cut: Cut) {
        self.features.cut = Some(cut);
    }

    /// Leaves a member to go on alone once it has so many results.
    pub fn decided_by(self, results: usize) -> Self {
        Self { decisive_results: results, ..self }
    }

    /// Whether a member has any share on this kind of graph.
    pub fn takes(&self, member: Member) -> bool {
        shares::starting_share(member, self.features) > 0.0
    }

    /// Nothing of the stream runs before the member's first turn.
    pub fn enter(&mut self, member: Member, answers: Answers, stream: Stream<T>) {
        let (options, usual) = (self.meter.options, shares::starting_share(member, self.features));
        let percent = f64::from(member.percent(options));
        let share = if percent == 0.0 { usual } else { usual * percent / 100.0 };
        if usual > 0.0 {
            self.entries.push(Entry {
                member,
                answers,
                stream,
                share,
                evidence: Evidence::new(shares::rivals_fraction(self.features, options)),
                debt: shares::delay(member, self.features, options) as f64 / share,
                grace: shares::grace(member, self.features),
                is_reserve: percent == 0.0 || shares::is_reserve(member, self.features),
                results: 0,
                repeats: BTreeSet::new(),
            });
        }
    }

    /// Enters the dense and the CDCL search, each of which answers all.
    pub fn enter_engines(&mut self, search: impl Fn(Engine) -> Stream<T>) {
        for (member, engine) in [(Member::Dense, Engine::Dense), (Member::Cdcl, Engine::Cdcl)] {
            if self.takes(member) {
                self.enter(member, Answers::All, search(engine));
            }
        }
    }

    /// Emits each result once, whoever finds it first. Where the dense search must run alone and cannot, it tells the meter
    /// and never returns.
    pub async fn run(self, out: &Emitter<T>) {
        let Self { meter, mut entries, decisive_results, .. } = self;
        let mut work = 0;
        while let Some(next) = (0..entries.len()).min_by(|&a, &b| entries[a].order(&entries[b])) {
            match entries[next].take_turn(&meter, &mut work) {
                Step::Exhausted if entries[next].answers == Answers::Maybe => {
                    entries.remove(next);
                }
                Step::Exhausted => return,
                Step::Paused => pause().await,
                Step::Found => {
                    let mut finder = entries.swap_remove(next);
                    finder.results += 1;
                    let is_decided =
                        finder.results >= decisive_results && finder.answers == Answers::All;
                    entries.retain(|other| other.answers == Answers::All && !is_decided);
                    let result = finder.stream.current();
                    if !finder.repeats.remove(result) {
                        out.emit(result).await;
                        entries
                            .iter_mut()
                            .for_each(|other| _ = other.repeats.insert(result.clone()));
                    }
                    if finder.answers == Answers::All {
                        entries.push(finder);
                    }
                }
            }
        }
        // Only here may there have been no member to answer all.
        if meter.options.search == Some(Engine::Dense) {
            meter.refuse();
            std::future::pending().await
        }
    }

    pub fn into_stream(self) -> Stream<T> {
        Stream::new(|out| async move { self.run(&out).await })
    }

    pub async fn first(self) -> Option<T> {
        self.into_stream().first().await
    }
}

impl<T: Item> Entry<T> {
    fn order(&self, other: &Self) -> std::cmp::Ordering {
        self.is_reserve.cmp(&other.is_reserve).then(self.debt.total_cmp(&other.debt))
    }

    /// It adds to `all` the work of the portfolio.
    fn take_turn(&mut self, meter: &Meter, all: &mut u64) -> Step {
        let turn = meter.begin_turn();
        let mut step = self.stream.step();
        let gives_up = step == Step::Exhausted && self.answers == Answers::Maybe;
        let (work, outlook) =
            meter.end_turn(turn, self.member as usize, step != Step::Paused && !gives_up);
        if let Some(Outlook::Remaining(f64::INFINITY)) = outlook {
            (self.answers, step) = (Answers::Maybe, Step::Exhausted);
        }
        *all += work;
        self.evidence.note(work, outlook);
        let excused = work.min(self.grace);
        self.grace -= excused;
        // A member that may give up bounds nothing.
        if self.answers == Answers::Maybe || !self.evidence.bounds_the_run(*all, meter.options) {
            let penalty = self.evidence.penalty(*all, meter.options);
            self.debt += (excused as f64 + (work - excused) as f64 * penalty) / self.share;
        }
        step
    }
}
