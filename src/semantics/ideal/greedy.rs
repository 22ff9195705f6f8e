//! Admissible sets that take no search: each attacker is answered by the attacker of it with
//! fewest conflicts.

use crate::reduce::{Graph, Node, Traits};

pub struct Greedy<'a> {
    graph: &'a Graph,
    /// By node: the attacker to answer it with.
    answers: Vec<Option<Node>>,
    /// By node: the last try that took it in, and that attacked it.
    taken: Vec<u32>,
    attacked: Vec<u32>,
    tries: u32,
    pub work: u64,
}

impl<'a> Greedy<'a> {
    /// For a graph with no rules, as it would not notice a circle of them.
    pub fn new(graph: &'a Graph) -> Self {
        let threat = |node| {
            if graph.is(node, Traits::BARRED) {
                u32::MAX
            } else {
                (graph.attackers(node).len() + graph.targets(node).len()) as u32
            }
        };
        let threats: Vec<u32> = graph.nodes().map(threat).collect();
        let answer =
            |node| graph.attackers(node).iter().copied().min_by_key(|&n| threats[n as usize]);
        let (taken, attacked) = (vec![0; graph.len()], vec![0; graph.len()]);
        Self {
            graph,
            answers: graph.nodes().map(answer).collect(),
            taken,
            attacked,
            tries: 0,
            work: 0,
        }
    }

    /// An admissible set that holds a node, if this way finds one.
    pub fn defence(&mut self, node: Node) -> Option<Vec<Node>> {
        self.tries += 1;
        let (mut members, mut next) = (Vec::new(), 0);
        self.take(node, &mut members)?;
        while let Some(&member) = members.get(next) {
            next += 1;
            for &attacker in self.graph.attackers(member) {
                self.work += 1;
                if self.attacked[attacker as usize] != self.tries {
                    self.take(self.answers[attacker as usize]?, &mut members)?;
                }
            }
        }
        Some(members)
    }

    #[inline]
    fn take(&mut self, node: Node, members: &mut Vec<Node>) -> Option<()> {
        if self.graph.is(node, Traits::BARRED) || self.attacked[node as usize] == self.tries {
            return None;
        }
        self.taken[node as usize] = self.tries;
        members.push(node);
        for &target in self.graph.targets(node) {
            self.work += 1;
            self.attacked[target as usize] = self.tries;
            (self.taken[target as usize] != self.tries).then_some(())?;
        }
        Some(())
    }
}
