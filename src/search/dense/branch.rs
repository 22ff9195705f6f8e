//! Which node the next left transition takes.

use super::bits::Bits;
use super::labelling::Labelling;
use super::matrix::Matrix;
use super::tally::Tally;
use crate::reduce::Node;

/// A way to attack one of the MUST_OUT nodes that have fewest ways left.
#[inline(always)]
pub fn defender<const W: usize>(
    matrix: &Matrix<W>,
    labelling: &Labelling<W>,
    tally: &Tally<W>,
    rows: &mut u32,
) -> Node {
    let excluded = labelling.must_out - labelling.blank;
    let tightest = tally.least(if excluded.is_empty() { labelling.must_out } else { excluded });
    let mut options = Bits::EMPTY;
    for node in tightest {
        options |= matrix.attackers(node) | matrix.own(node);
    }
    strongest(matrix, labelling, options & labelling.blank, rows)
}

/// The option that settles most.
#[inline(always)]
pub fn strongest<const W: usize>(
    matrix: &Matrix<W>,
    labelling: &Labelling<W>,
    options: Bits<W>,
    rows: &mut u32,
) -> Node {
    let mut best = 0;
    for node in options {
        let attacked = (matrix.targets(node) & labelling.must_out).len();
        let dropped = (matrix.conflicts(node) & labelling.blank).len();
        best = best.max(u64::from(attacked + dropped) << 32 | u64::from(!node));
        *rows += 2;
    }
    !(best as Node)
}
