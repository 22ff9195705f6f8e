//! What is left of a formula after some decisions: its open variables and its unmet clauses.
//!
//! An open clause has no literals left but those of open variables. So a set of open items says all
//! there is to know of its part of the formula, and the hash of that set is its key.

use super::formula::{Formula, Item};
use crate::random::scramble;
use crate::search::literal::Literal;

/// The sum of a 128-bit hash for each item of a set.
pub type Key = u128;

const FALSE: u8 = 0;
const TRUE: u8 = 1;
const OPEN: u8 = 2;
/// A clause that is met, or any item that is left out of the count.
const GONE: u8 = 3;

pub struct Residue {
    pub formula: Formula,
    /// By item.
    states: Vec<u8>,
    keys: Vec<Key>,
    /// By clause: its literals that propagation has not seen to be false.
    lengths: Vec<u32>,
    /// The items that are not open, in order, and how many of them have been propagated.
    pub trail: Vec<Item>,
    head: usize,
}

impl Residue {
    pub fn new(formula: Formula) -> Self {
        let items = 0..formula.literals.rows() as Item;
        let mut states = vec![GONE; items.len()];
        formula.items.iter().for_each(|&item| states[item as usize] = OPEN);
        states[Literal::TRUE.variable()] = TRUE;
        let half = |item: Item, half: u64| Key::from(scramble(2 * u64::from(item) + half));
        let keys = items.clone().map(|item| half(item, 0) << 64 | half(item, 1)).collect();
        let lengths = items.map(|item| formula.literals.row(item).len() as u32).collect();
        Self { formula, states, keys, lengths, trail: Vec::new(), head: 0 }
    }

    #[inline]
    pub fn is_open(&self, item: Item) -> bool {
        self.states[item as usize] == OPEN
    }

    #[inline]
    pub fn is_clause(&self, item: Item) -> bool {
        !self.formula.literals.row(item).is_empty()
    }

    #[inline]
    pub fn key(&self, items: &[Item]) -> Key {
        items.iter().fold(0, |key, &item| self.keys[item as usize].wrapping_add(key))
    }

    /// Asserts the formula's units. Like the calls below, it is false where that leads to a conflict.
    pub fn start(&mut self) -> bool {
        let (states, trail) = (&mut self.states, &mut self.trail);
        self.formula.units.iter().all(|&unit| assign(states, trail, unit)) && self.propagate()
    }

    /// Gives a variable a value. A clause is dropped and, for `false`, its literals are all made false.
    pub fn decide(&mut self, item: Item, value: bool) -> bool {
        if !self.is_clause(item) {
            assign(&mut self.states, &mut self.trail, Literal::new(item as usize, value));
            return self.propagate();
        }
        self.drop(item);
        for &literal in if value { &[] } else { self.formula.literals.row(item) } {
            assign(&mut self.states, &mut self.trail, !Literal(literal));
        }
        self.propagate()
    }

    #[inline]
    pub fn drop(&mut self, item: Item) {
        self.states[item as usize] = GONE;
        self.trail.push(item);
    }

    /// Reopens all but the first so many items of the trail.
    pub fn undo(&mut self, length: usize) {
        for (place, item) in (length..).zip(self.trail.drain(length..)) {
            let state = std::mem::replace(&mut self.states[item as usize], OPEN);
            if state != GONE && place < self.head {
                let falsified = Literal::new(item as usize, state == FALSE);
                let clauses = self.formula.occurrences.row(falsified.0);
                clauses.iter().for_each(|&clause| self.lengths[clause as usize] += 1);
            }
        }
        self.head = self.head.min(length);
    }

    fn propagate(&mut self) -> bool {
        let Self { formula, states, lengths, trail, head, .. } = self;
        let mut holds = true;
        while holds && let Some(&item) = trail.get(*head) {
            *head += 1;
            if states[item as usize] == GONE {
                continue;
            }
            let literal = Literal::new(item as usize, states[item as usize] == TRUE);
            holds = formula
                .implications
                .row(literal.0)
                .iter()
                .all(|&own| assign(states, trail, Literal(own)));
            for &clause in formula.occurrences.row(literal.0) {
                if states[clause as usize] == OPEN {
                    states[clause as usize] = GONE;
                    trail.push(clause);
                }
            }
            for &clause in formula.occurrences.row((!literal).0) {
                lengths[clause as usize] -= 1;
                if lengths[clause as usize] == 1 && states[clause as usize] == OPEN {
                    let mut literals = formula.literals.row(clause).iter().map(|&own| Literal(own));
                    let last = literals.find(|&own| !is_false(states, own));
                    holds &= last.is_some_and(|last| assign(states, trail, last));
                }
            }
        }
        holds
    }
}

#[inline]
fn is_false(states: &[u8], literal: Literal) -> bool {
    states[literal.variable()] == u8::from(!literal.is_positive())
}

/// False if the literal is.
#[inline]
fn assign(states: &mut [u8], trail: &mut Vec<Item>, literal: Literal) -> bool {
    if states[literal.variable()] == OPEN {
        states[literal.variable()] = literal.is_positive().into();
        trail.push(literal.variable() as Item);
    }
    !is_false(states, literal)
}
