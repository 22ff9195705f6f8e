//! What the CDCL search tells a proof: its own clauses, each nogood, and each that it forgets.

use super::Cdcl;
use super::trail::Trail;
use crate::proof::{Fact, Log};
use crate::search::literal::Literal;

pub struct Report {
    log: Log,
    /// By variable: one of the facts that it stands for. Propagation hints from that to the others.
    facts: Vec<Fact>,
}

impl Report {
    /// Without the false literal, and that of the scope, whose conditions the formula implies.
    fn facts(&self, clause: &[Literal]) -> impl Iterator<Item = Fact> {
        clause.iter().filter_map(|literal| {
            let fact = *self.facts.get(literal.variable()).filter(|_| literal.variable() > 0)?;
            Some(if literal.is_positive() { fact } else { -fact })
        })
    }

    pub fn derive(&self, clause: &[Literal]) {
        if !clause.contains(&Literal::TRUE) {
            self.log.derive(self.facts(clause));
        }
    }

    /// A nogood is forgotten, or kept without what is false for good. One that is true for good may
    /// be the reason for that, and stays in the proof.
    pub fn renew(&self, nogood: &[Literal], is_kept: bool, trail: &Trail) {
        let open =
            Vec::from_iter(nogood.iter().copied().filter(|&literal| !trail.is_false(literal)));
        if open.iter().any(|&literal| trail.is_true(literal))
            || is_kept && open.len() == nogood.len()
        {
            return;
        } else if is_kept {
            self.derive(&open);
        }
        if self.facts(nogood).count() > 1 {
            self.log.forget(self.facts(nogood));
        }
    }
}

impl Cdcl {
    /// Merged variables make clauses shorter than the formula has them, so all are derived first.
    pub(super) fn report_to(&mut self, log: Log) {
        let mut facts = vec![0; self.variables.count];
        for node in 0..self.nodes {
            let own = [
                (self.variables.is_out(node), log.is_out(node)),
                (self.variables.is_in(node), log.is_in(node)),
            ];
            for (literal, fact) in own {
                facts[literal.variable()] = if literal.is_positive() { fact } else { -fact };
            }
        }
        let report = Report { log, facts };
        self.trail.literals.iter().for_each(|&unit| report.derive(&[unit]));
        for (premise, conclusion) in self.implications.pairs().filter(|(a, b)| a / 2 < b / 2) {
            report.derive(&[!Literal(premise), Literal(conclusion)]);
        }
        self.clauses.iter().for_each(|clause| report.derive(self.clauses.literals(clause)));
        self.report = Some(report);
    }
}
