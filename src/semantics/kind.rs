//! The semantics by name.

/// Which sets of arguments or assumptions are extensions. All are closed and conflict-free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Semantics {
    /// AD: the set defends its members.
    Admissible,
    /// CO: it is admissible and holds all that it defends. With supports there may be none.
    Complete,
    /// PR: it is a maximal admissible set.
    Preferred,
    /// ST: it attacks everything outside it. For a BAF this means `SetStable`.
    Stable,
    /// SETST: it attacks the closure of everything outside it.
    SetStable,
    /// ID: the largest admissible set inside every preferred one. Not for general ABA.
    Ideal,
    /// GR: the least complete set. Only for flat frameworks.
    Grounded,
    /// SST: a complete set of maximal range. Only for flat frameworks.
    SemiStable,
    /// STG: a set of maximal range. Only for flat frameworks.
    Stage,
}

impl Semantics {
    pub(crate) const ALL: [Self; 9] = [
        Self::Admissible,
        Self::Complete,
        Self::Preferred,
        Self::Stable,
        Self::SetStable,
        Self::Ideal,
        Self::Grounded,
        Self::SemiStable,
        Self::Stage,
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
        }
    }

    pub(crate) fn code(self) -> &'static str {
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
        }
    }
}
