//! A BAF has an AF's semantics: an argument stands and falls with its closure.

use crate::run::{answer, assert_refused, listing};

const SMALLEST: &str = "arg(t). arg(pro). arg(con). sup(pro,t). att(con,t).";
const TRAM: &str = include_str!("../examples/debate.apx");

#[test]
fn a_defeated_thesis_takes_its_supporter_along() {
    for (task, wanted) in [
        ("EE-CO", "[[con]]"),
        ("DC-CO -a con", "YES"),
        ("DS-CO -a t", "NO"),
        ("SE-GR", "[con]"),
        ("SE-SST", "[con]"),
        ("SE-STG", "[con]"),
        ("SE-EG", "[con]"),
        ("CE-CO", "1"),
        ("EC-CO", "[con]"),
        ("ES-GR", "[con]"),
        ("VER-CO --set con", "YES"),
        ("SE-GR --labels", "in [con] out [t,pro] undec []"),
        ("D3", "[[con]],[[con]],[[con]]"),
    ] {
        assert_eq!(answer(&format!("-p {task}"), SMALLEST), wanted, "{task}");
    }
}

#[test]
fn the_same_stated_as_aba_keeps_its_definitions() {
    let aba = "asm(t). asm(pro). asm(con). contrary(t,con). rule(t,[pro]).";
    assert_eq!(answer("-p EE-CO", aba), "[]");
    assert_refused("-p SE-GR", aba, " GR is defined only for flat frameworks and BAFs");
}

#[test]
fn the_debate_of_the_manual_under_each_reading() {
    let unsupported = TRAM.replace("sup(", "% sup(");
    assert_eq!(answer("-p SE-GR", TRAM), "[tram,grant,buses]");
    assert_eq!(answer("-p SE-GR", unsupported), "[tram,grant,buses]");
    assert_eq!(answer("-p SE-GR --support necessary", TRAM), "[grant,buses]");
    let objected = TRAM.replace("att(grant", "% att(").replace("att(buses", "% att(");
    assert_eq!(answer("-p SE-GR", &objected), "[costly,grant,buses]");
    assert_eq!(answer("-p SE-GR --support necessary", objected), "[cleaner,costly,grant,buses]");
}

#[test]
fn a_reason_follows_a_support() {
    let duel = "arg(a). arg(b). arg(c). sup(a,b). att(b,c). att(c,b).";
    let why = answer("-p DC-GR -a a --explain", duel);
    assert!(why.starts_with("NO\n") && why.contains("a supports b, which is undecided."), "{why}");
    assert_eq!(listing("-p EE-CO", duel), "[] [a,b] [c]");
}
