//! Many questions to one framework: each answer is right, and none depends on those before it.

use super::case::{Case, Set};
use super::generate;
use super::oracle::Oracle;
use super::seeded::{Random, seeds};
use super::solving::{Context, done, leak, meter, restless};
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::api::WitnessKind;
use crate::changing::Kept;
use crate::decompose::Job;
use crate::options::Options;
use crate::portfolio::{Background, First};
use crate::schedule::{Stream, spend};
use crate::{Framework, Semantics};
use std::sync::Arc;

fn any_case(random: &mut Random, seed: u64) -> Case {
    let size = random.between(2, 7);
    match seed % 9 {
        0 => generate::graph(random, size + 2, 1.4, 0.4, 0.0),
        1 => generate::graph(random, size + 1, 1.2, 0.4, 0.4),
        2 => generate::bipolar(random, size, 4, 2 * size),
        3 => generate::joint(random, size),
        4 => generate::plus(random, size),
        5 => generate::general(random, size, 5, 10, 0.25),
        6 => generate::odd(random, seed / 9, size.min(6)),
        _ => generate::flat(random, size, 7, 13),
    }
}

#[test]
fn each_way_to_an_answer_agrees_with_brute_force() {
    // The snapshot, a fresh search, and the survey of all.
    let mut ways = [0; 3];
    for seed in seeds(900) {
        let random = &mut Random::new(seed);
        let case = any_case(random, seed);
        let (framework, oracle) = (case.framework(), Oracle::new(&case));
        for semantics in case.semantics() {
            let usual = if random.chance(0.5) { restless() } else { Options::DEFAULT };
            let (lowering_work, easy_query) =
                (random.pick(&[0, 1 << 30]), random.pick(&[1, 1 << 45, 1 << 45]));
            let options =
                leak(Options { lowering_work, easy_query, kept_search_degree: 99.0, ..usual });
            let _context = Context(format!("seed {seed}, {semantics:?}\n{}", case.text));
            let theories =
                Vec::from_iter(oracle.extensions(semantics).iter().map(|set| case.theory(set)));
            let (mut kept, job) =
                (Kept::new(&framework, semantics, options), Job::new(semantics.method(), options));
            for acceptance in [Sceptical, Credulous] {
                for query in case.queries() {
                    let holding = theories.iter().filter(|theory| theory[query]).count();
                    let wanted =
                        holding >= if acceptance == Credulous { 1 } else { theories.len() };
                    let sentence = framework.names.find(format!("s{query}").as_bytes()).unwrap();
                    let mut way = 0;
                    let afresh = async {
                        way = 1;
                        Ok(wanted)
                    };
                    let outcome =
                        done(kept.accepts(&framework, (acceptance, sentence), &job, afresh));
                    let (holds, is_over) = match outcome {
                        First::Call(holds) => (holds.unwrap(), false),
                        First::Background(all) => (all[sentence as usize], true),
                    };
                    assert_eq!(holds, wanted, "{acceptance:?} s{query}");
                    ways[if is_over { 2 } else { way }] += 1;
                    if is_over {
                        break;
                    }
                }
            }
        }
    }
    assert!(ways.iter().all(|&count| count > 1000), "{ways:?}");
}

#[test]
fn a_verdict_is_the_same_whatever_was_asked_before() {
    for seed in seeds(270) {
        let random = &mut Random::new(seed);
        let case = any_case(random, seed);
        let (framework, oracle, _context) =
            (case.framework(), Oracle::new(&case), Context(case.text.clone()));
        let some =
            [random.pick(&case.semantics()), random.pick(&case.semantics()), Semantics::Admissible];
        for _ in 0..30 {
            let (semantics, query) =
                (random.pick(&some), format!("s{}", random.pick(&case.queries())));
            let (kind, is_credulous) = (random.pick(&WitnessKind::NAMES).1, random.chance(0.5));
            let ask = |framework: &Framework| {
                let solver = framework.solver(semantics).unwrap().with_witness(kind);
                let verdict =
                    if is_credulous { solver.credulous(&query) } else { solver.sceptical(&query) }
                        .unwrap();
                (solver.witness(&verdict).unwrap(), solver.explain(&verdict).unwrap(), verdict)
            };
            assert_eq!(ask(&framework), ask(&framework.clone()), "{semantics} {query} {kind:?}");
            let set: Set = (0..case.assumptions).filter(|_| random.chance(0.3)).collect();
            let solver = framework.solver(Semantics::ConflictFree).unwrap();
            let names = set.iter().chain(set.first()).map(|own| format!("s{own}"));
            assert_eq!(
                solver.verify(names).unwrap(),
                oracle.extensions(Semantics::ConflictFree).contains(&set)
            );
        }
    }
}

#[test]
fn a_background_search_bounds_the_calls_and_they_bound_it() {
    let (own, calls, total) = (Arc::new(meter(10)), meter(10), 100_000);
    let inner = own.clone();
    let search = async move {
        while inner.work() < total {
            spend(&inner, 10).await;
        }
        Some(7)
    };
    let mut background = Background::new(Stream::once(search), own.clone(), 0);
    while let First::Call(()) = done(background.beside(&calls, spend(&calls, 700))) {
        assert!(own.work() <= calls.work() + 20);
    }
    assert!((total - 20..total + 700).contains(&calls.work()));
}
