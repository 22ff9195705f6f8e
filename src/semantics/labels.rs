//! The three labels of a set, where a search only tells IN from the rest.

use super::kind::Semantics;
use crate::framework::{Blows, Closures, Framework, Logic, Sentence, Theory};
use crate::reduce::{Label, Labelling};

pub struct Labeller {
    logic: Logic,
    closures: Closures,
}

impl Labeller {
    pub fn new(framework: &Framework) -> Self {
        let logic = Logic::new(framework);
        Self { closures: Closures::new(&logic), logic }
    }

    /// `None` where the search gives all the labels.
    pub fn of(framework: &Framework, semantics: Semantics) -> Option<Self> {
        let has_ties = semantics == Semantics::ConflictFree
            && (!framework.is_flat() || framework.reversals().is_some());
        (framework.is_general()
            || framework.reverses_joint_attacks()
            || has_ties
            || semantics == Semantics::Naive)
            .then(|| Self::new(framework))
    }

    /// By assumption, in the order of declaration. OUT is all whose
    /// closure the members attack.
    pub fn labels(&self, members: impl Iterator<Item = Sentence>) -> Labelling {
        let theory = Theory::of(&self.logic, members);
        let (mut is_out, mut blows) =
            (self.closures.beaten_by(&self.logic, &theory), Blows::new(&self.logic));
        if self.logic.reversals.is_some() {
            self.logic
                .assumptions
                .iter()
                .for_each(|&own| is_out[own as usize] = blows.on(own, &theory).is_some());
        }
        self.logic
            .assumptions
            .iter()
            .map(|&own| Label::of(theory.holds(own), is_out[own as usize]))
            .collect()
    }
}
