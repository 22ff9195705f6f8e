//! Cubes: a few nodes pinned IN or not IN, such that every labelling lies in exactly one.
//!
//! The split depends on the graph and the number of cubes alone, so that machines agree on it.

use super::choose::suits_bit_sets;
use super::job::Job;
use crate::reduce::{Graph, Node, Part, Strong, Traits, components, settle};
use crate::search::{Condition, Engine, Search};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Nodes, and whether each is IN.
pub type Cube = Vec<(Node, bool)>;

pub struct Cubes {
    /// From heavy to light, as far as can be told. The last alone pins nothing IN.
    pub cubes: Vec<Cube>,
    /// Whether they are branches of a search that suits the graph, so that together they take
    /// hardly more work than the whole.
    pub are_thrifty: bool,
}

/// What chooses the node that splits a cube.
enum Guide {
    /// The dense search's own choice, under these pins.
    Search(Search, Vec<Condition>),
    /// The first node in this order that is still open.
    Ranking(Vec<Node>),
}

impl Cubes {
    /// Splits the largest component into `count` cubes, or as many as it has.
    pub fn new(graph: &Graph, job: &Job, count: usize) -> Self {
        let mut open = graph.clone();
        let labels = (count > 1).then(|| settle(&mut open, job.base(graph))).flatten();
        let parts = labels.map_or(Vec::new(), |labels| components(open, &labels));
        let Some(Part { graph, origin }) = parts.into_iter().max_by_key(|part| part.graph.size())
        else {
            return Self { cubes: vec![Cube::new()], are_thrifty: false };
        };
        let is_dense = Engine::Dense.can_search(&graph);
        let mut guide = match is_dense {
            true => Guide::Search(job.search(&graph, Engine::Dense), Condition::pins(&graph)),
            false => Guide::Ranking(ranking(&graph)),
        };
        let mut rate = |cube: Cube| (guide.split(&graph, &cube), cube);
        let mut heap = BinaryHeap::from([rate(Cube::new())]);
        while heap.len() < count
            && let Some(&(Some((_, node)), _)) = heap.peek()
            && let Some((_, cube)) = heap.pop()
        {
            heap.extend([true, false].map(|is_in| rate([&cube[..], &[(node, is_in)]].concat())));
        }
        let mut cubes: Vec<Cube> =
            heap.into_sorted_vec().into_iter().rev().map(|(_, cube)| cube).collect();
        cubes.sort_by_key(|cube| cube.iter().all(|&(_, is_in)| !is_in));
        cubes.iter_mut().flatten().for_each(|(node, _)| *node = origin.nodes()[*node as usize]);
        Self { cubes, are_thrifty: is_dense && suits_bit_sets(&graph) }
    }
}

impl Guide {
    /// How heavy a cube is, and where to split it. `None` if it needs no more choices.
    fn split(&mut self, graph: &Graph, cube: &Cube) -> Option<(u32, Node)> {
        match self {
            Self::Search(search, pins) => {
                let pin = |&(node, is_in)| {
                    if is_in { Condition::In(node) } else { Condition::NotIn(node) }
                };
                search.first_choice(
                    &pins.iter().copied().chain(cube.iter().map(pin)).collect::<Vec<_>>(),
                )
            }
            Self::Ranking(order) => {
                let clashes = |node: &Node, &(other, is_in): &(Node, bool)| {
                    *node == other
                        || is_in
                            && (graph.targets(other).contains(node)
                                || graph.targets(*node).contains(&other))
                };
                let node = *order.iter().find(|node| !cube.iter().any(|pin| clashes(node, pin)))?;
                // A node that is IN settles more than one that is not.
                let depth: u32 = cube.iter().map(|&(_, is_in)| if is_in { 2 } else { 1 }).sum();
                Some((u32::MAX - depth, node))
            }
        }
    }
}

/// The assumptions that may be IN: upstream ones first, and among those the ones with most targets.
fn ranking(graph: &Graph) -> Vec<Node> {
    let strong = Strong::of(graph.attacks());
    let levels = strong.levels(graph.attacks());
    let fixed = Traits::HIDDEN | Traits::BARRED | Traits::PINNED;
    let mut order: Vec<Node> = graph.nodes().filter(|&node| !graph.is(node, fixed)).collect();
    order.sort_by_key(|&node| {
        (levels[strong.component[node as usize] as usize], Reverse(graph.targets(node).len()))
    });
    order
}
