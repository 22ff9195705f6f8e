//! The files of `--proof` are there exactly when an answer needs them, and are whole.

use crate::run::{answer, assert_refused, failure, pigeons, run, scratch};
use std::fs;

const TRIANGLE: &str = "p af 3\n1 2\n2 3\n3 1\n";

fn files(folder: &str) -> Vec<String> {
    let name =
        |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
    let mut names = Vec::from_iter(fs::read_dir(folder).unwrap().map(name));
    names.sort();
    names
}

#[test]
fn only_an_answer_without_a_witness_leaves_files() {
    let folder = scratch("proved");
    for task in ["SE-ST", "EX-ST", "NE-PR", "DC-CO -a 2", "DS-ST -a 1"] {
        let wanted = if task.starts_with("DS") { "YES" } else { "NO" };
        assert_eq!(answer(&format!("-p {task} --proof {folder}/p"), TRIANGLE), wanted);
        assert_eq!(files(&folder), ["p.cnf", "p.drat"]);
        let formula = fs::read_to_string(format!("{folder}/p.cnf")).unwrap();
        assert!(formula.starts_with(&format!("p cnf 6 {}\n", formula.lines().count() - 1)));
    }
    assert_eq!(answer(&format!("-p SE-PR --proof {folder}/p"), TRIANGLE), "w");
    assert_eq!(files(&folder), [""; 0]);
}

#[test]
fn what_cannot_be_proved_or_written_is_refused() {
    let folder = scratch("unproved");
    assert_refused(
        &format!("-p SE-ST --proof {folder}/p"),
        "arg(a). sup(a,a).",
        " --proof is for AFs",
    );
    let message =
        failure(run(&format!("-p DC-ST -a hard --proof {folder}/absent/p"), pigeons()), 1);
    assert!(message.contains("absent/p.cnf: cannot write the proof"), "{message}");
    failure(run(&format!("-p DC-ST -a hard --timeout 0.2 --proof {folder}/p"), pigeons()), 3);
    assert_eq!(files(&folder), [""; 0]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_leaves_no_proof_and_no_answer() {
    for file in ["p.cnf", "p.drat"] {
        let folder = scratch("full");
        std::os::unix::fs::symlink("/dev/full", format!("{folder}/{file}.unfinished")).unwrap();
        let message = failure(run(&format!("-p SE-ST --proof {folder}/p"), TRIANGLE), 1);
        assert!(message.contains("cannot write the proof: No space left"), "{message}");
        assert_eq!(files(&folder), [""; 0]);
    }
}

/// The complaint of `docs/check_formula.py` about `p.cnf`, or what it prints.
fn checked(folder: &str, task: &str) -> String {
    let mut command = std::process::Command::new("python3");
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/check_formula.py"));
    let output = command.args(["af", task, "p.cnf", "1"]).current_dir(folder).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn a_formula_with_a_false_header_does_not_fit() {
    let folder = scratch("header");
    fs::write(format!("{folder}/af"), "p af 2\n1 2\n2 1\n").unwrap();
    for (formula, wanted) in [
        ("p cnf 4 1\n1 0\n", "the formula fits"),
        ("p cnf 4 2\n1 0\n", "the first line must be `p cnf 4 1`"),
        ("p cnf 4 2\nc \r1 0\n1 0\n", "the first line must be `p cnf 4 1`"),
        ("p cnf 4 1\np cnf 4 2\n1 0\n", "this is no clause"),
        ("p cnf 4 1\n1 0 -1 0\n", "does not give the clause"),
    ] {
        fs::write(format!("{folder}/p.cnf"), formula).unwrap();
        assert!(checked(&folder, "DC-PR").contains(wanted), "{formula}");
    }
}

#[test]
fn a_long_defence_goes_on_over_several_lines() {
    let folder = scratch("defence");
    // Argument 1 is defended by one of 2 and 3, and by each of 15,000 unattacked arguments.
    let chains = (2..15_002).map(|own| format!("{0} {1}\n{1} 1\n", 2 * own + 1, 2 * own + 2));
    let af = format!("p af 30004\n2 3\n3 2\n2 4\n3 4\n4 1\n{}", String::from_iter(chains));
    fs::write(format!("{folder}/af"), &af).unwrap();
    assert_eq!(answer(&format!("-p DS-PR -a 1 --proof {folder}/p"), af), "YES");
    let formula = fs::read_to_string(format!("{folder}/p.cnf")).unwrap();
    let comments = Vec::from_iter(formula.lines().filter(|line| line.starts_with("c defence")));
    assert!(comments.len() > 15 && comments.iter().all(|line| line.len() < 1 << 16));
    assert_eq!(checked(&folder, "DS-PR"), "the formula fits\n");
}
