//! What the dense search tells a proof: on leaving a branch, that its choices cannot all be IN.
//!
//! Unit propagation finds every forced move, once it knows which nodes imply which.

use super::labelling::Labelling;
use super::matrix::Matrix;
use crate::proof::Log;
use crate::reduce::Node;
use crate::search::vectors::Words;

pub struct Report {
    log: Log,
    /// The choices that have been refuted below those on the stack, each with its depth.
    refuted: Vec<(usize, Node)>,
}

impl Report {
    pub fn new<W: Words>(log: Log, matrix: &Matrix<W>) -> Self {
        for implier in matrix.nodes {
            for implied in matrix.implied(implier) {
                log.derive([-log.is_in(implier), log.is_in(implied)]);
                log.derive([-log.is_out(implied), log.is_out(implier)]);
            }
        }
        Self { log, refuted: Vec::new() }
    }

    pub fn start(&mut self) {
        self.refuted.clear();
    }

    /// The top of the stack is about to be taken off.
    #[inline(never)]
    pub fn leave<W: Words>(&mut self, stack: &[Labelling<W>]) {
        let (log, below) = (&self.log, &stack[..stack.len() - 1]);
        let choices = || below.iter().map(|labelling| -log.is_in(labelling.branch));
        log.derive(choices());
        let Some(parent) = below.last() else { return };
        while let Some((_, node)) = self.refuted.pop_if(|(depth, _)| *depth > below.len()) {
            log.forget(choices().chain([-log.is_in(node)]));
        }
        self.refuted.push((below.len(), parent.branch));
    }
}
