//! `--part` and `--join`: shards that write text for a last step, which checks and combines them.

mod gather;
mod join;
mod part;
mod text;

pub use join::join;
pub use part::write;
