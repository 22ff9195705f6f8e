//! The one door to the semantics.

use super::answer::{Extensions, Verdict, Witness};
use crate::check::{Claim, check};
use crate::decompose::{Job, Strategy};
use crate::error::Error;
use crate::framework::{Framework, Names, Sentence};
use crate::input;
use crate::natural::Natural;
use crate::reduce::Traits;
use crate::schedule::{Limits, Meter, Stop, finish_within};
use crate::semantics::{Acceptance, Instance, Semantics};
use std::time::Instant;

const MOST_THREADS: usize = 1024;

/// A framework under a semantics that is defined for it. [`Framework::solver`] makes one.
///
/// ```
/// use dipole::{Framework, Semantics};
///
/// let framework = Framework::parse("arg(a). arg(b). att(a,b). att(b,a).")?;
/// let solver = framework.solver(Semantics::Preferred)?;
/// assert_eq!(solver.count()?, "2");
/// assert!(solver.verify(["b"])?);
/// assert_eq!(solver.sceptical("a")?.witness, Some(vec!["b".into()]));
/// # Ok::<(), dipole::Error>(())
/// ```
pub struct Solver<'a> {
    pub(super) framework: &'a Framework,
    pub(super) semantics: Semantics,
    pub(super) job: Job,
    limits: Limits,
}

impl<'a> Solver<'a> {
    /// Works on so many threads, or with 0 on every core. The order of extensions and the choice of
    /// a witness may then vary.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.job.sharing.threads = if threads == 0 { cores() } else { threads.min(MOST_THREADS) };
        self
    }

    /// Ends any call that is still under way then, with an error that [is stopped](Error::is_stopped).
    #[must_use]
    pub fn with_deadline(mut self, deadline: Instant) -> Self {
        self.limits.deadline = Some(deadline);
        self
    }

    /// Likewise, once [`Stop::stop`] is called.
    #[must_use]
    pub fn with_stop(mut self, stop: Stop) -> Self {
        self.limits.stop = Some(stop);
        self
    }

    /// The extensions, each once. They are searched for as the iterator is advanced.
    pub fn extensions(&self) -> Extensions<'a> {
        let (instance, nodes) = Instance::new(self.framework, self.semantics, &[]);
        let (stream, limits) = (instance.extensions(&self.job), self.limits.clone());
        Extensions { framework: self.framework, nodes, stream, limits, was_stopped: false }
    }

    /// The number of extensions, in decimal, as it can have any size.
    pub fn count(&self) -> Result<String, Error> {
        Ok(self.finish(self.number())?.to_string())
    }

    /// Whether the arguments or assumptions with these names are an extension.
    ///
    /// # Errors
    ///
    /// If a name is not that of an argument or assumption.
    pub fn verify(&self, set: impl IntoIterator<Item = impl AsRef<str>>) -> Result<bool, Error> {
        let names = set.into_iter().map(|name| name.as_ref().to_owned());
        self.finish(self.is_extension(&input::find_assumptions(self.framework, names)?))
    }

    /// Whether some extension holds the argument, or derives the sentence, called `query`.
    ///
    /// # Errors
    ///
    /// If the name is unknown.
    pub fn credulous(&self, query: &str) -> Result<Verdict, Error> {
        self.verdict(Acceptance::Credulous, query, true)
    }

    /// Whether every extension does. That is also so if there is none.
    ///
    /// # Errors
    ///
    /// If the name is unknown.
    pub fn sceptical(&self, query: &str) -> Result<Verdict, Error> {
        self.verdict(Acceptance::Sceptical, query, true)
    }

    /// All arguments, or in ABA all sentences, that some extension holds or derives.
    ///
    /// ```
    /// # use dipole::{Framework, Semantics};
    /// let framework = Framework::parse("arg(a). arg(b). arg(c). att(a,b). att(b,a).")?;
    /// let solver = framework.solver(Semantics::Stable)?;
    /// assert_eq!(solver.credulously_accepted()?, ["a", "b", "c"]);
    /// assert_eq!(solver.sceptically_accepted()?, ["c"]);
    /// # Ok::<(), dipole::Error>(())
    /// ```
    pub fn credulously_accepted(&self) -> Result<Vec<String>, Error> {
        self.accepted_names(Acceptance::Credulous)
    }

    /// All that every extension does, which is everything if there is none.
    pub fn sceptically_accepted(&self) -> Result<Vec<String>, Error> {
        self.accepted_names(Acceptance::Sceptical)
    }

    fn accepted_names(&self, acceptance: Acceptance) -> Result<Vec<String>, Error> {
        let (names, accepted) = self.finish(self.accepted(acceptance))?;
        let names = names.as_ref().unwrap_or(&self.framework.names);
        Ok(accepted.into_iter().map(|sentence| names.text(sentence)).collect())
    }

    fn finish<T>(&self, answer: impl Future<Output = T>) -> Result<T, Error> {
        finish_within(answer, &self.limits).ok_or_else(Error::stopped)
    }

    pub(super) fn verdict(
        &self,
        acceptance: Acceptance,
        query: &str,
        wants_witness: bool,
    ) -> Result<Verdict, Error> {
        let query = input::find_sentence(self.framework, query.as_bytes())?;
        let Verdict { holds, witness } =
            self.finish(self.decide(acceptance, query, wants_witness))??;
        Ok(Verdict { holds, witness: witness.map(|found| found.extension().names(self.framework)) })
    }
}

