//! Shares out work, and knows no argumentation.
//!
//! Work is counted on a [`Meter`]. A [`Stream`] pauses when the meter says so, which lets several
//! [`race`] on one thread.

mod meter;
mod race;
mod stream;

pub use meter::{Counts, Meter};
pub use race::{Racer, race};
pub use stream::{Emitter, Step, Stream, finish, found, spend};
