//! What a C caller's pointer stands for: a dynamic framework with IPAFAIR's states.

use crate::api::{DynamicFramework, Semantics};
use crate::error::{Error, Result};
use crate::framework::Framework;
use std::ffi::CString;
use std::path::Path;

/// In the order of the header's enumeration.
const SEMANTICS: [Semantics; 7] = [
    Semantics::Admissible,
    Semantics::Complete,
    Semantics::Preferred,
    Semantics::Stable,
    Semantics::SemiStable,
    Semantics::Stage,
    Semantics::Ideal,
];

pub struct Handle {
    pub framework: DynamicFramework,
    semantics: Option<Semantics>,
    assumed: Vec<u32>,
    /// The witness, once it has been asked for.
    witness: Option<Vec<u32>>,
    /// The cause of the error state.
    pub error: Option<CString>,
    /// The last text that was handed to the caller.
    pub text: CString,
    /// The names in the file that was read, with their numbers.
    pub names: Vec<(CString, u32)>,
}

pub fn argument(number: i32) -> Result<u32> {
    let positive = u32::try_from(number).ok().filter(|&number| number > 0);
    positive.ok_or_else(|| Error::new(format!("an argument is a positive number, not {number}")))
}

pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

impl Handle {
    pub fn new() -> Self {
        let (framework, text) = (DynamicFramework::new(Semantics::Admissible), CString::default());
        Self {
            framework,
            semantics: None,
            assumed: Vec::new(),
            witness: None,
            error: None,
            text,
            names: Vec::new(),
        }
    }

    /// Makes a call that ends the life of the witness, unless it fails.
    pub fn change<T>(
        &mut self,
        call: impl FnOnce(&mut DynamicFramework) -> Result<T>,
    ) -> Result<T> {
        call(&mut self.framework).inspect(|_| self.witness = None)
    }

    pub fn set_semantics(&mut self, code: i32) -> Result<()> {
        let known = usize::try_from(code).ok().and_then(|code| SEMANTICS.get(code));
        let &semantics =
            known.ok_or_else(|| Error::new(format!("there is no semantics {code}")))?;
        if self.semantics.replace(semantics) != Some(semantics) {
            self.framework.set_semantics(semantics);
            self.witness = None;
        }
        Ok(())
    }

    pub fn assume(&mut self, number: i32) -> Result<()> {
        let known = self.known(number).inspect_err(|_| self.assumed.clear())?;
        self.assumed.push(known);
        Ok(())
    }

    fn known(&self, number: i32) -> Result<u32> {
        let known = Some(argument(number)?).filter(|&own| self.framework.has_argument(own));
        known.ok_or_else(|| Error::new(format!("there is no argument {number}")))
    }

    pub fn solve(
        &mut self,
        query: fn(&mut DynamicFramework, &[u32]) -> Result<bool>,
    ) -> Result<i32> {
        let assumed = std::mem::take(&mut self.assumed);
        self.semantics.ok_or_else(|| Error::new("no semantics has been set"))?;
        Ok(if self.change(|framework| query(framework, &assumed))? { 10 } else { 20 })
    }

    pub fn witness(&mut self) -> Result<&[u32]> {
        if self.witness.is_none() {
            self.witness = self.framework.try_witness()?;
        }
        let cause = "only a credulous yes and a sceptical no have a witness, until the next change";
        self.witness.as_deref().ok_or_else(|| Error::new(cause))
    }

    pub fn value(&mut self, number: i32) -> Result<i32> {
        let is_member = self.witness()?.binary_search(&argument(number)?).is_ok();
        self.known(number).map(|_| if is_member { number } else { -number })
    }

    /// Replaces the framework by a file's.
    pub fn read(&mut self, path: &Path) -> Result<()> {
        let framework = Framework::read(path)?;
        let semantics = self.semantics.unwrap_or(Semantics::Admissible);
        let (dynamic, numbers) = DynamicFramework::from_framework(&framework, semantics)
            .map_err(|error| error.in_file(path))?;
        let mut names = Vec::from_iter(framework.assumptions.iter().zip(numbers));
        names.sort_unstable();
        self.names = names
            .into_iter()
            .map(|(&own, number)| (c_string(&framework.names.text(own)), number))
            .collect();
        self.framework = dynamic;
        self.assumed.clear();
        self.witness = None;
        Ok(())
    }
}
