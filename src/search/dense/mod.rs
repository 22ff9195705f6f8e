//! The labelling search of Karamlou, Čyras and Toni, on bit sets.
//!
//! The stack of labellings is an arena: a left transition copies the top one, and a right
//! transition changes it in place. Left comes before right, so supersets are found first.
//!
//! Throughout, `rows` counts the rows of the matrix that were read, which is the work done.

mod bits;
mod branch;
mod found;
mod goal;
mod labelling;
mod matrix;
mod portable;
mod report;
mod tally;
#[cfg(target_arch = "x86_64")]
mod wide;

use super::algorithm::{Algorithm, Condition, Pace, Sets};
use crate::paths::{Path, reach};
use crate::proof::Log;
use crate::reduce::{Base, Graph, Label, Node};
use crate::schedule::{Count, Meter, Step};
use bits::{Bits, Words};
use found::Found;
use goal::Goal;
use labelling::{Hopeless, Labelling};
use matrix::Matrix;
use portable::Portable;
use report::Report;
use tally::Tally;

pub const MOST_NODES: usize = 2048;

pub fn new(graph: &Graph, base: Base, pace: Pace) -> Box<dyn Algorithm> {
    let words = graph.len().div_ceil(64);
    reach(match words {
        0..=1 => Path::OneWord,
        2..=4 => Path::FewWords,
        5..=8 => Path::EightWords,
        _ => Path::ManyWords,
    });
    #[cfg(target_arch = "x86_64")]
    if (5..=8).contains(&words) && wide::is_available() {
        return Box::new(Dense::<wide::Wide>::new(graph, base, pace));
    }
    match words {
        0..=1 => Box::new(Dense::<Portable<1>>::new(graph, base, pace)),
        2 => Box::new(Dense::<Portable<2>>::new(graph, base, pace)),
        3..=4 => Box::new(Dense::<Portable<4>>::new(graph, base, pace)),
        5..=6 => Box::new(Dense::<Portable<6>>::new(graph, base, pace)),
        7..=8 => Box::new(Dense::<Portable<8>>::new(graph, base, pace)),
        9..=12 => Box::new(Dense::<Portable<12>>::new(graph, base, pace)),
        13..=16 => Box::new(Dense::<Portable<16>>::new(graph, base, pace)),
        _ => Box::new(Dense::<Portable<{ MOST_NODES / 64 }>>::new(graph, base, pace)),
    }
}

struct Dense<W: Words> {
    matrix: Matrix<W>,
    stack: Vec<Labelling<W>>,
    /// The tally of each labelling on the stack, `planes` sets apiece.
    tallies: Vec<Bits<W>>,
    planes: usize,
    scratch: Vec<u16>,
    bonuses: Vec<u32>,
    /// Left transitions since `bonuses` was renewed.
    since_bonuses: u64,
    /// The least height that the stack has been cut back to since the goal last changed.
    shallowest: usize,
    sets: Sets,
    found: Found,
    memory: usize,
    goal: Goal<W>,
    report: Option<Report>,
}

/// What to do with the labelling on top of the stack.
enum Move {
    Branch(Node),
    Report,
}

