//! Shares out work, and knows no argumentation.
//!
//! Work is counted on a [`Meter`]. A [`Stream`] pauses when the meter says so, which lets several
//! [`race`] on one thread. A [`crew`] runs them on several.

mod crew;
mod memory;
mod meter;
mod race;
mod stop;
mod stream;

pub use crew::crew;
pub use memory::spare_memory;
pub use meter::{Count, Counts, Hunch, Meter};
pub use race::{Racer, race, race_to};
pub use stop::{Limits, Stop};
pub use stream::{
    Emitter, Item, Step, Stream, doubting, finish, finish_within, found, jointly, pause, spend,
    within,
};
