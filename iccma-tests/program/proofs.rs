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
