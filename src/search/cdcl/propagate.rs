//! Unit propagation: the binary implications first, then watched clauses, then unfounded sets, and
//! last the disjunctions.

use super::Cdcl;
use super::clauses::{ClauseRef, Watch};
use super::reduce::fresh_standing;
use super::trail::Reason;
use crate::search::literal::Literal;

/// A clause that is false: a literal, and the reason that would imply it.
#[derive(Clone, Copy)]
pub struct Conflict(pub Literal, pub Reason);

/// How far along the trail each kind of propagation has come.
#[derive(Default)]
pub struct Heads {
    binary: usize,
    watched: usize,
}

impl Heads {
    pub fn rewind(&mut self, length: usize) {
        self.binary = self.binary.min(length);
        self.watched = self.watched.min(length);
    }
}

impl Cdcl {
    pub(super) fn propagate(&mut self) -> Result<(), Conflict> {
        loop {
            while let Some(&literal) = self.trail.literals.get(self.heads.binary) {
                self.heads.binary += 1;
                self.propagate_binary(literal)?;
            }
            if let Some(&literal) = self.trail.literals.get(self.heads.watched) {
                self.heads.watched += 1;
                self.propagate_watched(!literal)?;
            } else if !self.unfounded.propagate(&mut self.trail, &mut self.work)? {
                return self.check_disjunctions();
            }
        }
    }

    #[inline]
    fn check_disjunctions(&mut self) -> Result<(), Conflict> {
        let Some(clause) = self.disjunctions.violated(&self.trail, &mut self.work) else {
            return Ok(());
        };
        let standing = fresh_standing(clause.len().min(usize::from(u16::MAX)) as u16, self.options);
        Err(Conflict(clause[0], Reason::Clause(self.clauses.add(&clause, standing))))
    }

    #[inline]
    fn propagate_binary(&mut self, literal: Literal) -> Result<(), Conflict> {
        if literal.index() >= self.implications.rows() {
            return Ok(());
        }
        let implications = self.implications.row(literal.0);
        self.work += 25 + implications.len() as u64;
        for implied in implications.iter().map(|&implied| Literal(implied)) {
            match self.trail.value(implied) {
                1.. => {}
                0 => self.trail.assign(implied, Reason::Binary(!literal)),
                _ => return Err(Conflict(implied, Reason::Binary(!literal))),
            }
        }
        Ok(())
    }

    #[inline]
    fn propagate_watched(&mut self, falsified: Literal) -> Result<(), Conflict> {
        if self.clauses.watches[falsified.index()].is_empty() {
            return Ok(());
        }
        let mut list = std::mem::take(&mut self.clauses.watches[falsified.index()]);
        let (watches, mut outcome) = (&mut list[..], Ok(()));
        // Blocked watches go to the front first, without the branch that is hardest to predict.
        let mut kept = 0;
        for next in 0..watches.len() {
            let is_blocked = self.trail.is_true(watches[next].blocker);
            watches.swap(kept, next);
            kept += usize::from(is_blocked);
        }
        let unblocked = kept..watches.len();
        self.work += 20 + 3 * watches.len() as u64 + 35 * unblocked.len() as u64;
        for next in unblocked {
            let mut watch = watches[next];
            if outcome.is_ok() {
                match self.visit(watch.clause, falsified) {
                    Ok(None) => continue,
                    Ok(Some(blocker)) => watch.blocker = blocker,
                    Err(conflict) => outcome = Err(conflict),
                }
            }
            watches[kept] = watch;
            kept += 1;
        }
        list.truncate(kept);
        self.clauses.watches[falsified.index()] = list;
        outcome
    }

    /// Moves a clause's watch away from a false literal, or else returns a true literal of it.
    #[inline]
    fn visit(
        &mut self,
        clause: ClauseRef,
        falsified: Literal,
    ) -> Result<Option<Literal>, Conflict> {
        let (literals, cursor) = self.clauses.open(clause);
        let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
        if self.trail.is_true(other) {
            return Ok(Some(other));
        }
        let open = |&index: &usize| !self.trail.is_false(literals[index]);
        let from = *cursor as usize;
        if let Some(index) = (from..literals.len()).find(open).or_else(|| (2..from).find(open)) {
            let replacement = literals[index];
            *cursor = index as u32;
            (literals[0], literals[1], literals[index]) = (other, replacement, falsified);
            self.clauses.watches[replacement.index()].push(Watch { blocker: other, clause });
            Ok(None)
        } else if self.trail.is_false(other) {
            Err(Conflict(other, Reason::Clause(clause)))
        } else {
            self.trail.assign(other, Reason::Clause(clause));
            Ok(Some(other))
        }
    }
}
