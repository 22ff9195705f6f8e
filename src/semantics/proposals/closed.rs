//! Defence in general ABA, where an attacker must be closed.

use super::attackers::{Attackers, Defence, Fault};
use crate::framework::{Sentence, Theory};

impl Attackers<'_> {
    pub async fn faults_among_closed_sets(
        &mut self,
        Defence { own, attacked, possible, suspects }: Defence<'_>,
        wants_complete: bool,
    ) -> Vec<Fault> {
        let logic = &self.proposals.logic;
        // If all that is not attacked is closed, that is the only attacker to look at.
        let is_closed = !attacked.iter().any(|&assumption| possible.holds(assumption));
        let found = if is_closed || suspects.is_empty() {
            None
        } else {
            self.find(&attacked, &suspects).await
        };
        if let Some(attacker) =
            found.as_ref().or(is_closed.then_some(&possible)).filter(|_| !suspects.is_empty())
        {
            let most = self.job.options().most_faults.max(1);
            let fault = |&member: &Sentence| {
                Some(Fault::Unanswered {
                    member,
                    attacker: self.shrink(attacker, member)?,
                    reversers: Vec::new(),
                })
            };
            return suspects.iter().filter_map(fault).take(most).collect();
        } else if !wants_complete {
            return Vec::new();
        }
        // The set itself is an unanswered attacker of all that it attacks.
        let is_doubtful = |&&a: &&Sentence| {
            !own.holds(a)
                && own.blow_to(a).is_none()
                && !(is_closed && possible.blow_to(a).is_some())
        };
        let mut outsiders: Vec<Sentence> =
            logic.assumptions.iter().filter(is_doubtful).copied().collect();
        while let Some(&outsider) = outsiders.first() {
            let Some(attacker) = self.find(&attacked, &outsiders).await else {
                let core = self.core(self.lacks(&attacked, &possible), outsider).await;
                return vec![Fault::Defended { outsider, core: core.expect("it has no attacker") }];
            };
            outsiders.retain(|&outsider| attacker.blow_to(outsider).is_none());
        }
        Vec::new()
    }

    /// A small closed part of an attacker that still attacks the target, if it does at all. What
    /// needs no assumption is left out, as no conflict-free closed set attacks that.
    fn shrink(&mut self, attacker: &Theory, target: Sentence) -> Option<Vec<Sentence>> {
        Some(self.empty.closure_with(attacker.support(attacker.blow_to(target)?)))
    }
}
