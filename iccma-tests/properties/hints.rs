//! Hints steer the CDCL search, and change none of its answers.

use super::generate;
use super::large::compare;
use super::pruning::plain;
use super::seeded::{Random, seeds};
use super::solving::{Context, done, leak, restless};
use crate::Semantics::*;
use crate::options::Options;
use crate::reduce::{Base, Graph, Label, Labelling, Reading, lower};
use crate::schedule::{Count, Meter, finish};
use crate::search::{Engine, Hint, Search, Sets};
use std::sync::Arc;

fn graph(random: &mut Random, arguments: usize) -> Graph {
    let case = generate::graph(random, arguments, 3.0, 0.3, 0.0);
    lower(&case.framework(), Reading::Stable, &[], &Options::DEFAULT).graph
}

fn pausing(slice: u64) -> Arc<Meter> {
    Arc::new(Meter::new(leak(Options { slice, simplify_conflicts: 1, ..restless() })))
}

/// A search that has begun a listing, and follows a hint.
fn led(graph: &Graph, base: Base, sets: Sets, hint: &Hint, meter: Arc<Meter>) -> Search {
    let mut search = Search::new(Engine::Cdcl, graph, base, meter).following(Some(hint.clone()));
    search.start(sets, &[]);
    search
}

#[test]
fn a_hint_that_is_stable_is_found_without_a_conflict() {
    let mut followed = 0;
    for seed in seeds(30) {
        let (graph, hint) = (graph(&mut Random::new(seed), 80), Hint::default());
        let start = |meter| led(&graph, Base::Stable, Sets::Every, &hint, meter);
        let mut unled = start(pausing(1000));
        for _ in 0..4 {
            let Some(stable) = done(unled.next()).cloned() else { break };
            let meter = pausing(1000);
            hint.give(stable.clone());
            assert_eq!(done(start(meter.clone()).next()), Some(&stable), "seed {seed}");
            assert_eq!(meter.counts()[Count::Conflicts], 0, "seed {seed}");
            followed += 1;
        }
    }
    assert!(followed > 20, "{followed}");
}

#[test]
fn arbitrary_hints_in_mid_listing_change_no_set() {
    let mut listed = 0;
    for seed in seeds(30) {
        let random = &mut Random::new(seed);
        let graph = graph(random, 50);
        for (base, sets) in [
            (Base::Stable, Sets::Every),
            (Base::Complete, Sets::Every),
            (Base::Preferred, Sets::Maximal),
        ] {
            let [with, without] = [true, false].map(|is_led| {
                let (hint, mut found) = (Hint::default(), Vec::<Labelling>::new());
                let mut search = led(&graph, base, sets, &hint, pausing(300));
                let mut mislead = || {
                    if is_led && random.chance(0.05) {
                        let label = |_| random.pick(&[Label::In, Label::Out, Label::Undec]);
                        hint.give(graph.nodes().map(label).collect());
                    }
                };
                while let Some(labels) = finish(search.next(), &mut mislead) {
                    found.push(labels.clone());
                }
                found.sort();
                assert!(found.is_sorted_by(|a, b| a < b), "seed {seed}: a set is listed twice");
                // Once it has forgotten some, a listing of maximal sets may hold others.
                let is_within = |own: &Labelling, other: &Labelling| {
                    own != other && own.iter().zip(other).all(|(a, b)| *a != Label::In || a == b)
                };
                let counts = |own: &&Labelling| {
                    sets == Sets::Every || !found.iter().any(|other| is_within(own, other))
                };
                Vec::from_iter(found.iter().filter(counts).cloned())
            });
            assert!(with == without, "seed {seed}, {base:?}");
            listed += with.len();
        }
    }
    assert!(listed > 500, "{listed}");
}

#[test]
fn a_portfolio_with_hints_agrees_with_a_search_of_the_whole() {
    let mut hints = 0;
    let eager = Options { loose_from: 64, ..Options::DEFAULT };
    for seed in seeds(8) {
        let (_context, random) = (Context(format!("seed {seed}")), &mut Random::new(seed));
        let supports = random.pick(&[0.0, 0.05]);
        let case = generate::graph(random, 400, 4.5, 0.05, supports);
        for semantics in [Preferred, Stable] {
            hints += compare(&case, semantics, &[eager, plain()], random).counts()[Count::Hints];
        }
    }
    assert!(hints > 0);
}
