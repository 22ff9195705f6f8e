//! The two complete searches for sets of nodes, the one interface that both offer, and a local
//! search that scouts for them.

mod dense;
mod learning;
mod meter;
mod walk;

pub use learning::Pace;
pub use meter::{Counts, Meter};
pub use walk::Walk;

use crate::reduce::{Base, Graph, Label, Node, Traits, loops};

/// Something that a labelling may say of a node. All but `NotIn` stay true as the set grows.
#[derive(Clone, Copy, Debug)]
pub enum Condition {
    In(Node),
    NotIn(Node),
    Out(Node),
    /// In the range: IN or OUT.
    Decided(Node),
}

impl Condition {
    /// The pins of a graph.
    pub fn pins(graph: &Graph) -> Vec<Self> {
        let with = |traits| graph.nodes().filter(move |&node| graph.is(node, traits));
        let members =
            with(Traits::REQUIRED).map(Self::In).chain(with(Traits::FORBIDDEN).map(Self::NotIn));
        members.chain(with(Traits::COVERED).map(Self::Decided)).collect()
    }
}

/// Which sets of its base a search lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Every,
    /// The preferred extensions. Only for `Base::Preferred`, and not with `NotIn`.
    Maximal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Found,
    Exhausted,
    /// The meter asked for a pause. The next call goes on from here.
    Paused,
}

/// Lists the sets of one base in one graph. It does not look at the graph's pins.
pub trait Search {
    /// Begins a new listing, of the sets that meet `all_of`.
    fn start(&mut self, listing: Listing, all_of: &[Condition]);

    /// Keeps the rest of this listing to sets that also meet `all_of` and one of `any_of`. No set
    /// found so far may do so, and `any_of` has no `NotIn`.
    fn narrow(&mut self, all_of: &[Condition], any_of: &[Condition]);

    /// Keeps all later listings to sets that meet one of `any_of`, which has no `NotIn`.
    fn require(&mut self, any_of: &[Condition]);

    /// Looks for the next set of the listing.
    fn advance(&mut self, meter: &Meter) -> Step;

    /// Writes the labels of the set just found.
    fn read(&self, labels: &mut [Label]);
}

/// Whether attacks are all there is to a graph. Only the learning search knows ties and loops.
pub fn is_plain(graph: &Graph) -> bool {
    graph.ties.is_empty() && loops(graph).is_none()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// Backtracking on bit sets.
    Dense,
    /// Conflict-driven, with learned nogoods.
    Learning,
}

impl Engine {
    pub fn can_search(self, graph: &Graph) -> bool {
        self == Self::Learning || graph.len() <= dense::MOST_NODES && is_plain(graph)
    }

    /// The work of setting the search up.
    pub fn set_up_work(self, graph: &Graph) -> u64 {
        match self {
            Self::Dense => 4 * graph.size() + (graph.len() as u64).pow(2) / 8,
            Self::Learning => 5_000 + 30 * graph.size() + 200 * graph.len() as u64,
        }
    }

    pub fn search(self, graph: &Graph, base: Base, pace: Pace) -> Box<dyn Search> {
        match self {
            Self::Dense => dense::search(graph, base),
            Self::Learning => Box::new(learning::Learning::new(graph, base, pace)),
        }
    }
}
