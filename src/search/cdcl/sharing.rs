//! Short learned clauses pass between the threads that search one formula.

use super::Cdcl;
use super::reduce::fresh_attributes;
use crate::options::Options;
use crate::schedule::{Count, Meter};
use crate::search::literal::Literal;
use crate::sync::lock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, Weak};

/// Clauses in a row, each after its length and its LBD.
type Inbox = Mutex<Vec<u32>>;
type Address = (usize, Weak<Inbox>);

/// The searches of a few formulas, each with the number of its own. Clones share it.
#[derive(Clone, Default)]
pub struct Exchange {
    inboxes: Arc<Mutex<Vec<Address>>>,
    is_symmetry_claimed: Arc<AtomicBool>,
}

/// One search's end of it.
pub struct Port {
    exchange: Exchange,
    formula: usize,
    inbox: Arc<Inbox>,
    outbox: Vec<u32>,
    next_import: u64,
}

impl Exchange {
    pub fn port(&self, formula: usize) -> Port {
        let inbox = Arc::default();
        lock(&self.inboxes).push((formula, Arc::downgrade(&inbox)));
        Port { exchange: self.clone(), formula, inbox, outbox: Vec::new(), next_import: 0 }
    }
}

impl Port {
    /// Only a clause over the first so many `variables` means the same to the others.
    #[inline]
    pub fn export(&mut self, clause: &[Literal], lbd: u16, variables: usize, options: &Options) {
        if lbd <= options.shared_lbd && clause.iter().all(|literal| literal.variable() < variables)
        {
            self.outbox.extend([clause.len() as u32, lbd.into()]);
            self.outbox.extend(clause.iter().map(|literal| literal.0));
        }
    }

    /// True for the first search that asks. Two might break one symmetry in opposite ways.
    pub fn claim_symmetry(&self) -> bool {
        !self.exchange.is_symmetry_claimed.swap(true, Relaxed)
    }

    /// Sends what has been exported, and takes what the others have sent. A full inbox gets no more.
    fn trade(&mut self, options: &Options) -> Vec<u32> {
        let addresses = lock(&self.exchange.inboxes);
        let same = addresses.iter().filter(|(formula, _)| *formula == self.formula);
        for inbox in same.filter_map(|(_, inbox)| inbox.upgrade()) {
            let mut clauses = lock(&inbox);
            if !Arc::ptr_eq(&inbox, &self.inbox) && clauses.len() < options.inbox_size {
                clauses.extend_from_slice(&self.outbox);
            }
        }
        self.outbox.clear();
        std::mem::take(&mut lock(&self.inbox))
    }
}

impl Cdcl {
    /// All searches of the port's formula must have the same problem, and add no clause for good.
    pub fn share_through(&mut self, port: Port) {
        self.port = Some(port);
    }

    #[inline]
    pub(super) fn import_is_due(&self) -> bool {
        self.port.as_ref().is_some_and(|port| self.conflicts >= port.next_import)
    }

    pub(super) fn import(&mut self, meter: &Meter) {
        let Some(port) = &mut self.port else { return };
        port.next_import = self.conflicts + self.options.import_interval;
        let words = port.trade(self.options);
        if words.is_empty() {
            return;
        }
        self.backtrack(0);
        self.work += 10 * words.len() as u64;
        let (mut rest, mut clause) = (&words[..], Vec::new());
        while let &[length, lbd, ref after @ ..] = rest {
            let literals;
            (literals, rest) = after.split_at(length as usize);
            clause.clear();
            clause.extend(literals.iter().map(|&literal| Literal(literal)));
            if clause.iter().all(|literal| self.simplifier.is_active(literal.variable())) {
                meter.count(Count::Imported, 1);
                self.add_at_root(&mut clause, fresh_attributes(lbd as u16, self.options));
            }
        }
    }
}
