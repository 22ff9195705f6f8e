//! The three labels of an extension. OUT is all whose closure it attacks.

use crate::api::Extension;
use crate::framework::{Adjacency, Framework, Logic, Theory};
use crate::reduce::{Label, Labelling};

/// In general ABA a search only tells IN from the rest, so the other labels are worked out here.
pub struct Labeller {
    logic: Logic,
    closures: Adjacency,
}

impl Labeller {
    pub fn new(framework: &Framework) -> Self {
        let logic = Logic::new(framework);
        Self { closures: logic.closures(), logic }
    }

    /// By assumption, in the order of declaration, as the nodes of such a framework are.
    pub fn labels(&self, framework: &Framework, extension: Extension) -> Labelling {
        let theory = Theory::of(&self.logic, extension.members(framework));
        let is_out =
            |index| self.closures.row(index).iter().any(|&own| theory.blow_to(own).is_some());
        (0..)
            .zip(extension.labels())
            .map(|(index, label)| Label::of(label == Label::In, is_out(index)))
            .collect()
    }
}
