//! The lazy iterator over extensions. It takes them in batches that start at one and grow, so that
//! the GIL changes hands rarely.

use crate::patience::{GLANCE, launch, out_of_time, wait};
use dipole::{Extensions, Solver};
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyTuple};
use pyo3::{PyTraverseError, PyVisit};
use std::sync::mpsc::Receiver;
use std::sync::{Mutex, PoisonError};
use std::task::Poll;
use std::time::Instant;

/// A batch ends once it has so many sets, or members.
const MOST_SETS: usize = 1024;
const MOST_MEMBERS: usize = 1 << 16;

/// The search, and what it has found that has not been handed over.
struct Search {
    solver: Solver<'static>,
    extensions: Option<Extensions<'static>>,
    positions: Vec<usize>,
    /// Where each set starts in `positions`, and the last one ends.
    bounds: Vec<usize>,
    taken: usize,
    is_over: bool,
}

enum State {
    Here(Box<Search>),
    /// A thread has it. After Ctrl-C, the next call waits again.
    Away(Receiver<Box<Search>>),
    Lost,
}

#[pyclass(module = "dipole._native")]
pub struct Listing {
    state: Mutex<State>,
    is_small: bool,
    deadline: Option<Instant>,
    names: Py<PyTuple>,
}

impl Search {
    fn refill(&mut self) {
        let extensions = self.extensions.get_or_insert_with(|| self.solver.extensions());
        let (wanted, until) = ((2 * self.taken).clamp(1, MOST_SETS), Instant::now() + GLANCE);
        self.positions.clear();
        self.bounds.truncate(1);
        self.taken = 0;
        while self.bounds.len() <= wanted && self.positions.len() < MOST_MEMBERS && !self.is_over {
            match extensions.poll_positions(until) {
                Poll::Pending => break,
                Poll::Ready(None) => self.is_over = true,
                Poll::Ready(Some(members)) => {
                    self.positions.extend_from_slice(members);
                    self.bounds.push(self.positions.len());
                }
            }
        }
    }
}

impl Listing {
    pub fn new(
        solver: Solver<'static>,
        is_small: bool,
        deadline: Option<Instant>,
        names: Py<PyTuple>,
    ) -> Self {
        let (extensions, positions, taken, is_over) = Default::default();
        let search = Search { solver, extensions, positions, bounds: vec![0], taken, is_over };
        Self { state: State::Here(search.into()).into(), is_small, deadline, names }
    }
}

#[pymethods]
impl Listing {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyFrozenSet>>> {
        let (state, names) =
            (self.state.get_mut().unwrap_or_else(PoisonError::into_inner), self.names.bind(py));
        loop {
            match state {
                State::Here(search) if search.taken + 1 < search.bounds.len() => {
                    search.taken += 1;
                    let members = &search.positions
                        [search.bounds[search.taken - 1]..search.bounds[search.taken]];
                    let members =
                        members.iter().filter_map(|&own| names.get_borrowed_item(own).ok());
                    return PyFrozenSet::new(py, members).map(Some);
                }
                State::Here(search) if !search.is_over => {
                    py.check_signals()?;
                    if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                        return Err(out_of_time());
                    } else if self.is_small {
                        py.detach(|| search.refill());
                    } else if let State::Here(mut search) = std::mem::replace(state, State::Lost) {
                        *state = State::Away(launch(move || {
                            search.refill();
                            search
                        })?);
                    }
                }
                State::Away(receiver) => *state = State::Here(wait(py, receiver, self.deadline)?),
                State::Here(_) => return Ok(None),
                State::Lost => {
                    return Err(pyo3::exceptions::PyRuntimeError::new_err(
                        "the listing has lost its search",
                    ));
                }
            }
        }
    }

    fn __repr__(&self) -> &'static str {
        "<dipole iterator of extensions>"
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        visit.call(&self.names)
    }
}
