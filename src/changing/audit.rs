//! Puts to the check what a change or a search can have affected, and no more.

use crate::check::{Role, Standard, is_legal};
use crate::error::{Error, Result};
use crate::framework::{Changing, Slot};
use crate::reduce::Label;

#[derive(Default)]
pub struct Audit {
    /// The settled labels as they were last checked.
    passed: Vec<Label>,
    /// The arguments to look at next, each once.
    suspects: Vec<Slot>,
    is_suspect: Vec<bool>,
}

/// Checks some arguments of a labelling.
pub fn check(
    graph: &Changing,
    slots: impl IntoIterator<Item = Slot>,
    standard: Standard,
    label: impl Fn(Slot) -> Label,
) -> Result<()> {
    let role = |slot| match label(slot) {
        Label::In => Role::Member,
        Label::Out => Role::Attacked,
        Label::Undec | Label::Blank => Role::Neither,
    };
    match slots.into_iter().all(|slot| is_legal(graph, slot, standard, role)) {
        true => Ok(()),
        false => Err(Error::unsound("does not meet its definition")),
    }
}

impl Audit {
    pub fn suspect(&mut self, slot: Slot) {
        self.is_suspect.resize(self.is_suspect.len().max(slot as usize + 1), false);
        if !std::mem::replace(&mut self.is_suspect[slot as usize], true) {
            self.suspects.push(slot);
        }
    }

    /// Checks that the settled labels are admissible. Unless they `are_new`, only attacks have changed.
    pub fn settled(&mut self, graph: &Changing, labels: &[Label], are_new: bool) -> Result<()> {
        if are_new {
            let known = self.passed.len();
            (known..labels.len()).for_each(|slot| self.suspect(slot as Slot));
            for (slot, &label) in (0..).zip(&labels[..known]) {
                if self.passed[slot as usize] != label {
                    graph.targets(slot).iter().chain([&slot]).for_each(|&own| self.suspect(own));
                }
            }
            labels.clone_into(&mut self.passed);
        }
        self.passed.extend_from_slice(&labels[self.passed.len()..]);
        check(graph, self.suspects.iter().copied(), Standard::Admissible, |slot| {
            labels[slot as usize]
        })?;
        self.suspects.drain(..).for_each(|slot| self.is_suspect[slot as usize] = false);
        Ok(())
    }
}
