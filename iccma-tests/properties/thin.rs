//! Thin frameworks of general ABA and ABA+ take little work, however many attackers or extensions they have.

use super::case::{Case, Set};
use super::generate;
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context, alone};
use crate::Semantics::*;
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::framework::Logic;
use crate::options::Options;
use crate::schedule::Count;
use crate::search::Engine;

type Rules = Vec<(usize, Vec<usize>)>;

/// The contrary of assumption a is n + a, and other sentences start at 2n.
fn aba(n: usize, rules: Rules) -> Case {
    Case::aba(n, 3 * n + 1, (0..n).map(|own| (own, n + own)).collect(), rules)
}

/// With a rule for every fourth assumption.
fn general(n: usize, mut rules: Rules) -> Case {
    rules.extend((0..n - 7).step_by(4).map(|own| (own, vec![own + 3, own + 7])));
    aba(n, rules)
}

/// From weak to strong.
fn ordered(mut case: Case, order: &[usize]) -> Case {
    case.text.extend(order.windows(2).map(|own| format!("myPrefLT(s{},s{}).\n", own[0], own[1])));
    case
}

fn ring(n: usize) -> Rules {
    (0..n).map(|own| (n + own, vec![(own + n - 1) % n, (own + 1) % n])).collect()
}

fn assert_quick(asking: &Asking, count: Count) {
    let meter = asking.solver.meter();
    assert!(meter.work() < 400_000_000 && meter.counts()[count] > 0, "{}", meter.work());
}

/// One of each duel attacks the last assumption, and no set attacks both of a duel.
#[test]
fn a_ladder_of_duels_has_no_defence() {
    let n = 60;
    let duels = (0..n - 2).map(|own| (n + own, vec![own ^ 1]));
    let rungs = (0..n - 2).map(|own| (2 * n + own / 2 + 1, vec![2 * n + own / 2, own]));
    let ends = [(2 * n, vec![]), (2 * n - 1, vec![2 * n + n / 2 - 1])];
    let mut rules = Rules::from_iter(duels.chain(rungs).chain(ends));
    rules.extend((0..n - 4).step_by(2).map(|own| (own, vec![own + 2, own + 3])));
    let framework = aba(n, rules).framework();
    for semantics in [Admissible, Complete] {
        let asking = Asking::new(&framework, semantics, Options::DEFAULT);
        assert!(!asking.decide(Credulous, n - 1).0);
        assert_quick(&asking, Count::BddSteps);
    }
}

#[test]
fn rings_are_surveyed() {
    for seed in seeds(3) {
        let (n, random) = (80, &mut Random::new(seed));
        let mut order = Vec::from_iter(0..n);
        order.sort_by_cached_key(|_| random.below(1 << 20));
        for case in [general(n, ring(n)), ordered(aba(n, ring(n)), &order)] {
            let framework = case.framework();
            let asking = Asking::new(&framework, Preferred, Options::DEFAULT);
            let shared = asking.accepted(Sceptical);
            assert_quick(&asking, Count::BddSteps);
            let holds_them = |set: &Set| shared.iter().all(|&own| case.theory(set)[own]);
            assert!(asking.list(20).iter().all(holds_them), "seed {seed}");
        }
    }
}

/// Each assumption is opposed by all before it together, and is stronger. Only the first is attacked on its own.
#[test]
fn nested_weaker_assumptions_take_linear_work() {
    let n = 4000;
    let prefixes = (0..n).map(|own| (2 * n + own + 1, vec![2 * n + own, own]));
    let attacks = (1..n).map(|own| (n + own, vec![2 * n + own]));
    let case = aba(n, prefixes.chain(attacks).chain([(2 * n, vec![])]).collect());
    let framework = ordered(case, &Vec::from_iter(0..n)).framework();
    assert!(Logic::new(&framework).chain().is_some());
    for semantics in [Preferred, Stable] {
        let asking = Asking::new(&framework, semantics, Options::DEFAULT);
        assert_eq!(asking.some(), Some((1..n).collect()));
        assert!(asking.solver.meter().work() < 50_000 * n as u64);
    }
}

/// The query is in no rule, and nothing derives its contrary.
#[test]
fn one_lemma_shows_a_bystander_to_be_in_every_naive_set() {
    for seed in seeds(5) {
        let _context = Context(format!("seed {seed}"));
        let mut case = generate::general(&mut Random::new(seed), 70, 70, 260, 0.1);
        case.text += "myAsm(s200). contrary(s200,s201).";
        let framework = case.framework();
        let asking = Asking::new(&framework, Naive, alone(Engine::Cdcl, Options::DEFAULT));
        assert!(asking.decide(Sceptical, 200).0);
        assert_quick(&asking, Count::Lemmas);
    }
}

/// Each assumption brings in all after it, or all before it, so each lemma is as long as the chain.
#[test]
fn lemmas_on_a_chain_take_linear_work() {
    let n = 4000;
    for is_forward in [true, false] {
        let link = |own| if is_forward { (own + 1, vec![own]) } else { (own, vec![own + 1]) };
        let attack = (2 * n - 1, vec![n - 2, n - 3]);
        let framework = aba(n, (0..n - 4).map(link).chain([attack]).collect()).framework();
        let asking = Asking::new(&framework, Naive, alone(Engine::Cdcl, Options::DEFAULT));
        assert!(asking.decide(Sceptical, n / 2).0);
        assert_quick(&asking, Count::Lemmas);
    }
}

#[test]
fn lemmas_rule_out_no_naive_set() {
    let mut lemmas = 0;
    for seed in seeds(60) {
        let case = generate::general(&mut Random::new(seed), 14, 14, 36, 0.15);
        let framework = case.framework();
        let asking = Asking::new(&framework, Naive, alone(Engine::Cdcl, Options::DEFAULT));
        let theories = Vec::from_iter(asking.list(usize::MAX).iter().map(|set| case.theory(set)));
        for query in case.queries() {
            let wanted = theories.iter().all(|theory| theory[query]);
            assert_eq!(asking.decide(Sceptical, query).0, wanted, "seed {seed}, s{query}");
        }
        lemmas += asking.solver.meter().counts()[Count::Lemmas];
    }
    assert!(lemmas > 1000, "{lemmas}");
}
