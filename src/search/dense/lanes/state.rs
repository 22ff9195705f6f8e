//! What each lane has taken and excluded. In place of a stack, an option bears the number of choices that were open
//! when it was decided.

use super::LANES;
use super::counter::Counter;
use super::rows::Column;
use crate::options::Options;
use crate::search::vectors::{Bits, Twice, Words};

/// The lanes, by what they do in this round.
pub struct Moves<L: Words> {
    pub failed: Bits<L>,
    /// Nothing is MUST_OUT there.
    pub done: Bits<L>,
    /// They choose their first marked option.
    pub choosing: Bits<L>,
    /// They take all their marked options. One that is also choosing has two, and excludes the first. Either way round
    /// it then knows its forced move, which saves a round.
    pub taking: Bits<L>,
}

#[derive(Clone, Copy)]
struct Entry<L: Words> {
    /// It is a choice whose other way is yet to be tried.
    is_open: Bits<L>,
    level: Counter<L>,
}

pub struct State<L: Words> {
    /// By option.
    pub accepted: Column<L>,
    pub excluded: Vec<Bits<L>>,
    trail: Vec<Entry<L>>,
    /// What is accepted and excluded, on its way to other lanes.
    passing: Vec<[Twice; 2]>,
    level: Counter<L>,
    pub busy: Bits<L>,
    /// The last distance over which sharing was tried.
    distance: u32,
}

impl<L: Words> State<L> {
    pub fn new() -> Self {
        let (excluded, trail, passing) = Default::default();
        Self {
            accepted: Column::new(),
            excluded,
            trail,
            passing,
            level: Counter::ZERO,
            busy: Bits::EMPTY,
            distance: 0,
        }
    }

    /// One lane starts at the root.
    pub fn start(&mut self, options: usize) {
        let mut accepted = self.accepted.view();
        (0..options as u16).for_each(|option| accepted.set(option, Bits::EMPTY));
        self.excluded = vec![Bits::EMPTY; options];
        self.trail = vec![Entry { is_open: Bits::EMPTY, level: Counter::ZERO }; options];
        self.passing.resize(options, Default::default());
        (self.level, self.busy) = (Counter::ZERO, Bits::from_iter([0]));
    }

    /// The lanes that have no room for another choice.
    #[inline(always)]
    pub fn is_full(&self) -> Bits<L> {
        self.level.is_full()
    }

    pub fn taken_by(&mut self, lane: u32) -> Vec<u16> {
        let accepted = self.accepted.view();
        (0..self.excluded.len() as u16)
            .filter(|&option| accepted.get(option).contains(lane))
            .collect()
    }

    /// A lane that has failed undoes its last level, and turns that choice round. `barred` options are excluded.
    #[inline(always)]
    pub fn make(&mut self, moves: &Moves<L>, marks: &[Bits<L>], barred: &[Bits<L>]) {
        let Moves { failed, mut choosing, taking, .. } = *moves;
        let (mut accepted, before) = (self.accepted.view(), self.level);
        let retreating = failed & before.is_positive();
        self.busy = (self.busy - failed) | retreating;
        self.level.decrement(retreating);
        self.level.increment(choosing);
        let (after, states) = (self.level, self.excluded.iter_mut().zip(&mut self.trail));
        for (option, ((&marked, &barred), (excluded, entry))) in
            (0..).zip(marks.iter().zip(barred).zip(states))
        {
            let undone = retreating - entry.level.differs_from(&before);
            let (chosen, turned, is_in) =
                (marked & choosing, undone & entry.is_open, accepted.get(option));
            let taken = (marked & taking ^ chosen) | (turned - is_in);
            let dropped = chosen & taking | (barred - taken) | turned & is_in;
            choosing -= marked;
            entry.level.set(taken | dropped, &after);
            entry.is_open = (entry.is_open - undone) | chosen;
            *excluded = (*excluded - undone) | dropped;
            accepted.set(option, (is_in - undone) | taken);
        }
    }

    /// Idle lanes each take over the first open choice of a busy one, all at the same distance. Returns whether
    /// enough of them could for that to be worth a pass.
    #[inline(always)]
    pub fn share(&mut self, options: &Options) -> bool {
        const STRIDE: u32 = 167;
        let (rich, idle) = (self.busy & self.level.is_positive(), Bits::all_if(true) - self.busy);
        let least = (self.busy.len() * options.idle_lanes / 100).max(1);
        if idle.len().min(rich.len()) < least {
            return false;
        }
        let (mut best, mut twice) = ((0, 0), Twice::default());
        rich.store_twice(&mut twice);
        for _ in 0..options.lane_distances {
            self.distance = (self.distance + STRIDE) % LANES;
            best = best.max(((Bits::rotated(&twice, self.distance) & idle).len(), self.distance));
        }
        let (count, distance) = best;
        if count >= least {
            let takers = Bits::rotated(&twice, distance) & idle;
            takers.store_twice(&mut twice);
            self.hand_over(Bits::rotated(&twice, (LANES - distance) % LANES), takers, distance);
        }
        count >= least
    }

    /// It takes two passes, as a load that straddles two recent stores would stall.
    #[inline(always)]
    fn hand_over(&mut self, givers: Bits<L>, takers: Bits<L>, distance: u32) {
        let mut accepted = self.accepted.view();
        let states = self.excluded.iter().zip(&mut self.trail).zip(&mut self.passing);
        for (option, ((&excluded, Entry { is_open, level }), passing)) in (0..).zip(states) {
            let (is_deep, turned) = (level.is_positive(), *is_open - level.is_several());
            ((accepted.get(option) - is_deep) | turned & excluded).store_twice(&mut passing[0]);
            ((excluded - is_deep) | (turned - excluded)).store_twice(&mut passing[1]);
            *is_open -= turned & givers;
            level.decrement(givers & is_deep);
            level.set(takers, &Counter::ZERO);
        }
        for (option, (excluded, passing)) in (0..).zip(self.excluded.iter_mut().zip(&self.passing))
        {
            accepted.set(
                option,
                takers.choose(Bits::rotated(&passing[0], distance), accepted.get(option)),
            );
            *excluded = takers.choose(Bits::rotated(&passing[1], distance), *excluded);
        }
        self.level.decrement(givers);
        self.busy |= takers;
    }
}
