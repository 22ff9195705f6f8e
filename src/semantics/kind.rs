//! The semantics by name.

use crate::error::{Error, quote};
use std::fmt;
use std::str::FromStr;

/// Which sets of arguments or assumptions are extensions. All are closed and conflict-free.
///
/// It parses from its code or its name in any letter case, and displays as its name:
///
/// ```
/// use dipole::Semantics;
///
/// assert_eq!("sst".parse::<Semantics>()?.to_string(), "semi-stable");
/// assert_eq!("Semi-Stable".parse::<Semantics>()?.code(), "SST");
/// # Ok::<(), dipole::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Semantics {
    /// AD: the set defends its members.
    Admissible,
    /// CO: it is admissible and holds all that it defends. ABA that is not flat may have none.
    Complete,
    /// PR: it is a maximal admissible set.
    Preferred,
    /// ST: it attacks everything outside it. For a BAF this means `SetStable`.
    Stable,
    /// SETST: it attacks the closure of everything outside it.
    SetStable,
    /// ID: the largest admissible set inside every preferred one. Not for general ABA.
    Ideal,
    /// GR: the least complete set. ABA must be flat for it.
    Grounded,
    /// SST: a complete set of maximal range. ABA must be flat for it.
    SemiStable,
    /// STG: a set of maximal range. ABA must be flat for it.
    Stage,
    /// CF: any closed, conflict-free set.
    ConflictFree,
    /// NA: a maximal one.
    Naive,
    /// EG: the largest admissible set inside every semi-stable one. ABA must be flat for it.
    Eager,
    /// CF2: naive in each strongly connected component, less what is attacked from outside it. Only
    /// for AFs.
    Cf2,
    /// STG2: likewise, with stage in place of naive.
    Stage2,
}

impl Semantics {
    /// Every semantics. A later release may have more.
    pub const ALL: &[Self] = &[
        Self::Admissible,
        Self::Complete,
        Self::Preferred,
        Self::Stable,
        Self::SetStable,
        Self::Ideal,
        Self::Grounded,
        Self::SemiStable,
        Self::Stage,
        Self::ConflictFree,
        Self::Naive,
        Self::Eager,
        Self::Cf2,
        Self::Stage2,
    ];

    pub(crate) fn adjective(self) -> &'static str {
        match self {
            Self::Admissible => "admissible",
            Self::Complete => "complete",
            Self::Preferred => "preferred",
            Self::Stable => "stable",
            Self::SetStable => "set-stable",
            Self::Ideal => "ideal",
            Self::Grounded => "grounded",
            Self::SemiStable => "semi-stable",
            Self::Stage => "stage",
            Self::ConflictFree => "conflict-free",
            Self::Naive => "naive",
            Self::Eager => "eager",
            Self::Cf2 => "cf2",
            Self::Stage2 => "stage2",
        }
    }

    /// Its code in a task, such as `PR`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Admissible => "AD",
            Self::Complete => "CO",
            Self::Preferred => "PR",
            Self::Stable => "ST",
            Self::SetStable => "SETST",
            Self::Ideal => "ID",
            Self::Grounded => "GR",
            Self::SemiStable => "SST",
            Self::Stage => "STG",
            Self::ConflictFree => "CF",
            Self::Naive => "NA",
            Self::Eager => "EG",
            Self::Cf2 => "CF2",
            Self::Stage2 => "STG2",
        }
    }
}

impl fmt::Display for Semantics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.adjective())
    }
}

impl FromStr for Semantics {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let letters = |name: &str| name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let is_meant = |own: &&Self| own.code().eq_ignore_ascii_case(text);
        let is_named = |own: &&Self| letters(own.adjective()) == letters(text);
        let found = Self::ALL.iter().find(is_meant).or_else(|| Self::ALL.iter().find(is_named));
        found.copied().ok_or_else(|| {
            let names =
                Vec::from_iter(Self::ALL.iter().map(|own| format!("{own} ({})", own.code())));
            Error::new(format!(
                "the semantics is {}, but must be one of {}",
                quote(text.as_bytes()),
                names.join(", ")
            ))
        })
    }
}
