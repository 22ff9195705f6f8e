//! The problems. Each is an enumeration, most of them with pins, that stops as early as it can.

use super::Semantics;
use super::answer::{Enumeration, Verdict, Witness};
use super::count::count;
use super::focus::{admissible_evidence, all_extensions, grow, pin_can_hold, without_idle_rules};
use super::natural::Natural;
use super::task::{Strategy, Task, least};
use crate::error::{Error, Result};
use crate::framework::{Framework, Sentence, Structure};
use crate::reduce::{Base, Graph, Labelling, Lowered, Reading, Traits, lower};
use crate::search::Meter;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    Credulous,
    Sceptical,
}

/// A framework under a semantics that is defined for it.
pub struct Solver<'a> {
    framework: &'a Framework,
    task: Task,
}

impl<'a> Solver<'a> {
    pub fn new(framework: &'a Framework, semantics: Semantics, strategy: Strategy) -> Result<Self> {
        use Semantics::{Grounded, SemiStable, Stage};
        if matches!(semantics, Grounded | SemiStable | Stage) && !framework.is_flat() {
            return Err(Error::new(format!(
                "{} is defined only for flat frameworks, and this one has supports (an argument or \
                 assumption follows from another); use AD, CO, PR, ST, SETST or ID",
                semantics.code()
            )));
        }
        let meter = Rc::new(Meter::new(strategy.slice));
        Ok(Self { framework, task: Task { semantics, strategy, meter, depth: 0 } })
    }

    pub fn meter(&self) -> &Meter {
        &self.task.meter
    }

    fn lower(&self, query: Option<Sentence>) -> Lowered {
        let reading = match (self.task.semantics, &self.framework.structure) {
            (Semantics::Admissible, _) => Reading::Admissible,
            (Semantics::Complete, _) => Reading::Complete,
            (Semantics::Stable, Structure::Rules(_)) => Reading::Stable,
            _ => Reading::Closure,
        };
        lower(self.framework, reading, query)
    }

    /// The base whose least set is an extension inside all others, if the semantics has one.
    fn least_base(&self) -> Option<Base> {
        match self.task.semantics {
            Semantics::Admissible => Some(Base::Admissible),
            Semantics::Complete | Semantics::Grounded if self.framework.is_flat() => {
                Some(Base::Complete)
            }
            _ => None,
        }
    }

    /// EE.
    pub fn enumerate(&self) -> Enumeration {
        let Lowered { graph, nodes, .. } = self.lower(None);
        Enumeration { nodes, stream: all_extensions(graph, self.task.clone()) }
    }

    /// SE.
    pub async fn some_extension(&self) -> Option<Witness> {
        let Lowered { graph, nodes, .. } = self.lower(None);
        let labels = match self.least_base() {
            Some(base) => least(graph, base),
            None => self.first(graph).await,
        };
        Some(Witness { nodes, labels: labels? })
    }

    /// CE.
    pub async fn count(&self) -> Natural {
        let mut graph = self.lower(None).graph;
        if graph.has(Traits::DENIAL) {
            let Some((_, part)) = without_idle_rules(graph, &self.task) else {
                return Natural::default();
            };
            graph = part.graph;
        }
        count(graph, &self.task).await
    }

    /// EX.
    pub async fn exists(&self) -> bool {
        let may_have_none = match self.task.semantics {
            Semantics::Stable | Semantics::SetStable => true,
            Semantics::Complete => !self.framework.is_flat(),
            _ => false,
        };
        !may_have_none || self.some_extension().await.is_some()
    }

    /// NE. Only one extension can be empty, so this looks at two at most.
    pub async fn non_empty_exists(&self) -> bool {
        let mut enumeration = self.enumerate();
        while let Some(extension) = enumeration.next().await {
            if extension.members(self.framework).next().is_some() {
                return true;
            }
        }
        false
    }

    /// DC and DS: a search for an extension that holds the query, or lacks it.
    pub async fn decide(
        &self,
        acceptance: Acceptance,
        query: Sentence,
        wants_witness: bool,
    ) -> Verdict {
        use Semantics::{Admissible, Complete, Grounded, Ideal, Preferred, SemiStable, Stage};
        let credulous = acceptance == Acceptance::Credulous;
        let Lowered { mut graph, nodes, query } = self.lower(Some(query));
        if let Some(query) = query {
            graph.traits[query as usize] |=
                if credulous { Traits::REQUIRED } else { Traits::FORBIDDEN };
        }
        let (task, semantics) = (&self.task, self.task.semantics);
        let found = match (semantics, self.least_base()) {
            (_, Some(base)) if !credulous || semantics == Grounded => least(graph, base),
            (Admissible | Complete, Some(_)) => {
                admissible_evidence(graph, task, wants_witness.then_some(Grounded)).await
            }
            (Preferred, _) => {
                admissible_evidence(graph, task, wants_witness.then_some(Preferred)).await
            }
            (Ideal | SemiStable | Stage, _) if !wants_witness => {
                pin_can_hold(graph, task).await.then(Labelling::new)
            }
            _ => self.first(graph).await,
        };
        let holds = found.is_some() == credulous;
        Verdict {
            holds,
            witness: found.filter(|_| wants_witness).map(|labels| Witness { nodes, labels }),
        }
    }

    /// VER. With every assumption pinned, AD, CO, ST and SETST need nothing but propagation.
    pub async fn verify(&self, set: &[Sentence]) -> bool {
        let Lowered { mut graph, nodes, .. } = self.lower(None);
        let mut is_member = vec![false; self.framework.names.len()];
        set.iter().for_each(|&member| is_member[member as usize] = true);
        for (&assumption, &node) in self.framework.assumptions.iter().zip(&nodes) {
            let pin =
                if is_member[assumption as usize] { Traits::REQUIRED } else { Traits::FORBIDDEN };
            graph.traits[node as usize] |= pin;
        }
        if self.task.semantics != Semantics::Preferred {
            return self.first(graph).await.is_some();
        }
        let complete = all_extensions(graph.duplicate(), self.task.under(Semantics::Complete));
        let Some(mut labels) = complete.first().await else { return false };
        grow(&graph, &mut labels, &self.task).await;
        graph.pins_allow(&labels)
    }

    async fn first(&self, graph: Graph) -> Option<Labelling> {
        all_extensions(graph, self.task.clone()).first().await
    }
}
