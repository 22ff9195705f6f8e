//! From a framework to small attack graphs, in linear time.
//!
//! [`lower`] turns supports and rules into attacks among hidden nodes. [`settle`] labels what is
//! forced. What stays blank falls into [`components`] and [`cone`]s.

mod coherent;
mod components;
mod cone;
mod defence;
mod forced;
mod forest;
mod founded;
mod graph;
mod lower;
mod settle;
mod subgraph;

pub use coherent::is_coherent;
pub use components::components;
pub use cone::cone;
pub use defence::defence;
pub use forced::forced;
pub use forest::Forest;
pub use founded::{loops, unfounded};
pub use graph::{Base, Graph, Label, Labelling, Node, Traits};
pub use lower::free::{Extras, Free, Signs, lower_free};
pub use lower::general::lower_stable;
pub use lower::{Lowered, Reading, lower};
pub use settle::{settle, settle_in_order, settled_pins_hold};
pub use subgraph::{Origin, Subgraph};
