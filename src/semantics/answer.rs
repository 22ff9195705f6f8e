//! What the solver returns.

use super::stream::Stream;
use crate::framework::{Framework, Sentence};
use crate::reduce::{Label, Labelling, Node};
use crate::search::Step;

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

/// The answer to DC or DS, and the extension that shows a YES to DC or a NO to DS.
pub struct Verdict {
    pub holds: bool,
    pub witness: Option<Witness>,
}

pub struct Enumeration {
    pub(super) nodes: Vec<Node>,
    pub(super) stream: Stream<Labelling>,
}

impl Enumeration {
    pub fn step(&mut self) -> Step {
        self.stream.step()
    }

    /// The extension of the last step that found one.
    pub fn current(&self) -> Extension<'_> {
        Extension { nodes: &self.nodes, labels: self.stream.current() }
    }

    pub async fn next(&mut self) -> Option<Extension<'_>> {
        let labels = self.stream.next().await?;
        Some(Extension { nodes: &self.nodes, labels })
    }
}
