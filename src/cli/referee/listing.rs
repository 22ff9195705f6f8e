//! The ruling on a listing, which must hold each extension once, in any order.

use super::{Referee, Ruling};
use crate::api::Solver;
use crate::error::Error;
use crate::framework::Sentence;
use crate::input::Sets;
use crate::schedule::Step;

/// So many sets are checked ahead of the search, which may take long or never end.
const CHECKED_FIRST: usize = 64;

impl Referee<'_> {
    pub(super) fn rule_on_listing(
        &mut self,
        solver: &Solver,
        mut sets: Sets,
    ) -> Result<Ruling, Error> {
        let limit = self.request.options.limit.map_or(usize::MAX, |limit| limit as usize);
        let spread = sets.len().div_ceil(CHECKED_FIRST).max(1);
        if let Some(set) = sets.iter().step_by(spread).find(|set| !solver.may_be_extension(set)) {
            return self.no_extension(solver, set);
        }
        sets.sort_unstable();
        if let Some(pair) = sets.windows(2).find(|pair| pair[0] == pair[1]) {
            return Ok(Err(vec![format!("The listing repeats {}.", self.show(&pair[0]))]));
        } else if sets.len() > limit {
            return Ok(Err(vec![format!("The listing goes past its limit of {limit}.")]));
        } else if sets.len() == limit {
            let other = sets.iter().find(|set| !self.console.wait(solver, solver.confirms(set)));
            return other.map_or(Ok(Ok(Vec::new())), |set| self.no_extension(solver, set));
        }
        let (mut extensions, mut is_found, mut own) =
            (solver.listing(), vec![false; sets.len()], Vec::new());
        loop {
            match extensions.step() {
                Step::Exhausted => break,
                Step::Paused => self.console.tick(solver.meter(), 0),
                Step::Found => {
                    own.clear();
                    own.extend(extensions.current().members(self.framework));
                    own.sort_unstable();
                    let Ok(place) = sets.binary_search(&own) else {
                        return Ok(Err(vec![format!(
                            "The listing lacks {}, which is {}.",
                            self.show(&own),
                            solver.semantics()
                        )]));
                    };
                    is_found[place] = true;
                }
            }
        }
        let other = is_found.iter().position(|is_found| !is_found);
        other.map_or(Ok(Ok(Vec::new())), |place| self.no_extension(solver, &sets[place]))
    }

    fn no_extension(&mut self, solver: &Solver, set: &[Sentence]) -> Result<Ruling, Error> {
        let first =
            format!("The listing has {}, which is not {}.", self.show(set), solver.semantics());
        Ok(Err([vec![first], self.flaw(solver, set)?].concat()))
    }
}
