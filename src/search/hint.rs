//! Phases from a local search for the CDCL search beside it. On a sparse graph, a set with few faults tends to lie
//! near an extension, which a search that starts from it finds within a few conflicts.

use crate::reduce::Labelling;
use std::sync::{Arc, Mutex};

/// The last labelling that has been given and not fetched. Clones share it. It only steers decisions, so it may be
/// anything.
#[derive(Clone, Default)]
pub struct Hint(Arc<Mutex<Option<Labelling>>>);

impl Hint {
    pub fn give(&self, labels: Labelling) {
        if let Ok(mut hint) = self.0.lock() {
            *hint = Some(labels);
        }
    }

    pub fn fetch(&self) -> Option<Labelling> {
        self.0.lock().ok()?.take()
    }
}
