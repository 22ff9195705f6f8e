//! Each short cut against a search that has none, far above the size of brute force.

use super::case::Case;
use super::generate;
use super::large::{check_definition, compare};
use super::paths::taking;
use super::random::{Random, seeds};
use super::solving::{Asking, Context, done, forced, restless};
use crate::Semantics::{self, *};
use crate::decompose::Strategy;
use crate::paths::Path::*;
use crate::reduce::{Label, Reading, lower};
use crate::schedule::{Meter, Step};
use crate::search::{Engine, Repair};

/// One search of the whole graph: no layers, descent, scouts, swaps or greedy defences, and nothing
/// forgotten.
pub fn plain() -> Strategy {
    Strategy { engine: Some(Engine::Learning), reduce: false, swaps: false, ..Strategy::default() }
}

fn agree(
    rounds: u64,
    semantics: &[Semantics],
    other: Strategy,
    generate: impl Fn(&mut Random) -> Case,
) {
    for seed in seeds(rounds) {
        let _context = Context(format!("seed {seed}"));
        let random = &mut Random::new(seed);
        let case = generate(random);
        semantics.iter().for_each(|&one| _ = compare(&case, one, &[plain(), other], random));
    }
}

/// This strategy also prunes ID greedily, and starts SST from a preferred extension.
#[test]
fn the_descent_agrees_with_a_search_of_the_whole() {
    let eager = Strategy { smallest_layered: 0, ..Strategy::default() };
    agree(40, &[Complete, Preferred, Stable, Ideal], eager, |random| {
        generate::communities(random, 16, 12)
    });
    agree(40, &[SemiStable], eager, |random| generate::communities(random, 10, 12));
    agree(10, &[Stage], eager, |random| generate::communities(random, 5, 9));
}

#[test]
fn a_tree_deeper_than_its_limit_is_descended() {
    taking(&[LumpedBlock, HalvedLayers], || {
        agree(
            2,
            &[Preferred, Stable, SemiStable],
            Strategy { smallest_layered: 0, ..Strategy::default() },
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
    });
}

#[test]
fn swaps_rule_out_no_set_of_maximal_range() {
    use crate::api::Acceptance::{Credulous, Sceptical};
    for seed in seeds(24) {
        let random = &mut Random::new(seed);
        let (semantics, count) = random.pick(&[(SemiStable, 9), (Stage, 4)]);
        let framework = generate::communities(random, count, 12).framework();
        let engine = Some(random.pick(&[Engine::Dense, Engine::Learning]));
        let [with, without] = [Strategy { swaps: true, engine, ..plain() }, plain()]
            .map(|strategy| Asking::new(&framework, semantics, strategy));
        for query in (0..12 * count).step_by(5) {
            let acceptance = random.pick(&[Credulous, Sceptical]);
            let answers = [&with, &without].map(|asking| asking.decide(acceptance, query).0);
            assert_eq!(answers[0], answers[1], "seed {seed}, {acceptance:?} s{query}");
        }
    }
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
        let list = |strategy| Asking::new(&framework, Preferred, strategy).list(usize::MAX);
        let wanted = list(plain());
        for engine in [Engine::Dense, Engine::Learning] {
            assert!(list(forced(engine, false)) == wanted, "seed {seed}, {engine:?}");
        }
        listed += wanted.len();
    }
    assert!(listed > 1000, "{listed} extensions");
}

#[test]
fn scouts_agree_with_the_complete_search_among_rules() {
    agree(10, &[Complete, Preferred, Stable, SemiStable], restless(), |random| {
        generate::clusters(random, 4, 18)
    });
}

#[test]
fn the_repair_finds_stable_sets_and_nothing_else() {
    let (mut found, mut solvable) = (0, 0);
    for seed in seeds(40) {
        let case = generate::clusters(&mut Random::new(seed), 5, 20);
        let framework = case.framework();
        solvable +=
            u32::from(done(Asking::new(&framework, Stable, plain()).solver.exists()).unwrap());
        let graph = lower(&framework, Reading::Stable, &[]).graph;
        let mut repair = Repair::new(&graph);
        if repair.advance(&Meter::new(20_000_000)) == Step::Found {
            let labels = repair.labels();
            check_definition(
                &case,
                Stable,
                &(0..100).filter(|&a| labels[a] == Label::In).collect(),
            );
            found += 1;
        }
    }
    assert!(2 * found > solvable && solvable > 10, "{found} of {solvable}");
}
