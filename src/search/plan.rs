//! The order in which a count, or a decision diagram, takes the nodes: the reverse of one that eliminates them.
//!
//! To eliminate a node is to remove it and join its neighbours. Those are its *bag*: all that the
//! count can know of when it comes to the node. So the work grows with the power of the bags.

use crate::framework::Adjacency;
use crate::options::Options;
use crate::random::{Random, Scrambled};
use crate::reduce::{Graph, Node};
use crate::schedule::{Meter, spend};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

pub struct Plan {
    pub order: Vec<Node>,
    /// The size of the largest bag, or any number above `widest`.
    pub width: usize,
    widest: usize,
    /// The number of states that are to be expected.
    cost: f64,
    /// What it took to make.
    pub work: u64,
    /// In the order of elimination, unless the plan is too wide.
    bags: Adjacency,
}

/// A graph without directions, from which nodes are being eliminated.
struct Remainder {
    /// By node. A list may hold nodes that are gone.
    neighbours: Vec<Vec<Node>>,
    degrees: Vec<u32>,
    is_gone: Vec<bool>,
    edges: HashSet<u64, Scrambled>,
    node_states: f64,
    plan: Plan,
}

impl Plan {
    /// The first plan. It takes about linear time.
    pub fn new(graph: &Graph, options: &Options) -> Self {
        Self::up_to(graph, options.widest_bag, options)
    }

    /// Likewise, where a wider one is of no use, and only tells that it is wider.
    pub fn up_to(graph: &Graph, widest: usize, options: &Options) -> Self {
        Self::greedy(
            Remainder::new(&undirected(graph), widest.min(options.widest_bag), options),
            || 0,
        )
    }

    /// Whether its bags are at most so large, and all known.
    pub fn fits(&self, width: usize) -> bool {
        self.width <= width.min(self.widest)
    }

    /// The best of so many more plans as are likely to pay.
    pub async fn improved(mut self, graph: &Graph, meter: &Meter) -> Self {
        let (mut spent, mut random, mut sweeps) = (self.work, Random::default(), false);
        let edges = undirected(graph);
        while (spent as f64) < 4.0 * self.cost
            && self.width <= self.widest
            && (spent < meter.options.planning_effort.max(self.cost as u64 / 4)
                || spent == self.work)
        {
            sweeps = !sweeps;
            let rest = Remainder::new(&edges, self.widest, meter.options);
            let other = match sweeps {
                true => Self::sweep(rest, &edges, &mut random),
                false => Self::greedy(rest, || random.below(1 << 16) as u32),
            };
            spent += other.work;
            spend(meter, other.work).await;
            if other.cost < self.cost {
                self = other;
            }
        }
        self
    }

    /// For a plan that is not too wide, by place in the order: the place of its parent in the tree of bags, and the size of
    /// its subtree.
    fn tree(&self) -> (Vec<Option<usize>>, Vec<usize>) {
        let (count, mut ranks) = (self.order.len(), vec![0; self.order.len()]);
        self.order.iter().enumerate().for_each(|(rank, &node)| ranks[node as usize] = rank);
        let parent = |rank| self.bag(rank).iter().map(|&node| ranks[node as usize]).max();
        let (parents, mut sizes) = (Vec::from_iter((0..count).map(parent)), vec![1; count]);
        (0..count).rev().for_each(|rank| {
            parents[rank].into_iter().for_each(|parent| sizes[parent] += sizes[rank])
        });
        (parents, sizes)
    }

    fn bag(&self, rank: usize) -> &[Node] {
        self.bags.row((self.order.len() - 1 - rank) as u32)
    }

    /// For such a plan: an order that keeps each subtree together, the small ones first. Few nodes are then open at a time.
    pub fn depth_first_order(&self) -> Vec<Node> {
        let ((parents, sizes), count) = (self.tree(), self.order.len());
        let mut ranks = Vec::from_iter(0..count);
        ranks.sort_by_key(|&rank| !sizes[rank] as u64);
        let edges = ranks.iter().map(|&rank| (parents[rank].unwrap_or(count) as u32, rank as u32));
        let children = Adjacency::from_pairs(count + 1, edges);
        let (mut order, mut pending) = (Vec::new(), children.row(count as u32).to_vec());
        while let Some(rank) = pending.pop() {
            order.push(self.order[rank as usize]);
            pending.extend(children.row(rank));
        }
        order
    }

    /// For such a plan: an order that cuts each long chain of bags in pieces, if there is such a chain. It has more states,
    /// but no decision propagates far or adds long numbers often.
    pub fn cutting_order(&self, options: &Options) -> Option<Vec<Node>> {
        let ((parents, sizes), count) = (self.tree(), self.order.len());
        let edges = || (0..count).filter_map(|rank| Some((rank, parents[rank]?)));
        // A chain goes on with the child that has most below it.
        let mut heirs = vec![(0, 0); count];
        edges().for_each(|(rank, parent)| heirs[parent] = heirs[parent].max((sizes[rank], rank)));
        // By rank: the number of chains above its own, and its place in that.
        let mut places = vec![(0u32, 1u32); count];
        for (rank, parent) in edges() {
            let (tier, place) = places[parent];
            places[rank] = if heirs[parent].1 == rank { (tier, place + 1) } else { (tier + 1, 1) };
        }
        places.iter().any(|&(_, place)| place > options.long_chain).then_some(())?;
        let mut cuts = Vec::from_iter(0..count);
        let cut = options.chain_cuts.max(2).ilog2();
        cuts.sort_by_key(|&rank| (places[rank].0, !(places[rank].1.trailing_zeros() / cut)));
        let mut is_placed = vec![false; count];
        let nodes =
            cuts.into_iter().flat_map(|rank| self.bag(rank).iter().chain([&self.order[rank]]));
        Some(
            nodes
                .copied()
                .filter(|&node| !std::mem::replace(&mut is_placed[node as usize], true))
                .collect(),
        )
    }