impl<W: Words> Dense<W> {
    fn new(graph: &Graph, base: Base, pace: Pace) -> Self {
        let matrix = Matrix::new(graph, base);
        Self {
            planes: tally::planes(&matrix),
            matrix,
            scratch: vec![0; graph.len() + bits::SLACK],
            bonuses: vec![0; graph.len()],
            since_bonuses: u64::from(u32::MAX),
            stack: Vec::new(),
            tallies: Vec::new(),
            shallowest: usize::MAX,
            sets: Sets::Every,
            found: Found::new(graph.len()),
            memory: pace.memory,
            goal: Goal::NONE,
            report: None,
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn run_with_avx2(&mut self, meter: &Meter) -> Step {
        self.run(meter)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(
        enable = "avx512f,avx512vl,avx512bw,avx512dq,avx512vbmi2,avx512vpopcntdq,bmi1,bmi2,popcnt"
    )]
    fn run_with_avx512(&mut self, meter: &Meter) -> Step {
        self.run(meter)
    }

    #[inline(always)]
    fn run(&mut self, meter: &Meter) -> Step {
        let mut transitions = 0;
        let step = loop {
            if self.stack.is_empty() {
                break Step::Exhausted;
            } else if meter.take_pause() {
                meter.doubt(self.doubt());
                break Step::Paused;
            }
            let mut rows = 0;
            let next = self.next_move(&mut rows);
            meter.spend(u64::from(rows) * if W::IS_WIDE { 7 } else { 4 + W::COUNT as u64 });
            match next {
                Ok(Move::Report) => break Step::Found,
                Ok(Move::Branch(node)) => self.descend(node),
                Err(Hopeless) => self.backtrack(),
            }
            transitions += 1;
        };
        meter.count(Count::Transitions, transitions);
        step
    }

    /// Each choice that has never been taken back multiplies the work that lies ahead.
    fn doubt(&self) -> u64 {
        const HARMLESS: usize = 6;
        match self.shallowest {
            usize::MAX => 1,
            choices => 1 << choices.saturating_sub(HARMLESS).min(8),
        }
    }

    #[inline(always)]
    fn descend(&mut self, node: Node) {
        let top = self.stack.len() - 1;
        self.since_bonuses += 1;
        self.stack[top].branch = node;
        self.stack.push(self.stack[top]);
        self.stack[top + 1].left_transition(&self.matrix, node);
        self.tallies.extend_from_within(top * self.planes..);
    }

    #[inline(always)]
    fn backtrack(&mut self) {
        if let Some(report) = &mut self.report {
            report.leave(&self.stack);
        }
        self.stack.pop();
        self.shallowest = self.shallowest.min(self.stack.len());
        self.tallies.truncate(self.stack.len() * self.planes);
        if let Some(top) = self.stack.last_mut() {
            let start = self.tallies.len() - self.planes;
            top.right_transition(
                &self.matrix,
                &mut Tally { planes: &mut self.tallies[start..], scratch: &mut self.scratch },
                top.branch,
            );
        }
    }

    #[inline(always)]
    fn next_move(&mut self, rows: &mut u32) -> Result<Move, Hopeless> {
        let (matrix, depth) = (&self.matrix, self.stack.len() - 1);
        let top = &mut self.stack[depth];
        let mut tally =
            Tally { planes: &mut self.tallies[depth * self.planes..], scratch: &mut self.scratch };
        self.goal.impose(top)?;
        let wants_complete = matrix.base != Base::Preferred || self.sets == Sets::Maximal;
        loop {
            top.propagate(matrix, &mut tally, rows)?;
            let choice = self.goal.tightest_choice(top, rows)?;
            if !top.must_out.is_empty() {
                return Ok(Move::Branch(branch::defender(matrix, top, &tally, rows)));
            } else if wants_complete && top.take_defended(matrix, rows) {
                continue;
            }
            let options = choice.unwrap_or(top.blank);
            let due = self.sets == Sets::Every || options.is_empty();
            if due && choice.is_none() && !std::mem::replace(&mut top.listed, true) {
                break;
            } else if options.is_empty() {
                return Err(Hopeless);
            }
            // Bonuses take a pass over the graph, so they are renewed only after some work.
            if depth == 0 && self.since_bonuses as usize > self.bonuses.len() / 16 {
                branch::bonuses(matrix, top, &tally, &mut self.bonuses, rows);
                self.since_bonuses = 0;
            }
            let bonuses = if depth == 0 { &self.bonuses[..] } else { &[] };
            return Ok(Move::Branch(branch::opener(matrix, top, options, bonuses, rows)));
        }
        if self.sets == Sets::Maximal {
            let could_grow = !(matrix.candidates - top.range).is_empty();
            if could_grow && self.found.covers(top.accepted, rows) {
                return Err(Hopeless);
            }
            self.found.push(top.accepted, self.memory);
        }
        Ok(Move::Report)
    }
}

impl<W: Words> Algorithm for Dense<W> {
    fn start(&mut self, sets: Sets, all_of: &[Condition]) {
        self.sets = sets;
        self.goal.reset();
        self.report.iter_mut().for_each(Report::start);
        self.shallowest = usize::MAX;
        self.found.clear();
        self.stack.clear();
        self.stack.push(Labelling::initial(&self.matrix));
        self.tallies.clear();
        self.tallies.resize(self.planes, Bits::EMPTY);
        self.goal.demand_all(&self.matrix, all_of);
    }

    fn narrow(&mut self, all_of: &[Condition], any_of: &[Condition]) {
        self.shallowest = usize::MAX;
        self.goal.demand_all(&self.matrix, all_of);
        self.goal.demand_any(&self.matrix, any_of);
    }

    fn require(&mut self, any_of: &[Condition]) {
        self.goal.require_any(&self.matrix, any_of);
    }

    fn advance(&mut self, meter: &Meter) -> Step {
        #[cfg(target_arch = "x86_64")]
        if W::IS_WIDE {
            // SAFETY: such a search is made only where the CPU has these features.
            return unsafe { self.run_with_avx512(meter) };
        } else if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt")
        {
            // SAFETY: this CPU has every feature that the function is compiled for.
            return unsafe { self.run_with_avx2(meter) };
        }
        self.run(meter)
    }

    fn first_choice(&mut self, all_of: &[Condition]) -> Option<(u32, Node)> {
        self.start(Sets::Maximal, all_of);
        // This meter pauses after one move.
        self.advance(&Meter::new(1));
        let [root, _] = &self.stack[..] else { return None };
        // With nothing to defend yet, as many blank nodes take about twice the search.
        let blank = root.blank.len();
        Some((if root.accepted.is_empty() { 5 * blank } else { 4 * blank }, root.branch))
    }

    fn log_to(&mut self, log: Log) {
        self.report = Some(Report::new(log, &self.matrix));
    }

    fn is_surely_maximal(&self) -> bool {
        !self.found.has_forgotten
    }

    fn read(&self, labels: &mut [Label]) {
        let top = &self.stack[self.stack.len() - 1];
        let words = top.range.words().iter().copied().zip(top.accepted.words().iter().copied());
        for (labels, (mut range, mut accepted)) in labels.chunks_mut(64).zip(words) {
            for label in labels {
                *label = Label::of(accepted & 1 != 0, range & 1 != 0);
                (range, accepted) = (range >> 1, accepted >> 1);
            }
        }
    }
}
