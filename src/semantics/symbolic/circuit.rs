//! The labels of the nodes that have no variables, as functions of those that have.

use super::{Definition, Symbolic};
use crate::framework::{Adjacency, Sccs, reach_from};
use crate::reduce::{Base, Node, Traits};
use crate::search::Function;

impl Symbolic<'_> {
    /// By node: whether it is IN, and OUT. Only those of the `wanted` nodes are sure to be worked out.
    ///
    /// Gate 2n says that node n is IN, as its attackers are all OUT. Gate 2n + 1 says that it is OUT, as one of them is IN.
    pub(super) async fn labels(
        &mut self,
        definition: &Definition,
        copy: u32,
        wanted: &[Node],
    ) -> Vec<[Function; 2]> {
        let graph = self.graph;
        let mut fixed = Vec::from_iter(
            graph
                .nodes()
                .map(|node| [graph.is(node, Traits::BARRED).then_some(Function::FALSE), None]),
        );
        for node in definition.choices(graph) {
            let [is_in, is_out] = &mut fixed[node as usize];
            let variable = *is_in.get_or_insert(self.variable(node, copy));
            *is_out = (definition.base() == Base::Stable).then_some(!variable);
        }
        let (fixed, mut inputs) = (fixed.as_flattened(), Adjacency::default());
        for (gate, fixed) in (0..).zip(fixed) {
            let attackers = if fixed.is_some() { &[] } else { graph.attackers(gate / 2) };
            inputs.push_row(attackers.iter().map(|attacker| 2 * attacker + 1 - gate % 2));
        }
        let mut is_needed = vec![false; fixed.len()];
        let wanted = wanted.iter().flat_map(|node| [2 * node, 2 * node + 1]);
        reach_from(&mut is_needed, wanted, |gate| inputs.row(gate).iter().copied());

        let (circles, mut values) =
            (Sccs::of(&inputs).members(), vec![[Function::FALSE; 2]; graph.len()]);
        let gates = values.as_flattened_mut();
        for circle in (0..circles.rows() as u32)
            .map(|own| circles.row(own))
            .filter(|own| is_needed[own[0] as usize])
        {
            // A circle of rules derives nothing, so its denials start as IN.
            if circle.iter().any(|&gate| gate % 2 == 0 && graph.is(gate / 2, Traits::DENIAL)) {
                circle.iter().for_each(|&gate| gates[gate as usize] = Function::TRUE);
            }
            let mut has_changed = true;
            while std::mem::take(&mut has_changed) {
                for &gate in circle {
                    let terms =
                        inputs.row(gate).iter().map(|&input| gates[input as usize]).collect();
                    let value = match fixed[gate as usize] {
                        Some(value) => value,
                        None if gate % 2 == 0 => self.bdd.all(terms).await,
                        None => self.bdd.any(terms).await,
                    };
                    has_changed |= std::mem::replace(&mut gates[gate as usize], value) != value
                        && circle.len() > 1;
                }
            }
        }
        values
    }
}
