//! Each short cut against a search that has none, far above the size of brute force.

use super::case::{Case, Set};
use super::generate;
use super::large::{check_definition, compare};
use super::seeded::{Random, seeds};
use super::solving::{
    Asking, Context, alone, done, forced, leak, meter, restless, shortcuts_first,
};
use crate::Semantics::{self, *};
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::api::WitnessKind;
use crate::decompose::local::checked;
use crate::options::Options;
use crate::reduce::{Label, Reading, Traits, lower};
use crate::schedule::{Count, Meter, within};
use crate::search::{BitParallel, Engine};

/// One search of the whole graph: no layers, backjumping, local search, swaps, lemmas, simplification or greedy
/// defences, and nothing forgotten.
pub fn plain() -> Options {
    Options {
        reduce: false,
        swaps: false,
        greedy_effort: 0,
        lemmas: false,
        shrink_delay: u64::MAX,
        simplify_delay: u64::MAX,
        ..alone(Engine::Cdcl, Options::DEFAULT)
    }
}

/// Each of the `counts` must rise under the `other` options.
fn agree(
    rounds: u64,
    semantics: &[Semantics],
    other: Options,
    counts: &[Count],
    generate: impl Fn(&mut Random) -> Case,
) {
    let total = meter(1);
    for seed in seeds(rounds) {
        let _context = Context(format!("seed {seed}"));
        let random = &mut Random::new(seed);
        let case = generate(random);
        semantics.iter().for_each(|&one| {
            total.add_counts(compare(&case, one, &[other, plain()], random).counts())
        });
    }
    counts.iter().for_each(|&count| assert!(total.counts()[count] > 0, "{count:?}"));
}

/// These options also prune ID greedily, and start SST from a preferred extension.
#[test]
fn backjumping_agrees_with_a_search_of_the_whole() {
    let eager = Options { small_graph: 0, backjumping_from: 0, ..Options::DEFAULT };
    agree(
        40,
        &[Complete, Preferred, Stable, Ideal],
        eager,
        &[Count::DeadEnds, Count::GreedySteps],
        |random| generate::communities(random, 16, 12),
    );
    agree(40, &[SemiStable], eager, &[Count::DeadEnds], |random| {
        generate::communities(random, 10, 12)
    });
    agree(10, &[Stage], eager, &[Count::DeadEnds], |random| generate::communities(random, 5, 9));
}

#[test]
fn a_tree_deeper_than_its_limit_is_descended() {
    agree(
        2,
        &[Preferred, Stable, SemiStable],
        Options { small_graph: 0, backjumping_from: 0, ..Options::DEFAULT },
        &[Count::DeadEnds],
        |random| {
            let mut attacks = Vec::new();
            for first in (0..480).step_by(3) {
                let turn = if random.chance(0.97) { first } else { first + 1 };
                attacks.extend([(first, first + 1), (first + 1, first + 2), (first + 2, turn)]);
                attacks.extend(
                    (first > 0).then(|| (first - 1 - random.below(3), first + random.below(3))),
                );
            }
            Case::baf(480, &attacks, &[], crate::Support::Deductive)
        },
    );
}

#[test]
fn swaps_rule_out_no_set_of_maximal_range() {
    let mut swaps = 0;
    for seed in seeds(40) {
        let random = &mut Random::new(seed);
        let (semantics, count) = random.pick(&[(SemiStable, 9), (Stage, 4)]);
        let framework = generate::communities(random, count, 12).framework();
        let engine = random.pick(&[Engine::Dense, Engine::Cdcl]);
        let [with, without] = [Options { swaps: true, ..alone(engine, plain()) }, plain()]
            .map(|options| Asking::new(&framework, semantics, options));
        for query in (0..12 * count).step_by(5) {
            let acceptance = random.pick(&[Credulous, Sceptical]);
            let answers = [&with, &without].map(|asking| asking.decide(acceptance, query).0);
            assert_eq!(answers[0], answers[1], "seed {seed}, {acceptance:?} s{query}");
        }
        swaps += with.solver.meter().counts()[Count::Swaps];
    }
    assert!(swaps > 100, "{swaps}");
}

#[test]
fn a_listing_that_forgets_is_the_same() {
    let mut listed = 0;
    for seed in seeds(12) {
        let random = &mut Random::new(seed);
        let case = match seed % 3 {
            0 => generate::clusters(random, 3, 14),
            _ => generate::graph(random, 55, 2.0, 0.45, 0.0),
        };
        let framework = case.framework();
        let list = |options| Asking::new(&framework, Preferred, options).list(usize::MAX);
        let wanted = list(plain());
        for engine in [Engine::Dense, Engine::Cdcl] {
            assert!(list(forced(engine, false)) == wanted, "seed {seed}, {engine:?}");
        }
        listed += wanted.len();
    }
    assert!(listed > 1000, "{listed} extensions");
}

