//! Branching on the estimated sizes of subtrees. It takes passes over the attacks, so it is for the top of the tree.
//!
//! A node outside the range has a *weight*, which falls off with its number of defenders. The logarithm of a subtree's
//! size is taken to grow with its blank nodes, and to fall with the weights that are left in it.
//!
//! It may also branch on a node that is not MUST_OUT. That has one more way: to stay unattacked, and bar its targets.

use super::labelling::Labelling;
use super::logarithms::{logarithm, power};
use super::matrix::Matrix;
use crate::options::Options;
use crate::reduce::Node;
use crate::schedule::{Count, Meter};
use crate::search::vectors::{Bits, Register, SLACK, Words};

pub struct Estimator<W: Words> {
    /// What was IN at the last estimate, the ways that it picked, and the choices of the search until which they stand.
    accepted: Bits<W>,
    ways: Bits<W>,
    expiry: u64,
    /// What all branches by estimate have cost.
    pub rows: u64,
    list: Vec<u16>,
    /// These three are by node.
    weights: Vec<f32>,
    /// By how much the logarithm falls when it is no longer blank.
    losses: Vec<f32>,
    /// The share of the tree that is left when it is taken.
    sizes: Vec<f32>,
}

#[inline(always)]
fn sum<W: Words>(values: &[f32], nodes: Bits<W>, list: &mut [u16]) -> f32 {
    let count = nodes.list(list);
    list[..count].iter().map(|&node| values[usize::from(node)]).sum()
}

impl<W: Words> Estimator<W> {
    pub fn new() -> Self {
        let (list, weights, losses, sizes) = Default::default();
        Self {
            accepted: Bits::EMPTY,
            ways: Bits::EMPTY,
            expiry: 0,
            rows: 0,
            list,
            weights,
            losses,
            sizes,
        }
    }

    /// The blank node to take first, and the number of ways that it is one of. Some node must be blank.
    pub fn branch(
        &mut self,
        matrix: &Matrix<W>,
        labelling: &Labelling<W>,
        choices: u64,
        meter: &Meter,
        rows: &mut u32,
    ) -> (Node, u32) {
        W::Register::run(
            #[inline(always)]
            || {
                self.ways &= labelling.blank;
                if choices >= self.expiry
                    || self.ways.is_empty()
                    || !(self.accepted ^ labelling.accepted).is_empty()
                {
                    let attacks = self.estimate(matrix, labelling, meter.options);
                    let cost = attacks / 2 + 10 * matrix.len() as u32;
                    (*rows, self.rows) = (*rows + cost, self.rows + u64::from(cost));
                    meter.count(Count::Estimates, 1);
                    (self.accepted, self.ways) =
                        (labelling.accepted, self.best_ways(matrix, labelling));
                    self.expiry = choices + (attacks as f32 * meter.options.estimate_price) as u64;
                }
                // The later ways gain from the exclusion of the earlier ones.
                let mut first = (f32::INFINITY, 0);
                for way in self.ways {
                    let cost = self.sizes[way as usize] / self.losses[way as usize];
                    first = if cost > first.0 { first } else { (cost, way) };
                }
                (first.1, self.ways.len() + 1)
            },
        )
    }

    /// The defenders of the node whose subtrees are smallest together, or all blank nodes if none has any.
    #[inline(always)]
    fn best_ways(&mut self, matrix: &Matrix<W>, labelling: &Labelling<W>) -> Bits<W> {
        let Self { list, losses, sizes, .. } = self;
        let mut best = (f32::INFINITY, labelling.blank);
        for node in matrix.nodes - labelling.range {
            let ways = labelling.defenders(matrix, node);
            let mut size = sum(sizes, ways, list);
            if !labelling.must_out.contains(node) {
                let lost = ways | matrix.targets(node) & labelling.blank & matrix.needs_defence;
                size += power(-sum(losses, lost, list));
            }
            if size < best.0 && !ways.is_empty() {
                best = (size, ways);
            }
        }
        best.1
    }

    /// After an estimate: how dear a branch on a node with these defenders will be, once only a few of them are left.
    #[inline(always)]
    pub fn later_cost(&mut self, defenders: Bits<W>, options: &Options) -> f32 {
        let count = defenders.len().max(1) as f32;
        sum(&self.sizes, defenders, &mut self.list) * power(-options.thinning * logarithm(count))
    }

    /// Returns the number of attacks that are left.
    pub fn estimate(
        &mut self,
        matrix: &Matrix<W>,
        labelling: &Labelling<W>,
        options: &Options,
    ) -> u32 {
        W::Register::run(
            #[inline(always)]
            || self.weigh(matrix, labelling, options),
        )
    }

    #[inline(always)]
    fn weigh(&mut self, matrix: &Matrix<W>, labelling: &Labelling<W>, options: &Options) -> u32 {
        self.expiry = 0;
        let Self { list, weights, losses, sizes, .. } = self;
        list.resize(matrix.len() + SLACK, 0);
        [&mut *weights, losses, sizes].into_iter().for_each(|own| own.resize(matrix.len(), 0.0));
        let (blank, open, mut attacks) = (labelling.blank, matrix.nodes - labelling.range, 0);
        for node in open {
            let count = labelling.defenders(matrix, node).len();
            (weights[node as usize], attacks) = (count as f32, attacks + count);
        }
        let decay = options.weight_decay * open.len() as f32 / attacks.max(1) as f32;
        for node in open {
            let count = weights[node as usize];
            weights[node as usize] =
                if count > 0.0 { options.node_weight * power(-decay * count) } else { 0.0 };
        }
        let (each, growth) = (options.blank_weight / blank.len() as f32, power(decay) - 1.0);
        for node in blank {
            sizes[node as usize] = sum(weights, matrix.targets(node) & open, list);
            losses[node as usize] = each + growth * sizes[node as usize];
        }
        for node in blank {
            sizes[node as usize] = power(
                options.cover_weight * sizes[node as usize]
                    - sum(losses, matrix.conflicts(node) & blank, list),
            );
        }
        attacks
    }
}
