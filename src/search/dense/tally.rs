//! How many blank attackers each node has left, for all nodes at once.
//!
//! The counts are sliced into planes: plane p is the set of nodes whose count has bit p. Changing
//! all counts, or finding the nodes with a count of zero, is then a few operations on sets.

use super::matrix::Matrix;
use crate::reduce::Node;
use crate::search::vectors::{Bits, Words};

/// The planes of a partial sum, which is meant to stay in registers.
const BATCH: usize = 5;
/// So many rows are added at a time.
const GROUP: usize = 4;
const MOST_ROWS: usize = (1 << BATCH) - GROUP;

pub struct Tally<'a, W: Words> {
    pub planes: &'a mut [Bits<W>],
    /// Room for `Bits::list`.
    pub scratch: &'a mut [u16],
}

/// The number of planes that a matrix needs.
pub fn planes<W: Words>(matrix: &Matrix<W>) -> usize {
    let most = matrix.nodes.into_iter().map(|node| matrix.attackers(node).len()).max();
    BATCH.max((u32::BITS - most.unwrap_or(0).leading_zeros()) as usize)
}

/// Adds two sets of ones to a plane, and returns the carry.
#[inline(always)]
pub fn add<W: Words>(plane: &mut Bits<W>, first: Bits<W>, second: Bits<W>) -> Bits<W> {
    let (either, both) = (first ^ second, first & second);
    let carry = both | either & *plane;
    *plane ^= either;
    carry
}

impl<W: Words> Tally<'_, W> {
    /// Takes away the attacks of one node.
    #[inline(always)]
    pub fn remove(&mut self, matrix: &Matrix<W>, node: Node) {
        let mut borrow = matrix.targets(node);
        for plane in self.planes.iter_mut() {
            (*plane, borrow) = (*plane ^ borrow, borrow - *plane);
        }
    }

    /// Turns the counts of the attacks from `counted` into those from `blank`, which is a subset
    /// unless `counted` is empty. Returns the number of rows that this read.
    #[inline(always)]
    pub fn update(&mut self, matrix: &Matrix<W>, counted: Bits<W>, blank: Bits<W>) -> u32 {
        let mut count = (counted - blank).list(self.scratch);
        if count > MOST_ROWS && count > blank.len() as usize || count == 0 && counted.is_empty() {
            count = blank.list(self.scratch);
            self.planes.fill(Bits::EMPTY);
            self.apply::<false>(matrix, count);
        } else {
            self.apply::<true>(matrix, count);
        }
        count as u32
    }

    /// Adds or subtracts the attacks of the first `count` nodes in `scratch`.
    #[inline(always)]
    fn apply<const SUBTRACT: bool>(&mut self, matrix: &Matrix<W>, count: usize) {
        // The row after the last node is empty.
        self.scratch[count..count + GROUP].fill(matrix.len() as u16);
        for attackers in self.scratch[..count.next_multiple_of(GROUP)].chunks(MOST_ROWS) {
            let mut sum = [Bits::EMPTY; BATCH];
            for &[a, b, c, d] in attackers.as_chunks::<GROUP>().0 {
                let twos = [
                    add(&mut sum[0], matrix.targets(a.into()), matrix.targets(b.into())),
                    add(&mut sum[0], matrix.targets(c.into()), matrix.targets(d.into())),
                ];
                let mut carry = add(&mut sum[1], twos[0], twos[1]);
                for plane in &mut sum[2..] {
                    (*plane, carry) = (*plane ^ carry, *plane & carry);
                }
            }
            let mut carry = Bits::EMPTY;
            let (low, high) = self.planes.split_at_mut(BATCH);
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

    /// The nodes whose count is at least `count`, a power of two.
    #[inline(always)]
    pub fn at_least(&self, count: u32) -> Bits<W> {
        let mut any = Bits::EMPTY;
        for &plane in &self.planes[count.ilog2() as usize..] {
            any |= plane;
        }
        any
    }

    /// Those of `nodes` whose count is at most `count`, which is below 16.
    #[inline(always)]
    pub fn at_most(&self, nodes: Bits<W>, count: u32) -> Bits<W> {
        let mut more = Bits::EMPTY;
        for (place, &plane) in self.planes[..4].iter().enumerate() {
            more = if count >> place & 1 == 1 { more & plane } else { more | plane };
        }
        nodes - more - self.at_least(16)
    }

    /// Those of `nodes` with the least count.
    #[inline(always)]
    pub fn least(&self, mut nodes: Bits<W>) -> Bits<W> {
        let few = nodes - self.at_least(4);
        if !few.is_empty() {
            let [ones, twos] = [self.planes[0], self.planes[1]];
            let fewer = few - twos.only_if(!(few - twos).is_empty());
            return fewer - ones.only_if(!(fewer - ones).is_empty());
        }
        for &plane in self.planes.iter().rev() {
            nodes -= plane.only_if(!(nodes - plane).is_empty());
        }
        nodes
    }
}
