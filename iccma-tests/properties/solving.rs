//! The solver under a chosen strategy, in the tests' terms.

use super::case::Set;
use crate::api::{Acceptance, Extension, Solver};
use crate::decompose::Strategy;
use crate::schedule::{finish, found};
use crate::search::{Engine, Pace};
use crate::{Framework, Semantics};

/// One search alone, restarting, deleting nogoods and pausing all the time.
pub fn forced(engine: Engine, reduce: bool) -> Strategy {
    Strategy { engine: Some(engine), reduce, swaps: reduce, ..restless() }
}

/// All ways at once, taking turns after every step.
pub fn restless() -> Strategy {
    let pace =
        Pace { restart: 1, forgetting: 2, memory: 4, long_goal: 3, longest_redo: 6, many_terms: 1 };
    Strategy {
        smallest_layered: 0,
        pace,
        slice: 1,
        memory: 6,
        cache: 2000,
        patience: 0,
        ..Strategy::default()
    }
}

/// The scouts and the descent go first, so that their sets are the ones that count.
pub fn scouted() -> Strategy {
    Strategy { head_start: 20_000, slice: 500, ..restless() }
}

pub fn all_strategies() -> [Strategy; 7] {
    [
        scouted(),
        forced(Engine::Dense, false),
        forced(Engine::Dense, true),
        forced(Engine::Learning, false),
        forced(Engine::Learning, true),
        restless(),
        Strategy::default(),
    ]
}

pub fn done<T>(answer: impl Future<Output = T>) -> T {
    finish(answer, || {})
}

pub struct Asking<'a> {
    framework: &'a Framework,
    pub solver: Solver<'a>,
}

impl<'a> Asking<'a> {
    pub fn new(framework: &'a Framework, semantics: Semantics, strategy: Strategy) -> Self {
        Self { framework, solver: Solver::new(framework, semantics, strategy).unwrap() }
    }

    pub fn shared(self, threads: usize, shard: usize, shards: usize) -> Self {
        Self {
            solver: self.solver.with_threads(threads).with_shard(shard + 1, shards).unwrap(),
            ..self
        }
    }

    pub fn set(&self, extension: Extension) -> Set {
        let number = |member| self.framework.names.text(member)[1..].parse().unwrap();
        extension.members(self.framework).map(number).collect()
    }

    pub fn sentence(&self, number: usize) -> u32 {
        self.framework.names.find(format!("s{number}").as_bytes()).unwrap()
    }

    /// The first `limit` extensions, sorted.
    pub fn list(&self, limit: usize) -> Vec<Set> {
        let mut extensions = self.solver.listing();
        let found = std::iter::from_fn(|| {
            done(found(|| extensions.step())).then(|| self.set(extensions.current()))
        });
        let mut sets: Vec<Set> = found.take(limit).collect();
        sets.sort();
        sets
    }

    pub fn some(&self) -> Option<Set> {
        done(self.solver.some_extension()).unwrap().map(|witness| self.set(witness.extension()))
    }

    /// The answer and the witness. The answer must be the same when no witness is wanted.
    pub fn decide(&self, acceptance: Acceptance, query: usize) -> (bool, Option<Set>) {
        let verdict =
            |witness| done(self.solver.decide(acceptance, self.sentence(query), witness)).unwrap();
        let witnessed = verdict(true);
        assert_eq!(verdict(false).holds, witnessed.holds, "the witness changes the answer");
        (witnessed.holds, witnessed.witness.map(|witness| self.set(witness.extension())))
    }

    pub fn accepted(&self, acceptance: Acceptance) -> Set {
        let number = |own| self.framework.names.text(own)[1..].parse().unwrap();
        done(self.solver.accepted(acceptance)).1.into_iter().map(number).collect()
    }

    pub fn verify(&self, set: &Set) -> bool {
        let members: Vec<u32> = set.iter().map(|&member| self.sentence(member)).collect();
        done(self.solver.is_extension(&members))
    }
}

/// Names what was being tested if a test fails.
pub struct Context(pub String);

impl Drop for Context {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}
