//! One call's questions to a framework under a semantics.

use crate::framework::Stated;
use crate::listing::Listing;
use crate::patience::{patiently, raise};
use dipole::{Error, Solver, Verdict};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::time::{Duration, Instant};

#[pyclass(frozen, module = "dipole._native")]
pub struct Asker {
    solver: Solver<'static>,
    is_small: bool,
    timeout: Option<Duration>,
}

#[pyclass(frozen, module = "dipole._native")]
pub struct Answer(Verdict);

#[pymethods]
impl Answer {
    /// `names` is the query of `credulous` or `sceptical`, or the set of `verify`.
    #[new]
    fn new(mode: &str, mut names: Vec<String>, holds: bool, witness: Option<Vec<String>>) -> Self {
        let query = names.pop_if(|_| mode != "verify").map(|query| (mode == "credulous", query));
        Self(Verdict::restored(holds, witness, query.ok_or(names)))
    }

    fn holds(&self) -> bool {
        self.0.holds
    }

    fn witness(&self) -> Option<Vec<String>> {
        self.0.witness.clone()
    }
}

impl Asker {
    fn deadline(&self) -> Option<Instant> {
        Instant::now().checked_add(self.timeout?)
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python,
        call: impl Fn(&Solver) -> Result<T, Error> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let solver = self.solver.clone();
        patiently(py, self.is_small, self.deadline(), move |stop, deadline| {
            call(&deadline.into_iter().fold(solver.clone().with_stop(stop), Solver::with_deadline))
        })
    }
}

#[pymethods]
impl Asker {
    #[new]
    fn new(
        stated: &Stated,
        semantics: &str,
        threads: usize,
        timeout: Option<f64>,
    ) -> PyResult<Self> {
        let solver =
            semantics.parse().and_then(|own| Solver::shared(stated.framework.clone(), own));
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Ok(Self {
            solver: solver.map_err(raise)?.with_threads(threads),
            is_small: stated.is_small,
            timeout,
        })
    }

    /// `names` has an object for each argument.
    fn extensions(&self, names: Py<PyTuple>) -> Listing {
        Listing::new(self.solver.clone(), self.is_small, self.deadline(), names)
    }

    fn extension(&self, py: Python) -> PyResult<Option<Vec<String>>> {
        self.ask(py, |solver| solver.extension())
    }

    fn count(&self, py: Python) -> PyResult<String> {
        self.ask(py, |solver| solver.count())
    }

    fn decide(&self, py: Python, is_credulous: bool, query: String) -> PyResult<Answer> {
        self.ask(
            py,
            move |solver| {
                if is_credulous { solver.credulous(&query) } else { solver.sceptical(&query) }
            },
        )
        .map(Answer)
    }

    fn verify(&self, py: Python, members: Vec<String>) -> PyResult<Answer> {
        self.ask(py, move |solver| solver.examine(&members)).map(Answer)
    }

    fn accepted(&self, py: Python, is_credulous: bool) -> PyResult<Vec<String>> {
        self.ask(py, move |solver| {
            if is_credulous { solver.credulously_accepted() } else { solver.sceptically_accepted() }
        })
    }

    /// The reasons, and their picture.
    fn explain(&self, py: Python, answer: &Answer) -> PyResult<(Vec<String>, String)> {
        let verdict = answer.0.clone();
        self.ask(py, move |solver| solver.explain(&verdict)).map(|why| (why.reasons, why.dot))
    }
}
