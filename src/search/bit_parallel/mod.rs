//! A local search on 512 sets of assumptions at once, one in each bit. It can prove nothing.
//!
//! In a sweep, each assumption that is IN and attacked may leave, and each that is neither may enter.
//! A set that a sweep finds no fault with is stable. One with a few faults often has an admissible
//! part, which pruning finds, and serves the CDCL search as a hint.
//!
//! On a long circle of rules, a sweep at first waits only for the faster half of the sets. A stable set with deep
//! derivations would never be seen that way, so the share that is left behind keeps halving.

mod circuit;
mod compile;
mod lanes;

use crate::options::Options;
use crate::random::{Random, scramble};
use crate::reduce::{Base, Graph, Label, Labelling, Node, Traits, forced};
use crate::schedule::{Count, Meter, Outlook, spend};
use crate::search::hint::Hint;
use crate::search::vectors::vectorized;
use circuit::{Circuit, UNDEC};
use compile::{Dependencies, Signal, compile};
use lanes::Lanes;
use std::array::from_fn;

const MASKS: usize = 64;

/// In which lanes a faulty assumption enters or leaves, and in which a new set holds it.
struct Mask {
    enters: Lanes,
    leaves: Lanes,
    starts: Lanes,
}

impl Mask {
    /// Chances are in sixteenths. A quarter of the lanes are warmer: their members leave sooner.
    fn draw() -> Vec<Self> {
        let mut step = 0;
        let mut lanes = |usual: u32, warm: u32| {
            Lanes(from_fn(|word| {
                let chance = if word % 4 == 3 { warm } else { usual };
                (0..4).fold(0, |bits, digit| {
                    step += 1;
                    if chance >> digit & 1 == 0 {
                        bits & scramble(step)
                    } else {
                        bits | scramble(step)
                    }
                })
            }))
        };
        let mask = |_| Self { enters: lanes(13, 13), leaves: lanes(3, 6), starts: lanes(2, 2) };
        (0..MASKS).map(mask).collect()
    }
}

pub struct BitParallel<'a> {
    graph: &'a Graph,
    circuit: Circuit,
    signals: Vec<Option<Signal>>,
    /// Slots that must be on, or off, for the pins.
    pins: Vec<(usize, bool)>,
    /// By assumption: the value that a pin or a bar holds it at.
    clamps: Vec<Option<bool>>,
    values: Vec<Lanes>,
    masks: Vec<Mask>,
    random: Random,
    /// What the meter has not been told of yet.
    work: u64,
    /// The fewest faults that a set has had, and the work since then.
    best: usize,
    in_vain: u64,
    /// Whether one assumption was a fault in every set of the last sweep. Nothing steers them away from such a fault.
    is_stuck: bool,
    options: &'static Options,
}

/// What the sets derive, and what the assumptions that they do not attack do.
struct Bounds {
    derived: Vec<Lanes>,
    possible: Vec<Lanes>,
}

fn pinned(graph: &Graph) -> impl Iterator<Item = Node> {
    graph.nodes().filter(|&node| graph.is(node, Traits::PINNED))
}

impl<'a> BitParallel<'a> {
    /// Whether a graph is small enough, and has few enough pins.
    pub fn suits(graph: &Graph, options: &Options) -> bool {
        graph.size() <= options.sweep_size
            && !graph.has(Traits::COVERED)
            && pinned(graph).count() <= options.sweep_pins
    }

