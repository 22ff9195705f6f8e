//! The library's public face: read or build a framework, ask, iterate.

mod builder;

pub use builder::Builder;

use crate::error::Error;
use crate::framework::{Framework, Support};
use crate::input;
use crate::semantics::{Acceptance, Enumeration, Semantics, Solver, Strategy, finish};
use std::path::Path;

impl Framework {
    /// Reads a file in any format that the `dipole` program reads. The content decides which.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not a framework that dipole can solve.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        input::read_file(path).and_then(Self::parse).map_err(|error| error.in_file(path))
    }

    /// Parses the content of a file. A `Vec<u8>` or a `String` is not copied.
    ///
    /// # Errors
    ///
    /// If it is not a framework that dipole can solve.
    ///
    /// ```
    /// let error = dipole::Framework::parse("arg(a).\natt(a,b).").unwrap_err();
    /// assert_eq!(error.position(), Some((2, 7)));
    /// ```
    pub fn parse(content: impl Into<Vec<u8>>) -> Result<Self, Error> {
        input::parse(content.into(), None).map(|(framework, _)| framework)
    }

    /// The same framework, with its supports read another way. Only a BAF has any.
    #[must_use]
    pub fn with_support(mut self, reading: Support) -> Self {
        if let crate::framework::Structure::Arguments { support, .. } = &mut self.structure {
            *support = reading;
        }
        self
    }

    /// The extensions, each once. They are searched for as the iterator is advanced.
    ///
    /// # Errors
    ///
    /// If the semantics is not defined for this framework.
    pub fn extensions(&self, semantics: Semantics) -> Result<Extensions<'_>, Error> {
        let enumeration = Solver::new(self, semantics, Strategy::default())?.enumerate();
        Ok(Extensions { framework: self, enumeration })
    }

    /// Whether some extension holds the argument, or derives the sentence, called `query`.
    ///
    /// # Errors
    ///
    /// If the name is unknown, or the semantics is not defined for this framework.
    pub fn accepts_credulously(&self, semantics: Semantics, query: &str) -> Result<bool, Error> {
        self.accepts(Acceptance::Credulous, semantics, query)
    }

    /// Whether every extension does. That is also so if there is none.
    ///
    /// # Errors
    ///
    /// If the name is unknown, or the semantics is not defined for this framework.
    pub fn accepts_sceptically(&self, semantics: Semantics, query: &str) -> Result<bool, Error> {
        self.accepts(Acceptance::Sceptical, semantics, query)
    }

    fn accepts(
        &self,
        acceptance: Acceptance,
        semantics: Semantics,
        query: &str,
    ) -> Result<bool, Error> {
        let solver = Solver::new(self, semantics, Strategy::default())?;
        let query = input::find_sentence(self, query.as_bytes())?;
        Ok(finish(solver.decide(acceptance, query, false), || {}).holds)
    }
}

/// The iterator of [`Framework::extensions`].
///
/// Each item is the names of an extension's arguments or assumptions, in the order of their
/// declaration. A name that is not UTF-8 is read as Latin-1.
pub struct Extensions<'a> {
    framework: &'a Framework,
    enumeration: Enumeration,
}

impl Iterator for Extensions<'_> {
    type Item = Vec<String>;

    fn next(&mut self) -> Option<Self::Item> {
        let extension = finish(self.enumeration.next(), || {})?;
        Some(
            extension
                .members(self.framework)
                .map(|member| self.framework.names.text(member))
                .collect(),
        )
    }
}

impl std::fmt::Debug for Extensions<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Extensions").finish_non_exhaustive()
    }
}
