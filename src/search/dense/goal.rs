//! The conditions of a listing, as sets of nodes.

use super::bits::Bits;
use super::labelling::{Hopeless, Labelling};
use super::matrix::Matrix;
use crate::search::Condition;

#[derive(Default)]
pub struct Goal<const W: usize> {
    /// Nodes that must be in the range.
    floor: Bits<W>,
    /// Nodes that must not be IN.
    banned: Bits<W>,
    /// Sets of which some node must be IN. The first `required` outlast the listing.
    choices: Vec<Bits<W>>,
    required: usize,
}

impl<const W: usize> Goal<W> {
    pub fn reset(&mut self) {
        (self.floor, self.banned) = (Bits::EMPTY, Bits::EMPTY);
        self.choices.truncate(self.required);
    }

    pub fn demand_all(&mut self, matrix: &Matrix<W>, conditions: &[Condition]) {
        for &condition in conditions {
            let (floor, banned) = match condition {
                Condition::In(node) => (matrix.own(node), matrix.attackers(node)),
                Condition::NotIn(node) => (Bits::EMPTY, matrix.own(node)),
                Condition::Out(node) => (matrix.own(node), matrix.own(node)),
                Condition::Decided(node) => (matrix.own(node), Bits::EMPTY),
            };
            self.floor |= floor;
            self.banned |= banned;
        }
    }

    pub fn demand_any(&mut self, matrix: &Matrix<W>, conditions: &[Condition]) {
        let choice = choice(matrix, conditions);
        if self.choices.len() > self.required {
            self.choices.pop_if(|weaker| (choice - *weaker).is_empty());
        }
        self.choices.push(choice);
    }

    pub fn require_any(&mut self, matrix: &Matrix<W>, conditions: &[Condition]) {
        self.choices.insert(self.required, choice(matrix, conditions));
        self.required += 1;
    }

    /// Brings a labelling up to date with the goal, which may have grown since it was stacked.
    #[inline(always)]
    pub fn impose(&self, labelling: &mut Labelling<W>) -> Result<(), Hopeless> {
        labelling.blank -= self.banned;
        labelling.must_out |= self.floor - labelling.range;
        if (labelling.accepted & self.banned).is_empty() { Ok(()) } else { Err(Hopeless) }
    }

    /// The blank nodes of the unmet choice that has fewest.
    #[inline(always)]
    pub fn tightest_choice(
        &self,
        labelling: &Labelling<W>,
        rows: &mut u32,
    ) -> Result<Option<Bits<W>>, Hopeless> {
        let (mut tightest, mut fewest) = (None, u32::MAX);
        *rows += self.choices.len() as u32;
        for &choice in &self.choices {
            let options = choice & labelling.blank;
            if (choice & labelling.accepted).is_empty() && options.len() < fewest {
                (tightest, fewest) = (Some(options), options.len());
            }
        }
        if fewest == 0 { Err(Hopeless) } else { Ok(tightest) }
    }
}

/// The nodes that would meet one of the conditions by being IN.
fn choice<const W: usize>(matrix: &Matrix<W>, conditions: &[Condition]) -> Bits<W> {
    conditions.iter().fold(Bits::EMPTY, |choice, &condition| match condition {
        Condition::In(node) => choice | matrix.own(node),
        Condition::Out(node) => choice | matrix.attackers(node),
        Condition::Decided(node) => choice | matrix.own(node) | matrix.attackers(node),
        Condition::NotIn(_) => unreachable!("a choice has no negative condition"),
    })
}