    /// A search that obeys the pins, if it suits the graph, and that is one of attacks or of flat rules.
    pub async fn new(graph: &'a Graph, meter: &Meter) -> Option<Self> {
        let options = meter.options;
        Self::suits(graph, options).then_some(())?;
        let dependencies = Dependencies::new(graph)?;
        if dependencies.longest_circle() >= options.long_circle {
            spend(meter, options.circle_delay * graph.size()).await;
        }
        meter.spend(40 * graph.size());
        let (circuit, signals) = compile(dependencies)?;
        let (mut pins, mut clamps) = (Vec::new(), vec![None; circuit.assumptions.end]);
        for node in pinned(graph) {
            let Signal { slot, says_in } = signals[node as usize]?;
            for (pin, value) in [(Traits::REQUIRED, says_in), (Traits::FORBIDDEN, !says_in)] {
                if graph.is(node, pin) {
                    pins.push((slot as usize, value));
                }
            }
        }
        // Among plain attacks, a set that holds a forbidden node is the best hint to one that lacks it.
        let base = if graph.has(Traits::RULE) { Base::Stable } else { Base::Admissible };
        let forced = forced(graph, base);
        for node in graph.nodes().filter(|&node| !graph.is(node, Traits::HIDDEN)) {
            clamps[signals[node as usize]?.slot as usize] = match forced[node as usize] {
                _ if graph.is(node, Traits::BARRED) => Some(false),
                Label::Blank => None,
                label => Some(label == Label::In),
            };
        }
        let (values, masks) = (vec![Lanes::NONE; circuit.slots()], Mask::draw());
        Some(Self {
            graph,
            circuit,
            signals,
            pins,
            clamps,
            values,
            masks,
            random: Random::varied(meter.variant),
            work: 0,
            best: usize::MAX,
            in_vain: 0,
            is_stuck: false,
            options,
        })
    }

    /// Goes on until it has a stable set or, unless it `wants_stable`, an admissible one with members.
    pub async fn run(
        mut self,
        wants_stable: bool,
        hint: Option<&Hint>,
        meter: &Meter,
    ) -> Labelling {
        let (mut fresh, mut sweeps, options) = (Lanes::ALL, 0u64, self.options);
        loop {
            sweeps += 1;
            let laggards = options.laggards >> (sweeps / options.laggards_half_life.max(1)).min(31);
            let (calm, is_cut) = vectorized(
                self.options,
                #[inline(always)]
                || self.sweep(fresh, laggards),
            );
            meter.count(Count::Sweeps, 1);
            meter.count(Count::CutSweeps, is_cut.into());
            self.is_stuck &= wants_stable && sweeps > options.first_sweeps;
            let stable = calm & self.obedient(&self.values, &self.values);
            let ends_period = sweeps.is_multiple_of(options.pruning_period);
            if ends_period {
                let lane = self.least_faulty();
                hint.iter()
                    .for_each(|hint| hint.give(self.labels(&self.values, &self.values, lane)));
            }
            let is_due = ends_period && !wants_stable;
            if is_due || stable.any() {
                let labels = self.prune(if is_due { Lanes::ALL } else { stable }, meter).await;
                if let Some(labels) =
                    labels.filter(|own| !(wants_stable && own.contains(&Label::Undec)))
                {
                    return labels;
                }
            }
            // Sets that start anew often and sets that go on for long each do best on some graphs.
            let ends = |word: usize| sweeps.is_multiple_of(options.shortest_life << (word / 2));
            fresh = calm | Lanes(from_fn(|word| if ends(word) { u64::MAX } else { 0 }));
            self.pay(meter).await;
        }
    }

    /// Tells the meter of the work done. Sets that start anew are as likely as the first to succeed, so the outlook
    /// worsens only with the root of the work in vain.
    async fn pay(&mut self, meter: &Meter) {
        let work = std::mem::take(&mut self.work);
        self.in_vain += work * if self.is_stuck { self.options.stubborn_fault } else { 1 };
        let patience = self.options.sweep_patience * self.graph.size() as f64;
        meter.report(Outlook::Stalled((self.in_vain as f64 / patience).sqrt()));
        spend(meter, work).await;
    }

    /// Gives each assumption a turn, and the `fresh` lanes new sets. Returns those without a fault, and whether it gave up on
    /// a circle in any.
    #[inline(always)]
    fn sweep(&mut self, fresh: Lanes, laggards: u32) -> (Lanes, bool) {
        let (circuit, values, mut faulty) = (&self.circuit, &mut self.values[..], fresh);
        let (mut work, mut is_stuck, mut unfinished) = (0, false, Lanes::NONE);
        for block in &circuit.blocks {
            for own in block.assumptions.clone() {
                let (attacked, twice) = circuit.evaluate(circuit.attack_on(own), values, &mut work);
                values[circuit.attack_on(own)] = attacked;
                let (is_in, mask) = (values[own], &self.masks[self.random.below(MASKS)]);
                let fault = !(is_in ^ attacked);
                faulty = faulty | fault;
                is_stuck |= !(!fault).any();
                let moved = is_in ^ fault & is_in.choose(mask.leaves | twice, mask.enters);
                values[own] = match self.clamps[own] {
                    None => fresh.choose(mask.starts, moved),
                    Some(true) => Lanes::ALL,
                    Some(false) => Lanes::NONE,
                };
            }
            unfinished =
                unfinished | circuit.close(block, laggards, self.options, values, &mut work);
        }
        self.is_stuck = is_stuck;
        self.work += work + 6 * circuit.assumptions.len() as u64;
        (!(faulty | unfinished), unfinished.any())
    }

