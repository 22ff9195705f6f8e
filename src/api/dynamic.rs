//! An AF that changes between queries.

use super::solver::thread_count;
use crate::changing::Dynamic;
use crate::error::Error;
use crate::framework::{Adjacency, Changing, Framework, Slot};
use crate::reduce::Label;
use crate::schedule::{Limits, Stop, finish_within};
use crate::semantics::Acceptance::{self, Credulous, Sceptical};
use crate::semantics::Semantics;
use std::time::Instant;

/// An AF whose arguments and attacks can be added and removed between queries. Arguments are any
/// numbers. A call that fails changes nothing.
///
/// ```
/// use dipole::{DynamicFramework, Semantics};
///
/// let mut framework = DynamicFramework::new(Semantics::Preferred);
/// for argument in [1, 2, 3] {
///     framework.add_argument(argument)?;
/// }
/// framework.add_attack(1, 2)?;
/// framework.add_attack(3, 1)?;
/// assert!(framework.credulous(&[2])?);
/// assert_eq!(framework.witness(), Some(vec![2, 3]));
/// # Ok::<(), dipole::Error>(())
/// ```
pub struct DynamicFramework {
    pub(crate) inner: Dynamic,
    limits: Limits,
    /// What the witness of the last query has to show, while there is one.
    claim: Option<(Acceptance, Vec<Slot>)>,
}

impl DynamicFramework {
    /// The framework with no arguments.
    pub fn new(semantics: Semantics) -> Self {
        Self {
            inner: Dynamic::new(Changing::default(), semantics),
            limits: Limits::default(),
            claim: None,
        }
    }

    /// A copy of an AF, and the number of each of its [`arguments`](Framework::arguments). Names that
    /// are all numbers from 1 to 2³¹ − 1 stay as they are. Others are numbered from 1, in their order.
    ///
    /// # Errors
    ///
    /// If the framework is no AF.
    ///
    /// ```
    /// # use dipole::{DynamicFramework, Semantics};
    /// let stated = "arg(a). arg(b). att(b,a).".parse()?;
    /// let (mut framework, numbers) = DynamicFramework::from_framework(&stated, Semantics::Stable)?;
    /// assert!(numbers == [1, 2] && framework.attacks().eq([(2, 1)]));
    /// framework.set_threads(2);
    /// assert!(framework.sceptical(&[2])?);
    /// # Ok::<(), dipole::Error>(())
    /// ```
    pub fn from_framework(
        framework: &Framework,
        semantics: Semantics,
    ) -> Result<(Self, Vec<u32>), Error> {
        let own = |name: String| {
            name.parse().ok().filter(|&own: &i32| own > 0 && own.to_string() == name)
        };
        let kept: Option<Vec<u32>> =
            framework.arguments().map(|name| Some(own(name)? as u32)).collect();
        let numbers = kept.unwrap_or_else(|| (1..=framework.assumptions.len() as u32).collect());
        let mut names = vec![0; framework.size()];
        framework
            .assumptions
            .iter()
            .zip(&numbers)
            .for_each(|(&own, &number)| names[own as usize] = number);
        Ok((Self::of(framework, semantics, &names)?, numbers))
    }

    /// A copy of an AF, in which sentence s is called `names[s]`. Its slot is s too.
    pub(crate) fn of(
        framework: &Framework,
        semantics: Semantics,
        names: &[u32],
    ) -> Result<Self, Error> {
        let (mut graph, attacks) = (Changing::default(), framework.plain_attacks()?);
        names.iter().for_each(|&name| _ = graph.add_argument(name));
        attacks.pairs().for_each(|(attacker, target)| _ = graph.add_attack(attacker, target));
        Ok(Self { inner: Dynamic::new(graph, semantics), ..Self::new(semantics) })
    }

    /// From attacker to target, by slot.
    pub(crate) fn adjacency(&self) -> Adjacency {
        self.inner.graph().attacks()
    }

    /// The arguments, in no particular order.
    pub fn arguments(&self) -> impl Iterator<Item = u32> {
        let graph = self.inner.graph();
        (0..graph.len() as Slot).filter_map(|slot| graph.name(slot))
    }

    /// The attacks from attacker to target, in no particular order.
    pub fn attacks(&self) -> impl Iterator<Item = (u32, u32)> {
        let graph = self.inner.graph();
        (0..graph.len() as Slot).flat_map(move |slot| {
            graph
                .targets(slot)
                .iter()
                .filter_map(move |&target| graph.name(slot).zip(graph.name(target)))
        })
    }

    /// The semantics of the queries.
    pub fn semantics(&self) -> Semantics {
        self.inner.semantics()
    }

    /// Works on so many threads, or with 0 on every core.
    pub fn set_threads(&mut self, threads: usize) {
        self.inner.threads = thread_count(threads);
    }

