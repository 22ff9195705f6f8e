//! The attacks of ABA+ on single assumptions, restated as flat ABA (Lehtonen, Wallner and Järvisalo, JAIR 2021).
//!
//! A set attacks a if it derives a contrary of a without anything weaker. So each set of weaker assumptions gets a copy
//! of the rules that lacks them, cut to what they bear on. A set also attacks a if a member does so in reverse.

use crate::framework::{Derivations, Edges, Logic, Rules, Sentence, Theory};
use std::collections::BTreeMap;

/// Flat ABA, and its number of sentences, with the same stable sets. Unless a reversed attack is on several assumptions
/// together, it has the same attacks.
pub fn restate(logic: &Logic, stated: &Rules) -> (Rules, usize) {
    let (mut rules, mut sentences) = (stated.clone(), logic.sentences());
    rules.contraries = attacks(logic, &mut rules, &mut sentences);
    let is_joint =
        |&&own: &&Sentence| logic.reverses_joint_attacks() && !logic.weaker(own).is_empty();
    for &own in logic.assumptions.iter().filter(is_joint) {
        // Whichever way an attack goes, it is a conflict.
        rules.contraries.push(own, sentences as Sentence);
        for &contrary in logic.contraries.row(own) {
            rules.heads.push(sentences as Sentence);
            rules.bodies.push_row([own, contrary]);
        }
        sentences += 1;
    }
    (rules, sentences)
}

/// From each assumption to the sentences of which a set derives one just when it attacks it. Some are new, with new rules.
pub fn attacks(logic: &Logic, rules: &mut Rules, sentences: &mut usize) -> Edges {
    let (mut attacks, mut groups) =
        (Edges::default(), BTreeMap::<&[Sentence], Vec<Sentence>>::new());
    for &own in &logic.assumptions {
        logic.reversers(own).iter().for_each(|&stronger| attacks.push(own, stronger));
        match logic.weaker(own) {
            [] => {
                logic.contraries.row(own).iter().for_each(|&contrary| attacks.push(own, contrary))
            }
            weaker => groups.entry(weaker).or_default().push(own),
        }
    }
    let (everything, mut derivations) =
        (Theory::of(logic, logic.assumptions.iter().copied()), Derivations::new(logic));
    for (weaker, targets) in groups {
        derivations.attacking(&targets, &everything);
        let (is_affected, is_left) = (derivations.using(weaker), derivations.avoiding(weaker));
        let mut copies = vec![0; derivations.len()];
        for place in (0..copies.len()).filter(|&place| is_affected[place] && is_left[place]) {
            copies[place] = *sentences as Sentence;
            *sentences += 1;
        }
        let copy = |own: Sentence| {
            let place = derivations.place(own).filter(|&place| is_left[place])?;
            Some(if is_affected[place] { copies[place] } else { own })
        };
        for &rule in &derivations.rules {
            let (head, body) =
                (logic.heads[rule as usize], logic.bodies.row(rule).iter().map(|&own| copy(own)));
            if let Some(head) =
                copy(head).filter(|&copy| copy != head && body.clone().all(|own| own.is_some()))
            {
                rules.heads.push(head);
                rules.bodies.push_row(body.flatten());
            }
        }
        for own in targets {
            logic
                .contraries
                .row(own)
                .iter()
                .filter_map(|&own| copy(own))
                .for_each(|cause| attacks.push(own, cause));
        }
    }
    attacks
}
