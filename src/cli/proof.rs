//! The files of `--proof`. They get their names only once both are whole.

use super::ending::{remove_at_an_early_end, uninterrupted};
use super::request::Request;
use crate::api::Solver;
use crate::error::Error;
use crate::framework::Framework;
use crate::proof::Question;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

pub struct ProofFiles {
    /// Of the formula and of the refutation.
    names: [PathBuf; 2],
    unfinished: [PathBuf; 2],
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::new(format!("cannot write the proof: {error}")).in_file(path)
}

impl ProofFiles {
    /// Makes sure that they can be written, and removes any earlier proof of that name.
    pub fn for_request(request: &Request, framework: &Framework) -> Result<Option<Self>, Error> {
        let Some(prefix) = &request.options.proof else { return Ok(None) };
        if framework.plain_attacks().is_err() {
            return Err(Error::new("--proof is for AFs, with no supports, joint attacks or rules"));
        }
        let named = |ending: &str| {
            PathBuf::from(OsString::from_iter([prefix.as_os_str(), ending.as_ref()]))
        };
        let (names, unfinished) =
            ([".cnf", ".drat"].map(named), [".cnf.unfinished", ".drat.unfinished"].map(named));
        let input = request.file.as_ref().and_then(|file| file.canonicalize().ok());
        if input.is_some()
            && names.iter().chain(&unfinished).any(|name| name.canonicalize().ok() == input)
        {
            return Err(Error::new("the proof would overwrite the input; choose another prefix"));
        }
        remove_at_an_early_end(&unfinished);
        let files = Self { names, unfinished };
        for (name, unfinished) in files.names.iter().zip(&files.unfinished) {
            File::create(unfinished).map_err(unwritable(name))?;
            match fs::remove_file(name) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => {
                    return Err(unwritable(name)(error));
                }
                _ => {}
            }
        }
        Ok(Some(files))
    }

    pub async fn write(&self, solver: &Solver<'_>, question: Question) -> Result<(), Error> {
        let open = |index: usize| {
            File::create(&self.unfinished[index]).map_err(unwritable(&self.names[index]))
        };
        let in_file =
            |error: Error| if error.is_unsound() { error } else { error.in_file(&self.names[1]) };
        solver.prove(question, open(0)?, Box::new(open(1)?)).await.map_err(in_file)
    }

    pub fn publish(&self) -> Result<(), Error> {
        let rename = |index: usize| {
            fs::rename(&self.unfinished[index], &self.names[index])
                .map_err(unwritable(&self.names[index]))
        };
        uninterrupted(|| rename(0).and_then(|()| rename(1)))
    }
}

impl Drop for ProofFiles {
    fn drop(&mut self) {
        self.unfinished.iter().for_each(|path| _ = fs::remove_file(path));
    }
}
