//! Unit propagation: the binary implications first, then watched clauses, then unfounded sets, and
//! last the disjunctions.

use super::Cdcl;
use super::clauses::{CURSOR, HEADER, LENGTH, Watch};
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
        let Some(clause) = self.disjunctions.violated(&self.trail, self.options, &mut self.work)
        else {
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
        let mut unblocked = kept..watches.len();
        self.work += 20 + 3 * watches.len() as u64 + 25 * unblocked.len() as u64;
        for next in unblocked.by_ref() {
            let Watch { clause, .. } = watches[next];
            let (header, rest) = self.clauses.arena[clause.0 as usize..].split_at_mut(HEADER);
            let literals = &mut rest[..header[LENGTH].index()];
            let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
            let value = self.trail.value(other);
            watches[kept] = Watch { blocker: other, clause };
            if value <= 0 {
                let open = |&index: &usize| !self.trail.is_false(literals[index]);
                let from = header[CURSOR].index();
                if let Some(index) =
                    (from..literals.len()).find(open).or_else(|| (2..from).find(open))
                {
                    let replacement = literals[index];
                    header[CURSOR].0 = index as u32;
                    if self.trail.is_true(replacement) {
                        watches[kept].blocker = replacement;
                    } else {
                        (literals[0], literals[1], literals[index]) =
                            (other, replacement, falsified);
                        self.clauses.watches[replacement.index()]
                            .push(Watch { blocker: other, clause });
                        continue;
                    }
                } else if value < 0 {
                    outcome = Err(Conflict(other, Reason::Clause(clause)));
                    kept += 1;
                    break;
                } else {
                    self.trail.assign(other, Reason::Clause(clause));
                }
            }
            kept += 1;
        }
        // Only a conflict leaves any. `copy_within` would call `memmove` even for none.
        for next in unblocked {
            watches[kept] = watches[next];
            kept += 1;
        }
        list.truncate(kept);
        self.clauses.watches[falsified.index()] = list;
        outcome
    }
}
