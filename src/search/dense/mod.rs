//! The labelling search of Karamlou, Čyras and Toni, on bit sets.
//!
//! The stack of labellings is an arena: a left transition copies the top one, and a right
//! transition changes it in place. Left comes before right, so supersets are found first.
//!
//! Throughout, `rows` counts the rows of the matrix that were read, which is the work done.

mod branch;
mod chooser;
mod estimate;
mod found;
mod gauge;
mod goal;
mod labelling;
mod lanes;
mod logarithms;
mod matrix;
mod progress;
mod report;
mod search;
mod subtrees;
mod tally;

use super::algorithm::{Algorithm, Condition, Purpose};
use super::vectors::{Register, Width, Word};
use crate::options::Options;
use crate::reduce::{Base, Graph};
use search::Dense;

pub const MOST_NODES: usize = 64 * 32;

/// On the narrowest sets that hold the graph, in the widest registers that suit those.
pub fn new(graph: &Graph, base: Base, options: &Options, purpose: Purpose) -> Box<dyn Algorithm> {
    let pins = if purpose == Purpose::Any { Vec::new() } else { Condition::pins(graph) };
    let words = graph.len().div_ceil(64);
    macro_rules! try_widths {
        ($register:ty: $($words:literal)*) => {$(
            if words <= $words && <$register>::is_usable(options) {
                return Box::new(Dense::<Width<$register, $words>>::new(graph, base, options, pins));
            }
        )*};
    }
    #[cfg(target_arch = "x86_64")]
    {
        use super::vectors::{Avx2, Avx512};
        try_widths!(Avx2: 1 4);
        try_widths!(Avx512<true>: 8 16 32);
        try_widths!(Avx2: 8 16 24 32);
        // Such a CPU is rare, and each width takes long to compile.
        try_widths!(Word: 8 32);
    }
    #[cfg(not(target_arch = "x86_64"))]
    try_widths!(Word: 1 4 8 16 32);
    unreachable!("the dense search takes at most {MOST_NODES} nodes")
}