    /// The lane of the set with the fewest faults.
    fn least_faulty(&mut self) -> usize {
        let (circuit, values) = (&self.circuit, &self.values);
        let faults = circuit.assumptions.clone().map(|own| {
            !(values[own] ^ circuit.evaluate(circuit.attack_on(own), values, &mut self.work).0)
        });
        let (lanes, faults) = Lanes::rarest(faults);
        if faults < self.best {
            (self.best, self.in_vain) = (faults, 0);
        }
        lanes.iter().next().unwrap_or(0)
    }

    /// The lanes that meet the pins. What is forbidden must be attacked, so that it stays so.
    fn obedient(&self, derived: &[Lanes], possible: &[Lanes]) -> Lanes {
        let meets = |&(slot, on): &(usize, bool)| if on { derived[slot] } else { !possible[slot] };
        self.pins.iter().map(meets).fold(Lanes::ALL, |all, own| all & own)
    }

    /// Drops the members that are not defended until none is left to drop. Returns the largest set
    /// that remains in the `hopeful` lanes and meets the pins.
    async fn prune(&mut self, mut hopeful: Lanes, meter: &Meter) -> Option<Labelling> {
        let mut bounds = Bounds { derived: self.values.clone(), possible: self.values.clone() };
        bounds.possible[UNDEC as usize] = Lanes::ALL;
        for _ in 0..self.options.pruning_rounds {
            let (alive, shrunk) = vectorized(
                self.options,
                #[inline(always)]
                || self.shrink(&mut bounds),
            );
            hopeful = hopeful & alive & self.obedient(&bounds.derived, &bounds.possible);
            if (hopeful & !shrunk).any() {
                let members = &bounds.derived[self.circuit.assumptions.clone()];
                let size = |&lane: &usize| members.iter().filter(|own| own.has(lane)).count();
                return (hopeful & !shrunk)
                    .iter()
                    .take(16)
                    .max_by_key(size)
                    .map(|lane| self.labels(&bounds.derived, &bounds.possible, lane));
            } else if !hopeful.any() {
                break;
            }
            self.pay(meter).await;
        }
        None
    }

    /// One round of that. Returns the lanes that have members and were worked out in full, and those
    /// that lost some.
    #[inline(always)]
    fn shrink(&mut self, Bounds { derived, possible }: &mut Bounds) -> (Lanes, Lanes) {
        let circuit = &self.circuit;
        let mut unfinished = circuit.close_all(self.options, derived, &mut self.work);
        for own in circuit.assumptions.clone() {
            possible[own] = !derived[circuit.attack_on(own)];
        }
        unfinished = unfinished | circuit.close_all(self.options, possible, &mut self.work);
        let (mut alive, mut shrunk) = (Lanes::NONE, Lanes::NONE);
        for own in circuit.assumptions.clone() {
            let lost = derived[own] & (possible[circuit.attack_on(own)] | !possible[own]);
            derived[own] = derived[own] & !lost;
            (alive, shrunk) = (alive | derived[own], shrunk | lost);
        }
        (alive & !unfinished, shrunk)
    }

    fn labels(&self, derived: &[Lanes], possible: &[Lanes], lane: usize) -> Labelling {
        let label = |node: Node| {
            let Signal { slot, says_in } = self.signals[node as usize]?;
            let (on, off) = (derived[slot as usize].has(lane), !possible[slot as usize].has(lane));
            Some(Label::of(if says_in { on } else { off }, on || off))
        };
        let of_rule = |rule| {
            let premises = || self.graph.attackers(rule).iter().map(|&denial| label(denial));
            let applies = premises().all(|own| own == Some(Label::Out))
                && !self.graph.is(rule, Traits::BARRED);
            Label::of(applies, premises().any(|own| own == Some(Label::In)))
        };
        self.graph.nodes().map(|node| label(node).unwrap_or_else(|| of_rule(node))).collect()
    }
}