#[test]
fn the_local_search_agrees_with_the_complete_search_among_rules() {
    agree(10, &[Complete, Preferred, Stable, SemiStable], restless(), &[Count::Sweeps], |random| {
        generate::clusters(random, 4, 18)
    });
}

/// What the bit-parallel search finds, with or without a pin on the first assumption, is what it is asked for.
fn sweeps_find(case: &Case, semantics: Semantics, pin: Traits) -> bool {
    sweeps_find_on(&meter(100_000), case, semantics, pin)
}

fn sweeps_find_on(meter: &Meter, case: &Case, semantics: Semantics, pin: Traits) -> bool {
    let mut graph = lower(&case.framework(), Reading::Stable, &[], &Options::DEFAULT).graph;
    graph.traits[0] |= pin;
    let run = done(BitParallel::new(&graph, meter)).unwrap().run(semantics == Stable, None, meter);
    let Some(labels) = done(within(meter, 3_000_000, run)) else { return false };
    let set = Set::from_iter((0..case.assumptions).filter(|&own| labels[own] == Label::In));
    check_definition(case, semantics, &set);
    assert!(if set.contains(&0) {
        !pin.has(Traits::FORBIDDEN | Traits::BARRED)
    } else {
        !pin.has(Traits::REQUIRED)
    });
    assert!(checked(&graph, labels, semantics == Stable, meter).is_some());
    true
}

#[test]
fn the_sweeps_take_one_path_with_any_vectors() {
    let mut found = 0;
    for seed in seeds(10) {
        let case = generate::clusters(&mut Random::new(seed), 5, 20);
        let [plain, others @ ..] = [0, 256, 512].map(|vector_bits| {
            let meter = Meter::new(leak(Options { vector_bits, ..Options::DEFAULT }));
            (sweeps_find_on(&meter, &case, Admissible, Traits::NONE), meter.work())
        });
        assert_eq!(others, [plain; 2], "seed {seed}");
        found += u32::from(plain.0);
    }
    assert!(found > 0);
}

#[test]
fn the_sweeps_find_what_they_are_sent_for_and_nothing_else() {
    let (mut found, mut solvable, mut pinned) = (0, 0, 0);
    for seed in seeds(40) {
        let (_context, random) = (Context(format!("seed {seed}")), &mut Random::new(seed));
        let case = generate::clusters(random, 5, 20);
        let framework = case.framework();
        solvable +=
            u32::from(done(Asking::new(&framework, Stable, plain()).solver.exists()).unwrap());
        found += u32::from(sweeps_find(&case, Stable, Traits::NONE));
        let pin = random.pick(&[Traits::REQUIRED, Traits::FORBIDDEN, Traits::BARRED]);
        pinned += u32::from(sweeps_find(&case, random.pick(&[Stable, Admissible]), pin));
    }
    assert!(4 * found > 3 * solvable && solvable > 10, "{found} of {solvable}");
    assert!(pinned > 10, "{pinned}");
}

/// Each assumption derives its own link of a chain, each link derives both its neighbours, and the
/// links attack all assumptions but one. So that one derives the chain, against the order of its gates.
#[test]
fn the_bit_parallel_search_claims_nothing_from_a_circle_that_it_gave_up_on() {
    for spared in [0, 75, 149] {
        let link = |place: usize| 150 + place.min(149);
        let rules = (0..150).flat_map(|own| {
            [own, link(own + 1), link(own.max(1) - 1)].map(|premise| (link(own), vec![premise]))
        });
        let contraries = (0..150).filter(|&own| own != spared).map(|own| (own, link(own)));
        let case = Case::aba(150, 300, contraries.collect(), rules.collect());
        for semantics in [Stable, Admissible] {
            let meter = Meter::new(leak(Options { circle_passes: 4, ..Options::DEFAULT }));
            sweeps_find_on(&meter, &case, semantics, Traits::NONE);
            assert!(meter.counts()[Count::CutSweeps] > 0, "{spared}");
        }
        compare(&case, Preferred, &[plain(), shortcuts_first()], &mut Random::new(1));
    }
}

