//! Which answers can be proved, and their proofs.

use super::solver::Solver;
use crate::error::Error;
use crate::proof::{Log, Question, write_formula};
use crate::semantics::Semantics::Stable;
use crate::semantics::{bearing, refute};
use std::future::poll_fn;
use std::io::{self, Write};
use std::pin::pin;
use std::task::Poll;

impl Solver<'_> {
    /// Writes the proof of an answer that has no witness, for an AF under AD, CO, PR or ST.
    pub(crate) async fn prove(
        &self,
        question: Question,
        formula: impl Write,
        refutation: Box<dyn Write + Send>,
    ) -> Result<(), Error> {
        let ((instance, nodes), is_stable) = (self.instance(&[]), self.semantics == Stable);
        let (graph, log) = (instance.graph, Log::new(&nodes, refutation));
        let mut search = pin!(refute(graph.clone(), question, is_stable, log.clone(), &self.job));
        let is_refuted = poll_fn(|context| {
            if log.has_failed() { Poll::Ready(false) } else { search.as_mut().poll(context) }
        })
        .await;
        let unwritten = |error: io::Error| Error::new(format!("cannot write the proof: {error}"));
        let defences = log.finish().map_err(unwritten)?;
        if !is_refuted {
            return Err(Error::unsound("in its proof contradicts that answer"));
        }
        let bears = bearing(&graph, question, is_stable);
        write_formula(&graph, (question, is_stable), &bears, (&log, &defences), formula)
            .map_err(unwritten)
    }
}
