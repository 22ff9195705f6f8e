//! General ABA beyond brute force, against the definitions and a search that shares no code with
//! the solver's.

use super::case::{Case, Set};
use super::generate;
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context};
use crate::Semantics::*;
use crate::api::Acceptance::Credulous;
use crate::options::Options;

impl Case {
    /// Whether a closed set between `taken` and `allowed` attacks an assumption. It branches on one
    /// assumption at a time.
    fn has_attacker(&self, taken: &Set, allowed: &Set, target: usize) -> bool {
        let closed = self.closure(taken);
        if !closed.is_subset(allowed) || !self.attacked_by(allowed).contains(&target) {
            return false;
        } else if self.closure(allowed) == *allowed {
            return true;
        }
        let Some(&next) = (allowed - &closed)
            .iter()
            .max_by_key(|&&a| self.rules.iter().filter(|rule| rule.1.contains(&a)).count())
        else {
            return false;
        };
        let next = Set::from([next]);
        self.has_attacker(&(&closed | &next), allowed, target)
            || self.has_attacker(&closed, &(allowed - &next), target)
    }

    pub fn defends(&self, set: &Set, target: usize) -> bool {
        let allowed = &(0..self.assumptions).collect::<Set>() - &self.attacked_by(set);
        !self.has_attacker(&Set::new(), &allowed, target)
    }

    fn is_admissible(&self, set: &Set) -> bool {
        self.is_closed_and_conflict_free(set) && set.iter().all(|&member| self.defends(set, member))
    }

    /// Whether some admissible set holds `taken` and more, and nothing `banned`.
    fn can_grow(&self, taken: &Set, banned: &Set, is_larger: bool) -> bool {
        let attacked = self.attacked_by(taken);
        if !taken.is_disjoint(&(banned | &attacked)) {
            return false;
        }
        let Some(next) = (0..self.assumptions)
            .find(|a| ![taken, banned, &attacked].iter().any(|set| set.contains(a)))
        else {
            return is_larger && self.is_admissible(taken);
        };
        let next = Set::from([next]);
        self.can_grow(&self.closure(&(taken | &next)), banned, true)
            || self.can_grow(taken, &(banned | &next), is_larger)
    }
}

#[test]
fn each_extension_meets_the_definitions() {
    let (mut checked, mut maximal) = (0, 0);
    for seed in seeds(60) {
        let random = &mut Random::new(seed);
        let (size, heads) = (random.between(18, 26), random.pick(&[0.04, 0.15]));
        let case = generate::general(random, size, size, 2 * size, heads);
        let framework = case.framework();
        for semantics in [Admissible, Complete, Preferred, Stable, SetStable] {
            let _context = Context(format!("seed {seed}, {semantics:?}"));
            let asking = Asking::new(&framework, semantics, Options::DEFAULT);
            let witness = asking.decide(Credulous, random.pick(&case.queries())).1;
            for set in asking.list(4).into_iter().chain(witness) {
                let (attacked, mut outsiders) =
                    (case.attacked_by(&set), (0..size).filter(|a| !set.contains(a)));
                let is_small = size - case.range(&set).len() <= 10;
                assert!(case.is_closed_and_conflict_free(&set));
                assert!(
                    match semantics {
                        Stable => outsiders.all(|a| attacked.contains(&a)),
                        SetStable =>
                            outsiders.all(|a| !case.closure(&Set::from([a])).is_disjoint(&attacked)),
                        Complete =>
                            case.is_admissible(&set) && outsiders.all(|a| !case.defends(&set, a)),
                        Preferred if is_small =>
                            case.is_admissible(&set) && !case.can_grow(&set, &Set::new(), false),
                        _ => case.is_admissible(&set),
                    },
                    "{set:?}"
                );
                (checked, maximal) =
                    (checked + 1, maximal + u32::from(semantics == Preferred && is_small));
            }
        }
    }
    assert!(checked > 300 && maximal > 30, "{checked} extensions, {maximal} shown to be maximal");
}
