//! Whether a labelled edge is an attack or a support. TGF, JSON and networkx share this rule.
//!
//! No list of the words for support can be whole. So an attack needs evidence, and any other label is refused.

mod attributes;
mod graph;
mod label;
mod vocabulary;

pub use attributes::stated_relation;
pub use graph::{Readings, sort_edges, supports_among};
pub use label::{Meaning, Relation, has_word, words};
pub use vocabulary::{EdgeKind, Vocabulary};
