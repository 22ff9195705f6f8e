//! Every semantics and every problem, each written once on the interface of the searches.
//!
//! `solver` states the problems, and `listing` picks the algorithm for a semantics. The graph is
//! taken apart by `product` and `layers`, and where it is not clear which way is best, they `race`.

mod answer;
mod choose;
mod count;
mod focus;
mod ideal;
mod kind;
mod layers;
mod listing;
mod natural;
mod preferred;
mod product;
mod race;
mod range;
mod solver;
mod stream;
mod task;

pub use answer::{Enumeration, Extension, Verdict, Witness};
pub use kind::Semantics;
pub use natural::Natural;
pub use solver::{Acceptance, Solver};
pub use stream::finish;
pub use task::Strategy;
