//! Which reasons go with which answer.

use super::answer::{Verdict, Witness};
use super::solver::Solver;
use crate::error::Error;
use crate::explain::{self, Inspection, Reason};
use crate::framework::{Logic, Sentence, Theory};
use crate::semantics::{Acceptance, Fault, Instance, Semantics};

impl Solver<'_> {
    /// DC and DS, and why.
    pub(crate) async fn decide_with_reasons(
        &self,
        logic: &Logic,
        acceptance: Acceptance,
        query: Sentence,
        wants_witness: bool,
    ) -> Result<(Verdict<Witness>, Vec<Reason>), Error> {
        let (semantics, credulous) = (self.semantics, acceptance == Acceptance::Credulous);
        let any_defence_will_do = credulous && semantics.extends_every_defence(self.framework);
        let found = self.find(acceptance, query, wants_witness || !any_defence_will_do).await?;
        let members: Option<Vec<Sentence>> =
            found.as_ref().map(|own| own.extension().members(self.framework).collect());
        let reasons = match members {
            Some(members) if !credulous => explain::exclusion(logic, &members, query),
            Some(members) if !semantics.defends() => explain::inclusion(logic, &members, query),
            Some(members) => {
                let chain = (semantics == Semantics::Grounded)
                    .then(|| explain::chain(logic, query, true, true));
                chain.flatten().unwrap_or_else(|| {
                    let mut reasons = explain::defence(logic, &members, query);
                    reasons.extend((!any_defence_will_do).then_some(Reason::Extends));
                    reasons
                })
            }
            None => self.why_none(logic, credulous, query),
        };
        let holds = found.is_some() == credulous;
        Ok((Verdict { holds, witness: found.filter(|_| wants_witness) }, reasons))
    }

    fn why_none(&self, logic: &Logic, credulous: bool, query: Sentence) -> Vec<Reason> {
        let accepts = credulous || self.semantics.holds_the_grounded();
        let chain =
            self.semantics.defends().then(|| explain::chain(logic, query, !credulous, accepts));
        chain.flatten().unwrap_or_else(|| {
            let bears =
                self.semantics.is_local(self.framework).then(|| explain::cone(logic, query));
            let among = |bears: Vec<bool>| {
                logic.assumptions.iter().copied().filter(|&own| bears[own as usize]).collect()
            };
            vec![Reason::NoneFound { holding: credulous, among: bears.map(among) }]
        })
    }

    /// Why a set is no extension: the first condition that it fails.
    pub(crate) async fn flaw(&self, logic: &Logic, set: &[Sentence]) -> Result<Vec<Reason>, Error> {
        let inspection = Inspection::new(logic, set);
        if let Some(reasons) = inspection.flaw(self.semantics.plain_conditions(self.framework)) {
            return Ok(reasons);
        }
        let (instance, nodes) = Instance::new(self.framework, self.semantics, &[]);
        Ok(match instance.fault(set, &self.job).await {
            Some(Fault::Unanswered { member, attacker }) => {
                inspection.attack_by(&Theory::of(logic, attacker), member).unwrap_or_default()
            }
            Some(Fault::Defended { outsider, .. }) => {
                vec![Reason::Defended(outsider), Reason::SearchedDefence]
            }
            None => {
                let is_member = self.framework.flags(set);
                let own = logic.assumptions.iter().zip(&nodes).zip(inspection.range());
                let own = Vec::from_iter(own.map(|((&own, &node), is_in_range)| {
                    (node, is_member[own as usize], is_in_range)
                }));
                let Some(labels) = instance.rival(&own, &self.job).await else {
                    return Ok(Vec::new());
                };
                let rival = self.checked(Witness { nodes, labels }, None, true)?;
                vec![Reason::Rival(rival.extension().members(self.framework).collect())]
            }
        })
    }
}