    /// Ends any query that is still under way then, with an error that [is stopped](Error::is_stopped).
    /// The framework stays fit for use.
    pub fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.limits.deadline = deadline;
    }

    /// Likewise, once [`Stop::stop`] is called.
    pub fn set_stop(&mut self, stop: Option<Stop>) {
        self.limits.stop = stop;
    }

    /// Whether an argument is there.
    pub fn has_argument(&self, argument: u32) -> bool {
        self.inner.graph().slot(argument).is_some()
    }

    /// Sets the semantics of the queries that follow.
    pub fn set_semantics(&mut self, semantics: Semantics) {
        if self.inner.semantics() != semantics {
            self.change().set_semantics(semantics);
        }
    }

    /// Adds an argument.
    ///
    /// # Errors
    ///
    /// If it is there already.
    pub fn add_argument(&mut self, argument: u32) -> Result<(), Error> {
        if self.has_argument(argument) {
            return Err(Error::new(format!("argument {argument} is there already")));
        }
        self.change().add_argument(argument);
        Ok(())
    }

    /// Removes an argument, and its attacks with it.
    ///
    /// # Errors
    ///
    /// If it is not there.
    pub fn remove_argument(&mut self, argument: u32) -> Result<(), Error> {
        let slot = self.slot(argument)?;
        self.change().remove_argument(slot);
        Ok(())
    }

    /// Adds an attack.
    ///
    /// # Errors
    ///
    /// If it is there already, or one of its arguments is not.
    pub fn add_attack(&mut self, attacker: u32, target: u32) -> Result<(), Error> {
        self.change_attack(attacker, target, Dynamic::add_attack, "is there already")
    }

    /// Removes an attack.
    ///
    /// # Errors
    ///
    /// If it is not there.
    pub fn remove_attack(&mut self, attacker: u32, target: u32) -> Result<(), Error> {
        self.change_attack(attacker, target, Dynamic::remove_attack, "is not there")
    }

    /// Whether some extension holds all these arguments.
    ///
    /// # Errors
    ///
    /// If one of them is not there.
    pub fn credulous(&mut self, arguments: &[u32]) -> Result<bool, Error> {
        let slots = self.slots(arguments)?;
        self.claim = None;
        let holds = match slots[..] {
            [slot] => finish(self.inner.accepts(slot, Credulous), &self.limits)?,
            _ => finish(self.inner.holds_together(&slots), &self.limits)?,
        };
        self.claim = holds.then_some((Credulous, slots));
        Ok(holds)
    }

    /// Whether every extension holds all these arguments. That is also so if there is none.
    ///
    /// # Errors
    ///
    /// If one of them is not there.
    pub fn sceptical(&mut self, arguments: &[u32]) -> Result<bool, Error> {
        let slots = self.slots(arguments)?;
        self.claim = None;
        for slot in slots {
            if !finish(self.inner.accepts(slot, Sceptical), &self.limits)? {
                self.claim = Some((Sceptical, vec![slot]));
                break;
            }
        }
        Ok(self.claim.is_none())
    }

    /// In rising order, an extension that shows the last query's credulous yes or sceptical no.
    /// There is none after other answers, or once the framework has changed.
    /// Nor is there one where [`try_witness`](Self::try_witness) fails.
    pub fn witness(&mut self) -> Option<Vec<u32>> {
        self.try_witness().ok().flatten()
    }

    /// The same witness.
    ///
    /// # Errors
    ///
    /// If the search for it is stopped, or it fails its check.
    pub fn try_witness(&mut self) -> Result<Option<Vec<u32>>, Error> {
        let Some((acceptance, slots)) = &self.claim else { return Ok(None) };
        let labels = finish(self.inner.witness(*acceptance, slots), &self.limits)?;
        let labels = labels.ok_or_else(|| Error::unsound("cannot be found again"))?;
        let members = (0..).zip(labels).filter(|&(_, label)| label == Label::In);
        let mut names: Vec<u32> =
            members.filter_map(|(slot, _)| self.inner.graph().name(slot)).collect();
        names.sort_unstable();
        Ok(Some(names))
    }

    fn slot(&self, argument: u32) -> Result<Slot, Error> {
        self.inner
            .graph()
            .slot(argument)
            .ok_or_else(|| Error::new(format!("there is no argument {argument}")))
    }

    fn slots(&self, arguments: &[u32]) -> Result<Vec<Slot>, Error> {
        arguments.iter().map(|&argument| self.slot(argument)).collect()
    }

    fn change_attack(
        &mut self,
        attacker: u32,
        target: u32,
        apply: fn(&mut Dynamic, Slot, Slot) -> bool,
        fault: &str,
    ) -> Result<(), Error> {
        let (from, to) = (self.slot(attacker)?, self.slot(target)?);
        if !apply(&mut self.inner, from, to) {
            return Err(Error::new(format!("the attack of {attacker} on {target} {fault}")));
        }
        self.claim = None;
        Ok(())
    }

    fn change(&mut self) -> &mut Dynamic {
        self.claim = None;
        &mut self.inner
    }
}

fn finish<T>(answer: impl Future<Output = Result<T, Error>>, limits: &Limits) -> Result<T, Error> {
    finish_within(answer, limits).ok_or_else(Error::stopped)?
}

/// A clone has none of what the queries so far have found.
impl Clone for DynamicFramework {
    fn clone(&self) -> Self {
        let inner = self.inner.afresh(self.inner.graph().clone());
        Self { inner, limits: self.limits.clone(), claim: self.claim.clone() }
    }
}

impl std::fmt::Debug for DynamicFramework {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("DynamicFramework")
            .field("semantics", &self.inner.semantics())
            .finish_non_exhaustive()
    }
}