    /// Always eliminates a node that joins the fewest pairs.
    fn greedy(mut rest: Remainder, mut tie_break: impl FnMut() -> u32) -> Self {
        let mut rate = |rest: &mut Remainder, node| (rest.fill(node), tie_break());
        let mut rates =
            Vec::from_iter((0..rest.degrees.len() as Node).map(|node| rate(&mut rest, node)));
        let mut heap: BinaryHeap<_> = rates.iter().copied().zip(0..).map(Reverse).collect();
        while let Some(Reverse((own, node))) = heap.pop() {
            if own == rates[node as usize] && !rest.is_gone[node as usize] {
                for neighbour in rest.eliminate(node) {
                    rates[neighbour as usize] = rate(&mut rest, neighbour);
                    heap.push(Reverse((rates[neighbour as usize], neighbour)));
                }
            }
        }
        rest.finish()
    }

    /// Crosses the graph from one far end, which suits grids.
    fn sweep(mut rest: Remainder, edges: &Adjacency, random: &mut Random) -> Self {
        let far = breadth_first(edges, random.below(edges.rows()) as Node);
        for &node in breadth_first(edges, far[far.len() - 1]).iter().rev() {
            rest.eliminate(node);
        }
        rest.finish()
    }
}

fn undirected(graph: &Graph) -> Adjacency {
    let pairs = graph.attacks().pairs().chain(graph.ties.iter().copied());
    let both_ways = pairs.filter(|(a, b)| a != b).flat_map(|(a, b)| [(a, b), (b, a)]);
    Adjacency::from_pairs(graph.len(), both_ways).deduplicated(graph.len())
}

/// All nodes, by their distance from `start` as far as they have one.
fn breadth_first(edges: &Adjacency, start: Node) -> Vec<Node> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; edges.rows()]);
    let mut is_new = |node: &Node| !std::mem::replace(&mut is_seen[*node as usize], true);
    let mut next = 0;
    for root in [start].into_iter().chain(0..edges.rows() as Node) {
        order.extend(Some(root).filter(&mut is_new));
        while let Some(&node) = order.get(next) {
            order.extend(edges.row(node).iter().copied().filter(&mut is_new));
            next += 1;
        }
    }
    order
}

fn edge(a: Node, b: Node) -> u64 {
    u64::from(a.min(b)) << 32 | u64::from(a.max(b))
}

impl Remainder {
    fn new(edges: &Adjacency, widest: usize, options: &Options) -> Self {
        let neighbours =
            Vec::from_iter((0..edges.rows() as Node).map(|node| edges.row(node).to_vec()));
        let work = 20 * edges.items().len() as u64 + 200 * edges.rows() as u64;
        Self {
            degrees: neighbours.iter().map(|own| own.len() as u32).collect(),
            is_gone: vec![false; edges.rows()],
            edges: edges.pairs().filter(|(a, b)| a < b).map(|(a, b)| edge(a, b)).collect(),
            neighbours,
            node_states: options.node_states,
            plan: Plan {
                order: Vec::new(),
                width: 0,
                widest,
                cost: 0.0,
                work,
                bags: Adjacency::default(),
            },
        }
    }

    /// Clears the list of a node's neighbours of those that are gone.
    fn tidy(&mut self, node: Node) {
        self.neighbours[node as usize].retain(|&other| !self.is_gone[other as usize]);
    }

    /// How many pairs of its neighbours are not joined, and then how many neighbours it has.
    fn fill(&mut self, node: Node) -> (u32, u32) {
        let degree = self.degrees[node as usize];
        if degree as usize > self.plan.widest {
            return (u32::MAX, degree);
        }
        self.tidy(node);
        self.plan.work += 50 + 3 * u64::from(degree * degree);
        let apart = pairs(&self.neighbours[node as usize])
            .filter(|&(a, b)| !self.edges.contains(&edge(a, b)));
        (apart.count() as u32, degree)
    }

    /// Returns its bag, or nothing once the plan is too wide for that to matter.
    fn eliminate(&mut self, node: Node) -> Vec<Node> {
        self.is_gone[node as usize] = true;
        self.plan.order.push(node);
        self.plan.width = self.plan.width.max(self.degrees[node as usize] as usize);
        self.plan.cost += self.node_states.powi(self.degrees[node as usize] as i32);
        if self.plan.width > self.plan.widest {
            return Vec::new();
        }
        self.tidy(node);
        let bag = std::mem::take(&mut self.neighbours[node as usize]);
        self.plan.work += 5 * (bag.len() as u64).pow(2);
        for (a, b) in pairs(&bag).filter(|&(a, b)| self.edges.insert(edge(a, b))) {
            for (own, other) in [(a, b), (b, a)] {
                self.neighbours[own as usize].push(other);
                self.degrees[own as usize] += 1;
            }
        }
        self.plan.bags.push_row(bag.iter().copied());
        bag.iter().for_each(|&neighbour| self.degrees[neighbour as usize] -= 1);
        bag
    }

    fn finish(mut self) -> Plan {
        self.plan.order.reverse();
        self.plan
    }
}

fn pairs(nodes: &[Node]) -> impl Iterator<Item = (Node, Node)> {
    nodes.iter().enumerate().flat_map(|(place, &a)| nodes[..place].iter().map(move |&b| (a, b)))
}
