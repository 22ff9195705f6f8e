//! Which reasons go with which answer.

use super::answer::{Verdict, Witness};
use super::solver::Solver;
use crate::explain::{self, Inspection, Reason};
use crate::framework::{Logic, Sentence, Structure, Theory};
use crate::reduce::Traits;
use crate::semantics::Semantics::{
    Admissible, Complete, Grounded, Ideal, Preferred, SemiStable, SetStable, Stable, Stage,
};
use crate::semantics::{Acceptance, Fault, Instance};

impl Solver<'_> {
    /// DC and DS, and why.
    pub(crate) async fn decide_with_reasons(
        &self,
        logic: &Logic,
        acceptance: Acceptance,
        query: Sentence,
        wants_witness: bool,
    ) -> (Verdict<Witness>, Vec<Reason>) {
        let (semantics, credulous) = (self.semantics, acceptance == Acceptance::Credulous);
        // Every admissible set lies in a preferred one, so that need not be found.
        let any_defence_will_do = credulous && matches!(semantics, Admissible | Preferred);
        let found = self.find(acceptance, query, wants_witness || !any_defence_will_do).await;
        let members: Option<Vec<Sentence>> =
            found.as_ref().map(|own| own.extension().members(self.framework).collect());
        let reasons = match members {
            Some(members) if !credulous => explain::exclusion(logic, &members, query),
            Some(members) if semantics == Stage => explain::inclusion(logic, &members, query),
            Some(members) => {
                let is_enough =
                    any_defence_will_do || semantics == Complete && self.framework.is_flat();
                let chain = (semantics == Grounded)
                    .then(|| explain::chain(logic, query, true, true))
                    .flatten();
                chain.unwrap_or_else(|| {
                    let mut reasons = explain::defence(logic, &members, query);
                    reasons.extend((!is_enough).then_some(Reason::Extends));
                    reasons
                })
            }
            None => self.why_none(logic, credulous, query),
        };
        (
            Verdict {
                holds: found.is_some() == credulous,
                witness: found.filter(|_| wants_witness),
            },
            reasons,
        )
    }

    fn why_none(&self, logic: &Logic, credulous: bool, query: Sentence) -> Vec<Reason> {
        let accepts = credulous || self.semantics != Admissible;
        let chain =
            (self.semantics != Stage).then(|| explain::chain(logic, query, !credulous, accepts));
        chain.flatten().unwrap_or_else(|| {
            let is_local =
                self.semantics.is_directional() && !self.semantics.may_have_none(self.framework);
            let bears = is_local.then(|| explain::cone(logic, query));
            let among = |bears: Vec<bool>| {
                logic.assumptions.iter().copied().filter(|&own| bears[own as usize]).collect()
            };
            vec![Reason::NoneFound { holding: credulous, among: bears.map(among) }]
        })
    }

    /// Why a set is no extension: the first condition that it fails.
    pub(crate) async fn flaw(&self, logic: &Logic, set: &[Sentence]) -> Vec<Reason> {
        let inspection = Inspection::new(logic, set);
        if let Some(reasons) = inspection.conflict().or_else(|| inspection.gap_in_closure()) {
            return reasons;
        }
        let (mut instance, nodes) = Instance::new(self.framework, self.semantics, None);
        let is_baf = matches!(self.framework.structure, Structure::Arguments { .. });
        let found = match (self.semantics, &instance.general) {
            (Stable | SetStable, _) => {
                inspection.unattacked_outsider(self.semantics == SetStable || is_baf)
            }
            (Stage, _) => None,
            (semantics, Some(general)) => {
                general.fault(set, semantics, &self.job).await.and_then(|fault| match fault {
                    Fault::Unanswered { member, attacker } => {
                        inspection.attack_by(&Theory::of(logic, attacker), member)
                    }
                    Fault::Defended { outsider, .. } => {
                        Some(vec![Reason::Defended(outsider), Reason::SearchedDefence])
                    }
                })
            }
            (Complete | Grounded | SemiStable, None) => {
                inspection.unanswered().or_else(|| inspection.defended_outsider())
            }
            (_, None) => inspection.unanswered(),
        };
        if let Some(reasons) = found {
            return reasons;
        }
        let is_member = self.framework.flags(set);
        for ((&own, &node), in_range) in
            logic.assumptions.iter().zip(&nodes).zip(inspection.range())
        {
            instance.graph.traits[node as usize] |= match self.semantics {
                Preferred if is_member[own as usize] => Traits::REQUIRED,
                SemiStable | Stage if in_range => Traits::COVERED,
                _ => Traits::NONE,
            };
        }
        debug_assert!(matches!(self.semantics, Preferred | SemiStable | Stage | Grounded | Ideal));
        let rival =
            instance.extensions(&self.job).first().await.map(|labels| Witness { nodes, labels });
        Vec::from_iter(
            rival.map(|rival| Reason::Rival(rival.extension().members(self.framework).collect())),
        )
    }
}
