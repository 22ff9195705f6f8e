//! Every semantics and every problem, in the field's terms.
//!
//! Each semantics is a [`Method`](crate::decompose::Method) for one component. Each problem is
//! stated once, on an [`Instance`].

mod acceptance;
mod basic;
mod evidence;
mod general;
mod grounded;
mod ideal;
mod instance;
mod kind;
mod preferred;
mod problems;
mod range;
mod sharing;
mod snapshot;

pub use acceptance::Acceptance;
pub use general::Fault;
pub use instance::Instance;
pub use kind::Semantics;
pub use sharing::Sharing;
pub use snapshot::{Hint, Snapshot};