#[test]
fn the_bit_parallel_search_claims_nothing_from_the_sets_that_it_did_not_wait_for() {
    let (assumptions, sentences, mut found, meter) = (40, 440, 0, meter(100_000));
    for seed in seeds(6) {
        let (_context, random) = (Context(format!("seed {seed}")), &mut Random::new(seed));
        let mut rules = Vec::new();
        for head in (0..3).flat_map(|_| assumptions..sentences) {
            let length = random.between(1, 4);
            rules.push((head, (0..length).map(|_| random.below(sentences)).collect()));
        }
        let contraries = (0..assumptions).map(|own| (own, random.below(sentences))).collect();
        let case = Case::aba(assumptions, sentences, contraries, rules);
        let pin = random.pick(&[Traits::REQUIRED, Traits::FORBIDDEN, Traits::BARRED]);
        found += u32::from(sweeps_find_on(&meter, &case, Stable, Traits::NONE));
        found += u32::from(sweeps_find_on(&meter, &case, Admissible, pin));
    }
    assert!(found > 2 && meter.counts()[Count::CutSweeps] > 0, "{found}");
}

/// Three duels must go one way to derive a chain, which alone attacks a self-attacker. The chain
/// zigzags through a long circle, so the one stable set takes more passes than most sets.
#[test]
fn the_bit_parallel_search_comes_to_wait_for_a_stable_set_that_lags() {
    let (odd, links) = (6, 320);
    let link = |place: usize| 8 + place % links;
    // These need both sides of a duel. They only close the circle, and give all links one rank.
    let idle = |place| [vec![0, 1], vec![0, 1, link(place + 1)]].map(|body| (link(place), body));
    let mut rules = Vec::from_iter((0..links).flat_map(idle));
    rules.extend((0..12).map(|step| (link(151 * (step + 1)), vec![link(151 * step)])));
    rules.extend([(link(0), vec![0, 2, 4]), (7, vec![odd]), (7, vec![link(151 * 12)])]);
    let contraries = (0..=odd).map(|own| (own, own ^ 1)).collect();
    let case = Case::aba(odd + 1, 8 + links, contraries, rules);
    assert!(sweeps_find(&case, Stable, Traits::NONE));
}

/// A query pins that one of its rules must apply.
#[test]
fn disjunctions_agree_with_a_variable_for_each_rule() {
    let with = |many_terms| Options { many_terms, ..forced(Engine::Cdcl, false) };
    let mut answered = [0, 0];
    for seed in seeds(60) {
        let (_context, random) = (Context(format!("seed {seed}")), &mut Random::new(seed));
        let (assumptions, wide) = (60, 120);
        let duel = |own: usize| (own, assumptions + own);
        let mut rules = Vec::from_iter((0..assumptions).map(|own| (duel(own).1, vec![own ^ 1])));
        // The first 30 assumptions attack themselves, so each must be attacked by another rule.
        for head in (0..120).map(|rule| wide + rule % 30) {
            let length = random.between(3, 5);
            rules.push((head, (0..length).map(|_| random.between(30, 59)).collect()));
        }
        let mut contraries = Vec::from_iter((30..assumptions).map(duel));
        contraries
            .extend((0..random.between(4, 12)).flat_map(|own| [(own, own), (own, wide + own)]));
        let framework = Case::aba(assumptions, wide + 30, contraries, rules).framework();
        let [lazy, eager] = [1, usize::MAX].map(|many| Asking::new(&framework, Stable, with(many)));
        assert_eq!(done(lazy.solver.exists()).unwrap(), done(eager.solver.exists()).unwrap());
        for query in wide..wide + 30 {
            let answers = [&lazy, &eager].map(|asking| asking.decide(Credulous, query).0);
            assert_eq!(answers[0], answers[1], "s{query}");
            answered[usize::from(answers[0])] += 1;
        }
    }
    assert!(answered.iter().all(|&count| count > 100), "{answered:?}");
}

/// Both sides of a duel would have to hold to attack the query, which no clause without a variable for that can say.
#[test]
fn a_wide_disjunction_that_is_always_violated_soon_gets_its_variables() {
    let duels = (1..3000).step_by(2);
    let attacks = duels.flat_map(|a| [(vec![a], a + 1), (vec![a + 1], a), (vec![a, a + 1], 0)]);
    let framework = Case::setaf(3001, &Vec::from_iter(attacks)).framework();
    let asking = Asking::new(
        &framework,
        Stable,
        alone(Engine::Cdcl, Options { layers: 0, ..Options::DEFAULT }),
    );
    assert!(
        done(asking.solver.decide(Sceptical, asking.sentence(0), WitnessKind::None)).unwrap().holds
    );
    let conflicts = asking.solver.meter().counts()[Count::Conflicts];
    assert!((1000..4000).contains(&conflicts), "{conflicts}");
}
