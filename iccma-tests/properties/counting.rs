//! The counting search against listing, beyond brute force, and its arithmetic.

use super::case::Case;
use super::generate;
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context, done, forced};
use crate::Semantics::*;
use crate::Support;
use crate::natural::Natural;
use crate::options::Options;
use crate::schedule::Count;
use crate::search::Engine;

fn counter_first(cache: usize) -> Options {
    Options {
        counting: 1_000_000,
        long_chain: 8,
        chain_cuts: 2,
        small_graph: 0,
        cache,
        ..Options::DEFAULT
    }
}

fn mid_size(random: &mut Random, seed: u64) -> Case {
    let (size, degree) = (random.between(12, 18), random.pick(&[1.0, 1.5, 2.5]));
    match seed % 6 {
        0 => generate::graph(random, size, degree, 1.0, 0.0),
        1 => generate::graph(random, size, degree, 0.5, 0.0),
        2 => generate::graph(random, size, degree, 0.8, 0.2),
        3 => generate::bipolar(random, size / 2 + 2, size, 2 * size),
        4 => generate::odd(random, seed / 6, size / 2),
        _ => {
            let case = generate::flat(random, size / 2 + 2, size, 2 * size);
            let is_acyclic = |(head, body): &(usize, Vec<usize>)| body.iter().all(|own| own < head);
            let rules = case.rules.into_iter().filter(is_acyclic).collect();
            Case::aba(case.assumptions, case.sentences, case.contraries, rules)
        }
    }
}

#[test]
fn counts_equal_the_lengths_of_listings() {
    let mut counted = 0;
    for seed in seeds(2400) {
        let random = &mut Random::new(seed);
        let case = mid_size(random, seed);
        let (framework, defined) = (case.framework(), case.semantics());
        let semantics = random.pick(&[
            Admissible,
            Complete,
            Complete,
            Stable,
            SetStable,
            Preferred,
            SemiStable,
            Stage,
            ConflictFree,
            Naive,
            Cf2,
        ]);
        if !defined.contains(&semantics) {
            continue;
        }
        let _context = Context(format!("seed {seed}, {semantics:?}"));
        let lister = Options {
            restart_interval: 10,
            reduce_interval: 350,
            slice: 100_000,
            ..forced(Engine::Dense, true)
        };
        let listed = done(Asking::new(&framework, semantics, lister).solver.number());
        for cache in [1 << 20, random.pick(&[0, 1000, 5000])] {
            let solver = Asking::new(&framework, semantics, counter_first(cache)).solver.clone();
            assert_eq!(done(solver.number()), listed, "a cache of {cache}");
            counted += u32::from(solver.meter().counts()[Count::CountingSteps] > 0);
        }
    }
    assert!(counted > 2000, "{counted}");
}

/// A path of mutual attacks has as many admissible sets as it has independent ones, a Fibonacci number.
#[test]
fn a_long_path_is_counted_exactly() {
    let attacks = Vec::from_iter((1..3000).flat_map(|own| [(own - 1, own), (own, own - 1)]));
    let framework = Case::baf(3000, &attacks, &[], Support::Deductive).framework();
    let fibonacci = (0..3000).fold([1, 1].map(Natural::from), |[a, b], _| [b.clone(), a.plus(&b)]);
    for options in [Options::DEFAULT, counter_first(100_000)] {
        assert_eq!(
            done(Asking::new(&framework, Admissible, options).solver.number()),
            fibonacci[1]
        );
    }
}

#[test]
fn arithmetic_agrees_with_its_remainders() {
    const PRIME: u128 = (1 << 61) - 1;
    let remainder = |number: &Natural| {
        number
            .to_string()
            .bytes()
            .fold(0, |rest, digit| (10 * rest + u128::from(digit - b'0')) % PRIME)
    };
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let mut number = || {
            let awkward = [1, 2, 999_999_999_999_999_999, 1_000_000_000_000_000_000, u64::MAX];
            let factors =
                Vec::from_iter((0..random.pick(&[1, 1, 2, 5, 60])).map(|_| random.pick(&awkward)));
            let product = Natural::product(&Vec::from_iter(factors.iter().map(|&own| own.into())));
            let wanted = factors.iter().fold(1, |rest, &own| rest * u128::from(own) % PRIME);
            assert_eq!(remainder(&product), wanted);
            product
        };
        let (a, b) = (number(), number());
        assert_eq!(remainder(&a.plus(&b)), (remainder(&a) + remainder(&b)) % PRIME);
        assert_eq!(a.plus(&b).minus(&a), b);
        assert!(a.minus(&a).is_zero() && a.minus(&1.into()).plus(&1.into()) == a);
    }
}

#[test]
fn the_counter_gives_way_on_a_wide_graph() {
    for seed in seeds(3) {
        let framework = generate::graph(&mut Random::new(seed), 160, 12.0, 0.2, 0.0).framework();
        let solver = Asking::new(&framework, Complete, Options::DEFAULT).solver.clone();
        done(solver.number());
        let counts = solver.meter().counts();
        assert!(counts[Count::Transitions] > 1000, "{counts:?}");
        assert!(100 * counts[Count::CountingSteps] <= counts[Count::Transitions], "{counts:?}");
    }
}
