//! What keeps a query out of an extension that does not defeat it.

use super::citations::Citations;
use super::obstacles::{Defeat, Obstacles};
use super::reason::Reason;
use crate::framework::{Logic, Sentence, Theory};

/// How an assumption attacks itself, or one that it forces, if it does.
pub fn self_attack(logic: &Logic, query: Sentence) -> Option<Vec<Reason>> {
    let (given, own) =
        (Theory::of(logic, []), Theory::of(logic, logic.assumes(query).then_some(query)));
    let blow = |&member: &Sentence| {
        let mut contraries = logic.contraries.row(member).iter().copied();
        let is_new = |sentence| own.holds(sentence) && !given.holds(sentence);
        Some((member, contraries.find(|&contrary| is_new(member) && is_new(contrary))?))
    };
    let (member, contrary) = own.sentences.iter().find_map(blow)?;
    let mut cited = Citations::new(logic);
    cited.reasons.push(Reason::SelfAttack(member));
    cited.derive(&own, member);
    cited.defeat(&own, member, contrary);
    Some(cited.reasons)
}

/// Why the grounded extension leaves the query undecided, if it does: a trail of attackers, premises
/// and forced arguments that are undecided too, up to the first that comes again.
pub fn undecided(logic: &Logic, grounded: &[Sentence], query: Sentence) -> Option<Vec<Reason>> {
    let theory = Theory::of(logic, grounded.iter().copied());
    let (_, possible) = Obstacles::of(logic, &theory);
    let (threats, _) = Obstacles::of(logic, &possible);
    let is_open = |&sentence: &Sentence| possible.holds(sentence) && !theory.holds(sentence);
    let (mut reasons, mut is_seen) = (vec![Reason::Undecided], vec![false; logic.sentences()]);
    let mut sentence = Some(query).filter(is_open)?;
    while !std::mem::replace(&mut is_seen[sentence as usize], true) {
        sentence = if let Some(rule) = possible.rule_for(sentence) {
            let premise = logic.bodies.row(rule).iter().copied().find(is_open)?;
            reasons.push(Reason::Pending { rule, premise });
            premise
        } else {
            match threats.defeats[sentence as usize]? {
                Defeat::Contrary(contrary) => {
                    reasons.push(Reason::Threat { assumption: sentence, contrary: Some(contrary) });
                    contrary
                }
                Defeat::Forcing(rule) => {
                    reasons.push(Reason::Awaits(rule));
                    logic.heads[rule as usize]
                }
            }
        };
    }
    reasons.push(Reason::Circle(sentence));
    Some(reasons)
}
