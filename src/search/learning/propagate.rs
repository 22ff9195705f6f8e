//! Unit propagation: the binary implications first, then watched clauses, then unfounded sets.

use super::Learning;
use super::clauses::Watch;
use super::literal::Literal;
use super::trail::Reason;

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

impl Learning {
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
                return Ok(());
            }
        }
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
        let mut list = std::mem::take(&mut self.clauses.watches[falsified.index()]);
        let watches = &mut list[..];
        let (mut kept, mut next, mut visited, mut outcome) = (0, 0, 0, Ok(()));
        while let Some(&watch) = watches.get(next) {
            watches[kept] = watch;
            (kept, next) = (kept + 1, next + 1);
            if self.trail.is_true(watch.blocker) {
                continue;
            }
            visited += 1;
            let (literals, cursor) = self.clauses.open(watch.clause);
            let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
            if self.trail.is_true(other) {
                watches[kept - 1].blocker = other;
                continue;
            }
            let open = |&index: &usize| !self.trail.is_false(literals[index]);
            let from = *cursor as usize;
            if let Some(index) = (from..literals.len()).find(open).or_else(|| (2..from).find(open))
            {
                let replacement = literals[index];
                *cursor = index as u32;
                if self.trail.is_true(replacement) {
                    watches[kept - 1].blocker = replacement;
                    continue;
                }
                (literals[0], literals[1], literals[index]) = (other, replacement, falsified);
                self.clauses.watches[replacement.index()].push(Watch { blocker: other, ..watch });
                kept -= 1;
            } else if self.trail.is_false(other) {
                outcome = Err(Conflict(other, Reason::Clause(watch.clause)));
                break;
            } else {
                self.trail.assign(other, Reason::Clause(watch.clause));
            }
        }
        self.work += 2 * next as u64 + 25 * visited;
        list.drain(kept..next);
        self.clauses.watches[falsified.index()] = list;
        outcome
    }
}
