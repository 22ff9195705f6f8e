//! Answers that are known from the definitions.

use crate::run::{answer, duels, listing};

/// The four cases that the paper's pseudo-code gets wrong.
mod traps {
    use super::{answer, listing};

    #[test]
    fn an_attack_on_a_closure_counts() {
        let baf = "arg(a). arg(b). arg(c). att(b,c). sup(a,c).";
        assert_eq!(listing("-p EE-PR", baf), "[b]");
        assert_eq!(listing("-p EE-SETST", baf), "[b]");
    }

    #[test]
    fn a_right_transition_keeps_out_and_must_out() {
        let baf = "arg(a). arg(b). arg(c). arg(d). att(b,a). att(b,b). att(d,b). sup(c,b).";
        assert_eq!(listing("-p EE-AD", baf), "[] [a,d] [d]");
    }

    #[test]
    fn propagation_needs_the_whole_closure_defended() {
        let baf = "arg(a). arg(b). att(a,b). sup(a,b).";
        assert_eq!(listing("-p EE-PR", baf), "[]");
        assert_eq!(answer("-p EE-CO", baf), "[[]]");
    }

    #[test]
    fn a_self_attacker_is_not_set_stable() {
        assert_eq!(answer("-p EE-SETST", "arg(a). att(a,a)."), "[]");
    }
}

#[test]
fn the_semantics_differ() {
    let af = "arg(a). arg(b). arg(c). arg(d). arg(e).
              att(a,b). att(b,a). att(b,c). att(c,d). att(d,e). att(e,c).";
    assert_eq!(listing("-p EE-AD", af), "[] [a] [b,d] [b]");
    assert_eq!(listing("-p EE-CO", af), "[] [a] [b,d]");
    assert_eq!(listing("-p EE-PR", af), "[a] [b,d]");
    for task in ["EE-ST", "EE-SETST", "EE-SST", "EE-STG"] {
        assert_eq!(listing(&format!("-p {task}"), af), "[b,d]");
    }
    assert_eq!(answer("-p SE-GR", af), "[]");
    assert_eq!(answer("-p SE-ID", "arg(a). arg(b). att(a,b). att(b,a). att(b,b)."), "[a]");
}

#[test]
fn supports_have_two_readings() {
    let baf = "arg(a). arg(b). arg(c). att(c,a). sup(a,b).";
    assert_eq!(listing("-p EE-PR", baf), "[b,c]");
    assert_eq!(listing("-p EE-PR --support necessary", baf), "[c]");
}

#[test]
fn stable_is_set_stable_only_for_a_baf() {
    assert_eq!(listing("-p EE-ST", "arg(a). arg(b). arg(c). att(b,c). sup(a,c)."), "[b]");
    let aba = "myAsm(a). myAsm(b). myAsm(c). contrary(c,b). myRule(c,[a]).";
    assert_eq!(listing("-p EE-ST", aba), "");
    assert_eq!(listing("-p EE-SETST", aba), "[b]");
}

#[test]
fn a_circle_of_rules_derives_nothing() {
    let aba = "myAsm(a). myAsm(b). contrary(a,p). myRule(p,[q]). myRule(q,[p,b]).";
    assert_eq!(listing("-p EE-CO", aba), "[a,b]");
    assert_eq!(answer("-p DC-AD -a p", aba), "NO");
}

#[test]
fn a_query_may_be_any_sentence() {
    let aba = include_str!("../examples/penguin.aba");
    assert_eq!(answer("-p DC-PR -a grounded", aba), "YES");
    assert_eq!(answer("-p DS-PR -a grounded", aba), "NO");
    assert_eq!(answer("-p DS-AD -a heavy", aba), "YES");
    assert_eq!(answer("-p DC-ST", format!("{aba} query(flies).")), "YES");
}

#[test]
fn counts_have_any_size() {
    let two_to_the_200 = "1606938044258990275541962092341162602522202993782792835301376";
    for task in ["CE-PR", "CE-ST", "CE-SST", "CE-STG"] {
        assert_eq!(answer(&format!("-p {task}"), duels(200)), two_to_the_200);
    }
    assert_eq!(answer("-p CE-CO", duels(50)), 3u128.pow(50).to_string());
    assert_eq!(answer("-p CE-ST", duels(200) + "arg(x). att(x,x)."), "0");
}

#[test]
fn the_empty_framework_has_the_empty_extension() {
    for (format, text) in
        [("apx", ""), ("apx", "% nothing\n"), ("tgf", ""), ("tgf", "#\n"), ("aba", "")]
    {
        assert_eq!(answer(&format!("-p EE-ST -fo {format}"), text), "[[]]");
        assert_eq!(answer("-p EE-PR", text), "[[]]");
    }
    assert_eq!(answer("-p EE-PR", "p af 0"), "w");
    assert_eq!(answer("-p|VER-PR|--set|", "p aba 0"), "YES");
}

#[test]
fn general_aba_may_have_no_admissible_set() {
    assert_eq!(answer("-p EE-AD", "{a}\na <- true\nnot a = a"), "[]");
    assert_eq!(answer("-p DS-PR -a a", "{a}\na <- true\nnot a = a"), "YES");
    // a and b attack q together, but then force c, which q attacks.
    let joint = "{a,b,c,q}\nc <- a, b\nx <- a, b\nnot q = x\nnot c = q";
    assert_eq!(listing("-p EE-PR", joint), "[a,b,c] [a,q] [b,q]");
}

/// With so many duels a local search joins in, and `q` is both barred and required there.
#[test]
fn a_self_attacker_beside_many_duels_is_not_accepted() {
    let duel = |i| {
        format!(
            "asm(a{i}). asm(b{i}). contrary(a{i},b{i}). contrary(b{i},a{i}). rule(x,[a{i},a{}]).\n",
            i % 80 + 1
        )
    };
    let aba =
        format!("asm(q). contrary(q,q). contrary(q,x).\n{}", String::from_iter((1..=80).map(duel)));
    for semantics in ["ST", "SETST", "SST", "STG"] {
        assert_eq!(answer(&format!("-p DC-{semantics} -a q"), &aba), "NO");
    }
}
