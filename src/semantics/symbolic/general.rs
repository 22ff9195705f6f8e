//! PR and NA in general ABA. An attacker must be closed, so it is a set with variables of its own.

use super::{ATTACKER, Definition, OWN, RIVAL, Side, Symbolic};
use crate::reduce::{Node, Signs};
use crate::search::Function;

/// That a copy is closed and, by assumption, that it holds and attacks it.
struct Closed {
    terms: Vec<Function>,
    signs: Vec<[Function; 2]>,
}

impl Symbolic<'_> {
    pub(super) async fn general(
        &mut self,
        definition: &Definition,
        signs: &[Signs],
        defends: bool,
    ) -> [Side; 2] {
        let (attacker, mut sides) =
            (self.closed(definition, signs, ATTACKER).await, <[Side; 2]>::default());
        for (side, copy) in sides.iter_mut().zip([OWN, RIVAL]) {
            let Closed { terms, signs } = self.closed(definition, signs, copy).await;
            let (mut unanswered, mut blows) = (attacker.terms.clone(), Vec::new());
            side.terms = terms;
            for (&[holds, hits], &[is_held, is_hit]) in signs.iter().zip(&attacker.signs) {
                side.terms.push(self.bdd.or(!holds, !hits).await);
                side.measure.push(holds);
                unanswered.push(self.bdd.or(!is_held, !hits).await);
                blows.push(self.bdd.and(holds, is_hit).await);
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
        let nodes = |(node, signs): (Node, &Signs)| [node, signs.derived, signs.hit];
        let wanted = Vec::from_iter((0..).zip(signs).map(nodes));
        let labels = self.labels(definition, copy, wanted.as_flattened()).await;
        let mut closed = Closed { terms: Vec::new(), signs: Vec::new() };
        for [holds, derives, hits] in
            wanted.iter().map(|nodes| nodes.map(|node| labels[node as usize][0]))
        {
            closed.terms.push(self.bdd.or(holds, !derives).await);
            closed.signs.push([holds, hits]);
        }
        closed
    }
}
