//! One bit for each of 512 sets. The compiler turns each operation into vector instructions.

use std::ops::{BitAnd, BitOr, BitXor, Not};

pub const WORDS: usize = 8;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes(pub [u64; WORDS]);

impl Lanes {
    pub const NONE: Self = Self([0; WORDS]);
    pub const ALL: Self = Self([u64::MAX; WORDS]);

    #[inline(always)]
    pub fn any(self) -> bool {
        let Self([a, b, c, d, e, f, g, h]) = self;
        a | b | c | d | e | f | g | h != 0
    }

    #[inline(always)]
    pub fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub fn has(&self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..64 * WORDS).filter(move |&lane| self.has(lane))
    }

    /// The lanes that are on in the fewest of the values, and in how many.
    pub fn rarest(values: impl Iterator<Item = Self>) -> (Self, usize) {
        // A counter for each lane, with one bit in each plane.
        let mut planes = Vec::<Self>::new();
        for mut carry in values {
            for plane in &mut planes {
                (*plane, carry) = (*plane ^ carry, *plane & carry);
            }
            planes.extend(carry.any().then_some(carry));
        }
        planes.iter().rev().fold((Self::ALL, 0), |(lanes, count), &plane| match lanes & !plane {
            lower if lower.any() => (lower, 2 * count),
            _ => (lanes, 2 * count + 1),
        })
    }

    /// `these` in its own lanes, and `others` in the rest.
    #[inline(always)]
    pub fn choose(self, these: Self, others: Self) -> Self {
        self & these | !self & others
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

macro_rules! by_word {
    ($($operator:ident $method:ident $sign:tt),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let (Self(a), Self(b)) = (self, other);
                Self([
                    a[0] $sign b[0], a[1] $sign b[1], a[2] $sign b[2], a[3] $sign b[3],
                    a[4] $sign b[4], a[5] $sign b[5], a[6] $sign b[6], a[7] $sign b[7],
                ])
            }
        }
    )*};
}

by_word!(BitAnd bitand &, BitOr bitor |, BitXor bitxor ^);
