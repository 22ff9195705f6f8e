//! ABA+: its two dialects, its errors, its reasons, and long chains.

use crate::run::{answer, assert_refused, listing};
use dipole::Builder;

const DUEL: &str = "myAsm(a). myAsm(b). myAsm(c). contrary(a,x). myRule(x,[b]).\n";

#[test]
fn a_chain_reverses_an_attack_if_it_is_strict() {
    for (facts, wanted) in [
        ("", "[b,c]"),
        ("myPrefLT(b,a).", "[a,c]"),
        ("myPrefLT(a,b).", "[b,c]"),
        ("myPrefLE(b,a).", "[b,c]"),
        ("myPrefLE(b,c). myPrefLT(c,a).", "[a,c]"),
        ("myPrefLT(b,c). myPrefLE(c,a). myPrefLE(a,c).", "[a,c]"),
        ("preferred(a,b).", "[a,c]"),
        ("preferred(a,c). preferred(c,b).", "[a,c]"),
        ("preferred(a,b). preferred(b,c). preferred(c,a).", "[b,c]"),
        // The derivation does not use c.
        ("myPrefLT(c,a). myRule(y,[c]). myRule(x,[y,z]).", "[b,c]"),
    ] {
        assert_eq!(listing("-p EE-PR", [DUEL, facts].concat()), wanted, "{facts}");
    }
}

#[test]
fn an_error_names_the_facts_at_fault() {
    for (facts, wanted) in [
        ("myPrefLT(a,a).", "2:1: `a` is strictly weaker than itself, by `myPrefLT(a,a)`\n"),
        (
            "myPrefLE(c,a). myPrefLT(a,b). myPrefLE(b,c).",
            "2:16: `a` is strictly weaker than itself, by `myPrefLT(a,b)`, `myPrefLE(b,c)`, `myPrefLE(c,a)`\n",
        ),
        (
            "preferred(x,a).",
            "2:1: the preference `preferred(x,a)` is on `x`, which is no assumption",
        ),
        (
            "myPrefLE(a,b). preferred(a,b).",
            "2:16: `myPrefLE(a,b)` and `preferred(a,b)` are in two dialects",
        ),
        (
            "myPrefLE(a,b). myRule(c,[a,x]).",
            "2:1: preferences such as `myPrefLE(a,b)` need a flat framework, but the head of `c <- a, x` is an assumption",
        ),
    ] {
        assert_refused("-p SE-ST", [DUEL, facts].concat(), wanted);
    }
    assert_refused("-p SE-ST", "arg(a). preferred(a,a).", "1:9: preferences are read only in ABA");
    for semantics in ["SST", "STG", "EG", "CF2", "STG2"] {
        let wanted =
            format!(" {semantics} is not defined for ABA with preferences; use AD, CO, PR, ST,");
        assert_refused(&format!("-p SE-{semantics}"), [DUEL, "myPrefLT(b,c)."].concat(), &wanted);
    }
    assert_eq!(answer("-p SE-SST", [DUEL, "myPrefLE(b,a)."].concat()), "[b,c]");

    let mut builder = Builder::new();
    builder.assumption("a").assumption("b").preference("a", "b").preference("b", "a");
    assert_eq!(
        builder.build().unwrap_err().to_string(),
        "`a` is strictly weaker than itself, by `a < b`, `b < a`"
    );
}

#[test]
fn reasons_labels_and_pictures_show_the_reversal() {
    let framework = [DUEL, "myPrefLT(b,a)."].concat();
    let reversal = "[b] would attack a, but the preference b < a reverses that: a attacks [b].";
    for task in [
        "DC-PR -a a",
        "DC-PR -a b",
        "DS-ST -a a",
        "DS-CO -a b",
        "DS-GR -a a",
        "VER-AD --set b",
        "VER-ST --set b,c",
    ] {
        let reasons = answer(&format!("-p {task} --explain"), &framework);
        assert!(reasons.contains(reversal), "{task}: {reasons}");
    }
    assert_eq!(answer("-p SE-PR --labels", &framework), "in [a,c] out [b] undec []");
    assert!(
        answer("-p SE-PR --output dot", &framework)
            .contains("n1 -> n0 [color=\"#555555\", style=dotted")
    );
}

/// Only c attacks a and b together, and nothing attacks one of the three alone.
#[test]
fn the_fundamental_lemma_fails() {
    let framework = "asm(a). asm(b). asm(c). contrary(c,x). rule(x,[a,b]). myPrefLT(a,c).";
    assert_eq!(listing("-p EE-PR", framework), "[a,c] [b,c]");
    assert_eq!(answer("-p VER-AD --set a,b", framework), "NO");
    assert_eq!(
        ["DC-PR", "DC-CO", "DS-CO"].map(|task| answer(&format!("-p {task} -a a"), framework)),
        ["YES", "NO", "YES"]
    );
    assert_eq!(
        ["CE-GR", "SE-GR", "SE-ID"].map(|task| answer(&format!("-p {task}"), framework)),
        ["0", "NO", "[c]"]
    );
}

/// Each assumption would attack a far stronger one, so the stronger half is the one extension.
#[test]
fn a_long_chain_is_never_closed_transitively() {
    const LENGTH: usize = 100_000;
    let mut framework = String::from_iter(
        (0..LENGTH).map(|own| format!("asm(a{own}). contrary(a{own},x{own}).\n")),
    );
    framework.extend((0..LENGTH / 2).map(|own| format!("rule(x{},[a{own}]).\n", LENGTH - 1 - own)));
    framework.extend(
        (1..LENGTH).map(|own| format!("myPrefL{}(a{},a{own}).\n", ["T", "E"][own % 2], own - 1)),
    );
    let wanted = Vec::from_iter((LENGTH / 2..LENGTH).map(|own| format!("a{own}"))).join(",");
    assert!(answer("-p SE-PR --timeout 60", &framework) == format!("[{wanted}]"));
    framework += &format!("myPrefLE(a{},a0).", LENGTH - 1);
    assert_refused(
        "-p SE-PR",
        &framework,
        "150002:1: `a1` is strictly weaker than itself, by `myPrefLT(a1,a2)`, ",
    );
}

#[test]
fn the_manuals_example_changes_with_its_preference() {
    let framework = include_str!("../examples/treatment.aba");
    assert!(include_str!("../../docs/semantics.md").contains(framework));
    assert_eq!(listing("-p EE-PR", framework), "[rest,anticoagulant]");
    assert_eq!(listing("-p EE-PR", framework.replace("myPrefLT", "%")), "[painkiller,rest]");
}
