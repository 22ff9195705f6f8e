//! How a scout helps the search that it races. On a sparse graph, a set with few faults tends to lie
//! near an extension, which a search that starts from it finds within a few conflicts.

use crate::reduce::Labelling;
use std::sync::{Arc, Mutex};

/// The last labelling that a scout has given and no search has fetched. Clones share it. It only
/// steers decisions, so it may be anything.
#[derive(Clone, Default)]
pub struct Lead(Arc<Mutex<Option<Labelling>>>);

impl Lead {
    pub fn give(&self, labels: Labelling) {
        if let Ok(mut lead) = self.0.lock() {
            *lead = Some(labels);
        }
    }

    pub fn fetch(&self) -> Option<Labelling> {
        self.0.lock().ok()?.take()
    }
}
