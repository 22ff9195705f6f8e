//! The statements that an explanation is made of.

use crate::framework::{Rule, Sentence};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// This set is admissible, and holds or derives the query.
    Defence(Vec<Sentence>),
    /// Only a search could tell that the set attacks every closed attacker.
    SearchedDefence,
    /// A search found an extension that holds the set.
    Extends,
    /// Of what bears on the query, the witness holds this.
    Witness(Vec<Sentence>),
    /// The witness neither holds nor attacks the query, or does not derive it.
    LeftOut,
    /// A search found no extension that holds the query, or none that lacks it, among these
    /// assumptions or else among all.
    NoneFound { holding: bool, among: Option<Vec<Sentence>> },

    /// Every extension holds this assumption.
    Accepted(Sentence),
    /// The premises of a rule hold, so its head does.
    Derives(Rule),
    /// A contrary of an assumption holds.
    Defeats { contrary: Sentence, assumption: Sentence },
    /// The only premise of this rule forces an assumption that is defeated, and so is defeated too.
    Falls(Rule),
    /// This assumption could be attacked through this contrary alone, or else through none.
    Threat { assumption: Sentence, contrary: Option<Sentence> },
    /// A rule needs a premise that is defeated, or that only what is defeated derives.
    Blocked { rule: Rule, premise: Sentence },
    /// There is no rule for this sentence.
    Underivable(Sentence),

    /// The set of VER attacks this member.
    Conflict(Sentence),
    /// It derives this assumption, and lacks it.
    Unclosed(Sentence),
    /// These assumptions attack a member, and it does not attack their closure.
    Unanswered { member: Sentence, attackers: Vec<Sentence> },
    /// It defends this outsider.
    Defended(Sentence),
    /// It does not attack this outsider or, where that would do, its closure.
    Unattacked(Sentence),
    /// This extension is larger, has a wider range, or is the only one.
    Rival(Vec<Sentence>),
    /// It meets every condition.
    Passes,
}
