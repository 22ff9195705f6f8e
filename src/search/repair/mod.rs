//! A local search for one stable set of a graph with rules. Like the walk, it can prove nothing.
//!
//! Each step takes a gate that disagrees with its inputs, and flips it or one of its causes,
//! whichever costs least. A gate gains weight when no flip helps, which drives the search out of
//! local minima.

mod circuit;
mod state;

use super::random::Random;
use crate::reduce::{Graph, Label, Labelling, Node, unfounded};
use crate::schedule::{Count, Meter, Step};
use circuit::{Circuit, Role};
use state::State;

/// After so many steps for each gate that is free, all weights are halved.
const FORGETTING: u64 = 4;

/// A search that has never had fewer gates disagree than this gives way to the others.
const NEAR: u64 = 4;

pub struct Repair<'a> {
    graph: &'a Graph,
    circuit: Circuit,
    state: State,
    random: Random,
    /// By gate: the step of its last flip.
    flipped_at: Vec<u64>,
    steps: u64,
    /// The steps between two halvings.
    spell: u64,
    /// The fewest gates that have disagreed at once.
    fewest: usize,
}

impl<'a> Repair<'a> {
    /// A search that obeys the pins, for a graph with no ties.
    pub fn new(graph: &'a Graph) -> Self {
        let circuit = Circuit::new(graph);
        let (state, flipped_at) = (State::new(&circuit), vec![0; circuit.roles.len()]);
        let free = circuit.roles.iter().filter(|&&role| role == Role::Free).count() as u64;
        Self {
            graph,
            circuit,
            state,
            random: Random::default(),
            flipped_at,
            steps: 0,
            fewest: usize::MAX,
            spell: 1 + FORGETTING * free,
        }
    }

    /// Goes on until the labelling is stable.
    pub fn advance(&mut self, meter: &Meter) -> Step {
        if self.circuit.is_contradictory {
            return Step::Exhausted;
        }
        loop {
            meter.spend(std::mem::take(&mut self.state.work));
            if meter.take_pause() {
                meter.doubt(1 + (self.fewest as u64 / NEAR).min(7));
                return Step::Paused;
            } else if !self.state.disagreeing.is_empty() {
                self.step();
                meter.count(Count::WalkSteps, 1);
            } else if !self.break_circles() {
                return Step::Found;
            }
        }
    }

    pub fn labels(&self) -> Labelling {
        self.graph.nodes().map(|node| Label::of(self.is_in(node), true)).collect()
    }

    fn is_in(&self, node: Node) -> bool {
        let signal = self.circuit.signals[node as usize];
        if self.circuit.roles[signal as usize / 2] != Role::Idle {
            return self.state.holds(signal);
        }
        self.circuit.inputs.row(signal / 2).iter().any(|&input| self.state.holds(input))
            == (signal % 2 == 1)
    }

    #[inline]
    fn step(&mut self) {
        self.steps += 1;
        self.fewest = self.fewest.min(self.state.disagreeing.len());
        self.state.work += 50;
        let gate = self.state.disagreeing[self.random.below(self.state.disagreeing.len())];
        let mut options =
            [(self.circuit.roles[gate as usize] == Role::Free).then_some(gate), None, None];
        if options[0].is_none() || self.random.below(3) > 0 {
            (options[1], options[2]) = (self.free_cause(gate), self.free_cause(gate));
            options[2] = options[2].filter(|&cause| Some(cause) != options[1]);
        }
        let rate = |gate: u32| {
            (self.state.cost_of_flip(&self.circuit, gate), self.flipped_at[gate as usize], gate)
        };
        let Some((cost, _, best)) = options.into_iter().flatten().map(rate).min() else { return };
        if cost >= 0 {
            self.state.add_weight(gate);
        }
        self.state.flip(&self.circuit, best);
        self.flipped_at[best as usize] = self.steps;
        if self.steps.is_multiple_of(self.spell) {
            self.state.halve_weights();
        }
    }

    /// A free gate whose flip would help to change what the inputs of `gate` ask for.
    fn free_cause(&mut self, mut gate: u32) -> Option<u32> {
        loop {
            let (inputs, blows) = (self.circuit.inputs.row(gate), self.state.blows(gate));
            let input = match blows {
                0 => inputs.get(self.random.below(inputs.len())),
                _ => {
                    let chosen = self.random.below(blows as usize);
                    inputs.iter().filter(|&&signal| self.state.holds(signal)).nth(chosen)
                }
            };
            gate = input? / 2;
            match self.circuit.roles[gate as usize] {
                Role::Free => return Some(gate),
                Role::Fixed(_) | Role::Idle => return None,
                Role::Follower => {}
            }
        }
    }

    /// Withdraws the sentences that only a circle derives. False if there are none.
    fn break_circles(&mut self) -> bool {
        let circular = unfounded(self.graph, |denial| !self.is_in(denial), |node| self.is_in(node));
        self.state.work += 5 * self.graph.size();
        for &denial in &circular {
            let gate = self.circuit.signals[denial as usize] / 2;
            let free = match self.circuit.roles[gate as usize] {
                Role::Free => Some(gate),
                _ => self.free_cause(gate),
            };
            if let Some(gate) = free.filter(|_| !self.is_in(denial)) {
                self.state.flip(&self.circuit, gate);
            }
        }
        !circular.is_empty()
    }
}
