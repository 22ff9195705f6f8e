//! The readings of a support.

use crate::error::{Error, one_of};
use std::fmt;

/// How a bipolar framework's "a supports b" is read. It parses from, and displays as, its name in
/// lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Support {
    /// Accepting a forces b.
    #[default]
    Deductive,
    /// Accepting b needs a.
    Necessary,
}

impl Support {
    pub(crate) const NAMES: [(&str, Self); 2] =
        [("deductive", Self::Deductive), ("necessary", Self::Necessary)];
}

impl fmt::Display for Support {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize].0)
    }
}

impl std::str::FromStr for Support {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        one_of("the support", name.as_bytes(), &Self::NAMES)
    }
}
