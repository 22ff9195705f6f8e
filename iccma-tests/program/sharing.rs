//! Threads, shards and deadlines, from the command line and the library.

use crate::run::{BINARY, answer, dipole, duels, failure, listing, pigeons, run, start, success};
use dipole::{Framework, Semantics, Stop};
use std::time::{Duration, Instant};

#[test]
fn threads_list_each_extension_once() {
    let wanted = listing("-p EE-PR", duels(12));
    for threads in [0, 2, 8] {
        assert!(listing(&format!("-p EE-PR --threads {threads}"), duels(12)) == wanted);
    }
    let limited = answer("-p EE-PR --threads 3 --limit 700 --output iccma23", duels(200));
    assert_eq!(limited.lines().count(), 700);
}

#[test]
#[cfg(target_os = "linux")]
fn a_reader_that_stalls_holds_the_workers_back() {
    let mut child = start(&mut dipole("-p EE-PR --threads 2"), duels(3000));
    let status = format!("/proc/{}/status", child.id());
    std::thread::sleep(Duration::from_secs(1));
    let text = std::fs::read_to_string(status).unwrap();
    let peak = text.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(
        peak.trim_matches(|c: char| !c.is_ascii_digit()).parse::<u32>().unwrap() < 100_000,
        "{peak}"
    );
}

/// The manual's recipe, as it stands there. It needs GNU parallel, which CI installs.
#[test]
fn the_recipe_for_gnu_parallel_lists_all_extensions() {
    let manual = include_str!("../../docs/parallel.md");
    let recipe = manual.split("```").find(|block| block.contains("parallel --joblog")).unwrap();
    let folder = format!("{}/recipe", env!("CARGO_TARGET_TMPDIR"));
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(format!("{folder}/big.apx"), duels(9)).unwrap();
    let shell = |script: &str| {
        let script =
            format!("set -e; cd '{folder}'; PATH=\"$(dirname '{BINARY}'):$PATH\"; {script}");
        std::process::Command::new("sh").args(["-c", &script]).output().unwrap()
    };
    if !shell("parallel --version | grep -q GNU").status.success() {
        assert!(std::env::var_os("CI").is_none(), "GNU parallel is not installed");
        return eprintln!("skipped: GNU parallel is not installed");
    }
    assert!(shell(&recipe["sh".len()..]).status.success());
    let joined = std::fs::read_to_string(format!("{folder}/all.txt")).unwrap();
    let whole = answer("-p EE-PR --output json", duels(9));
    let [mut joined, mut whole] = [&joined, &whole].map(|text| text.lines().collect::<Vec<_>>());
    joined.sort_unstable();
    whole.sort_unstable();
    assert!(joined == whole && whole.len() == 512);
}

#[test]
fn a_timeout_ends_the_run_with_3() {
    assert_eq!(
        failure(run("-p DC-ST -a hard --timeout 0.1", pigeons()), 3),
        "dipole: out of time\n"
    );
    assert_eq!(answer("-p CE-PR --timeout 600", duels(3)), "8");
    // Standard input stays open, so this one is still loading.
    let mut command = dipole("-p SE-PR -f -");
    let mut child = command
        .env("DIPOLE_TIMEOUT", "0.05")
        .stdin(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
#[cfg(target_os = "linux")]
fn a_listing_that_times_out_stays_open() {
    let output = run("-p EE-ST --timeout 1", pigeons());
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(3), &b"[[easy]"[..]));
    for threads in [1, 2] {
        let output = run(&format!("-p EE-PR --timeout 0.5 --threads {threads}"), duels(100));
        crate::endings::assert_whole_and_open(&output.stdout, 100);
    }
}

#[test]
fn a_guess_is_exact_in_time_and_bare_after_it() {
    assert_eq!(answer("-p DC-ST -a 1 --timeout 600 --guess", "p af 1"), "YES\nw 1");
    assert_eq!(answer("-p DC-ST -a hard --timeout 0.1 --guess --output iccma23", pigeons()), "NO");
    let mut command = dipole("-p DS-ST -a easy --output json");
    command.env("DIPOLE_GUESS", "1").env("DIPOLE_TIMEOUT", "0.1").env("DIPOLE_THREADS", "2");
    let printed = success(start(&mut command, pigeons()).wait_with_output().unwrap());
    assert_eq!(printed, "{\"answer\":true,\"witness\":null}\n");
    failure(run("-p CE-ST --timeout 0.1 --guess", pigeons()), 3);
}

#[test]
fn wrong_numbers_are_wrong_usage() {
    for flag in [
        "shard 0/2",
        "shard 3/2",
        "shard 1",
        "threads -1",
        "timeout 0",
        "timeout nan",
        "timeout 1s",
    ] {
        assert!(
            failure(run(&format!("-p EE-PR --{flag}"), ""), 2).contains("but must be"),
            "{flag}"
        );
    }
}

#[test]
fn the_library_stops_by_deadline_or_from_another_thread() {
    let framework = Framework::parse(pigeons()).unwrap();
    for threads in [1, 2] {
        let solver = || framework.solver(Semantics::Stable).unwrap().with_threads(threads);
        let late = solver().with_deadline(Instant::now() + Duration::from_millis(30));
        assert!(late.count().unwrap_err().is_stopped());
        let stop = Stop::new();
        let mut extensions = solver().with_stop(stop.clone()).extensions();
        assert!(!extensions.was_stopped());
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(30));
            stop.stop();
        });
        assert!(extensions.by_ref().all(|set| set == ["easy"]) && extensions.was_stopped());
    }
}
