//! Which literal to assume next.

use super::trail::SCOPE_LEVEL;
use super::{Cdcl, Condition, Sets};
use crate::reduce::Label;
use crate::search::literal::Literal;

/// A decision on the way to the last set found. Replaying these lists every set once, without
/// storing any.
#[derive(Clone, Copy)]
pub struct Turn {
    literal: Literal,
    /// Whether all sets with the opposite literal have been listed.
    pub flipped: bool,
}

pub enum Decision {
    Assume(Literal),
    /// Every variable has its value.
    Complete,
    /// The path hints nowhere past this many turns.
    Blocked(usize),
}

impl Cdcl {
    /// Turn i of the path is taken on level i + 2, which stays empty if the turn was implied.
    pub(super) fn decide(&mut self) -> Decision {
        while let Some(turn) = self.path.get((self.trail.level() - SCOPE_LEVEL) as usize) {
            match self.trail.value(turn.literal) {
                1.. => self.trail.open_level(),
                0 => return Decision::Assume(turn.literal),
                _ => return Decision::Blocked(self.trail.level() as usize),
            }
        }
        if let Some(literal) = self.next_of_goal() {
            return Decision::Assume(literal);
        }
        while self.trail.literals.len() + self.spare_scopes.len() < self.trail.variables()
            && let Some(variable) = self.order.pop()
        {
            self.work += 30;
            if self.trail.value(Literal::new(variable, true)) == 0 {
                // While every decision makes some node IN or OUT, no superset is left behind.
                let must_grow = self.sets == Sets::Maximal && !self.two_sided[variable];
                return Decision::Assume(Literal::new(
                    variable,
                    must_grow || self.phases[variable],
                ));
            }
        }
        Decision::Complete
    }

    /// Steers the next decisions to meet as many of the conditions as they can. Meeting just one at
    /// a time would take a pass over the graph for each.
    pub(super) fn favour(&mut self, conditions: &[Condition]) {
        for &condition in conditions {
            let [literal, _] = self.literals(condition);
            self.phases[literal.variable()] = literal.is_positive();
            self.order.bump(literal.variable());
        }
        self.order.decay();
    }

    /// Steers the decisions towards a labelling. What is true in it stays preferred through all
    /// conflicts, as saved phases alone soon stray from it.
    pub(super) fn lean_to(&mut self, labels: &[Label]) {
        self.work += 20 * u64::from(self.nodes);
        self.leanings.fill(None);
        for (node, &label) in (0..self.nodes).zip(labels) {
            let (is_in, is_out) = (self.variables.is_in(node), self.variables.is_out(node));
            for (literal, holds) in [(is_in, label == Label::In), (is_out, label == Label::Out)] {
                self.phases[literal.variable()] = holds == literal.is_positive();
                if holds {
                    self.leanings[literal.variable()] = Some(literal.is_positive());
                }
            }
        }
    }

    /// Adds the decisions behind the set just found to the path.
    pub(super) fn extend_path(&mut self) {
        for level in self.path.len() as u32 + SCOPE_LEVEL..self.trail.level() {
            let literal = self.trail.literals[self.trail.length_at(level)];
            self.path.push(Turn { literal, flipped: false });
        }
    }

    /// The turns that have supersets on one side and subsets on the other.
    pub(super) fn one_sided_turns(&self) -> impl Iterator<Item = &Turn> {
        self.path.iter().filter(|turn| !self.two_sided[turn.literal.variable()])
    }

    /// Flips the last turn that has not been flipped. False if there is none.
    pub(super) fn flip_path(&mut self) -> bool {
        while self.path.pop_if(|turn| turn.flipped).is_some() {}
        let Some(turn) = self.path.last_mut() else { return false };
        *turn = Turn { literal: !turn.literal, flipped: true };
        self.backtrack(self.path.len() as u32);
        true
    }
}
