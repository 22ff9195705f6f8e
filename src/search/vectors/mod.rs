//! Sets of bits in the widest registers that the CPU has. A search takes the same path with any of them.
//!
//! Left to itself, the compiler splits such sets into words and shuffles them, at up to four times the cost.

mod bits;
mod register;
#[cfg(target_arch = "x86_64")]
mod x86;

use crate::options::Options;
pub use bits::{Bits, SLACK, Twice, Width, Words};
pub use register::{Register, Word};
#[cfg(target_arch = "x86_64")]
pub use x86::{Avx2, Avx512};

/// Runs code that is inlined here with the widest vectors that there are.
#[inline(always)]
pub fn vectorized<T>(options: &Options, code: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if Avx512::<false>::is_usable(options) {
        return Avx512::<false>::run(code);
    } else if Avx2::is_usable(options) {
        return Avx2::run(code);
    }
    Word::run(code)
}
