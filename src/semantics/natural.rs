//! Natural numbers of any size, with just what counting needs.

use std::fmt;

const BASE: u64 = 1_000_000_000;

/// Digits to the base of a billion, lowest first, with no zero at the top. The derived order is
/// not that of the numbers: it only serves sets.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Natural(Vec<u32>);

impl From<u64> for Natural {
    fn from(number: u64) -> Self {
        let digits = [number % BASE, number / BASE % BASE, number / BASE / BASE];
        Self(digits.map(|digit| digit as u32).to_vec()).trimmed()
    }
}

impl Natural {
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, other: &Self) {
        self.add_multiple(other, 1, 0);
    }

    /// Multiplies in pairs, so that the factors stay of like size.
    pub fn product(mut factors: Vec<Self>) -> Self {
        while factors.len() > 1 {
            let pairs = factors.chunks(2);
            factors =
                pairs.map(|pair| pair[1..].iter().fold(pair[0].clone(), Self::times)).collect();
        }
        factors.pop().unwrap_or_else(|| 1.into())
    }

    fn times(self, other: &Self) -> Self {
        let mut product = Self::default();
        for (place, &digit) in other.0.iter().enumerate() {
            product.add_multiple(&self, digit, place);
        }
        product
    }

    /// Adds `other` times `factor`, moved up by `shift` digits.
    fn add_multiple(&mut self, other: &Self, factor: u32, shift: usize) {
        self.0.resize(self.0.len().max(other.0.len() + shift) + 1, 0);
        let mut carry = 0;
        for (place, digit) in self.0[shift..].iter_mut().enumerate() {
            let term = u64::from(other.0.get(place).copied().unwrap_or(0)) * u64::from(factor);
            let sum = u64::from(*digit) + term + carry;
            (*digit, carry) = ((sum % BASE) as u32, sum / BASE);
        }
        *self = std::mem::take(self).trimmed();
    }

    fn trimmed(mut self) -> Self {
        while self.0.pop_if(|digit| *digit == 0).is_some() {}
        self
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.0.iter().rev();
        write!(f, "{}", digits.next().unwrap_or(&0))?;
        digits.try_for_each(|digit| write!(f, "{digit:09}"))
    }
}
