//! SETAFs, of which everything speaks in the user's own terms, and the sets of EC and ES.

use crate::run::{answer, assert_refused, listing};

const SETAF: &str =
    "arg(a). arg(b). arg(c). arg(d).\natt(r1,c). mem(r1,a). mem(r1,b).\natt(d,a). mem(d,d).";

#[test]
fn joint_attacks_are_answered_told_and_drawn() {
    assert_eq!(listing("-p EE-NA", SETAF), "[a,b] [a,c] [b,c,d]");
    assert_eq!(answer("-p ES-PR", SETAF), "[b,c,d]");
    let wanted = "YES\nThe set [c,d] holds c and is admissible.\n[a,b] jointly attack c, but d attacks a.\nNothing attacks d.";
    assert_eq!(answer("-p DC-PR -a c --explain", SETAF), wanted);
    let picture = answer("-p SE-GR --output dot", SETAF);
    assert!(
        picture.contains("r0 -> n2") && picture.contains("n3 -> n0") && !picture.contains("n4"),
        "{picture}"
    );
    assert_refused("-p DC-PR -a r1", SETAF, " unknown argument `r1`");
    assert_refused("-p SE-CF2", SETAF, " CF2 is defined only for AFs");
}

#[test]
fn an_attack_needs_members_and_one_target() {
    for (facts, wanted) in [
        ("att(r,a). mem(r,a). att(s,b).", "2:25: the attack `s` has no member"),
        ("att(r,a). mem(r,a). att(a,b).", " the attack `a` has no member"),
        ("att(r,a). mem(r,a). att(r,b).", "2:5: the attack `r` has two targets"),
        ("mem(r,a).", "2:1: the attack `r` has no target"),
        ("att(r,a). mem(r,x).", "2:17: undeclared argument `x`"),
        ("att(r,r). mem(r,a).", "2:5: undeclared argument `r`"),
        ("att(r,a). mem(r,a). sup(a,b).", "2:11: joint attacks cannot be mixed"),
    ] {
        assert_refused("-p SE-PR", format!("arg(a). arg(b).\n{facts}"), wanted);
    }
}

#[test]
fn all_that_is_accepted_is_one_set_in_every_style() {
    let duel = "p af 3\n1 2\n2 1\n";
    for (flags, wanted) in [
        ("", "w 1 2 3"),
        (" --output probo", "[1,2,3]"),
        (" --output iccma19", "[1,2,3]"),
        (" --output json", r#"["1","2","3"]"#),
    ] {
        assert_eq!(answer(&format!("-p EC-ST{flags}"), duel), wanted);
    }
    assert_eq!(answer("-p ES-ST --output dot", duel).matches("peripheries").count(), 1);
    assert_eq!(answer("-p ES-PR", "asm(a). rule(x,[a]). rule(y,[z])."), "[a,x]");
    // With no extension everything is accepted, even what the file never mentions.
    let sparse = "p aba 100000\na 7\nc 7 7\n";
    assert_eq!(answer("-p ES-ST", sparse).split(' ').count(), 100_001);
    assert_eq!(answer("-p EC-ST", sparse), "w");
}

#[test]
fn the_manual_shows_how_the_semantics_differ() {
    let manual = include_str!("../../docs/semantics.md");
    let framework = manual.split("```").find_map(|block| block.strip_prefix("prolog")).unwrap();
    let rows = manual
        .lines()
        .filter_map(|line| line.strip_prefix("| ")?.strip_suffix("` |")?.split_once(" | `["));
    let mut answers = Vec::new();
    for (code, wanted) in rows.filter(|(code, _)| code.len() < 5) {
        assert_eq!(listing(&format!("-p EE-{code}"), framework), format!("[{wanted}"), "{code}");
        assert!(!answers.contains(&wanted), "{code}");
        answers.push(wanted);
    }
    assert_eq!(answers.len(), 8);
}

/// Each level loses one argument to the level above, and only then falls apart.
#[test]
fn components_may_nest_a_thousand_deep() {
    let level = |i: usize| {
        format!(
            "arg(a{i}). arg(b{i}). att(a{i},b{i}). att(b{i},a{0}). att(b{0},a{i}). att(a{0},b{0}).\n",
            i + 1
        )
    };
    let mut af = String::from_iter((1..=1000).map(level));
    af += "arg(a1001). arg(b1001). arg(top). att(top,b1).";
    for semantics in ["CF2", "STG2"] {
        let set = answer(&format!("-p SE-{semantics}"), &af);
        assert_eq!(answer(&format!("-p VER-{semantics} --set {set}"), &af), "YES");
    }
}
