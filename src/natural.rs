//! Natural numbers of any size, with just what counting needs.

use std::fmt;

/// Decimal, so that printing takes linear time, and small enough that a product's columns fit a word.
const BASE: u64 = 1_000_000;
/// Shorter factors are multiplied digit by digit.
const KARATSUBA: usize = 32;

/// Digits, lowest first, with no zero at the top. The derived order is not that of the numbers: it
/// only serves sets.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Natural(Vec<u64>);

impl From<u64> for Natural {
    fn from(number: u64) -> Self {
        Self::carried(vec![number])
    }
}

impl Natural {
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, other: &Self) {
        *self = Self::carried(sum(&self.0, &other.0));
    }

    /// Multiplies in pairs, so that the factors stay of like size.
    pub fn product(mut factors: Vec<Self>) -> Self {
        while factors.len() > 1 {
            let multiply = |pair: &[Self]| match pair {
                [first, second] => Self::carried(columns(&first.0, &second.0)),
                _ => pair[0].clone(),
            };
            factors = factors.chunks(2).map(multiply).collect();
        }
        factors.pop().unwrap_or_else(|| 1.into())
    }

    /// The number whose digits are these columns, which may be too large.
    fn carried(mut columns: Vec<u64>) -> Self {
        let mut carry = 0;
        for column in &mut columns {
            (*column, carry) = ((*column + carry) % BASE, (*column + carry) / BASE);
        }
        while carry > 0 {
            columns.push(carry % BASE);
            carry /= BASE;
        }
        while columns.pop_if(|digit| *digit == 0).is_some() {}
        Self(columns)
    }
}

fn sum(first: &[u64], second: &[u64]) -> Vec<u64> {
    let mut sum = first.to_vec();
    sum.resize(first.len().max(second.len()), 0);
    combine(&mut sum, second, u64::wrapping_add);
    sum
}

#[inline]
fn combine(columns: &mut [u64], terms: &[u64], operation: impl Fn(u64, u64) -> u64) {
    columns.iter_mut().zip(terms).for_each(|(column, &term)| *column = operation(*column, term));
}

/// The columns of a product, with no carries. Steps on the way may wrap, but the result does not.
fn columns(first: &[u64], second: &[u64]) -> Vec<u64> {
    let mut product = vec![0; first.len() + second.len()];
    let (short, long) = if first.len() < second.len() { (first, second) } else { (second, first) };
    if short.len() < KARATSUBA {
        for (place, &digit) in short.iter().enumerate() {
            combine(&mut product[place..], long, |c, term| {
                c.wrapping_add(term.wrapping_mul(digit))
            });
        }
        return product;
    }
    let half = long.len() / 2;
    let (long, short) = (long.split_at(half), short.split_at(half.min(short.len())));
    let (low, high) = (columns(long.0, short.0), columns(long.1, short.1));
    let mut middle = columns(&sum(long.0, long.1), &sum(short.0, short.1));
    combine(&mut middle, &low, u64::wrapping_sub);
    combine(&mut middle, &high, u64::wrapping_sub);
    for (place, terms) in [(0, low), (half, middle), (2 * half, high)] {
        combine(&mut product[place..], &terms, u64::wrapping_add);
    }
    product
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.0.iter().rev();
        write!(f, "{}", digits.next().unwrap_or(&0))?;
        digits.try_for_each(|digit| write!(f, "{digit:06}"))
    }
}
