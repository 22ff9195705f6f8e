//! The check passes the sets that brute force does, and no others.

use super::case::Set;
use super::generate;
use super::oracle::{Oracle, subsets};
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context, meter};
use crate::Semantics::{self, *};
use crate::check::{Claim, Role, Standard, check, is_legal};
use crate::decompose::local::checked;
use crate::framework::Changing;
use crate::options::Options;
use crate::reduce::{Label, Reading, Traits, lower};
use crate::schedule::{Count, Meter};

const PLAIN: [Semantics; 4] = [Admissible, Complete, Stable, SetStable];

#[test]
fn a_set_passes_exactly_if_it_meets_its_standard() {
    let mut passed = 0;
    for seed in seeds(900) {
        let random = &mut Random::new(seed);
        let size = random.between(1, 6);
        let case = generate::odd(random, seed, size);
        let (framework, oracle) = (case.framework(), Oracle::new(&case));
        let asking = Asking::new(&framework, Admissible, Options::DEFAULT);
        for semantics in PLAIN {
            let (standard, wanted) =
                (semantics.standard_in(&framework, true), oracle.extensions(semantics));
            let skips_defence =
                framework.is_general() && matches!(semantics, Admissible | Complete);
            for set in subsets(size) {
                let _context =
                    Context(format!("seed {seed}, {semantics:?}, {set:?}\n{}", case.text));
                let flags =
                    framework.flags(&Vec::from_iter(set.iter().map(|&own| asking.sentence(own))));
                let (query, holds, is_of_closure) =
                    (random.pick(&case.queries()), random.chance(0.5), random.chance(0.2));
                let meant = if is_of_closure { case.closure(&set) } else { set };
                let meets = if skips_defence {
                    case.is_closed_and_conflict_free(&meant)
                } else {
                    wanted.contains(&meant)
                };
                let claim =
                    Claim { standard, query: Some((asking.sentence(query), holds)), is_of_closure };
                let outcome = check(&framework, &flags, claim);
                assert_eq!(outcome.is_ok(), meets && case.theory(&meant)[query] == holds);
                assert!(outcome.as_ref().err().is_none_or(|error| error.is_unsound()));
                passed += u32::from(outcome.is_ok());
            }
        }
    }
    assert!(passed > 2000, "{passed}");
}

#[test]
fn every_argument_is_legal_exactly_in_an_extension() {
    for seed in seeds(200) {
        let case = generate::graph(&mut Random::new(seed), 5, 1.5, 0.3, 0.0);
        let (oracle, mut graph) = (Oracle::new(&case), Changing::default());
        (0..5).for_each(|name| _ = graph.add_argument(name));
        case.rules
            .iter()
            .for_each(|(head, body)| _ = graph.add_attack(body[0] as u32, *head as u32 - 5));
        for set in subsets(5) {
            let attacked = case.attacked_by(&set);
            let role = |slot: u32| match (
                set.contains(&(slot as usize)),
                attacked.contains(&(slot as usize)),
            ) {
                (true, _) => Role::Member,
                (_, true) => Role::Attacked,
                _ => Role::Neither,
            };
            let passes = |standard| (0..5).all(|slot| is_legal(&graph, slot, standard, role));
            assert_eq!(passes(Standard::ConflictFree), attacked.is_disjoint(&set));
            for semantics in PLAIN {
                assert_eq!(
                    passes(semantics.standard(true, true)),
                    oracle.extensions(semantics).contains(&set)
                );
            }
        }
    }
}

/// Of all labellings of a lowered graph, a local search may return just the stable ones that obey the pin.
#[test]
fn a_local_searchs_set_is_dropped_unless_it_is_stable() {
    let (meter, mut kept) = (meter(1), 0);
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let case = generate::flat(random, 3, 3, 4);
        let mut graph = lower(&case.framework(), Reading::Stable, &[], &Options::DEFAULT).graph;
        if graph.len() > 12 {
            continue;
        }
        let pin = random.pick(&[Traits::REQUIRED, Traits::FORBIDDEN, Traits::BARRED]);
        graph.traits[0] |= pin;
        let labels =
            |set: Set| (0..graph.len()).map(|node| Label::of(set.contains(&node), true)).collect();
        let passing =
            subsets(graph.len()).filter_map(|set| checked(&graph, labels(set), true, &meter));
        let mut found = Vec::from_iter(
            passing.map(|labels| Set::from_iter((0..3).filter(|&own| labels[own] == Label::In))),
        );
        found.sort();
        let mut wanted = Oracle::new(&case).extensions(Stable);
        wanted.retain(|set| set.contains(&0) == pin.has(Traits::REQUIRED));
        assert_eq!(found, wanted, "{}", case.text);
        kept += found.len();
    }
    assert!(kept > 20 && meter.counts()[Count::DroppedSets] > 1000, "{kept}");
}

/// Likewise where an admissible set will do: every labelling that passes is of one.
#[test]
fn a_local_searchs_set_is_dropped_unless_it_is_admissible() {
    let (meter, mut kept) = (meter(1), 0);
    for seed in seeds(300) {
        let case = generate::flat(&mut Random::new(seed), 3, 3, 4);
        let graph = lower(&case.framework(), Reading::Stable, &[], &Options::DEFAULT).graph;
        if graph.len() > 8 {
            continue;
        }
        let wanted = Oracle::new(&case).extensions(Admissible);
        for number in 0..3usize.pow(graph.len() as u32) {
            let label = |node| [Label::In, Label::Out, Label::Undec][number / 3usize.pow(node) % 3];
            let Some(labels) = checked(&graph, graph.nodes().map(label).collect(), false, &meter)
            else {
                continue;
            };
            let set = Set::from_iter((0..3).filter(|&own| labels[own] == Label::In));
            assert!(wanted.contains(&set), "{labels:?}\n{}", case.text);
            kept += usize::from(!set.is_empty());
        }
    }
    assert!(kept > 100, "{kept}");
}
