//! How a member's own outlook changes its share. The CDCL search has none, and so gets what the others give up.

use crate::options::Options;
use crate::schedule::Outlook;

/// What its starting share is divided by.
pub fn doubt(outlook: Outlook, options: &Options) -> f64 {
    let doubt = match outlook {
        Outlook::Remaining(work) => (work / options.horizon).sqrt(),
        Outlook::Stalled(spells) => 1.0 + spells,
    };
    doubt.min(options.trickle).max(1.0)
}
