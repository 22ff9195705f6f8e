//! Threads and shards against one thread, for every problem and every kind of framework.

use super::case::{Case, Set};
use super::generate;
use super::random::{Random, seeds};
use super::solving::{Asking, Context, done, restless};
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::decompose::Strategy;

const MOST_LISTED: usize = 3000;

fn any_kind(random: &mut Random, seed: u64) -> Case {
    let size = random.pick(&[6, 14, 30]);
    match seed % 8 {
        0 => generate::graph(random, size, 2.0, 0.4, 0.0),
        1 => generate::graph(random, 2 * size, 5.0, 0.0, 0.0),
        2 => generate::graph(random, size, 2.0, 0.4, 0.3),
        3 => generate::communities(random, 3, size / 2),
        4 => generate::bipolar(random, size, size, 3 * size),
        5 => generate::clusters(random, 3, size / 3),
        6 => generate::general(random, size / 2, size / 2, size, 0.2),
        _ => generate::flat(random, size, size, 2 * size),
    }
}

/// Together, the parts must answer as the whole does.
fn check(parts: &[Asking], whole: &Asking, wanted: &[Set], case: &Case, query: usize) {
    let lists: Vec<Vec<Set>> = parts.iter().map(|part| part.list(usize::MAX)).collect();
    let mut joined = lists.concat();
    joined.sort();
    assert!(joined == wanted, "EE");
    for (part, list) in parts.iter().zip(&lists) {
        assert_eq!(done(part.solver.number()).to_string(), list.len().to_string(), "CE");
        assert!(part.some().map_or(list.is_empty(), |set| list.contains(&set)), "SE");
        assert_eq!(done(part.solver.exists()), !list.is_empty(), "EX");
        assert_eq!(
            done(part.solver.non_empty_exists()),
            list.iter().any(|set| !set.is_empty()),
            "NE"
        );
        assert!(list.first().is_none_or(|set| part.verify(set)), "VER");
    }
    for acceptance in [Credulous, Sceptical] {
        let witnesses: Vec<Set> =
            parts.iter().filter_map(|part| part.decide(acceptance, query).1).collect();
        assert_eq!(
            witnesses.is_empty(),
            whole.decide(acceptance, query).1.is_none(),
            "{acceptance:?}"
        );
        let shows = |set: &Set| case.theory(set)[query] == (acceptance == Credulous);
        assert!(witnesses.iter().all(|set| shows(set) && wanted.binary_search(set).is_ok()));
    }
}

fn share_all(rounds: u64, choose: impl Fn(u64, &mut Random) -> (usize, usize)) {
    for seed in seeds(rounds) {
        let random = &mut Random::new(seed);
        let case = any_kind(random, seed);
        let (framework, (threads, shards)) = (case.framework(), choose(seed, random));
        for semantics in case.semantics() {
            let _context =
                Context(format!("seed {seed}, {semantics:?}, {threads} threads, {shards} shards"));
            let whole = Asking::new(&framework, semantics, Strategy::default());
            let wanted = whole.list(MOST_LISTED);
            let strategy =
                random.pick(&[Strategy { slice: 3000, ..restless() }, Strategy::default()]);
            let part =
                |shard| Asking::new(&framework, semantics, strategy).shared(threads, shard, shards);
            if wanted.len() < MOST_LISTED {
                check(
                    &Vec::from_iter((0..shards).map(part)),
                    &whole,
                    &wanted,
                    &case,
                    random.pick(&case.queries()),
                );
            }
        }
    }
}

#[test]
fn threads_agree_with_one() {
    share_all(72, |seed, _| ([2, 3, 8][seed as usize % 3], 1));
}

#[test]
fn shards_add_up_to_the_whole() {
    share_all(51, |seed, random| (random.pick(&[1, 1, 1, 2]), 1 + seed as usize % 17));
}
