//! Threads, shards and deadlines, from the command line and the library.

use crate::run::{answer, dipole, duels, failure, listing, pigeons, run, start, success};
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

#[test]
fn the_recipe_for_the_heuristics_track_prints_a_bare_answer() {
    let manual = include_str!("../../docs/parallel.md");
    let recipe = manual.lines().find(|line| line.starts_with("export DIPOLE_GUESS")).unwrap();
    for (task, framework, wanted) in
        [("DC-ST -a 1", "p af 1".into(), "YES\n"), ("DS-CO -a hard", pigeons(), "NO\n")]
    {
        let mut command = dipole(&format!("-p {task}"));
        command.envs(recipe.split(' ').filter_map(|word| word.split_once('=')));
        assert_eq!(success(start(&mut command, framework).wait_with_output().unwrap()), wanted);
    }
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
    assert_eq!(printed, "{\"answer\":true,\"witness\":null,\"guess\":true}\n");
    for (flags, wanted) in [
        ("--explain", "NO\nThis is a guess"),
        ("--output dot", "label=\"DC-ST hard: NO (a guess)\""),
        ("--explain --output json", r#""guess":true,"reasons":["This is a guess"#),
    ] {
        assert!(
            answer(&format!("-p DC-ST -a hard --timeout 0.1 --guess {flags}"), pigeons())
                .contains(wanted)
        );
    }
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

/// Far too many to list, so each shard must count its own.
#[test]
fn shards_of_a_sparse_graph_are_counted() {
    let ring = String::from_iter((1..=120).map(|a| format!("{a} {0}\n{0} {a}\n", a % 120 + 1)));
    let count = |flags: &str| -> u128 {
        answer(&format!("-p CE-AD --timeout 60{flags}"), format!("p af 120\n{ring}"))
            .parse()
            .unwrap()
    };
    let lucas = (0..120).fold((2, 1), |(a, b), _| (b, a + b)).0;
    assert_eq!((count(""), count(" --threads 2")), (lucas, lucas));
    assert_eq!((1..=5).map(|shard| count(&format!(" --shard {shard}/5"))).sum::<u128>(), lucas);
}
