//! Proofs of random answers, read by a checker that is not ours. `make test-proofs` runs those that
//! need one, which `DRAT_CHECKER` names.

use super::case::Case;
use super::generate;
use super::seeded::{Random, seeds};
use super::solving::{Asking, Context, done, forced, restless};
use crate::Semantics::{self, *};
use crate::api::Acceptance::{Credulous, Sceptical};
use crate::options::Options;
use crate::proof::Question;
use crate::search::Engine;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

fn any_af(random: &mut Random, seed: u64) -> Case {
    let size = random.pick(&[3, 8, 20, 60]);
    match seed % 8 {
        0 => generate::graph(random, size, 1.6, 0.3, 0.0),
        1 => generate::graph(random, size, 3.0, 0.1, 0.0),
        2 => generate::graph(random, 2 * size, 12.0, 0.05, 0.0),
        3 => generate::graph(random, 5 * size, 4.0, 0.03, 0.0),
        4 => generate::layered(random, size / 3, 4),
        5 => generate::layered(random, 3, 3),
        _ => generate::communities(random, 4, size / 2 + 2),
    }
}

/// The questions that have no witness: at most one of each kind, and one that no chain settles if it can.
fn unwitnessed(
    asking: &Asking,
    case: &Case,
    random: &mut Random,
) -> Vec<(&'static str, Question, usize)> {
    let mut questions = Vec::new();
    questions.extend(asking.some().is_none().then_some(("SE", Question::Exist, 0)));
    let is_empty = done(asking.solver.non_empty_extension()).unwrap().is_none();
    questions.extend(is_empty.then_some(("NE", Question::HoldAny, 0)));
    let grounded =
        Asking::new(asking.solver.framework(), Grounded, Options::DEFAULT).some().unwrap();
    let mut queries = Vec::from_iter((0..12).map(|_| random.below(case.assumptions)));
    queries.sort_by_key(|query| case.range(&grounded).contains(query));
    for (acceptance, question) in
        [(Credulous, Question::Hold as fn(_) -> _), (Sceptical, Question::Lack)]
    {
        let query = queries.iter().find(|&&query| asking.decide(acceptance, query).1.is_none());
        questions.extend(
            query.map(|&query| (acceptance.code(), question(asking.sentence(query)), query)),
        );
    }
    questions
}

/// Proves each such answer into `proof.cnf` and `proof.drat`, and hands over its task and query.
fn prove_all(name: &str, rounds: u64, mut check: impl FnMut(&Path, &str, usize)) {
    let folder: PathBuf =
        std::env::temp_dir().join(format!("dipole-{name}-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let create = |name: &str| File::create(folder.join(name)).unwrap();
    for seed in seeds(rounds) {
        let random = &mut Random::new(seed);
        let case = any_af(random, seed);
        let attacks = case
            .rules
            .iter()
            .map(|(head, body)| format!("{} {}\n", body[0] + 1, head + 1 - case.assumptions));
        fs::write(
            folder.join("af"),
            format!("p af {}\n{}", case.assumptions, String::from_iter(attacks)),
        )
        .unwrap();
        let semantics: Semantics =
            random.pick(&[Admissible, Complete, Preferred, Preferred, Stable, Stable]);
        let settings =
            [forced(Engine::Dense, true), forced(Engine::Cdcl, true), restless(), Options::DEFAULT];
        let (framework, options) = (case.framework(), random.pick(&settings));
        let asking = Asking::new(&framework, semantics, options);
        for (problem, question, query) in unwitnessed(&asking, &case, random) {
            let task = format!("{problem}-{}", semantics.code());
            let _context =
                Context(format!("seed {seed}, {task} {}, {options:?}, in {folder:?}", query + 1));
            done(asking.solver.prove(
                question,
                create("proof.cnf"),
                Box::new(create("proof.drat")),
            ))
            .unwrap();
            check(&folder, &task, query + 1);
        }
    }
    fs::remove_dir_all(folder).unwrap();
}

fn is_refuted(folder: &Path) -> bool {
    let checker = std::env::var("DRAT_CHECKER").expect("DRAT_CHECKER names a program");
    let output = Command::new(checker)
        .args(["proof.cnf", "proof.drat"])
        .current_dir(folder)
        .output()
        .unwrap();
    String::from_utf8_lossy(&output.stdout).split(['\n', '\r']).any(|line| line == "s VERIFIED")
}

fn is_proved(folder: &Path, task: &str, query: usize) -> bool {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/check_formula.py");
    let mut command = Command::new("python3");
    command.args([script, "--checker", &std::env::var("DRAT_CHECKER").unwrap()]);
    command.args(["af", task, "proof.cnf", &query.to_string()]).current_dir(folder);
    command.output().unwrap().status.success()
}

#[test]
fn every_answer_without_a_witness_is_refuted() {
    prove_all("ends", 300, |folder, _, _| {
        assert_eq!(
            fs::read_to_string(folder.join("proof.drat")).unwrap().lines().last(),
            Some("0")
        );
    });
}

#[test]
#[ignore = "needs a DRAT checker"]
fn a_third_party_accepts_every_proof() {
    let mut count = 0;
    prove_all("accepted", 900, |folder, task, query| {
        count += 1;
        assert!(is_refuted(folder));
        assert!(count % 10 != 0 && task != "DS-PR" || is_proved(folder, task, query));
    });
    assert!(count > 1000, "{count}");
}

#[test]
#[ignore = "needs a DRAT checker"]
fn a_proof_with_a_gap_or_for_another_query_is_rejected() {
    let (mut with_gaps, mut queries) = (0, 0);
    prove_all("rejected", 60, |folder, task, query| {
        if task.starts_with('D') && queries < 20 {
            queries += 1;
            assert!(!is_proved(folder, task, query % 2 + 1));
        }
        let whole = fs::read_to_string(folder.join("proof.drat")).unwrap();
        let lines = Vec::from_iter(whole.lines().filter(|line| !line.starts_with('d')));
        let is_needed = |gap: usize| {
            let rest = [&lines[..gap], &lines[gap + 1..], &[""]].concat();
            fs::write(folder.join("proof.drat"), rest.join("\n")).unwrap();
            !is_refuted(folder)
        };
        with_gaps += u32::from((0..lines.len().saturating_sub(2)).rev().take(8).any(is_needed));
    });
    assert!(with_gaps >= 5 && queries == 20, "{with_gaps}");
}
