//! A number below 16 in each lane, with one bit in each plane.

use crate::search::dense::tally::add;
use crate::search::vectors::{Bits, Words};

const PLANES: usize = 4;

#[derive(Clone, Copy)]
pub struct Counter<L: Words>(pub [Bits<L>; PLANES]);

impl<L: Words> Counter<L> {
    pub const ZERO: Self = Self([Bits::EMPTY; PLANES]);

    #[inline(always)]
    pub fn is_positive(&self) -> Bits<L> {
        self.0[0] | self.is_several()
    }

    #[inline(always)]
    pub fn is_several(&self) -> Bits<L> {
        self.0[1] | self.0[2] | self.0[3]
    }

    #[inline(always)]
    pub fn is_full(&self) -> Bits<L> {
        self.0[0] & self.0[1] & self.0[2] & self.0[3]
    }

    #[inline(always)]
    pub fn differs_from(&self, other: &Self) -> Bits<L> {
        let mut any = Bits::EMPTY;
        for plane in 0..PLANES {
            any |= self.0[plane] ^ other.0[plane];
        }
        any
    }

    #[inline(always)]
    pub fn set(&mut self, lanes: Bits<L>, other: &Self) {
        for plane in 0..PLANES {
            self.0[plane] = lanes.choose(other.0[plane], self.0[plane]);
        }
    }

    #[inline(always)]
    pub fn increment(&mut self, mut lanes: Bits<L>) {
        for plane in &mut self.0 {
            (*plane, lanes) = (*plane ^ lanes, lanes & *plane);
        }
    }

    #[inline(always)]
    pub fn decrement(&mut self, mut lanes: Bits<L>) {
        for plane in &mut self.0 {
            (*plane, lanes) = (*plane ^ lanes, lanes - *plane);
        }
    }

    /// Adds four ones. The top plane stays on, so the sum is exact up to seven.
    #[inline(always)]
    pub fn add_four(&mut self, [a, b, c, d]: [Bits<L>; 4]) {
        let [ones, twos, fours, more] = &mut self.0;
        let (first, second) = (add(ones, a, b), add(ones, c, d));
        let carry = add(twos, first, second);
        (*fours, *more) = (*fours ^ carry, *more | *fours & carry);
    }
}
