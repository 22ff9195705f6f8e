//! What a solver returns.

use crate::framework::{Framework, Sentence};
use crate::reduce::{Label, Labelling, Node};
use crate::schedule::{Limits, Step, Stream, finish_within, found};

/// The labels of a framework's assumptions, in the order of their declaration.
#[derive(Clone, Copy)]
pub struct Extension<'a> {
    pub nodes: &'a [Node],
    pub labels: &'a [Label],
}

impl Extension<'_> {
    #[inline]
    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.nodes.iter().map(|&node| self.labels[node as usize])
    }

    pub fn members(&self, framework: &Framework) -> impl Iterator<Item = Sentence> {
        let labelled = framework.assumptions.iter().zip(self.labels());
        labelled.filter(|&(_, label)| label == Label::In).map(|(&assumption, _)| assumption)
    }

    /// By sentence: whether it is a member.
    pub fn flags(&self, framework: &Framework) -> Vec<bool> {
        let mut flags = vec![false; framework.names.len()];
        for (&own, label) in framework.assumptions.iter().zip(self.labels()) {
            flags[own as usize] = label == Label::In;
        }
        flags
    }

    pub fn names(&self, framework: &Framework) -> Vec<String> {
        self.members(framework).map(|member| framework.names.text(member)).collect()
    }
}

/// An extension that stands on its own.
pub struct Witness {
    pub(super) nodes: Vec<Node>,
    pub(super) labels: Labelling,
}

impl Witness {
    pub fn extension(&self) -> Extension<'_> {
        Extension { nodes: &self.nodes, labels: &self.labels }
    }
}

/// The answer to a query.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict<W = Vec<String>> {
    /// Whether the query is accepted.
    pub holds: bool,
    /// An extension that holds a credulously accepted query, or lacks one that is not sceptically
    /// accepted.
    pub witness: Option<W>,
}

/// The iterator of [`Framework::extensions`].
///
/// Each item is the names of an extension's arguments or assumptions, in the order of their
/// declaration. A name that is not UTF-8 is read as Latin-1.
pub struct Extensions<'a> {
    pub(super) framework: &'a Framework,
    pub(super) nodes: Vec<Node>,
    pub(super) stream: Stream<Labelling>,
    pub(super) limits: Limits,
    pub(super) was_stopped: bool,
}

impl Extensions<'_> {
    /// Whether the solver's deadline or stop has ended the iteration, so that it may lack some.
    pub fn was_stopped(&self) -> bool {
        self.was_stopped
    }

    pub(crate) fn step(&mut self) -> Step {
        self.stream.step()
    }

    /// The extension of the last step that found one.
    pub(crate) fn current(&self) -> Extension<'_> {
        Extension { nodes: &self.nodes, labels: self.stream.current() }
    }
}

impl Iterator for Extensions<'_> {
    type Item = Vec<String>;

    fn next(&mut self) -> Option<Self::Item> {
        let outcome = finish_within(found(|| self.stream.step()), &self.limits);
        if outcome.is_none() {
            // That also ends any threads.
            (self.was_stopped, self.stream) = (true, Stream::once(async { None }));
        }
        outcome?.then(|| self.current().names(self.framework))
    }
}

impl std::fmt::Debug for Extensions<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Extensions").finish_non_exhaustive()
    }
}