/// The same problems and more, on numbered sentences, for a caller that has use for the pauses.
impl<'a> Solver<'a> {
    pub(crate) fn new(
        framework: &'a Framework,
        semantics: Semantics,
        strategy: Strategy,
    ) -> Result<Self, Error> {
        semantics.check_defined_for(framework)?;
        Ok(Self {
            framework,
            semantics,
            job: Job::new(semantics.method(), strategy),
            limits: Limits::default(),
        })
    }

    /// Keeps to part `shard`, from 0, of `shards`.
    pub(crate) fn with_shard(mut self, shard: usize, shards: usize) -> Self {
        (self.job.sharing.shard, self.job.sharing.shards) = (shard, shards);
        self
    }

    pub(crate) fn meter(&self) -> &Meter {
        &self.job.meter
    }

    /// SE.
    pub(crate) async fn some_extension(&self) -> Result<Option<Witness>, Error> {
        let (instance, nodes) = Instance::new(self.framework, self.semantics, &[]);
        let found = instance.some_extension(&self.job).await;
        found.map(|labels| self.checked(Witness { nodes, labels }, None, true)).transpose()
    }

    /// CE.
    pub(crate) async fn number(&self) -> Natural {
        Instance::new(self.framework, self.semantics, &[]).0.count(&self.job).await
    }

    /// EC and ES, in the order of `Framework::sentences`. Where they include sentences that the input
    /// never mentions, they are numbered by other names than the framework's.
    pub(crate) async fn accepted(&self, acceptance: Acceptance) -> (Option<Names>, Vec<Sentence>) {
        let sentences = self.framework.sentences();
        let instance = Instance::new(self.framework, self.semantics, &sentences).0;
        match (instance.accepted(acceptance, &self.job).await, &self.framework.names) {
            (Some(flags), _) => {
                let flagged = sentences.into_iter().zip(flags);
                (
                    None,
                    flagged.filter_map(|(own, is_accepted)| is_accepted.then_some(own)).collect(),
                )
            }
            (None, _) if acceptance == Acceptance::Credulous => (None, Vec::new()),
            (None, &Names::Sparse { count, .. }) => {
                (Some(Names::Numbered(count)), (0..count).collect())
            }
            (None, _) => (None, sentences),
        }
    }

    /// EX.
    pub(crate) async fn exists(&self) -> Result<bool, Error> {
        let is_sure = self.job.sharing.shards == 1 && !self.semantics.may_have_none(self.framework);
        Ok(is_sure || self.some_extension().await?.is_some())
    }

    /// NE.
    pub(crate) async fn non_empty_exists(&self) -> Result<bool, Error> {
        let (instance, nodes) = Instance::new(self.framework, self.semantics, &[]);
        let Some(labels) = instance.non_empty_extension(nodes.clone(), &self.job).await else {
            return Ok(false);
        };
        let witness = self.checked(Witness { nodes, labels }, None, true)?;
        Ok(witness.extension().members(self.framework).next().is_some())
    }

    /// DC and DS.
    pub(crate) async fn decide(
        &self,
        acceptance: Acceptance,
        query: Sentence,
        wants_witness: bool,
    ) -> Result<Verdict<Witness>, Error> {
        let found = self.find(acceptance, query, wants_witness).await?;
        let holds = found.is_some() == (acceptance == Acceptance::Credulous);
        Ok(Verdict { holds, witness: found.filter(|_| wants_witness) })
    }

    /// What `Instance::witness` finds.
    pub(super) async fn find(
        &self,
        acceptance: Acceptance,
        query: Sentence,
        wants_witness: bool,
    ) -> Result<Option<Witness>, Error> {
        let (instance, nodes) = Instance::new(self.framework, self.semantics, &[query]);
        let found = instance.witness(acceptance, wants_witness, &self.job).await;
        let query = Some((query, acceptance == Acceptance::Credulous));
        found
            .map(|labels| self.checked(Witness { nodes, labels }, query, wants_witness))
            .transpose()
    }

    /// Every set that is given, or that an answer rests on, passes through here.
    pub(super) fn checked(
        &self,
        witness: Witness,
        query: Option<(Sentence, bool)>,
        is_whole: bool,
    ) -> Result<Witness, Error> {
        let (framework, semantics) = (self.framework, self.semantics);
        let standard = semantics.standard_in(framework, is_whole);
        let is_of_closure = !is_whole && !semantics.may_have_none(framework);
        check(
            framework,
            &witness.extension().flags(framework),
            Claim { standard, query, is_of_closure },
        )?;
        Ok(witness)
    }

    /// VER.
    pub(crate) async fn is_extension(&self, set: &[Sentence]) -> bool {
        let (mut instance, nodes) = Instance::new(self.framework, self.semantics, &[]);
        let is_member = self.framework.flags(set);
        for (&assumption, &node) in self.framework.assumptions.iter().zip(&nodes) {
            let pin =
                if is_member[assumption as usize] { Traits::REQUIRED } else { Traits::FORBIDDEN };
            instance.graph.traits[node as usize] |= pin;
        }
        instance.verify(&self.job).await
    }
}

impl std::fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Solver").field("semantics", &self.semantics).finish_non_exhaustive()
    }
}
