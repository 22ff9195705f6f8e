//! The literals that say a node is IN or OUT. Those that always agree share a variable.

use super::threats::Threats;
use crate::reduce::{Base, Graph, Label, Node, Traits};
use crate::search::literal::Literal;

pub struct Variables {
    /// By node: IN, then OUT.
    literals: Vec<[Literal; 2]>,
    pub count: usize,
}

impl Variables {
    /// The `forced` labels, which may be none, become constants.
    pub fn new(graph: &Graph, base: Base, threats: &mut Threats, forced: &[Label]) -> Self {
        // Before merging, node n has the variables 2n + 1 and 2n + 2.
        let is_in = |node: Node| Literal::new(2 * node as usize + 1, true);
        let is_out = |node: Node| Literal::new(2 * node as usize + 2, true);
        let mut classes = Classes((0..=2 * graph.len()).map(|v| Literal::new(v, true)).collect());
        let barred = |node| graph.is(node, Traits::BARRED);
        if let Some(gate) = threats.gate {
            classes.merge(is_out(gate), Literal::TRUE);
        }
        for (node, &label) in (0..).zip(forced).filter(|&(_, &label)| label != Label::Blank) {
            let (holds, fails) = if label == Label::In {
                (is_in(node), is_out(node))
            } else {
                (is_out(node), is_in(node))
            };
            classes.merge(holds, Literal::TRUE);
            classes.merge(fails, Literal::FALSE);
        }
        for node in graph.nodes() {
            let attackers = graph.attackers(node);
            let mut candidates = attackers.iter().filter(|&&attacker| !barred(attacker));
            match (candidates.next(), candidates.next()) {
                (None, _) => classes.merge(is_out(node), Literal::FALSE),
                (Some(&only), None) => classes.merge(is_out(node), is_in(only)),
                _ => {}
            }
            let eager = !barred(node) && base.takes_defended(graph.traits[node as usize]);
            if base == Base::Stable || eager && threats.of(graph, base, node).is_empty() {
                classes.merge(is_out(node), !is_in(node));
            }
            match attackers {
                _ if barred(node) => classes.merge(is_in(node), Literal::FALSE),
                &[only] if eager => classes.merge(is_in(node), is_out(only)),
                _ => {}
            }
        }
        let (mut numbers, mut count) = (vec![0; classes.0.len()], 1);
        let mut renumber = |literal| {
            let root = classes.root(literal);
            if root.variable() != 0 && numbers[root.variable()] == 0 {
                numbers[root.variable()] = count;
                count += 1;
            }
            Literal::new(numbers[root.variable()], root.is_positive())
        };
        let literals =
            graph.nodes().map(|node| [is_in(node), is_out(node)].map(&mut renumber)).collect();
        Self { literals, count }
    }

    #[inline]
    pub fn is_in(&self, node: Node) -> Literal {
        self.literals[node as usize][0]
    }

    #[inline]
    pub fn is_out(&self, node: Node) -> Literal {
        self.literals[node as usize][1]
    }

    /// By variable: whether no label is its negation, so that a set is larger for having it true.
    pub fn growing(&self) -> Vec<bool> {
        let mut growing = vec![true; self.count];
        for literal in self.literals.as_flattened() {
            growing[literal.variable()] &= literal.is_positive();
        }
        growing
    }

    /// By node: IN, then OUT.
    pub fn of_nodes(&self) -> impl Iterator<Item = [Literal; 2]> + Clone {
        self.literals.iter().copied()
    }
}

/// Union-find on literals: by variable, a literal that equals it and has no higher variable.
struct Classes(Vec<Literal>);

impl Classes {
    fn parent(&self, literal: Literal) -> Literal {
        Literal(self.0[literal.variable()].0 ^ literal.0 & 1)
    }

    fn link(&mut self, literal: Literal, parent: Literal) {
        self.0[literal.variable()] = Literal(parent.0 ^ literal.0 & 1);
    }

    fn root(&mut self, mut literal: Literal) -> Literal {
        while self.parent(literal) != literal {
            let grandparent = self.parent(self.parent(literal));
            self.link(literal, grandparent);
            literal = grandparent;
        }
        literal
    }

    /// Does nothing if the two are each other's negation. The clauses then contradict each other.
    fn merge(&mut self, first: Literal, second: Literal) {
        let (first, second) = (self.root(first), self.root(second));
        if first.variable() != second.variable() {
            self.link(first.max(second), first.min(second));
        }
    }
}
