//! PR and NA where defence takes a search. An attacker is then a set with variables of its own.

use super::{ATTACKER, Definition, OWN, RIVAL, Side, Symbolic};
use crate::reduce::{Node, Signs};
use crate::search::Function;

/// That a copy is closed, and what it does with each assumption.
struct Closed {
    terms: Vec<Function>,
    stances: Vec<Stance>,
}

/// As in [`Signs`].
struct Stance {
    holds: Function,
    hits: Function,
    opposes: Function,
    is_reversed: Function,
}

impl Symbolic<'_> {
    pub(super) async fn proposals(
        &mut self,
        definition: &Definition,
        signs: &[Signs],
        defends: bool,
    ) -> [Side; 2] {
        let (attacker, mut sides) =
            (self.closed(definition, signs, ATTACKER).await, <[Side; 2]>::default());
        for (side, copy) in sides.iter_mut().zip([OWN, RIVAL]) {
            let Closed { terms, stances } = self.closed(definition, signs, copy).await;
            let (mut unanswered, mut blows) = (attacker.terms.clone(), Vec::new());
            side.terms = terms;
            for (own, other) in stances.iter().zip(&attacker.stances) {
                side.terms.push(self.bdd.or(!own.holds, !own.opposes).await);
                side.measure.push(own.holds);
                if defends {
                    side.terms.push(self.bdd.or(!own.opposes, own.hits).await);
                    unanswered.push(self.bdd.or(!other.holds, !own.hits).await);
                    unanswered.push(self.bdd.or(!own.holds, !other.is_reversed).await);
                    blows.push(self.bdd.and(own.holds, other.opposes).await);
                }
            }
            if defends {
                unanswered.extend(&side.terms);
                let (is_unanswered, attacks) =
                    (self.bdd.all(unanswered).await, self.bdd.any(blows).await);
                side.terms.push(!self.bdd.exists(ATTACKER, is_unanswered, attacks).await);
            }
        }
        sides
    }

    async fn closed(&mut self, definition: &Definition, signs: &[Signs], copy: u32) -> Closed {
        let wanted =
            Vec::from_iter((0..).zip(signs).flat_map(|(node, own)| related(own).chain([node])));
        let labels = self.labels(definition, copy, &wanted).await;
        let is_in = |node: Node| labels[node as usize][0];
        let mut closed = Closed { terms: Vec::new(), stances: Vec::new() };
        for (node, own) in (0..).zip(signs) {
            closed.terms.push(self.bdd.or(is_in(node), !is_in(own.derived)).await);
            let is_reversed = own.reversed.map_or(Function::FALSE, is_in);
            closed.stances.push(Stance {
                holds: is_in(node),
                hits: is_in(own.hit),
                opposes: is_in(own.opposed),
                is_reversed,
            });
        }
        closed
    }
}

/// The nodes that the definition relates to an assumption.
pub fn related(signs: &Signs) -> impl Iterator<Item = Node> + use<> {
    let opposed = Some(signs.opposed).filter(|&own| own != signs.hit);
    [signs.derived, signs.hit].into_iter().chain(opposed).chain(signs.reversed)
}
