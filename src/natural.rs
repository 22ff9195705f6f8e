//! Natural numbers of any size, with just what counting needs.

use std::fmt;
use std::sync::Arc;

/// Decimal, so that printing takes linear time.
const BASE: u64 = PIECE.pow(3);
/// Long factors are cut into smaller digits, so that the columns of their product fit a word.
const PIECE: u64 = 1_000_000;
/// Factors of fewer pieces are multiplied piece by piece.
const KARATSUBA: usize = 32;

/// The derived order is not that of the numbers: it only serves sets.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Natural(Digits);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Digits {
    One(u64),
    /// Lowest first, with no zero at the top.
    Several(Arc<[u64]>),
}

impl Default for Natural {
    fn default() -> Self {
        Self(Digits::One(0))
    }
}

impl From<u64> for Natural {
    #[inline]
    fn from(number: u64) -> Self {
        if number < BASE {
            Self(Digits::One(number))
        } else {
            Self::of(&[number % BASE, number / BASE])
        }
    }
}

impl Natural {
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Digits::One(0))
    }

    /// Reads decimal digits.
    pub fn parse(text: &str) -> Option<Self> {
        let digit = |chunk: &[u8]| str::from_utf8(chunk).ok()?.parse().ok();
        let digits: Option<Vec<u64>> =
            text.as_bytes().rchunks(BASE.ilog10() as usize).map(digit).collect();
        Some(Self::of(&digits?))
            .filter(|_| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// Its length in words.
    #[inline]
    pub fn size(&self) -> usize {
        self.digits().len()
    }

    #[inline]
    pub fn plus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Digits::One(own), Digits::One(other)) => (own + other).into(),
            (Digits::One(0), _) => other.clone(),
            _ => self.digit_by_digit(other, |own, other, carry| {
                let sum = own + other + carry;
                (sum - u64::from(sum >= BASE) * BASE, u64::from(sum >= BASE))
            }),
        }
    }

    /// For another that is no larger.
    #[inline]
    pub fn minus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Digits::One(own), Digits::One(other)) => (own - other).into(),
            _ => self.digit_by_digit(other, |own, other, borrow| {
                let is_short = u64::from(own < other + borrow);
                (own + is_short * BASE - other - borrow, is_short)
            }),
        }
    }

    /// Multiplies in pairs, so that the factors stay of like size.
    pub fn product(factors: &[Self]) -> Self {
        match factors {
            [] => 1.into(),
            [only] => only.clone(),
            _ => {
                let (low, high) = factors.split_at(factors.len() / 2);
                Self::product(low).times(&Self::product(high))
            }
        }
    }

    fn times(&self, other: &Self) -> Self {
        let (short, long) = if self.size() < other.size() { (self, other) } else { (other, self) };
        match (&short.0, &long.0) {
            (Digits::One(1), _) => long.clone(),
            (Digits::One(own), Digits::One(other)) if own.checked_mul(*other).is_some() => {
                (own * other).into()
            }
            (&Digits::One(factor), _) => long.digit_by_digit(short, |own, _, carry| {
                let product = u128::from(own) * u128::from(factor) + u128::from(carry);
                let carry = product / u128::from(BASE);
                ((product - carry * u128::from(BASE)) as u64, carry as u64)
            }),
            _ => Self::of_columns(&columns(&short.pieces(), &long.pieces())),
        }
    }

    #[inline]
    fn digits(&self) -> &[u64] {
        match &self.0 {
            Digits::One(digit) => std::slice::from_ref(digit),
            Digits::Several(digits) => digits,
        }
    }

    fn of(mut digits: &[u64]) -> Self {
        while let [lower @ .., 0] = digits {
            digits = lower;
        }
        Self(match digits {
            [] => Digits::One(0),
            [digit] => Digits::One(*digit),
            _ => Digits::Several(digits.into()),
        })
    }

    /// `step` takes a digit of each number and the carry, and gives a digit and the next carry.
    fn digit_by_digit(&self, other: &Self, step: impl Fn(u64, u64, u64) -> (u64, u64)) -> Self {
        let length = self.size().max(other.size()) + 1;
        let (mut digits, mut carry) = (Vec::with_capacity(length), 0);
        digits.extend_from_slice(self.digits());
        digits.resize(length, 0);
        let (shared, rest) = digits.split_at_mut(other.size());
        for (own, &other) in shared.iter_mut().zip(other.digits()) {
            (*own, carry) = step(*own, other, carry);
        }
        for own in rest {
            (*own, carry) = step(*own, 0, carry);
        }
        Self::of(&digits)
    }

    fn pieces(&self) -> Vec<u64> {
        let cut = |digit: &u64| [digit % PIECE, digit / PIECE % PIECE, digit / PIECE / PIECE];
        self.digits().iter().flat_map(cut).collect()
    }

    /// The number whose pieces are these columns, which may be too large. The last leaves no carry.
    fn of_columns(columns: &[u64]) -> Self {
        let (mut digits, mut carry) = (vec![0; columns.len().div_ceil(3)], 0);
        for (place, column) in columns.iter().enumerate() {
            digits[place / 3] += (column + carry) % PIECE * PIECE.pow(place as u32 % 3);
            carry = (column + carry) / PIECE;
        }
        Self::of(&digits)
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
        let mut digits = self.digits().iter().rev();
        write!(f, "{}", digits.next().unwrap_or(&0))?;
        digits.try_for_each(|digit| write!(f, "{digit:018}"))
    }
}
