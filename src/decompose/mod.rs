//! Takes a graph apart and puts the answers together.
//!
//! It knows no semantics. A [`Job`] hands it a [`Method`], which solves a part that cannot be
//! taken apart further, and may itself come back here with a smaller graph.

mod choose;
mod component;
mod count;
mod counter;
mod descent;
mod doubts;
mod focus;
mod job;
mod layers;
mod product;
mod scouts;
pub mod share;
mod tree;

pub use choose::{FAVOURITE, RESERVE, searches};
pub use component::{count_component, list_component, searched};
pub use count::count;
pub use descent::{Aim, Descent, Options};
pub use doubts::Doubts;
pub use focus::{all_extensions, grow, open_part, pinned_cone, without_idle_rules};
pub use job::{Job, Method, Split, Strategy, tally};
pub use layers::Layers;
pub use product::extensions;
#[cfg(test)]
pub use scouts::checked;
pub use scouts::{Quarry, local_searches, scout};
