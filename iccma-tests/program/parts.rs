//! `--part` and `--join`, and the manual's recipe for them.

use crate::run::{BINARY, answer, duels, failure, run, scratch, success};
use std::fs;
use std::process::Command;

const WEATHER: &str = include_str!("../examples/weather.apx");

/// Writes the parts to `part.1` and so on, and returns their paths.
fn write_parts(folder: &str, task: &str, count: usize, input: &str) -> Vec<String> {
    let write = |part| {
        let path = format!("{folder}/part.{part}");
        fs::write(&path, success(run(&format!("-p {task} --part {part}/{count}"), input))).unwrap();
        path
    };
    (1..=count).map(write).collect()
}

fn sorted(text: &str) -> Vec<&str> {
    let mut pieces = Vec::from_iter(text.split(['\n', '[', ']']));
    pieces.sort_unstable();
    pieces
}

#[test]
fn the_join_prints_what_a_plain_run_does() {
    let folder = scratch("joined");
    let tasks = [
        "EE-PR",
        "EE-PR --output json",
        "EE-CO --labels",
        "EE-ST --output iccma23",
        "EE-NA --output iccma19",
        "CE-PR",
        "CE-AD",
        "SE-ID --output dot",
        "SE-ST",
        "EX-ST",
        "EX-PR",
        "NE-AD",
        "DC-PR -a sun --labels",
        "DC-PR -a rumour --output json",
        "DS-PR -a walk --output iccma23",
        "DS-ST -a walk",
        "VER-PR --set walk,sun",
        "VER-PR --set sun",
    ];
    for task in tasks {
        let mut paths = write_parts(&folder, task, 3, WEATHER);
        paths.reverse();
        let joined = answer(&format!("-p {task} --join {}", paths.join(" ")), WEATHER);
        assert_eq!(sorted(&joined), sorted(&answer(&format!("-p {task}"), WEATHER)), "{task}");
    }
    for (task, input) in
        [("D3", duels(3)), ("CE-PR", duels(12)), ("CE-ST", duels(200)), ("EE-PR", String::new())]
    {
        let paths = write_parts(&folder, task, 5, &input).join(" ");
        let joined = answer(&format!("-p {task} --join {paths}"), &input);
        assert_eq!(sorted(&joined), sorted(&answer(&format!("-p {task}"), &input)), "{task}");
    }
    let paths = write_parts(&folder, "EE-PR", 2, &duels(4)).join(" ");
    assert_eq!(
        answer(&format!("-p EE-PR --limit 11 --output json --join {paths}"), duels(4))
            .lines()
            .count(),
        11
    );
}

#[test]
fn the_join_names_the_parts_to_run_again() {
    let (folder, input) = (scratch("refused"), duels(3));
    let paths = write_parts(&folder, "EE-PR", 4, &input);
    let refusal =
        |paths: &[String]| failure(run(&format!("-p EE-PR --join {}", paths.join(" ")), &input), 1);
    assert!(refusal(&paths[1..3]).ends_with("must run again: 1,4\n"));
    assert!(refusal(&[&paths[..], &paths[..1]].concat()).contains("part 1 is there twice"));
    let good = fs::read_to_string(&paths[0]).unwrap();
    let other = |flags: &str, input: &str| success(run(&format!("-p {flags}"), input));
    let cut_short = (0..good.len()).map(|length| (good[..length].into(), "is cut short"));
    for (text, wanted) in cut_short.chain([
        (good.replacen("\nsure ", "\nunsure ", 1), "is damaged"),
        (good.replacen("\nsure ", "\nsure f", 1), "is damaged"),
        (good.replacen("sure", "\u{0}é", 1), "is damaged"),
        (good.repeat(2), "goes on after its end"),
        (good.replacen('+', "+9", 1), "another version"),
        (other("EE-ST --part 1/4", &input), "another task, EE-ST"),
        (other("EE-PR --part 1/4", &input.replace("a1", "c1")), "another input"),
        (other("EE-PR --part 1/5", &input), "part 1 of 5, not of 4"),
        (other("EE-PR", &input), "not written by --part"),
    ]) {
        fs::write(&paths[0], &text).unwrap();
        let message = refusal(&paths);
        assert!(
            message.contains(wanted) && message.ends_with("must run again: 1\n"),
            "{text}: {message}"
        );
    }
}

/// The manual's recipe as it stands there, cut off by a signal, and then with a damaged part. It needs GNU
/// parallel, which CI installs.
#[test]
#[cfg(unix)]
fn the_recipe_for_gnu_parallel_resumes() {
    use std::os::unix::{fs::PermissionsExt, process::CommandExt};
    if !Command::new("sh")
        .args(["-c", "parallel --version | grep -q GNU"])
        .status()
        .unwrap()
        .success()
    {
        assert!(std::env::var_os("CI").is_none(), "GNU parallel is not installed");
        return eprintln!("skipped: GNU parallel is not installed");
    }
    let manual = include_str!("../../docs/parallel.md");
    let recipe = manual.split("```").find(|block| block.contains("| parallel")).unwrap();
    let folder = scratch("recipe");
    fs::write(format!("{folder}/big.apx"), duels(9)).unwrap();
    // The first time round, part 3 ends the whole run.
    let stand_in = format!(
        "#!/bin/sh\ncase \"$*\" in *' 3/16'*) mkdir once 2>/dev/null && kill -s TERM -- -$GROUP && exit 1;; esac\nexec '{BINARY}' \"$@\"\n"
    );
    fs::write(format!("{folder}/dipole"), stand_in).unwrap();
    fs::set_permissions(format!("{folder}/dipole"), fs::Permissions::from_mode(0o755)).unwrap();
    let script =
        format!("export GROUP=$$ PATH='{folder}':$PATH PARALLEL=-j2\n{}", &recipe["sh".len()..]);
    let shell = || {
        Command::new("sh")
            .args(["-c", &script])
            .current_dir(&folder)
            .process_group(0)
            .output()
            .unwrap()
    };
    assert!(!shell().status.success() && !fs::exists(format!("{folder}/part.16")).unwrap());
    assert!(shell().status.success());
    fs::write(format!("{folder}/part.5"), "damaged\n").unwrap();
    let message = String::from_utf8(shell().stderr).unwrap();
    assert!(message.contains("part.5 was not written by --part"), "{message}");
    fs::remove_file(format!("{folder}/part.5")).unwrap();
    assert!(shell().status.success());
    let joined = fs::read_to_string(format!("{folder}/all.txt")).unwrap();
    assert_eq!(sorted(joined.trim_end()), sorted(&answer("-p EE-PR", duels(9))));
}
