//! The three labels of an extension in general ABA, where a search only tells IN from the rest.

use crate::framework::{Closures, Framework, Logic, Sentence, Theory};
use crate::reduce::{Label, Labelling};

pub struct Labeller {
    logic: Logic,
    closures: Closures,
}

impl Labeller {
    /// `None` for a framework whose search gives all the labels.
    pub fn of(framework: &Framework) -> Option<Self> {
        let logic = framework.is_general().then(|| Logic::new(framework))?;
        Some(Self { closures: Closures::new(&logic), logic })
    }

    /// By assumption, in the order of declaration, as the nodes of such a framework are. OUT is all
    /// whose closure the members attack.
    pub fn labels(&self, members: impl Iterator<Item = Sentence>) -> Labelling {
        let theory = Theory::of(&self.logic, members);
        let is_out = self.closures.beaten_by(&self.logic, &theory);
        self.logic
            .assumptions
            .iter()
            .map(|&own| Label::of(theory.holds(own), is_out[own as usize]))
            .collect()
    }
}
