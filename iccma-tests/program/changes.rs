//! The dynamic tasks of the command line.

use crate::run::{failure, run, success};
use std::process::Output;

const DUEL: &str = "arg(a). arg(b). att(a,b). att(b,a).";

/// The changes go to a file called `name`.
fn changed(task: &str, name: &str, changes: &str, framework: &str) -> Output {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, changes).unwrap();
    run(&format!("-p|{task}|-a|b|-m|{path}"), framework)
}

#[test]
fn each_change_gets_an_answer() {
    for changes in ["-att(a,b).\n-att(a,b).\n+att(b,b).\n", "% note\r\n-a b\r\n\r\n- a b\r\n+b b"] {
        let printed = |task| success(changed(task, "good", changes, DUEL));
        assert_eq!(printed("DS-PR-D"), "[NO, YES, YES, NO]\n");
        assert_eq!(printed("dc-gr-d"), "[NO, YES, YES, NO]\n");
        assert_eq!(printed("SE-ID-D"), "[\n[]\n[b]\n[b]\n[]\n]\n");
        assert!(printed("EE-ST-D").ends_with("]\n]\n[\n[b]\n]\n[\n[b]\n]\n[]\n]\n"));
    }
    assert_eq!(success(changed("DC-ST-D", "good", "", DUEL)), "[YES]\n");
}

#[test]
fn a_bad_line_is_placed_before_any_answer() {
    let faults = [
        ("+a b\natt(a,b).", "bad:2:1: expected a change"),
        ("+att(a,c).", "bad:1:8: unknown argument `c`"),
        ("+att(a,b", "bad:1:9: expected `)`"),
        ("+a", "bad:1:3: expected an argument"),
        ("+arg(c).", "bad:1:2: `arg(c).` is no attack, and only attacks can change"),
        ("-arg(a)", "bad:1:2: `arg(a)` is no attack"),
        ("+ sup(a, b).", "bad:1:3: `sup(a,b).` is no attack"),
        ("+c", "bad:1:2: `c` is no attack"),
        ("+a b a", "bad:1:6: expected the end of the line"),
    ];
    for (changes, wanted) in faults {
        let message = failure(changed("EE-PR-D", "bad", changes, DUEL), 1);
        assert!(message.contains(wanted), "{message}");
    }
    assert!(failure(changed("SE-PR-D", "bad", "", "arg(a). sup(a,a)."), 1).contains("needs an AF"));
    assert!(failure(changed("CE-PR-D", "bad", "", DUEL), 2).contains("no dynamic form"));
    assert!(failure(changed("SE-PR", "bad", "", DUEL), 2).contains("-m is for dynamic tasks"));
    assert!(failure(run("-p SE-PR-D", DUEL), 2).contains("needs its changes"));
}
