//! Large input needs no deep stack and no quadratic memory.
#![cfg(target_os = "linux")]

use crate::run::{BINARY, duels, failure, pigeons, start, success};
use std::process::{Command, Output, Stdio};

const LENGTH: usize = 100_000;

/// Runs with 1 GB of memory and 512 KB of stack.
fn confined(arguments: &str, input: &str) -> Output {
    within(1000, arguments, input)
}

fn within(megabytes: u32, arguments: &str, input: &str) -> Output {
    let mut command = Command::new("sh");
    let script = format!("ulimit -v {megabytes}000; ulimit -s 512; exec \"$@\"");
    command.args(["-c", &script, "sh", BINARY]);
    start(command.args(arguments.split(' ')).stdout(Stdio::piped()), input)
        .wait_with_output()
        .unwrap()
}

fn chain(predicate: &str) -> String {
    let arguments = (0..=LENGTH).map(|i| format!("arg(c{i}).\n"));
    arguments.chain((0..LENGTH).map(|i| format!("{predicate}(c{i},c{}).\n", i + 1))).collect()
}

#[test]
fn a_huge_header_is_refused_before_any_allocation() {
    assert!(
        failure(confined("-p SE-PR", "p af 4000000000\n"), 1).contains("more than 100 million")
    );
}

#[test]
fn a_long_chain_of_attacks() {
    assert_eq!(success(confined(&format!("-p DS-GR -a c{LENGTH}"), &chain("att"))), "YES\n");
    let circle = chain("att") + &format!("att(c{LENGTH},c1). att(c1,c0).");
    assert_eq!(success(confined("-p CE-PR", &circle)), "2\n");
}

#[test]
fn a_long_chain_of_supports() {
    let baf = chain("sup") + &format!("arg(x). att(x,c{LENGTH}). att(c{LENGTH},x).");
    assert_eq!(success(confined("-p CE-PR", &baf)), "2\n");
    assert_eq!(success(confined("-p DC-AD -a c0", &baf)), "YES\n");
    assert_eq!(success(confined("-p CE-CO", &baf)), "3\n");
}

/// Every link has its own attacker, so inheriting all attacks would be quadratic.
#[test]
fn a_long_chain_of_attacked_supports() {
    let attackers = (0..=LENGTH).map(|i| format!("arg(x{i}).\natt(x{i},c{i}).\natt(y,x{i}).\n"));
    let baf =
        chain("sup") + "arg(y). arg(z). att(y,z). att(z,y).\n" + &attackers.collect::<String>();
    assert_eq!(success(confined("-p CE-PR", &baf)), "2\n");
    assert_eq!(success(confined("-p DS-PR -a c0", &baf)), "NO\n");
}

#[test]
fn a_long_circle_of_rules() {
    let rules: String = (3..LENGTH).map(|head| format!("r {head} {}\n", head + 1)).collect();
    let aba =
        format!("p aba {LENGTH}\na 1\na 2\nc 1 3\nc 2 1\n{rules}r {LENGTH} 3\nr {LENGTH} 2\n");
    assert_eq!(success(confined("-p CE-CO", &aba)), "3\n");
}

#[test]
fn many_components_and_many_layers() {
    assert_eq!(success(confined("-p DS-ST -a a0", &duels(LENGTH / 2))), "NO\n");
    let links: String = (1..LENGTH / 10).map(|i| format!("att(a{},a{i}).\n", i - 1)).collect();
    let found = success(confined("-p SE-PR", &(duels(LENGTH / 10) + &links)));
    assert_eq!(found.split(',').count(), LENGTH / 10);
}

#[test]
fn a_contrary_that_all_share() {
    let lines = (1..=LENGTH).map(|a| format!("a {a}\nc {a} {0}\nr {0} {a}\n", LENGTH + 1));
    let aba = format!("p aba {}\n{}", LENGTH + 1, lines.collect::<String>());
    assert_eq!(success(confined("-p DC-PR -a 1", &aba)), "NO\n");
}

#[test]
fn sentences_that_are_never_mentioned_take_no_memory() {
    let aba = "p aba 100000000\na 100000000\na 5\nc 5 77\nr 77 100000000\n";
    for (task, wanted) in
        [("SE-PR", "w 100000000\n"), ("DS-PR -a 77", "YES\n"), ("DC-PR -a 78", "NO\n")]
    {
        assert_eq!(success(within(200, &format!("-p {task}"), aba)), wanted);
    }
    assert!(success(confined("-p DC-PR -a 78 --output dot", aba)).contains("label=\"78\""));
}

#[test]
fn running_out_of_memory_is_reported() {
    assert_eq!(failure(within(200, "-p SE-PR", "p af 100000000\n"), 3), "dipole: out of memory\n");
}

#[test]
fn deeply_nested_json() {
    let (open, close) = ("[".repeat(LENGTH), "]".repeat(LENGTH));
    let json = format!(r#"{{"x":{open}{close},"arguments":["a"],"attacks":[]}}"#);
    assert_eq!(success(confined("-p SE-PR", &json)), "[a]\n");
}

#[test]
fn a_count_with_many_digits() {
    const PRIME: u64 = 1_000_000_007;
    let printed = success(confined("-p CE-CO", &duels(LENGTH / 5)));
    let residue =
        printed.trim().bytes().fold(0, |n, digit| (10 * n + u64::from(digit - b'0')) % PRIME);
    assert_eq!(residue, (0..LENGTH / 5).fold(1, |n, _| 3 * n % PRIME));
}

/// A file of this size is mapped, and its long names must outlive the mapping.
#[test]
fn a_large_file_reads_as_it_does_from_a_pipe() {
    let path = format!("{}/large.apx", env!("CARGO_TARGET_TMPDIR"));
    let text = format!("\u{feff}{}", chain("att")).replace("c9", "a_long_name_9");
    for text in [&text, &text[3..]] {
        std::fs::write(&path, text).unwrap();
        let mapped = success(crate::run::dipole(&format!("-p|SE-GR|-f|{path}")).output().unwrap());
        assert!(
            mapped == success(confined("-p SE-GR", text)) && mapped.contains("a_long_name_90,")
        );
    }
}

#[test]
fn a_guess_needs_no_memory() {
    let guessed = within(70, "-p DC-ST -a hard --guess --timeout 0.3", &pigeons());
    assert!(["NO\n", "YES\n"].contains(&&*success(guessed)));
    let late = within(70, "-p CE-ST --timeout 0.3 --stats", &pigeons());
    let report = failure(late, 3);
    assert!(report.contains("solve time") && report.ends_with("dipole: out of time\n"), "{report}");
    assert!(
        report.lines().any(|line| line.starts_with("work") && !line.ends_with(" 0")),
        "{report}"
    );
    // It takes under 70 MB to load, and more to lower.
    let wide = "p af 3000000\n1 2\n2 1";
    assert!(failure(within(70, "-p DC-STG -a 1", wide), 3).contains("out of memory"));
    let guessed = success(within(70, "-p DC-STG -a 1 --guess --explain --timeout 60", wide));
    assert!(guessed.contains("the memory ran out"), "{guessed}");
}
