//! Takes a graph apart and puts the answers together.
//!
//! It knows no semantics. A [`Job`] hands it a [`Method`], which solves a part that cannot be
//! taken apart further, and may itself come back here with a smaller graph.

mod choose;
mod component;
mod count;
mod cubes;
mod descent;
mod focus;
mod job;
mod layers;
mod product;
mod tree;

pub use choose::{FAVOURITE, RESERVE, local_search, searches, stable_scout};
pub use component::{count_component, list_component, searched};
pub use count::{count, tally};
pub use cubes::Cubes;
pub use descent::{Aim, Descent, Options};
pub use focus::{all_extensions, grow, open_part, pinned_cone, without_idle_rules};
pub use job::{Job, Method, Strategy};
pub use layers::Layers;
pub use product::extensions;
