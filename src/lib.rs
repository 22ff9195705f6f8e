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

#![warn(missing_docs)]

// Data flows one way. Each module knows only those above it, and `reduce` does not know `input`.
mod error;

mod framework;

mod input;

mod reduce;

mod search;

mod semantics;

mod output;

mod api;

mod cli;

pub use api::{Builder, Extensions};
pub use error::Error;
pub use framework::{Framework, Support};
pub use semantics::Semantics;

/// The entry point of the binary. It is not part of the library's interface.
#[doc(hidden)]
pub use cli::run as run_command_line;

// These tests force each search in turn, which the public interface does not allow.
#[cfg(test)]
#[path = "../iccma-tests/properties/mod.rs"]
mod properties;
