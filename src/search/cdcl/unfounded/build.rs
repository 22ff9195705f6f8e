//! Picks the atoms and rules that lie on loops out of a graph.

use super::{Atom, NONE, Rule, Unfounded};
use crate::framework::Edges;
use crate::reduce::{Base, Graph, Node, Sccs, Traits, loops};
use crate::search::cdcl::variables::Variables;
use crate::search::literal::Literal;

impl Unfounded {
    pub fn new(graph: &Graph, base: Base, variables: &Variables) -> Self {
        let mut this = Self::default();
        let Some(loops) = loops(graph) else { return this };
        this.add_atoms(
            graph,
            &loops,
            |_| false,
            |denial| variables.is_out(denial),
            |rule| variables.is_in(rule),
        );
        // In a stable set both are the same, and a maximal set denies all that it can anyway.
        if !matches!(base, Base::Stable | Base::Preferred) {
            let derivable = |denial| !variables.is_in(denial);
            let founded = |denial| graph.is(denial, Traits::BARRED);
            this.add_atoms(graph, &loops, founded, derivable, |rule| !variables.is_out(rule));
        }
        this.users_of_atom = this.premises.transposed(this.atoms.len());
        let mut falsified_by = Edges::default();
        (0..)
            .zip(&this.rules)
            .for_each(|(index, rule)| falsified_by.push((!rule.literal).0, index));
        this.falsified_by = falsified_by.into_rows(2 * variables.count);
        this.pending = (0..this.atoms.len() as u32).collect();
        this
    }

    /// Adds an atom for each denial on a loop that is not `founded` from outside the graph.
    fn add_atoms(
        &mut self,
        graph: &Graph,
        loops: &Sccs,
        founded: impl Fn(Node) -> bool,
        holds: impl Fn(Node) -> Literal,
        applies: impl Fn(Node) -> Literal,
    ) {
        let together =
            |a: Node, b: Node| loops.component[a as usize] == loops.component[b as usize];
        let on_loop = |node| graph.attackers(node).iter().any(|&rule| together(rule, node));
        let denials: Vec<Node> = graph
            .nodes()
            .filter(|&node| graph.is(node, Traits::DENIAL) && !founded(node) && on_loop(node))
            .collect();
        let mut atom_of = vec![NONE; graph.len()];
        for &denial in &denials {
            atom_of[denial as usize] = self.atoms.len() as u32;
            self.atoms.push(Atom {
                literal: holds(denial),
                source: NONE,
                rank: 0,
                queued: true,
                in_set: false,
            });
        }
        for denial in denials {
            let first = self.rules.len() as u32;
            for &prover in graph.attackers(denial) {
                let premises = if together(prover, denial) { graph.attackers(prover) } else { &[] };
                let inside = premises.iter().filter(|&&premise| together(premise, denial));
                let atoms =
                    inside.map(|&premise| atom_of[premise as usize]).filter(|&atom| atom != NONE);
                let (head, missing) = (atom_of[denial as usize], atoms.clone().count() as u32);
                self.premises.push_row(atoms);
                self.rules.push(Rule { literal: applies(prover), head, missing });
            }
            self.rules_of_atom.push_row(first..self.rules.len() as u32);
        }
    }
}
