//! What the dense and the learning search both offer.

use crate::reduce::{Graph, Label, Node, Traits};
use crate::schedule::{Meter, Step};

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
pub enum Sets {
    Every,
    /// The preferred extensions. Only for `Base::Preferred`, and not with `NotIn`.
    Maximal,
}

/// Lists the sets of one base in one graph. It does not look at the graph's pins.
pub trait Algorithm {
    /// Begins a new listing, of the sets that meet `all_of`.
    fn start(&mut self, sets: Sets, all_of: &[Condition]);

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
