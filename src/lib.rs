//! A solver for abstract (AF), bipolar (BAF) and assumption-based (ABA) argumentation.
//!
//! Read or build a [`Framework`], then ask it about a query or iterate over its extensions:
//!
//! ```
//! use dipole::{Framework, Semantics};
//!
//! let framework = Framework::parse(
//!     "arg(walk). arg(rain). arg(clouds). arg(sun).
//!      att(rain,walk). att(clouds,sun). att(sun,clouds). sup(rain,clouds).",
//! )?;
//! assert!(framework.accepts_credulously(Semantics::Preferred, "walk")?);
//! assert!(!framework.accepts_sceptically(Semantics::Preferred, "walk")?);
//!
//! let mut preferred: Vec<_> = framework.extensions(Semantics::Preferred)?.collect();
//! preferred.sort();
//! assert_eq!(preferred, [["rain", "clouds"], ["walk", "sun"]]);
//! # Ok::<(), dipole::Error>(())
//! ```
//!
//! A [`Solver`] also counts, verifies, finds witnesses, gives reasons, uses threads and can be
//! stopped. In ABA, [`Framework::derivations`] gives the arguments for a sentence. A
//! [`DynamicFramework`] changes between queries.

#![warn(missing_docs)]
// What only the program uses is checked in the build that has the program.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Data flows one way. Each module knows only those above it, and `reduce` does not know `input`.
mod error;

mod natural;

mod options;

mod random;

mod sync;

mod framework;

mod input;

mod check;

mod reduce;

mod proof;

mod schedule;

mod search;

mod portfolio;

mod decompose;

mod semantics;

mod changing;

mod explain;

mod present;

mod api;

#[cfg(feature = "cli")]
mod output;

#[cfg(feature = "cli")]
mod cli;

#[cfg(feature = "ipafair")]
mod ipafair;

pub use api::{
    Builder, Derivation, Derivations, DynamicFramework, Explanation, Extensions, Labelling, Solver,
    Stop, Verdict,
};
pub use error::Error;
pub use framework::{Framework, Support};
pub use input::{EdgeKind, Format};
pub use present::Step;
pub use semantics::{Semantics, WitnessKind};

/// For the Python package, which is released together with the crate. It is not part of the
/// library's interface.
#[doc(hidden)]
pub use input::supports_among;

/// The entry points of the binary. They are not part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{out_of_memory, run as run_command_line};
