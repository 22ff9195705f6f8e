//! Defence in ABA+, where a member may answer an attacker in reverse.
//!
//! Take an unanswered attacker that is as small as can be. Each of its derivations of a member's contrary then has all of
//! it for leaves. So it is unanswered just when it has nothing that is hit, and nothing weaker than a member whose
//! contrary it derives. That takes one copy of the rules, and not one for each member.

use super::attackers::{Attackers, Defence, Fault, Lack};
use crate::framework::{Sentence, Theory};

impl Attackers<'_> {
    pub async fn faults_with_preferences(
        &mut self,
        Defence { own, attacked, possible, suspects }: Defence<'_>,
        wants_complete: bool,
    ) -> Vec<Fault> {
        let logic = &self.proposals.logic;
        let mut faults = self.unanswered_in(&possible, &suspects, &own);
        if faults.is_empty()
            && !suspects.is_empty()
            && let Some(attacker) = self.find(&attacked, &suspects).await
        {
            faults = self.unanswered_in(&attacker, &suspects, &own);
        }
        if !faults.is_empty() || !wants_complete {
            return faults;
        }
        let is_doubtful = |&a: &Sentence| {
            possible.holds(a)
                && !own.holds(a)
                && logic.reversers(a).iter().all(|&by| !possible.holds(by))
        };
        let mut outsiders = Vec::from_iter(logic.assumptions.iter().copied().filter(is_doubtful));
        let mut lacks = self.lacks(&attacked, &possible);
        lacks.splice(..0, suspects.into_iter().map(Lack::Contraries));
        while let Some(outsider) = outsiders.pop() {
            let attacker = match self.core(lacks.clone(), outsider).await {
                Ok(mut core) => {
                    core.extend(logic.reversers(outsider).iter().copied().map(Lack::Assumption));
                    return vec![Fault::Defended { outsider, core }];
                }
                Err(attacker) => Theory::of(logic, attacker),
            };
            let has_weaker =
                |own: Sentence| logic.weaker(own).iter().any(|&weaker| attacker.holds(weaker));
            outsiders.retain(|&own| attacker.blow_to(own).is_none() || has_weaker(own));
        }
        Vec::new()
    }

    /// Tries one derivation in a theory for each suspect.
    fn unanswered_in(
        &mut self,
        theory: &Theory,
        suspects: &[Sentence],
        set: &Theory,
    ) -> Vec<Fault> {
        let most = self.job.options().most_faults.max(1);
        let fault = |&member: &Sentence| {
            let attacker = theory.support(theory.blow_to(member)?);
            let reversers = self.reversers(&attacker);
            (!reversers.iter().any(|&own| set.holds(own))).then_some(Fault::Unanswered {
                member,
                attacker,
                reversers,
            })
        };
        suspects.iter().filter_map(fault).take(most).collect()
    }

    /// The assumptions of which a set derives a contrary, and holds a weaker one.
    fn reversers(&mut self, attacker: &[Sentence]) -> Vec<Sentence> {
        let (logic, facts) = (&self.proposals.logic, self.empty.sentences.len());
        self.empty.extend(attacker.iter().copied());
        self.job.meter.spend(30 * self.empty.sentences.len() as u64);
        let opposed = self.empty.sentences.iter().flat_map(|&own| logic.opposed.row(own)).copied();
        let found = opposed
            .filter(|&own| attacker.iter().any(|&leaf| logic.is_weaker(leaf, own)))
            .collect();
        self.empty.retract(facts);
        found
    }
}
