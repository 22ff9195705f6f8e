//! Each lane's next move. All labels are worked out anew from what it has taken and excluded, as a change in any lane
//! costs a whole pass anyway.

use super::counter::Counter;
use super::problem::Problem;
use super::rows::Column;
use super::state::{Moves, State};
use crate::search::vectors::{Bits, Words};

pub struct Round<L: Words> {
    /// By option.
    blank: Column<L>,
    /// By option: where it is a defender of a subject that is to enter the range next.
    pub marks: Vec<Bits<L>>,
    /// By option: where it is blank, but an attacker of it can no longer be attacked.
    pub barred: Vec<Bits<L>>,
    /// By subject, and narrowed pass by pass: where it has a rival that is IN, is MUST_OUT, and is to enter the range next.
    wanted: Column<L>,
    /// Likewise: where it is outside the range, and has no defender.
    lost: Column<L>,
    /// By subject: where it is MUST_OUT with clearly fewer defenders than all before it.
    records: Vec<Bits<L>>,
}

/// The lanes in which some MUST_OUT subject has at most so many defenders.
struct Fewest<L: Words> {
    none: Bits<L>,
    one: Bits<L>,
    two: Bits<L>,
    any: Bits<L>,
}

impl<L: Words> Round<L> {
    pub fn new() -> Self {
        let (marks, barred, records) = Default::default();
        Self {
            blank: Column::new(),
            marks,
            barred,
            wanted: Column::new(),
            lost: Column::new(),
            records,
        }
    }

    pub fn start(&mut self, problem: &Problem) {
        self.marks.resize(problem.options.len(), Bits::EMPTY);
        self.barred = vec![Bits::EMPTY; problem.options.len()];
        self.records.resize(problem.subjects.len(), Bits::EMPTY);
    }

    #[inline(always)]
    pub fn moves(&mut self, problem: &Problem, state: &mut State<L>) -> Moves<L> {
        let clashes = self.label(problem, state);
        let fewest = self.count(problem);
        let failed = state.busy & (clashes | fewest.none);
        let live = state.busy - failed;
        let (forced, barring) = (live & fewest.one, self.bar(problem, live));
        let choosing = live - forced - barring;
        self.mark(problem, forced, choosing);
        Moves { failed, done: live - fewest.any, choosing, taking: forced | choosing & fewest.two }
    }

    /// Returns where two options that conflict are IN.
    #[inline(always)]
    fn label(&mut self, problem: &Problem, state: &mut State<L>) -> Bits<L> {
        let (mut blank, mut wanted, mut lost) =
            (self.blank.view(), self.wanted.view(), self.lost.view());
        let (accepted, all, mut clashes) = (state.accepted.view(), Bits::all_if(true), Bits::EMPTY);
        for (number, rivals) in problem.rivals.iter() {
            wanted.set(number, accepted.any(rivals));
        }
        for ((number, defenders), subject) in problem.defenders.iter().zip(&problem.subjects) {
            let (mut is_open, opposed) = (all - accepted.any(defenders), wanted.get(number));
            if let Some(option) = subject.option {
                is_open -= accepted.get(option);
                clashes |= opposed & accepted.get(option);
                blank.set(option, is_open - opposed - state.excluded[usize::from(option)]);
            }
            lost.set(number, is_open);
            wanted.set(number, if subject.is_must_out { is_open } else { is_open & opposed });
        }
        clashes
    }

    /// Counts the defenders.
    #[inline(always)]
    fn count(&mut self, problem: &Problem) -> Fewest<L> {
        let (blank, mut wanted, mut lost) =
            (self.blank.view(), self.wanted.view(), self.lost.view());
        let [mut none, mut one, mut two, mut three, mut five, mut any] = [Bits::EMPTY; 6];
        for ((number, defenders), record) in problem.defenders.iter().zip(&mut self.records) {
            let (mut count, must_out) = (Counter::ZERO, wanted.get(number));
            for group in defenders {
                count.add_four(blank.group(group));
            }
            let [ones, twos, fours, more] = count.0;
            let (up_to_one, up_to_three) =
                (must_out - count.is_several(), must_out - (fours | more));
            let (up_to_two, up_to_five) =
                (up_to_three - (ones & twos), must_out - (more | fours & twos));
            *record =
                (up_to_two - two) | (up_to_three - three) | (up_to_five - five) | (must_out - any);
            (none, one, two) = (none | (up_to_one - ones), one | up_to_one, two | up_to_two);
            (three, five, any) = (three | up_to_three, five | up_to_five, any | must_out);
            lost.set(number, lost.get(number) - count.is_positive());
            wanted.set(number, up_to_one);
        }
        Fewest { none, one, two, any }
    }

    /// Returns where any option is barred.
    #[inline(always)]
    fn bar(&mut self, problem: &Problem, live: Bits<L>) -> Bits<L> {
        let (lost, blank, mut any) = (self.lost.view(), self.blank.view(), Bits::EMPTY);
        for (option, threats) in problem.threats.iter() {
            let barred = lost.any(threats) & blank.get(option) & live;
            self.barred[usize::from(option)] = barred;
            any |= barred;
        }
        any
    }

    /// Marks the defenders of all subjects that have just one, or else of the one that has fewest.
    #[inline(always)]
    fn mark(&mut self, problem: &Problem, forced: Bits<L>, mut choosing: Bits<L>) {
        let (blank, mut wanted) = (self.blank.view(), self.wanted.view());
        for (number, &record) in (0..self.records.len() as u16).zip(&self.records).rev() {
            wanted.set(number, wanted.get(number) & forced | record & choosing);
            choosing -= record;
        }
        for (option, covered) in problem.covered.iter() {
            self.marks[usize::from(option)] = wanted.any(covered) & blank.get(option);
        }
    }
}
