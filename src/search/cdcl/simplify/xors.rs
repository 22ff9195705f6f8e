//! Gaussian elimination on the exclusive ors among the clauses, where resolution may need exponentially many steps.
//!
//! The units and equivalences that it finds do not follow by propagation, so it does not run under a proof.

use super::formula::{Formula, Id};
use crate::random::scramble;
use crate::schedule::{Count, Meter};
use crate::search::literal::Literal;

/// One bit of a word stands for each way to sign so many variables.
const LONGEST: usize = 6;

/// The positive literals of variables whose sum is even, from the highest down. The true literal makes it odd.
type Row = Vec<Literal>;

impl Formula<'_> {
    pub fn solve_xors(&mut self, meter: &Meter) {
        // By variable: the row that starts with it.
        let mut echelon = vec![Row::new(); self.variables()];
        for row in self.xors() {
            let row = self.reduced(row, &echelon, 0..1);
            if let Some(first) = row.first() {
                echelon[first.variable()] = row.clone();
            }
        }
        for variable in 0..echelon.len() {
            let row = std::mem::take(&mut echelon[variable]);
            echelon[variable] = self.reduced(row, &echelon, 1..usize::MAX);
            let (open, is_odd) = match &echelon[variable][..] {
                [] => continue,
                [open @ .., Literal::TRUE] => (open, true),
                open => (open, false),
            };
            let signed = |literal: Literal| if is_odd { literal } else { !literal };
            match *open {
                [] => self.add(&[]),
                [only] => self.add(&[signed(only)]),
                [first, second] => {
                    self.add(&[first, signed(second)]);
                    self.add(&[!first, !signed(second)]);
                }
                _ => continue,
            }
            meter.count(Count::XorClauses, 1);
        }
    }

    /// Each that has all its clauses.
    fn xors(&mut self) -> Vec<Row> {
        let fits = |&id: &Id| (3..=LONGEST).contains(&self.literals(id).len());
        let mut ids = Vec::from_iter((0..self.clauses.len() as Id).filter(fits));
        self.work += 80 * ids.len() as u64;
        let key = |&id: &Id| {
            let hashes = self.literals(id).iter().map(|own| scramble(own.variable() as u64));
            hashes.fold(0, u64::wrapping_add)
        };
        ids.sort_by_cached_key(key);
        let mut rows = Vec::new();
        for group in ids.chunk_by(|a, b| key(a) == key(b)).filter(|group| group.len() >= 4) {
            let positive = |own: &Literal| Literal::new(own.variable(), true);
            let mut row = Row::from_iter(self.literals(group[0]).iter().map(positive));
            row.sort_by_key(|own| !own.0);
            // A clause rules out the one assignment in which just its negated variables are true.
            let mut ruled_out = [0u64; 2];
            for literals in group.iter().map(|&id| self.literals(id)) {
                let has = |own: &Literal| row.contains(&positive(own));
                if literals.iter().all(has) {
                    let negated = (0..).zip(&row).filter(|(_, own)| !literals.contains(own));
                    let values: u32 = negated.map(|(place, _)| 1 << place).sum();
                    ruled_out[values.count_ones() as usize % 2] |= 1 << values;
                }
            }
            match ruled_out.map(|all| all.count_ones() == 1 << (row.len() - 1)) {
                [false, false] => continue,
                [is_odd, _] => row.extend(is_odd.then_some(Literal::TRUE)),
            }
            rows.push(row);
        }
        rows
    }

    /// Adds rows of the `echelon` until none starts with a variable at these `places`, or time is up.
    fn reduced(&mut self, mut row: Row, echelon: &[Row], places: std::ops::Range<usize>) -> Row {
        let mut place = places.start;
        while place < places.end.min(row.len()) && self.has_time() {
            let other = &echelon[row[place].variable()];
            if other.is_empty() {
                place += 1;
            } else {
                self.work += 30 + 3 * (row.len() + other.len()) as u64;
                row = sum(&row, other);
            }
        }
        row
    }
}

fn sum(mut first: &[Literal], mut second: &[Literal]) -> Row {
    let mut sum = Row::with_capacity(first.len() + second.len());
    while let (&[a, ..], &[b, ..]) = (first, second) {
        sum.extend((a != b).then_some(a.max(b)));
        (first, second) = (&first[usize::from(a >= b)..], &second[usize::from(b >= a)..]);
    }
    sum.extend(first.iter().chain(second));
    sum
}
