//! What the rest of the crate needs to know of each semantics.

use super::kind::Semantics;
use super::{basic, ideal, naive, preferred, range, recursive};
use crate::check::Standard;
use crate::decompose::Method;
use crate::error::{Error, Result};
use crate::framework::Framework;

impl Semantics {
    pub(crate) fn method(self) -> &'static Method {
        match self {
            Self::Admissible => &basic::ADMISSIBLE,
            Self::Complete | Self::Grounded => &basic::COMPLETE,
            Self::Stable | Self::SetStable => &basic::STABLE,
            Self::Preferred => &preferred::PREFERRED,
            Self::Ideal => &ideal::IDEAL,
            Self::SemiStable | Self::Eager => &range::SEMI_STABLE,
            Self::Stage => &range::STAGE,
            Self::ConflictFree => &basic::CONFLICT_FREE,
            Self::Naive => &naive::NAIVE,
            Self::Cf2 => &recursive::CF2,
            Self::Stage2 => &recursive::STAGE2,
        }
    }

    /// What the check can hold an extension to or, unless it `is_whole`, the part of one that
    /// settles a query.
    pub(crate) fn standard(self, has_af_semantics: bool, is_whole: bool) -> Standard {
        match self {
            Self::Stable => Standard::Stable,
            Self::SetStable => Standard::SetStable,
            _ if !self.defends() => Standard::ConflictFree,
            Self::Admissible => Standard::Admissible,
            Self::Grounded if !has_af_semantics => Standard::ConflictFree,
            Self::Complete if !has_af_semantics => Standard::Complete,
            _ if has_af_semantics && is_whole => Standard::Complete,
            _ => Standard::Admissible,
        }
    }

    /// Likewise for any framework. For a BAF, ST means SETST.
    pub(crate) fn standard_in(self, framework: &Framework, is_whole: bool) -> Standard {
        let is_set_stable = framework.is_baf() && self == Self::Stable;
        let semantics = if is_set_stable { Self::SetStable } else { self };
        semantics.standard(framework.has_af_semantics(), is_whole)
    }

    /// Whether, in an AF, nothing but its cone bears on an argument.
    pub(crate) fn is_directional(self) -> bool {
        use Semantics::*;
        !matches!(self, Stable | SetStable | SemiStable | Stage | Naive | Eager)
    }

    /// Whether an AF has exactly one extension.
    pub(crate) fn is_unique(self) -> bool {
        matches!(self, Self::Grounded | Self::Ideal | Self::Eager)
    }

    pub(crate) fn may_have_none(self, framework: &Framework) -> bool {
        matches!(self, Self::Stable | Self::SetStable)
            || framework.is_general()
            || matches!(self, Self::Complete | Self::Grounded) && !framework.has_af_semantics()
    }

    pub(crate) fn check_defined_for(self, framework: &Framework) -> Result<()> {
        let cause = match self {
            Self::SemiStable | Self::Stage | Self::Eager | Self::Cf2 | Self::Stage2
                if !framework.order.is_empty() =>
            {
                let others = "AD, CO, PR, ST, SETST, GR, ID, CF or NA";
                return Err(Error::new(format!(
                    "{} is not defined for ABA with preferences; use {others}",
                    self.code()
                )));
            }
            Self::Ideal if framework.is_general() => {
                let [not_flat, not_bipolar] = framework.breaches().map(Option::unwrap_or_default);
                format!(
                    "flat or bipolar frameworks, and this one is neither flat ({not_flat}) nor bipolar ({not_bipolar})"
                )
            }
            Self::Grounded | Self::SemiStable | Self::Stage | Self::Eager
                if !framework.is_baf() && !framework.is_flat() =>
            {
                let [not_flat, _] = framework.breaches().map(Option::unwrap_or_default);
                format!("flat frameworks and BAFs, and in this one {not_flat}")
            }
            Self::Cf2 | Self::Stage2 if framework.plain_attacks().is_err() => {
                let (code, base) = (
                    self.code(),
                    if self == Self::Cf2 || !framework.has_af_semantics() { "NA" } else { "STG" },
                );
                let cause = "is defined only for AFs, with no supports, joint attacks or rules";
                return Err(Error::new(format!(
                    "{code} {cause}; the nearest semantics for this framework is {base}"
                )));
            }
            _ => return Ok(()),
        };
        let others = if framework.is_general() { "ST or SETST" } else { "ST, SETST or ID" };
        Err(Error::new(format!(
            "{} is defined only for {cause}; use AD, CO, PR, {others}",
            self.code()
        )))
    }
}
