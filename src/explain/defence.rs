//! What a witness does with the query.

use super::cone::cone;
use super::proof::{Obstacles, Proof};
use super::reason::Reason;
use crate::framework::{Logic, Sentence, Theory};

/// A small admissible set that derives the query, inside a witness that is one.
pub fn defence(logic: &Logic, witness: &[Sentence], query: Sentence) -> Vec<Reason> {
    let whole = Theory::of(logic, witness.iter().copied());
    let (obstacles, possible) = Obstacles::of(logic, &whole);
    let mut proof = Proof::new(logic);
    let mut small = Theory::of(logic, proof.derive(&whole, query));
    let (mut members, mut seen) = (Vec::new(), 0);
    loop {
        while let Some(&sentence) = small.sentences.get(seen) {
            seen += 1;
            if !logic.assumes(sentence) {
                continue;
            } else if possible.blow_to(sentence).is_some() {
                return searched_defence(logic, witness, query);
            }
            members.push(sentence);
            proof.derive(&small, sentence);
            proof.defend(sentence);
        }
        let Some((attacker, contrary)) = proof.next_defeat(&obstacles) else { break };
        // A member that is there anyway is the best answer.
        let answers = match small.blow_to(attacker) {
            Some(contrary) => proof.defeat(&small, attacker, contrary),
            None => proof.defeat(&whole, attacker, contrary),
        };
        small.extend(answers);
    }
    [vec![Reason::Defence(members)], proof.reasons].concat()
}

/// In general ABA, all that is undefeated may attack a member although no closed part of it does.
fn searched_defence(logic: &Logic, witness: &[Sentence], query: Sentence) -> Vec<Reason> {
    let mut reasons = inclusion(logic, witness, query);
    reasons[0] = Reason::Defence(witness.into());
    reasons.push(Reason::SearchedDefence);
    reasons
}

/// A witness that need not be admissible, and how it derives the query.
pub fn inclusion(logic: &Logic, witness: &[Sentence], query: Sentence) -> Vec<Reason> {
    let mut proof = introduce(logic, witness, query);
    proof.derive(&Theory::of(logic, witness.iter().copied()), query);
    proof.reasons
}

/// A witness, and how it attacks the query or leaves it out.
pub fn exclusion(logic: &Logic, witness: &[Sentence], query: Sentence) -> Vec<Reason> {
    let theory = Theory::of(logic, witness.iter().copied());
    let (obstacles, possible) = Obstacles::of(logic, &theory);
    let mut proof = introduce(logic, witness, query);
    if possible.holds(query) && obstacles.defeats[query as usize].is_none() {
        proof.reasons.push(Reason::LeftOut);
    } else {
        proof.refute(query);
        while let Some((assumption, contrary)) = proof.next_defeat(&obstacles) {
            proof.defeat(&theory, assumption, contrary);
        }
    }
    proof.reasons
}

fn introduce<'a>(logic: &'a Logic, witness: &[Sentence], query: Sentence) -> Proof<'a> {
    let (mut proof, bears) = (Proof::new(logic), cone(logic, query));
    proof.reasons.push(Reason::Witness(
        witness.iter().copied().filter(|&member| bears[member as usize]).collect(),
    ));
    proof
}
