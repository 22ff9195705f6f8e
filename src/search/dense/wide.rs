//! Sets of up to 512 nodes in one AVX-512 register, which makes the search about half as fast again.
//!
//! SAFETY, for every block here: the instructions exist, as a search on these sets is made only
//! where `is_available`, and a register has the size and the bit patterns of eight words.

use super::bits::Words;
use crate::reduce::Node;
use std::arch::x86_64::*;
use std::mem::transmute;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Wide([u64; 8]);

const PLACES: [u8; 64] = {
    let (mut places, mut place) = ([0; 64], 0);
    while place < 64 {
        places[place] = place as u8;
        place += 1;
    }
    places
};

pub fn is_available() -> bool {
    is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("avx512vpopcntdq")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
}

impl Wide {
    #[inline(always)]
    fn of(register: __m512i) -> Self {
        Self(unsafe { transmute::<__m512i, [u64; 8]>(register) })
    }

    #[inline(always)]
    fn register(self) -> __m512i {
        unsafe { transmute::<[u64; 8], __m512i>(self.0) }
    }

    /// A bit for each word that is not zero.
    #[inline(always)]
    fn lanes(self) -> u8 {
        unsafe { _mm512_test_epi64_mask(self.register(), self.register()) }
    }
}

impl Words for Wide {
    type Array = [u64; 8];
    const COUNT: usize = 8;
    const EMPTY: Self = Self([0; 8]);
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn slice(&self) -> &[u64] {
        &self.0
    }

    #[inline(always)]
    fn slice_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    #[inline(always)]
    fn scalars(self) -> [u64; 8] {
        std::hint::black_box(self).0
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self::of(unsafe { _mm512_and_si512(self.register(), other.register()) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self::of(unsafe { _mm512_or_si512(self.register(), other.register()) })
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self::of(unsafe { _mm512_xor_si512(self.register(), other.register()) })
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self::of(unsafe { _mm512_andnot_si512(other.register(), self.register()) })
    }

    #[inline(always)]
    fn only_if(self, condition: bool) -> Self {
        Self::of(unsafe {
            _mm512_maskz_mov_epi64(0u8.wrapping_sub(condition.into()), self.register())
        })
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        self.lanes() == 0
    }

    #[inline(always)]
    fn occupied(self, _: &[u64; 8]) -> u64 {
        self.lanes().into()
    }

    #[inline(always)]
    fn len(self) -> u32 {
        unsafe {
            let counts = _mm512_cvtepi64_epi8(_mm512_popcnt_epi64(self.register()));
            _mm_cvtsi128_si32(_mm_sad_epu8(counts, _mm_setzero_si128())) as u32
        }
    }

    #[inline(always)]
    fn first(self) -> Node {
        let lanes = self.lanes();
        let word = unsafe {
            _mm_cvtsi128_si64(_mm512_castsi512_si128(_mm512_maskz_compress_epi64(
                lanes,
                self.register(),
            )))
        };
        64 * lanes.trailing_zeros() + word.trailing_zeros()
    }

    #[inline(always)]
    fn list_word(word: u64, offset: u16, list: &mut [u16]) {
        let ([low, high, ..], _) = list[..64].as_chunks_mut::<32>() else { return };
        unsafe {
            let places = _mm512_maskz_compress_epi8(word, transmute::<[u8; 64], __m512i>(PLACES));
            let offset = _mm512_set1_epi16(offset as i16);
            let half = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(places));
            *low = transmute::<__m512i, [u16; 32]>(_mm512_add_epi16(offset, half));
            if word.count_ones() > 32 {
                let half = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(places));
                *high = transmute::<__m512i, [u16; 32]>(_mm512_add_epi16(offset, half));
            }
        }
    }
}
