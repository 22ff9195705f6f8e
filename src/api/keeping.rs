//! What a framework keeps from call to call. Only whether a query is accepted comes from there. Witnesses and reasons are
//! worked out afresh, so that they do not depend on what was asked before.

use super::solver::Solver;
use crate::changing::Kept;
use crate::error::Error;
use crate::framework::{Framework, Logic, Sentence, Shelved, Theory};
use crate::portfolio::First;
use crate::semantics::{Acceptance, Semantics, WitnessKind};
use crate::sync::lock;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

#[derive(Default)]
struct Store {
    logic: OnceLock<Logic>,
    /// Theories of no assumption, one for each thread that has needed one at the same time.
    theories: Mutex<Vec<Shelved>>,
    ledgers: Mutex<HashMap<Semantics, Arc<Ledger>>>,
}

/// What is known under one semantics.
#[derive(Default)]
pub struct Ledger {
    /// By acceptance.
    answers: Mutex<[Answers; 2]>,
    /// From the second query on, so that a single one costs no more than it must.
    kept: Mutex<Option<Kept>>,
}

#[derive(Default)]
struct Answers {
    some: HashMap<Sentence, bool>,
    /// By sentence, once all are known.
    all: Vec<bool>,
}

impl Framework {
    pub(super) fn logic(&self) -> &Logic {
        self.memo.get::<Store>().logic.get_or_init(|| Logic::new(self))
    }

    /// Lends the theory of a set. After the first call, that takes time only for what the set derives.
    pub(super) fn with_theory<T>(&self, set: &[Sentence], read: impl FnOnce(&Theory) -> T) -> T {
        let (shelf, logic) = (&self.memo.get::<Store>().theories, self.logic());
        let shelved = lock(shelf).pop();
        let mut theory = shelved.map_or_else(|| Theory::of(logic, []), |own| own.resume(logic));
        let facts = theory.sentences.len();
        theory.extend(set.iter().copied());
        let result = read(&theory);
        theory.retract(facts);
        lock(shelf).push(theory.shelve());
        result
    }

    /// VER-CF, in that time.
    pub(super) fn is_conflict_free(&self, mut set: Vec<Sentence>) -> bool {
        set.sort_unstable();
        set.dedup();
        self.with_theory(&set, |theory| {
            let is_closed = self.is_flat() || theory.assumptions_since(0).count() == set.len();
            is_closed && set.iter().all(|&member| theory.blow_to(member).is_none())
        })
    }
}

impl Ledger {
    pub fn answer(&self, acceptance: Acceptance, query: Sentence) -> Option<bool> {
        let Answers { some, all } = &lock(&self.answers)[acceptance as usize];
        all.get(query as usize).or_else(|| some.get(&query)).copied()
    }

    pub fn note(&self, acceptance: Acceptance, query: Sentence, holds: bool) {
        lock(&self.answers)[acceptance as usize].some.insert(query, holds);
    }

    fn is_blank(&self) -> bool {
        lock(&self.answers).iter().all(|own| own.some.is_empty())
    }
}

impl Solver<'_> {
    /// The semantics whose ledger has these queries. Several accept the same.
    fn filed_under(&self, acceptance: Acceptance) -> Semantics {
        let is_preferred =
            acceptance == Acceptance::Credulous && self.semantics.extends_every_defence(&self.held);
        if is_preferred { Semantics::Preferred } else { self.semantics }
    }

    /// A shard has one of its own, as its answers are not the framework's.
    pub(super) fn ledger(&self, acceptance: Acceptance) -> Arc<Ledger> {
        if self.job.sharing.shards > 1 {
            return Arc::default();
        }
        let ledgers = &self.held.memo.get::<Store>().ledgers;
        lock(ledgers).entry(self.filed_under(acceptance)).or_default().clone()
    }

    /// Whether a query is accepted, with the help of earlier ones. `None` if there were none, or another thread has their work.
    #[expect(clippy::await_holding_lock, reason = "nobody waits for this lock")]
    pub(super) async fn accepts_again(
        &self,
        ledger: &Ledger,
        acceptance: Acceptance,
        query: Sentence,
    ) -> Option<Result<bool, Error>> {
        let guard = ledger.kept.try_lock();
        if let Some(holds) = ledger.answer(acceptance, query) {
            return Some(Ok(holds));
        }
        let mut guard = guard.ok().filter(|_| !ledger.is_blank())?;
        let new = || Kept::new(&self.held, self.filed_under(acceptance), self.job.options());
        let afresh = async { Ok(self.decide(acceptance, query, WitnessKind::None).await?.holds) };
        let outcome = guard.get_or_insert_with(new).accepts(
            &self.held,
            (acceptance, query),
            &self.job,
            afresh,
        );
        Some(match outcome.await {
            First::Call(holds) => holds,
            First::Background(all) => {
                let holds = all[query as usize];
                lock(&ledger.answers)[acceptance as usize].all = all;
                Ok(holds)
            }
        })
    }
}
