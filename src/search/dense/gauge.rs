//! How large a subtree is likely to be, from the ones that the search has finished. Its number of choices doubles with
//! about every 14 blank nodes, so what is left to learn is one point on that line.

use super::logarithms::{logarithm, power};
use crate::options::Options;

pub struct Gauge {
    /// The blank nodes with which a subtree has `lane_subtree` choices.
    pub pivot: Option<f32>,
    /// With fewer, it is a `small_subtree`. All are, until one has been large enough to learn from.
    small_below: u32,
}

impl Gauge {
    pub const NEW: Self = Self { pivot: None, small_below: u32::MAX };

    /// A small subtree says little of the large ones, so it counts for little.
    #[inline(always)]
    pub fn learn(&mut self, blank: u32, choices: u64, options: &Options) {
        if choices >= options.gauged_subtree {
            let nodes_for =
                |choices: f32| options.doubling_nodes * logarithm(choices / options.lane_subtree);
            let (own, ratio) =
                (blank as f32 - nodes_for(choices as f32), choices as f32 / options.lane_subtree);
            let pivot =
                self.pivot.map_or(own, |old| old + (4.0 * ratio * ratio).min(0.25) * (own - old));
            (self.pivot, self.small_below) =
                (Some(pivot), (pivot + nodes_for(options.small_subtree)) as u32);
        }
    }

    /// The choices to expect below so many blank nodes, unless the subtree is small.
    #[inline(always)]
    pub fn choices(&self, blank: u32, options: &Options) -> Option<f32> {
        let pivot = self.pivot.filter(|_| blank >= self.small_below)?;
        Some(options.lane_subtree * power((blank as f32 - pivot) / options.doubling_nodes))
    }
}
