//! Each way to simplify a formula, against a CDCL search that has none.

use super::case::Case;
use super::large::compare;
use super::pruning::plain;
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context, forced};
use super::{formulas, generate};
use crate::Semantics::{self, *};
use crate::api::Acceptance::Credulous;
use crate::options::Options;
use crate::schedule::{Count, Meter};
use crate::search::Engine;

/// Makes sure that each of the `wanted` steps was taken, and that both answers came up.
fn agree(
    rounds: u64,
    semantics: &[Semantics],
    wanted: &[Count],
    generate: fn(&mut Random) -> Case,
) {
    let (total, mut answers) = (Meter::new(&Options::DEFAULT), [0, 0]);
    for seed in seeds(rounds) {
        let (_context, random) = (Context(format!("seed {seed}")), &mut Random::new(seed));
        let case = generate(random);
        let eager = Options {
            probe_effort: random.pick(&[0, 100]),
            simplify_conflicts: random.pick(&[0, 0, 3]),
            xor_effort: random.pick(&[1, 100, 100]),
            slice: 1000,
            ..forced(Engine::Cdcl, false)
        };
        for &semantics in semantics.iter().filter(|own| case.semantics().contains(own)) {
            total.add_counts(compare(&case, semantics, &[eager, plain()], random).counts());
        }
        let framework = case.framework();
        let [with, without] =
            [eager, plain()].map(|options| Asking::new(&framework, Preferred, options));
        let holds = without.decide(Credulous, 0).0;
        assert_eq!(with.decide(Credulous, 0).0, holds);
        answers[usize::from(holds)] += 1;
    }
    assert!(answers.iter().all(|&count| 10 * count > rounds), "{answers:?}");
    wanted.iter().for_each(|&count| {
        assert!(total.counts()[count] > rounds, "{count:?}: {}", total.counts()[count])
    });
}

#[test]
fn gaussian_elimination_loses_no_set() {
    agree(40, &[Stable], &[Count::XorClauses], formulas::parities);
}

#[test]
fn eliminated_variables_get_their_values_back() {
    let steps = [Count::Eliminated, Count::Substituted, Count::Subsumed, Count::FailedLiterals];
    agree(40, &[Stable, Complete, SemiStable], &steps, formulas::circuit);
}

#[test]
fn broken_symmetries_lose_no_set() {
    agree(60, &[Stable], &[Count::SymmetricUnits], formulas::colouring);
    agree(100, &[Stable], &[Count::SymmetricUnits], formulas::rotations);
}

#[test]
fn odd_frameworks_keep_their_sets_too() {
    agree(
        40,
        &[Complete, Preferred, Stable, Stage],
        &[Count::Eliminated, Count::Vivified],
        |random| match random.below(3) {
            0 => generate::graph(random, 45, 2.5, 0.3, 0.2),
            1 => generate::flat(random, 30, 50, 110),
            _ => generate::clusters(random, 3, 12),
        },
    );
}
