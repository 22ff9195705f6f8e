//! The same search in 512 subtrees at once, one in each *lane*: a bit of a vector. It keeps a vector for each node, in
//! place of a set for each labelling, and so has no branch to mispredict.
//!
//! It only refutes. Once a lane has nothing left that is MUST_OUT, the plain search takes over and follows that lane. So
//! it may leave out any condition, and knows nothing of maximality or of the order of results.

mod counter;
mod problem;
mod round;
mod rows;
mod state;

pub use problem::Problem;

use crate::options::Options;
use crate::search::vectors::{Register, Width, Word, Words};
use round::Round;
use state::State;

/// The words of a vector. It is the same on every CPU, so that runs repeat.
const WORDS: usize = 8;
const LANES: u32 = 64 * WORDS as u32;

pub enum Outcome {
    Refuted,
    /// The options that one lane has taken. It has nothing left that is MUST_OUT, or has gone too deep.
    Open(Vec<u16>),
}

/// What a round has done.
pub struct Progress {
    pub work: u64,
    pub choices: u32,
    pub outcome: Option<Outcome>,
}

pub trait Lanes: Send + Sync {
    fn start(&mut self, problem: &Problem);

    /// Each lane takes one step: it makes all forced moves that it can see, or a choice, or takes one back.
    fn round(&mut self, problem: &Problem) -> Progress;
}

/// In the widest registers that there are.
pub fn new(options: &Options) -> Box<dyn Lanes> {
    fn with<R: Register>(options: &Options) -> Option<Box<dyn Lanes>> {
        R::is_usable(options).then(|| {
            let (state, round) = (State::<Width<R, WORDS>>::new(), Round::new());
            Box::new(Search { state, round, options: *options }) as _
        })
    }
    let best = None;
    #[cfg(target_arch = "x86_64")]
    let best = {
        use crate::search::vectors::{Avx2, Avx512};
        best.or_else(|| with::<Avx512<false>>(options)).or_else(|| with::<Avx2>(options))
    };
    best.or_else(|| with::<Word>(options)).expect("every CPU has words")
}

struct Search<L: Words> {
    state: State<L>,
    round: Round<L>,
    options: Options,
}

impl<L: Words> Lanes for Search<L> {
    fn start(&mut self, problem: &Problem) {
        self.state.start(problem.options.len());
        self.round.start(problem);
    }

    fn round(&mut self, problem: &Problem) -> Progress {
        L::Register::run(
            #[inline(always)]
            || self.step(problem),
        )
    }
}

impl<L: Words> Search<L> {
    #[inline(always)]
    fn step(&mut self, problem: &Problem) -> Progress {
        let Self { state, round, options } = self;
        let moves = round.moves(problem, state);
        let mut progress =
            Progress { work: problem.round_work, choices: moves.choosing.len(), outcome: None };
        let open = moves.done | moves.choosing & state.is_full();
        if !open.is_empty() {
            progress.outcome = Some(Outcome::Open(state.taken_by(open.first())));
            return progress;
        }
        state.make(&moves, &round.marks, &round.barred);
        if state.busy.is_empty() {
            progress.outcome = Some(Outcome::Refuted);
        } else if state.share(options) {
            progress.work += 15 * problem.options.len() as u64;
        }
        progress
    }
}
