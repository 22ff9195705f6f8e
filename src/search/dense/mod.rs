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
mod progress;
mod report;
mod tally;

use super::algorithm::{Algorithm, Condition, Purpose, Sets};
use crate::options::Options;
use crate::proof::Log;
use crate::reduce::{Base, Graph, Label, Node};
use crate::schedule::{Count, Meter, Outlook, Step};
use bits::{Bits, Words};
use found::Found;
use goal::Goal;
use labelling::{Hopeless, Labelling};
use matrix::Matrix;
use portable::Portable;
use progress::Progress;
use report::Report;
use tally::Tally;

const WIDEST: usize = 32;
pub const MOST_NODES: usize = 64 * WIDEST;

pub fn new(graph: &Graph, base: Base, options: &Options, purpose: Purpose) -> Box<dyn Algorithm> {
    fn with<const N: usize>(
        graph: &Graph,
        base: Base,
        options: &Options,
        pins: Vec<Condition>,
    ) -> Box<dyn Algorithm> {
        Box::new(Dense::<Portable<N>>::new(graph, base, options, pins))
    }
    let new = match graph.len().div_ceil(64) {
        0..=8 if !is_vectorized() => with::<8>,
        _ if !is_vectorized() => with::<WIDEST>,
        0..=1 => with::<1>,
        2..=4 => with::<4>,
        5..=8 => with::<8>,
        9..=16 => with::<16>,
        _ => with::<WIDEST>,
    };
    new(
        graph,
        base,
        options,
        if purpose == Purpose::Any { Vec::new() } else { Condition::pins(graph) },
    )
}

/// An x86 CPU without AVX2 is rare, so only two widths are compiled for it. The widest has no other version.
fn is_vectorized() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt");
    #[cfg(not(target_arch = "x86_64"))]
    true
}

struct Dense<W: Words> {
    matrix: Matrix<W>,
    stack: Vec<Labelling<W>>,
    /// The tally of each labelling on the stack, `planes` sets apiece.
    tallies: Vec<Bits<W>>,
    planes: usize,
    /// The work of reading one row. It is the same on every CPU, so that runs repeat.
    row_work: u64,
    scratch: Vec<u16>,
    bonuses: Vec<u32>,
    /// Left transitions since `bonuses` was renewed.
    since_bonuses: u64,
    progress: Progress,
    sets: Sets,
    found: Found,
    memory: usize,
    goal: Goal<W>,
    /// The conditions of every listing.
    pins: Vec<Condition>,
    report: Option<Report>,
}

/// What to do with the labelling on top of the stack.
enum Move {
    /// On the first of about so many nodes.
    Branch(Node, u32),
    Report,
}

impl<W: Words> Dense<W> {
    fn new(graph: &Graph, base: Base, options: &Options, pins: Vec<Condition>) -> Self {
        let matrix = Matrix::new(graph, base, options);
        Self {
            row_work: 5 + (graph.len() as u64).div_ceil(128).next_power_of_two(),
            planes: tally::planes(&matrix),
            matrix,
            scratch: vec![0; graph.len() + bits::SLACK],
            bonuses: vec![0; graph.len()],
            since_bonuses: u64::from(u32::MAX),
            stack: Vec::new(),
            tallies: Vec::new(),
            progress: Progress::default(),
            sets: Sets::Every,
            found: Found::new(graph.len()),
            memory: options.listing_memory,
            goal: Goal::NONE,
            pins,
            report: None,
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn run_with_avx2(&mut self, meter: &Meter, most_transitions: u64) -> Step {
        self.run(meter, most_transitions)
    }

    #[inline(always)]
    fn run(&mut self, meter: &Meter, most_transitions: u64) -> Step {
        let (mut transitions, before) = (0, meter.work());
        let step = loop {
            if self.stack.is_empty() {
                break Step::Exhausted;
            } else if transitions == most_transitions || meter.take_pause() {
                break Step::Paused;
            }
            let mut rows = 0;
            let next = self.next_move(&mut rows);
            meter.spend(u64::from(rows) * self.row_work);
            match next {
                Ok(Move::Report) => break Step::Found,
                Ok(Move::Branch(node, ways)) => self.descend(node, ways),
                Err(Hopeless) => self.backtrack(),
            }
            transitions += 1;
        };
        meter.count(Count::Transitions, transitions);
        let remaining = self.progress.remaining_after(meter.work() - before);
        remaining.into_iter().for_each(|work| meter.report(Outlook::Remaining(work)));
        step
    }

    /// With the best instructions that the CPU has.
    fn dispatch(&mut self, meter: &Meter, most_transitions: u64) -> Step {
        #[cfg(target_arch = "x86_64")]
        if W::COUNT != WIDEST && (W::COUNT != 8 || is_vectorized()) {
            // SAFETY: this CPU has every feature that the function is compiled for. Else `new` picks no such width.
            return unsafe { self.run_with_avx2(meter, most_transitions) };
        }
        self.run(meter, most_transitions)
    }

    #[inline(always)]
    fn descend(&mut self, node: Node, ways: u32) {
        let top = self.stack.len() - 1;
        self.progress.descend(ways);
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
        self.progress.backtrack();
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
                let (node, ways) = branch::defender(matrix, top, &tally, rows);
                return Ok(Move::Branch(node, ways));
            } else if wants_complete && top.take_defended(matrix, rows) {
                continue;
            }
            let options = choice.unwrap_or(top.blank);
            let due = self.sets != Sets::Maximal || options.is_empty();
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
            let ways = if choice.is_some() { options.len() } else { 2 + options.len() / 16 };
            return Ok(Move::Branch(branch::opener(matrix, top, options, bonuses, rows), ways));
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
        self.progress.start();
        self.found.clear();
        self.stack.clear();
        self.stack.push(Labelling::initial(&self.matrix));
        self.tallies.clear();
        self.tallies.resize(self.planes, Bits::EMPTY);
        [&self.pins, all_of].into_iter().for_each(|own| self.goal.demand_all(&self.matrix, own));
    }

    fn narrow(&mut self, all_of: &[Condition], any_of: &[Condition]) {
        self.goal.demand_all(&self.matrix, all_of);
        self.goal.demand_any(&self.matrix, any_of);
    }

    fn require(&mut self, any_of: &[Condition]) {
        self.goal.require_any(&self.matrix, any_of);
    }

    fn advance(&mut self, meter: &Meter) -> Step {
        self.dispatch(meter, u64::MAX)
    }

    fn first_choice(&mut self, all_of: &[Condition], meter: &Meter) -> Option<(u32, Node)> {
        self.start(Sets::Maximal, all_of);
        // A meter that is due would pause before the one move.
        self.dispatch(&meter.sibling(), 1);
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
