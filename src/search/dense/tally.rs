//! How many blank attackers each node has left, for all nodes at once.
//!
//! The counts are sliced into planes: plane p is the set of nodes whose count has bit p. Changing
//! all counts, or finding the nodes with a count of zero, is then a few operations on sets.

use super::bits::Bits;
use super::matrix::Matrix;

/// The planes of a partial sum, which is meant to stay in registers.
const BATCH: usize = 4;

pub struct Tally<'a, const W: usize>(pub &'a mut [Bits<W>]);

/// The number of planes that a matrix needs.
pub fn planes<const W: usize>(matrix: &Matrix<W>) -> usize {
    let most = matrix.nodes.into_iter().map(|node| matrix.attackers(node).len()).max();
    BATCH.max((u32::BITS - most.unwrap_or(0).leading_zeros()) as usize)
}

impl<const W: usize> Tally<'_, W> {
    /// Turns the counts of the attacks from `counted` into those from `blank`, which is a subset
    /// unless `counted` is empty. Returns the number of rows that this read.
    #[inline(always)]
    pub fn update(&mut self, matrix: &Matrix<W>, counted: Bits<W>, blank: Bits<W>) -> u32 {
        let gone = counted - blank;
        let (gone_count, blank_count) = (gone.len(), blank.len());
        if gone_count > blank_count || counted.is_empty() {
            self.0.fill(Bits::EMPTY);
            self.apply::<false>(matrix, blank);
            return blank_count;
        }
        self.apply::<true>(matrix, gone);
        gone_count
    }

    #[inline(always)]
    fn apply<const SUBTRACT: bool>(&mut self, matrix: &Matrix<W>, attackers: Bits<W>) {
        let mut attackers = attackers.into_iter();
        let mut more = true;
        while more {
            let mut sum = [Bits::EMPTY; BATCH];
            for _ in 1..1 << BATCH {
                let Some(attacker) = attackers.next() else {
                    more = false;
                    break;
                };
                let mut carry = matrix.targets(attacker);
                for plane in &mut sum {
                    (*plane, carry) = (*plane ^ carry, *plane & carry);
                }
            }
            let mut carry = Bits::EMPTY;
            let (low, high) = self.0.split_at_mut(BATCH);
            for (plane, term) in low.iter_mut().zip(sum) {
                let passed =
                    if SUBTRACT { (term ^ carry) - *plane } else { (term ^ carry) & *plane };
                *plane ^= term ^ carry;
                carry = passed | term & carry;
            }
            for plane in high {
                let passed = if SUBTRACT { carry - *plane } else { carry & *plane };
                *plane ^= carry;
                carry = passed;
            }
        }
    }

    /// The nodes whose count has a bit in plane `lowest` or above.
    #[inline(always)]
    pub fn from_plane(&self, lowest: usize) -> Bits<W> {
        let mut any = Bits::EMPTY;
        for &plane in &self.0[lowest..] {
            any |= plane;
        }
        any
    }

    /// Those of `nodes` with the least count.
    #[inline(always)]
    pub fn least(&self, mut nodes: Bits<W>) -> Bits<W> {
        for &plane in self.0.iter().rev() {
            if !(nodes - plane).is_empty() {
                nodes -= plane;
            }
        }
        nodes
    }
}
