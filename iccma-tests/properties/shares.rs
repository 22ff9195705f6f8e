//! The portfolio gives its time to whoever is winning, and starves nobody.

use super::case::Case;
use super::generate;
use super::seeded::Random;
use super::solving::{Asking, done};
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::options::Options;
use crate::portfolio::{Answers, Features, Member, Portfolio};
use crate::reduce::{Reading, lower};
use crate::schedule::{Meter, Outlook, Stream, spend};
use crate::{Semantics, Support};
use std::sync::Arc;

/// The work of a member with this outlook, while one with the same share and none does 100 million.
fn work_beside_a_rival(outlook: Outlook) -> f64 {
    let options = &Options::DEFAULT;
    let graph = lower(
        &Case::baf(1, &[], &[], Support::Deductive).framework(),
        Reading::Closure,
        &[],
        options,
    )
    .graph;
    let meter = Arc::new(Meter::new(options));
    let worker = |outlook: Option<Outlook>, steps: u64| {
        let meter = meter.clone();
        Stream::once(async move {
            outlook.into_iter().for_each(|outlook| meter.report(outlook));
            for _ in 0..steps {
                spend(&meter, 100_000).await;
            }
            Some(())
        })
    };
    let mut portfolio = Portfolio::new(Features::of(&graph, options), &meter);
    portfolio.enter(Member::AnyStable, Answers::Maybe, worker(Some(outlook), u64::MAX));
    portfolio.enter(Member::Recursion, Answers::All, worker(None, 1000));
    assert_eq!(done(portfolio.first()), Some(()));
    assert_eq!(meter.account(Member::Recursion as usize).answers, 1);
    meter.account(Member::AnyStable as usize).work as f64 / 1e8
}

#[test]
fn a_share_follows_the_outlook_down_to_a_trickle() {
    let trickle = 1.0 / Options::DEFAULT.trickle;
    for (outlook, wanted) in [
        (Outlook::Remaining(1e9), 1.0),
        (Outlook::Stalled(3.0), 0.25),
        (Outlook::Remaining(1e300), trickle),
        (Outlook::Stalled(f64::INFINITY), trickle),
    ] {
        let work = work_beside_a_rival(outlook);
        assert!((0.9..1.1).contains(&(work / wanted)), "{outlook:?}: {work}");
    }
}

/// An unsatisfiable formula over 200 duels, whose labellings the layers would try one by one.
#[test]
fn hopeless_layers_give_way() {
    let (random, variables, clauses) = (&mut Random::new(1), 200, 1000);
    let mut attacks = Vec::from_iter((0..2 * variables).map(|literal| (literal, literal ^ 1)));
    for clause in 2 * variables..2 * variables + clauses {
        attacks.extend((0..3).map(|_| (random.below(2 * variables), clause)));
        attacks.push((clause, clause));
    }
    let framework =
        Case::baf(2 * variables + clauses, &attacks, &[], Support::Deductive).framework();
    let asking = Asking::new(&framework, Semantics::Stable, Options::DEFAULT);
    assert_eq!(asking.some(), None);
    let meter = asking.solver.meter();
    let layers = meter.account(Member::Layers as usize).work;
    assert!(layers > 0 && 5 * layers < meter.work(), "{layers} of {}", meter.work());
}

/// The tests that put these members first would show nothing if they never answered.
#[test]
fn each_short_cut_answers_when_it_goes_first() {
    use Member::*;
    let mut answers = [0; Member::ALL.len()];
    for seed in 0..120 {
        let random = &mut Random::new(seed);
        let case = match seed % 3 {
            0 => generate::odd(random, seed / 3, 8),
            1 => generate::layered(random, 4, 4),
            _ => generate::flat(random, 7, 8, 18),
        };
        let framework = case.framework();
        for semantics in case.semantics() {
            let asking = Asking::new(&framework, semantics, super::solving::shortcuts_first());
            asking.decide(random.pick(&[Credulous, Sceptical]), random.pick(&case.queries()));
            asking.accepted(Credulous);
            done(asking.solver.number());
            (0..answers.len())
                .for_each(|own| answers[own] += asking.solver.meter().account(own).answers);
        }
    }
    for member in
        [Walk, BitParallel, Backjumping, AnyPreferred, AnyStable, Counting, Layers, Queries]
    {
        assert!(answers[member as usize] > 0, "{member:?}");
    }
}
