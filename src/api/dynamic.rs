//! An AF that changes between queries.

use crate::decompose::{Job, Strategy};
use crate::error::Error;
use crate::framework::{Adjacency, Changing, Framework, Slot};
use crate::reduce::{Graph, Label, Traits};
use crate::schedule::finish;
use crate::semantics::Acceptance::{self, Credulous, Sceptical};
use crate::semantics::{Hint, Semantics, Snapshot};
use std::collections::{BTreeSet, HashMap};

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
    graph: Changing,
    semantics: Semantics,
    pub(crate) strategy: Strategy,
    /// Made at the first query after a change.
    snapshot: Option<Snapshot>,
    hints: Vec<Hint>,
    /// Answers that took a search. Each stands while no change reaches its argument.
    answers: HashMap<(Slot, Acceptance), bool>,
    /// The arguments whose attackers have changed since `answers` was last checked.
    touched: BTreeSet<Slot>,
    /// What the witness of the last query has to show, while there is one.
    claim: Option<(Acceptance, Vec<Slot>)>,
}

impl DynamicFramework {
    /// The framework with no arguments.
    pub fn new(semantics: Semantics) -> Self {
        Self {
            graph: Changing::default(),
            semantics,
            strategy: Strategy::default(),
            snapshot: None,
            hints: Vec::new(),
            answers: HashMap::new(),
            touched: BTreeSet::new(),
            claim: None,
        }
    }

    /// A copy of an AF, in which sentence s is called `names[s]`. Its slot is s too.
    pub(crate) fn of(
        framework: &Framework,
        semantics: Semantics,
        names: &[u32],
    ) -> Result<Self, Error> {
        let mut copy = Self::new(semantics);
        let attacks = framework.plain_attacks()?;
        names.iter().try_for_each(|&name| copy.add_argument(name))?;
        attacks.pairs().for_each(|(attacker, target)| _ = copy.graph.add_attack(attacker, target));
        Ok(copy)
    }

    /// From attacker to target, by slot.
    pub(crate) fn attacks(&self) -> Adjacency {
        self.graph.attacks()
    }

    pub(crate) fn has_argument(&self, argument: u32) -> bool {
        self.graph.slot(argument).is_some()
    }

    /// Sets the semantics of the queries that follow.
    pub fn set_semantics(&mut self, semantics: Semantics) {
        if std::mem::replace(&mut self.semantics, semantics) != semantics {
            self.answers.clear();
            self.change([]);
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
        let slot = self.graph.add_argument(argument);
        self.change([slot]);
        Ok(())
    }

    /// Removes an argument, and its attacks with it.
    ///
    /// # Errors
    ///
    /// If it is not there.
    pub fn remove_argument(&mut self, argument: u32) -> Result<(), Error> {
        let slot = self.slot(argument)?;
        self.change([self.graph.targets(slot), &[slot]].concat());
        self.graph.remove_argument(slot);
        if self.graph.compact() {
            let graph = std::mem::take(&mut self.graph);
            *self = Self { graph, strategy: self.strategy, ..Self::new(self.semantics) };
        }
        Ok(())
    }

    /// Adds an attack.
    ///
    /// # Errors
    ///
    /// If it is there already, or one of its arguments is not.
    pub fn add_attack(&mut self, attacker: u32, target: u32) -> Result<(), Error> {
        self.change_attack(attacker, target, Changing::add_attack, "is there already")
    }

    /// Removes an attack.
    ///
    /// # Errors
    ///
    /// If it is not there.
    pub fn remove_attack(&mut self, attacker: u32, target: u32) -> Result<(), Error> {
        self.change_attack(attacker, target, Changing::remove_attack, "is not there")
    }

    /// Whether some extension holds all these arguments.
    ///
    /// # Errors
    ///
    /// If one of them is not there.
    pub fn credulous(&mut self, arguments: &[u32]) -> Result<bool, Error> {
        let slots = self.slots(arguments)?;
        let holds = match slots[..] {
            [slot] => self.answer(slot, Credulous),
            _ => finish(self.snapshot().credulous(&slots), || {}),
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
        let lacking =
            self.slots(arguments)?.into_iter().find(|&slot| !self.answer(slot, Sceptical));
        self.claim = lacking.map(|slot| (Sceptical, vec![slot]));
        Ok(lacking.is_none())
    }

    /// In rising order, an extension that shows the last query's credulous yes or sceptical no.
    /// There is none after other answers, or once the framework has changed.
    pub fn witness(&mut self) -> Option<Vec<u32>> {
        let (acceptance, slots) = self.claim.clone()?;
        let labels = finish(self.snapshot().witness(acceptance, &slots), || {})?;
        let members = (0..).zip(labels).filter(|&(_, label)| label == Label::In);
        let mut names: Vec<u32> = members.filter_map(|(slot, _)| self.graph.name(slot)).collect();
        names.sort_unstable();
        Some(names)
    }

    fn slot(&self, argument: u32) -> Result<Slot, Error> {
        self.graph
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
        apply: fn(&mut Changing, Slot, Slot) -> bool,
        fault: &str,
    ) -> Result<(), Error> {
        let (from, to) = (self.slot(attacker)?, self.slot(target)?);
        if !apply(&mut self.graph, from, to) {
            return Err(Error::new(format!("the attack of {attacker} on {target} {fault}")));
        }
        self.change([to]);
        Ok(())
    }

    fn change(&mut self, touched: impl IntoIterator<Item = Slot>) {
        if let Some(snapshot) = self.snapshot.take() {
            self.hints = snapshot.into_hints();
        }
        if !self.answers.is_empty() {
            self.touched.extend(touched);
        }
        self.claim = None;
    }

    fn snapshot(&mut self) -> &mut Snapshot {
        self.snapshot.get_or_insert_with(|| {
            let graph =
                Graph::new(self.graph.attacks().into(), vec![Traits::NONE; self.graph.len()]);
            let job = Job::new(self.semantics.method(), self.strategy);
            Snapshot::new(graph, self.semantics, job, std::mem::take(&mut self.hints))
        })
    }

    fn answer(&mut self, slot: Slot, acceptance: Acceptance) -> bool {
        self.drop_stale_answers();
        if let Some(&known) = self.answers.get(&(slot, acceptance)) {
            return known;
        }
        let snapshot = self.snapshot();
        let holds = match acceptance {
            Credulous => finish(snapshot.credulous(&[slot]), || {}),
            Sceptical => finish(snapshot.sceptical(slot), || {}),
        };
        if !snapshot.is_settled(slot) {
            self.answers.insert((slot, acceptance), holds);
        }
        holds
    }

    fn drop_stale_answers(&mut self) {
        if self.touched.is_empty() {
            return;
        }
        let mut pending = Vec::from_iter(std::mem::take(&mut self.touched));
        let mut is_stale = vec![!self.semantics.is_directional(); self.graph.len()];
        while let Some(slot) = pending.pop() {
            if !std::mem::replace(&mut is_stale[slot as usize], true) {
                pending.extend(
                    self.graph.targets(slot).iter().filter(|&&next| !is_stale[next as usize]),
                );
            }
        }
        self.answers.retain(|&(slot, _), _| !is_stale[slot as usize]);
    }
}

impl std::fmt::Debug for DynamicFramework {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("DynamicFramework")
            .field("semantics", &self.semantics)
            .finish_non_exhaustive()
    }
}
