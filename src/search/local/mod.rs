//! The local searches. They can find a first set, and can prove nothing.

mod bit_parallel;
mod walk;

pub use bit_parallel::BitParallel;
pub use walk::Walk;
