//! Sets of bits in the widest registers that the CPU has. A search takes the same path with any of them.
//!
//! Left to itself, the compiler splits such sets into words and shuffles them, at up to four times the cost.

mod bits;
mod register;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use bits::{Bits, SLACK, Twice, Width, Words};
pub use register::{Register, Word};
#[cfg(target_arch = "x86_64")]
pub use x86::{Avx2, Avx512};
