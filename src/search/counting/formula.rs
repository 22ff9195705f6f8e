//! Clauses that have one model for each set of a base.
//!
//! The CDCL search gives each node two literals, which it needs for its labels. Here each would
//! multiply the states, so a node gets one for OUT only where another must know.
//!
//! Variables and the clauses of three literals or more are *items*, numbered in the order of a plan.

use crate::framework::Adjacency;
use crate::reduce::{Base, Graph, Node, Traits};
use crate::search::cnf::Cnf;
use crate::search::literal::Literal;

pub type Item = u32;

pub struct Formula {
    /// By literal: the literals that it implies, and the clauses that have it.
    pub implications: Adjacency,
    pub occurrences: Adjacency,
    /// By item: the literals of a clause, and none for a variable.
    pub literals: Adjacency,
    /// By item: those that it shares an implication with, or holds, or lies in.
    pub neighbours: Adjacency,
    /// The items that stand for something.
    pub items: Vec<Item>,
    pub units: Vec<Literal>,
}

#[derive(Default)]
struct Encoder {
    cnf: Cnf,
    /// The item of each longer clause.
    clauses: Vec<Item>,
    items: Vec<Item>,
}

/// What a node has items for. Those for its clauses come right after its variables.
#[derive(Clone, Copy)]
struct Own {
    is_in: Literal,
    is_out: Option<Literal>,
    /// The clause that says when it must be IN. The one that says why it is OUT follows.
    clause: Item,
}

impl Formula {
    /// For a graph with no circle of rules, and any base but `Preferred`. Its pins count.
    pub fn new(graph: &Graph, base: Base, order: &[Node]) -> Self {
        let unanswered = unanswered_attackers(graph, base);
        let must_take = |node| base == Base::Stable || takes(graph, base, node);
        let mut is_needed =
            Vec::from_iter(graph.nodes().map(|node| graph.is(node, Traits::COVERED)));
        unanswered.items().iter().for_each(|&node| is_needed[node as usize] = true);
        for node in graph.nodes().filter(|&node| takes(graph, base, node)) {
            graph.attackers(node).iter().for_each(|&own| is_needed[own as usize] = true);
        }
        let has_out = |node: Node| base != Base::Stable && is_needed[node as usize];

        let (mut encoder, mut count) = (Encoder::default(), 1);
        let mut owns = vec![Own { is_in: Literal::FALSE, is_out: None, clause: 0 }; graph.len()];
        for &node in order {
            let mut variable = || {
                encoder.items.push(count);
                count += 1;
                Literal::new(count as usize - 1, true)
            };
            let is_in = if graph.is(node, Traits::BARRED) { Literal::FALSE } else { variable() };
            let is_out = (has_out(node) && graph.attackers(node).len() > 1).then(variable);
            owns[node as usize] = Own { is_in, is_out, clause: count };
            count += if is_out.is_some() { 2 } else { must_take(node).into() };
        }
        let is_in = |node: &Node| owns[*node as usize].is_in;
        let is_out = |node: &Node| {
            let sole = || graph.attackers(*node).first().map_or(Literal::FALSE, is_in);
            owns[*node as usize].is_out.unwrap_or_else(sole)
        };

        for (node, own) in graph.nodes().zip(&owns) {
            let attackers = graph.attackers(node);
            attackers.iter().for_each(|other| encoder.add(0, [!own.is_in, !is_in(other)]));
            unanswered
                .row(node)
                .iter()
                .for_each(|other| encoder.add(0, [!own.is_in, is_out(other)]));
            if let Some(is_out) = own.is_out {
                attackers.iter().for_each(|other| encoder.add(0, [!is_in(other), is_out]));
                encoder.add(0, [!own.is_in, !is_out]);
                encoder.add(own.clause + 1, attackers.iter().map(is_in).chain([!is_out]));
            }
            if base == Base::Stable {
                encoder.add(own.clause, attackers.iter().map(is_in).chain([own.is_in]));
            } else if must_take(node) {
                let undefended = attackers.iter().map(|other| !is_out(other));
                encoder.add(own.clause, undefended.chain([own.is_in]));
            }
            if graph.is(node, Traits::COVERED) && base != Base::Stable {
                encoder.add(0, [own.is_in, is_out(&node)]);
            }
            encoder.cnf.units.extend(graph.is(node, Traits::REQUIRED).then_some(own.is_in));
            encoder.cnf.units.extend(graph.is(node, Traits::FORBIDDEN).then_some(!own.is_in));
        }
        graph
            .ties
            .iter()
            .for_each(|(first, second)| encoder.add(0, [!is_in(first), is_in(second)]));
        encoder.finish(count as usize)
    }
}

fn takes(graph: &Graph, base: Base, node: Node) -> bool {
    base.takes_defended(graph.traits[node as usize]) && !graph.is(node, Traits::BARRED)
}

/// By node: the attackers that must be OUT if it is IN, but that it does not attack itself.
fn unanswered_attackers(graph: &Graph, base: Base) -> Adjacency {
    let (mut unanswered, mut struck_by) = (Adjacency::default(), vec![Node::MAX; graph.len()]);
    for (node, &traits) in graph.nodes().zip(&graph.traits) {
        let cares =
            base != Base::Stable && base.needs_defence(traits) && !traits.has(Traits::BARRED);
        graph.targets(node).iter().for_each(|&target| struck_by[target as usize] = node);
        let attackers = graph.attackers(node).iter().copied();
        unanswered.push_row(attackers.filter(|&own| cares && struck_by[own as usize] != node));
    }
    unanswered
}

impl Encoder {
    /// Only a clause of three literals or more takes up its item.
    fn add(&mut self, item: Item, literals: impl IntoIterator<Item = Literal>) {
        if self.cnf.add(literals) {
            self.clauses.push(item);
            self.items.push(item);
        }
    }

    fn finish(mut self, count: usize) -> Formula {
        let implications = self.cnf.implications(count);
        let clauses = self.cnf.longer.pairs().map(|(row, own)| (self.clauses[row as usize], own));
        let literals = Adjacency::from_pairs(count, clauses);
        let held = literals.pairs().flat_map(|(item, own)| [(item, own / 2), (own / 2, item)]);
        let pairs = implications.pairs().map(|(a, b)| (a / 2, b / 2)).chain(held);
        let neighbours = Adjacency::from_pairs(count, pairs).deduplicated(count);
        self.items.sort_unstable();
        let occurrences = literals.transposed(2 * count);
        Formula {
            implications,
            occurrences,
            literals,
            neighbours,
            items: self.items,
            units: self.cnf.units,
        }
    }
}
