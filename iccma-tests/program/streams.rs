//! Enumerations stream, and cope with what happens to their output.

use crate::run::{answer, dipole, duels, pigeons, start, success};
use std::collections::HashSet;
use std::io::{BufRead, BufReader};

#[test]
fn a_limit_stops_an_endless_listing() {
    let listed = answer("-p EE-PR --limit 5000 --output iccma23", duels(200));
    assert_eq!(listed.lines().collect::<HashSet<_>>().len(), 5000);
    assert!(listed.lines().all(|line| line.split(' ').count() == 201));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(&mut dipole("-p EE-PR --output iccma23"), duels(200));
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(first.starts_with("w "));
    success(child.wait_with_output().unwrap());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for arguments in ["-p SE-PR", "-p EE-PR", "--help"] {
        let mut command = dipole(arguments);
        command.stdout(std::fs::File::create("/dev/full").unwrap());
        let message =
            crate::run::failure(start(&mut command, duels(200)).wait_with_output().unwrap(), 1);
        assert!(message.starts_with("dipole: cannot write the output: No space left"), "{message}");
    }
}

#[test]
fn a_slow_listing_flushes_what_it_has() {
    let mut child = start(&mut dipole("-p EE-ST --output iccma23"), pigeons());
    let first = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
    let still_running = child.try_wait().unwrap().is_none();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((first.as_str(), still_running), ("w easy", true));
}
