//! Frameworks beyond brute force. Whatever one search finds must satisfy the definitions, and the
//! other search must agree that it is maximal and that nothing is missing.

use super::case::{Case, Set};
use super::generate;
use super::seeded::{Random, seeds};
use super::small::check_accepted;
use super::solving::{Asking, Context, done, forced, restless};
use crate::Semantics::{self, *};
use crate::options::Options;
use crate::schedule::{Count, Meter};
use crate::search::Engine;
use crate::semantics::Acceptance::{Credulous, Sceptical};
use std::sync::Arc;

const LISTED: usize = 40;

/// All of the definition but maximality.
pub fn check_definition(case: &Case, semantics: Semantics, set: &Set) {
    assert!(case.is_closed_and_conflict_free(set), "{set:?} is not closed and conflict-free");
    let defended = case.defended_by(set);
    let holds = match semantics {
        Stage | ConflictFree | Naive | Cf2 | Stage2 => true,
        Admissible | Preferred | Ideal => set.is_subset(&defended),
        Complete | Grounded | SemiStable | Eager => *set == defended,
        Stable if !case.is_baf => case.range(set).len() == case.assumptions,
        Stable | SetStable => case.unattacked_by(set) == *set,
    };
    assert!(holds, "{set:?} breaks the definition");
}

/// Has each options checked by the next, and returns the meter of the first.
pub fn compare(
    case: &Case,
    semantics: Semantics,
    settings: &[Options],
    random: &mut Random,
) -> Arc<Meter> {
    let framework = case.framework();
    let askings: Vec<_> =
        settings.iter().map(|&one| Asking::new(&framework, semantics, one)).collect();
    let reference = askings[0].list(LISTED);
    let is_whole = reference.len() < LISTED;
    let query = random.pick(&case.queries());
    for (index, asking) in askings.iter().enumerate() {
        let _context = Context(format!("{semantics:?}, query s{query}, {:?}", settings[index]));
        let other = &askings[(index + 1) % askings.len()];
        let mut found = asking.list(LISTED);
        assert!(found.is_sorted_by(|a, b| a < b), "an extension is listed twice");
        assert_eq!(found.len(), reference.len());
        if is_whole {
            assert_eq!(found, reference);
            check_accepted(asking, &found, case);
            assert_eq!(done(asking.solver.number()).to_string(), found.len().to_string());
        }
        found.truncate(3);
        for acceptance in [Credulous, Sceptical] {
            let (holds, witness) = asking.decide(acceptance, query);
            let shows = |set: &Set| case.theory(set)[query] == (acceptance == Credulous);
            assert_eq!(holds, other.decide(acceptance, query).0);
            assert!(witness.as_ref().map_or(!reference.iter().any(shows), shows));
            found.extend(witness);
        }
        for set in found {
            check_definition(case, semantics, &set);
            assert!(other.verify(&set), "the other search refuses {set:?}");
        }
    }
    askings[0].solver.meter().clone()
}

/// Runs all `semantics` that are defined, and makes sure that the cases were no walkover.
fn compare_all(
    rounds: u64,
    semantics: &[Semantics],
    settings: &[Options],
    generate: impl Fn(&mut Random) -> Case,
) {
    let (mut conflicts, mut restarts) = (0, 0);
    for seed in seeds(rounds) {
        let _context = Context(format!("seed {seed}"));
        let random = &mut Random::new(seed);
        let case = generate(random);
        for semantics in case.semantics().into_iter().filter(|one| semantics.contains(one)) {
            let counts = compare(&case, semantics, settings, random).counts();
            (conflicts, restarts) =
                (conflicts + counts[Count::Conflicts], restarts + counts[Count::Restarts]);
        }
    }
    assert!(
        conflicts > 100 * rounds && restarts > rounds,
        "{conflicts} conflicts, {restarts} restarts"
    );
}

fn both_searches() -> [Options; 4] {
    [forced(Engine::Cdcl, false), forced(Engine::Dense, true), restless(), Options::DEFAULT]
}

#[test]
fn the_searches_agree_under_every_semantics() {
    compare_all(12, Semantics::ALL, &both_searches(), |random| {
        let (arguments, degree) = (random.between(50, 70), random.pick(&[3.0, 5.0, 8.0]));
        let (mutual, supports) = (random.pick(&[0.0, 0.2]), random.pick(&[0.0, 0.0, 0.2]));
        generate::graph(random, arguments, degree, mutual, supports)
    });
}

#[test]
fn the_searches_agree_on_up_to_300_arguments() {
    compare_all(
        10,
        &[Complete, Preferred, Stable, Ideal, SemiStable],
        &both_searches(),
        |random| {
            let arguments = random.between(70, 300);
            let (degree, mutual) = if arguments < 120 { (20.0, 0.1) } else { (4.0, 0.03) };
            let supports = random.pick(&[0.0, 0.1]);
            generate::graph(random, arguments, degree, mutual, supports)
        },
    );
}

#[test]
fn layers_agree_with_a_search_of_the_whole() {
    compare_all(12, Semantics::ALL, &both_searches(), |random| {
        let (rings, size) = random.pick(&[(4, 14), (7, 8), (18, 3)]);
        generate::layered(random, rings, size)
    });
}

/// Chains too long for all attacks to be inherited, so that relays take over.
#[test]
fn long_chains_of_support_satisfy_the_definitions() {
    let semantics = [Admissible, Complete, Preferred, SetStable, Ideal];
    for seed in seeds(4) {
        let random = &mut Random::new(seed);
        let supports: Vec<_> = (1..100).map(|link| (link, link - 1)).collect();
        let mut attacks: Vec<_> = (0..100).map(|link| (100 + link, link)).collect();
        attacks.extend((100..200).map(|attacker| (200 + random.below(4), attacker)));
        attacks.extend([(200, 204), (204, 200), (201, 205), (205, 201), (random.below(100), 202)]);
        let case = Case::baf(206, &attacks, &supports, crate::Support::Deductive);
        semantics.iter().for_each(|&one| _ = compare(&case, one, &both_searches(), random));
    }
}

/// Only the CDCL search knows loops, so here it is compared with itself under other settings.
#[test]
fn cyclic_rules_satisfy_the_definitions() {
    let settings = [forced(Engine::Cdcl, false), restless(), Options::DEFAULT];
    compare_all(12, Semantics::ALL, &settings, |random| {
        let (assumptions, others) = (random.between(40, 90), random.between(80, 160));
        let rules = others * random.between(3, 6) / 2;
        generate::flat(random, assumptions, others, rules)
    });
}

#[test]
fn eager_lies_in_every_semi_stable_extension_and_is_the_largest_to() {
    let mut larger_than_ideal = 0;
    for seed in seeds(300) {
        let (_context, random) = (Context(format!("seed {seed}")), &mut Random::new(seed));
        let case = match seed % 3 {
            0 => generate::graph(random, 40, 2.2, 0.2, 0.0),
            1 => generate::communities(random, 5, 12),
            _ => generate::flat(random, 20, 25, 55),
        };
        let framework = case.framework();
        let list =
            |semantics| Asking::new(&framework, semantics, Options::DEFAULT).list(usize::MAX);
        let mut shared = list(SemiStable).into_iter().reduce(|all, own| &all & &own).unwrap();
        (0..case.assumptions).for_each(|_| shared = &shared & &case.defended_by(&shared));
        larger_than_ideal += u32::from(list(Ideal)[0] != shared);
        assert_eq!(list(Eager), [shared]);
    }
    assert!(larger_than_ideal > 30, "{larger_than_ideal}");
}
