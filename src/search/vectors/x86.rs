//! AVX2 and AVX-512.
//!
//! SAFETY, for every block here: the instructions exist, as a register is used only where it `is_usable`. A register has
//! the size and the bit patterns of its words.

use super::register::{Register, Word};
use crate::options::Options;
use std::arch::x86_64::*;
use std::mem::transmute;

/// `is_usable` and `run`, from one list of features.
macro_rules! needs {
    ($bits:literal: $($feature:tt)*) => {
        fn is_usable(options: &Options) -> bool {
            options.vector_bits >= $bits $(&& is_x86_feature_detected!($feature))*
        }

        #[inline(always)]
        fn run<T>(code: impl FnOnce() -> T) -> T {
            $(#[target_feature(enable = $feature)])*
            fn with_features<T>(code: impl FnOnce() -> T) -> T {
                code()
            }
            unsafe { with_features(code) }
        }
    };
}

macro_rules! operations {
    ($words:literal $vector:ty, $splat:ident $and:ident $or:ident $xor:ident $andnot:ident $left:ident $right:ident) => {
        const WORDS: usize = $words;

        #[inline(always)]
        fn load(words: &[u64]) -> Self {
            Self(unsafe { words[..$words].as_ptr().cast::<$vector>().read_unaligned() })
        }

        #[inline(always)]
        fn store(self, words: &mut [u64]) {
            unsafe { words[..$words].as_mut_ptr().cast::<$vector>().write_unaligned(self.0) }
        }

        #[inline(always)]
        fn splat(word: u64) -> Self {
            Self(unsafe { $splat(word as i64) })
        }

        #[inline(always)]
        fn and(self, other: Self) -> Self {
            Self(unsafe { $and(self.0, other.0) })
        }

        #[inline(always)]
        fn or(self, other: Self) -> Self {
            Self(unsafe { $or(self.0, other.0) })
        }

        #[inline(always)]
        fn xor(self, other: Self) -> Self {
            Self(unsafe { $xor(self.0, other.0) })
        }

        #[inline(always)]
        fn minus(self, other: Self) -> Self {
            Self(unsafe { $andnot(other.0, self.0) })
        }

        #[inline(always)]
        fn shifted(self, below: Self, bits: u32) -> Self {
            let (up, down) = (Self::splat(bits.into()), Self::splat((64 - bits).into()));
            Self(unsafe { $or($left(self.0, up.0), $right(below.0, down.0)) })
        }
    };
}

#[derive(Clone, Copy)]
pub struct Avx2(__m256i);

impl Register for Avx2 {
    needs!(256: "avx2" "bmi1" "bmi2" "popcnt");
    operations!(4 __m256i, _mm256_set1_epi64x _mm256_and_si256 _mm256_or_si256 _mm256_xor_si256 _mm256_andnot_si256
        _mm256_sllv_epi64 _mm256_srlv_epi64);

    #[inline(always)]
    fn occupied(self) -> u64 {
        let empty = unsafe {
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(self.0, Self::splat(0).0)))
        };
        empty as u64 ^ 15
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        unsafe { _mm256_testz_si256(self.0, self.0) != 0 }
    }
}

/// With `COUNTS`, it also has the instructions that count and pack bits, which came with Ice Lake and Zen 4.
#[derive(Clone, Copy)]
pub struct Avx512<const COUNTS: bool>(__m512i);

macro_rules! wide_operations {
    () => {
        operations!(8 __m512i, _mm512_set1_epi64 _mm512_and_si512 _mm512_or_si512 _mm512_xor_si512 _mm512_andnot_si512
            _mm512_sllv_epi64 _mm512_srlv_epi64);

        #[inline(always)]
        fn occupied(self) -> u64 {
            unsafe { _mm512_test_epi64_mask(self.0, self.0) }.into()
        }
    };
}

impl Register for Avx512<false> {
    needs!(512: "avx512f" "bmi1" "bmi2" "popcnt");
    wide_operations!();
}

const PLACES: [u8; 64] = {
    let (mut places, mut place) = ([0; 64], 0);
    while place < 64 {
        places[place] = place as u8;
        place += 1;
    }
    places
};

impl Register for Avx512<true> {
    needs!(512: "avx512bw" "avx512dq" "avx512vl" "avx512vbmi2" "avx512vpopcntdq" "bmi1" "bmi2" "popcnt");
    wide_operations!();

    #[inline(always)]
    fn count_ones(words: &[u64]) -> u32 {
        let (registers, rest) = words.as_chunks::<8>();
        let mut count = <Word as Register>::count_ones(rest);
        for register in registers {
            count += unsafe {
                let counts = _mm512_cvtepi64_epi8(_mm512_popcnt_epi64(Self::load(register).0));
                _mm_cvtsi128_si32(_mm_sad_epu8(counts, _mm_setzero_si128())) as u32
            };
        }
        count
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
