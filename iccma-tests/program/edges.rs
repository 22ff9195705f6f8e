//! No edge is lost or invented: comments, labels and weightings are understood or refused.

use crate::run::{answer, assert_refused, failure, run};

#[track_caller]
fn assert_cause(arguments: &str, text: &str, wanted: &str) {
    let message = failure(run(&format!("-p EE-PR{arguments}"), text), 1);
    assert!(message.contains(wanted), "{text}: {message}");
}

#[test]
fn a_block_comment_ends_where_it_says() {
    for text in [
        "arg(a). arg(b). %* note *% att(a,b).",
        "arg(a). arg(b). %* att(b,a).\natt(b,a). *% att(a,b).",
        "arg(a). arg(b). %* outer %* inner *% att(b,a). *% att(a,%**%b).",
        "%* never closed\narg(a). arg(b). %* 50% sure *% att(a,b).",
        "%*****\n%* one *%\n%*****\narg(a). arg(b).\n%*****\n%* two *%\n%*****\natt(a,b).",
        "a\nb %* note *%\n#\n%* note *% a b",
        "{a,b}\n%* note *% not b = a",
    ] {
        assert_eq!(answer("-p EE-PR", text), "[[a]]", "{text}");
    }
    assert_eq!(answer("-p EE-PR", "p af 2\n%* note *% 1 2"), "w 1");
    assert_eq!(answer("-p EE-PR", "%* open\n".repeat(50_000) + "arg(a)."), "[[a]]");
    assert_cause("", "arg(a). %* %* note *% att(a,a).", "never closed");
}

/// c attacks b, and a has a labelled edge to b.
fn tgf(label: &str) -> String {
    format!("a\nb\nc\n#\nc b\na b {label}")
}

#[test]
fn an_attack_needs_evidence() {
    for label in [
        "support 0.8",
        "+",
        "+1",
        "+0.5",
        "(+)",
        "Pro",
        "s",
        "for",
        "deductive",
        "strong_support",
        "sup2",
    ] {
        assert_eq!(answer("-p EE-PR", tgf(label)), "[[c]]", "{label}");
    }
    for label in [
        "-",
        "-0.5",
        "0.4",
        "w=3",
        "con",
        "e3",
        "edge_12",
        "\"\"",
        "rebuts",
        "Rebutting attack",
        "undercutter",
        "UNDERMINED",
        "defeats 0.8",
        "Default Conflict",
        "against",
    ] {
        assert_eq!(answer("-p EE-PR", tgf(label)), "[[a,c]]", "{label}");
    }
    let unknown = [
        "in favour",
        "justifies",
        "Default Inference",
        "RA",
        "RA1",
        "s1",
        "stützt",
        "支持",
        "=>",
        "proof",
    ];
    let unknown =
        [&unknown[..], &["defends against", "does not attack", "is defeated by", "concurs", "+/-"]]
            .concat();
    let unclear =
        ["no support", "supported by", "rebutted by", "evidential", "neutral", "attack or support"];
    for label in unknown.iter().chain(&unclear) {
        assert_cause("", &tgf(label), &format!("6:1: an edge says `{label}`"));
        assert_cause("", &tgf(label), "--edge LABEL=KIND");
        for (kind, wanted) in [("attack", "[[a,c]]"), ("Support", "[[c]]")] {
            assert_eq!(answer(&format!("-p|EE-PR|--edge|{label}={kind}"), tgf(label)), wanted);
        }
    }
    for label in unknown {
        assert_eq!(answer("-p EE-PR --edge *=attack", tgf(label)), "[[a,c]]", "{label}");
    }
    unclear.iter().for_each(|label| assert_cause(" --edge *=attack", &tgf(label), "an edge says"));
}

#[test]
fn users_have_their_own_words() {
    assert_eq!(answer("-p EE-PR --edge *=attack --edge ra=support", tgf("RA")), "[[c]]");
    assert_eq!(answer("-p EE-PR --edge *=attack", tgf("pro")), "[[c]]");
    assert_eq!(answer("-p EE-PR --edge con=support", tgf("con")), "[[c]]");
    assert_eq!(answer("-p EE-PR --edge 1=support", "1\n2\n3\n#\n3 2\n1 2 1"), "[[3]]");
    for flags in ["--edge RA", "--edge RA=both", "--edge x=attack --edge x=support"] {
        assert!(failure(run(&format!("-p EE-PR {flags}"), tgf("RA")), 2).contains("--edge"));
    }
    let json = r#"{"arguments":["a","b"],"attacks":[{"from":"a","to":"b","type":"RA"}]}"#;
    assert_eq!(answer("-p EE-PR --edge *=support", json), "[[a]]");
    assert_cause(" --edge RA=support", json, "is no attack");
}

#[test]
fn numbers_of_both_signs_are_signs_or_refused() {
    let graph = |first: &str, second: &str| format!("a\nb\nc\n#\nc b {first}\na b {second}");
    for (first, second) in [("-1", "+1"), ("-1.0", "1")] {
        assert_eq!(answer("-p EE-PR", graph(first, second)), "[[c]]");
    }
    for (first, second) in [("-0.5", "0.4"), ("-0.5", "+0.4"), ("-1", "0"), ("+2", "2")] {
        assert_cause("", &graph(first, second), "6:1: an edge says");
    }
    assert_eq!(answer("-p EE-PR --edge *=attack", graph("-0.5", "0.4")), "[[a,c]]");
    assert_eq!(answer("-p EE-PR --edge *=support", graph("-0.5", "0.4")), "[[c]]");
    assert_eq!(answer("-p EE-PR --edge *=attack", graph("-0.5", "+0.4")), "[[c]]");
}

#[test]
fn a_support_may_name_its_reading() {
    let json = |rest: &str| {
        format!(r#"{{"arguments":["a","b","c"],"attacks":[["c","a"]],"supports":[{rest}}}"#)
    };
    for text in [
        "a\nb\nc\n#\nc a\na b necessary".into(),
        json(r#"{"from":"a","to":"b","type":"necessary"}]"#),
        json(r#"{"from":"a","to":"b","type":"support","kind":"Necessary"}]"#),
        json(r#"["a","b"]],"support_type":"necessary""#),
    ] {
        assert_eq!(answer("-p EE-PR", &text), "[[c]]", "{text}");
        assert_eq!(answer("-p EE-PR --support necessary", &text), "[[c]]");
        assert_cause(" --support deductive", &text, "say that they are necessary");
    }
    assert_cause(" --support necessary", &tgf("deductive"), "say that they are deductive");
    assert_cause("", &tgf("necessary\nb c support"), "7:1: some supports say");
    assert_cause("", &json(r#"{"from":"a","to":"b","type":"evidential"}]"#), "an edge says");
    assert_cause("", &json(r#"["a","b"]],"support_type":"coalition""#), "says `coalition`");
}

#[test]
fn an_attribute_of_an_attack_may_not_speak_of_support() {
    let json = |said: &str| {
        format!(r#"{{"arguments":["a","b"],"attacks":[{{"from":"a","to":"b",{said}}}]}}"#)
    };
    for said in
        [r#""label":"support 0.8""#, r#""polarity":1"#, r#""sign":"+""#, r#""isSupport":true"#]
    {
        assert_cause("", &json(said), "is no attack");
    }
    assert_cause("", &json(r#""probability":0.5"#), "has a probability");
    for said in [r#""type":"supersedes""#, r#""sign":-1"#, r#""support":false"#, r#""weight":3"#] {
        assert_eq!(answer("-p EE-PR", json(said)), "[[a]]", "{said}");
    }
}

#[test]
fn a_weighting_is_refused() {
    let json = |rest: &str| format!(r#"{{"arguments":["a","b"],"attacks":[["a","b"]],{rest}}}"#);
    for rest in [
        r#""preferences":{"b":2,"a":1}"#,
        r#""Preference":"b > a""#,
        r#""values":{"a":"life"}"#,
        r#""attack_weights":[0.5]"#,
        r#""meta":{"probabilities":[0.5,1]}"#,
    ] {
        assert_cause("", &json(rest), "holds preferences, values, weights or probabilities");
    }
    assert_eq!(answer("-p EE-PR", json(r#""meta":{"probability":0.3},"preferences":[]"#)), "[[a]]");
    let argument = |rest: &str| format!(r#"{{"arguments":[{{"id":"a",{rest}}}],"attacks":[]}}"#);
    assert_cause("", &argument(r#""probability":0.3"#), "not read in an argument");
    assert_eq!(answer("-p EE-PR", argument(r#""value":"It is so.","weight":1"#)), "[[a]]");
}

#[test]
fn a_list_of_edges_is_no_list_of_arguments() {
    for text in ["2 1 support\n3 1 attack", "2 1 rebuts", "2 1 support 0.8", "2 1 foo\n3 1 bar"] {
        assert_refused("-p EE-PR", text, "1:1: this looks like an edge");
    }
    assert_cause("", "2 supports 1\n3 attacks 1", "no format");
}

#[test]
fn joint_attacks_and_aspic_are_named_with_a_way_to_write_them() {
    for text in [
        "1\n2\n3\n#\n1 2 3",
        "\"x y\"\nb\nc\n#\nb c \"x y\"",
        "arg(a). arg(b). arg(c).\natt([a,b],c).",
        "arg(a). arg(b). arg(c).\natt({a, b}, c).",
        r#"{"arguments":["a","b","c"],"attacks":[[["a","b"],"c"]]}"#,
        r#"{"arguments":["a","b","c"],"attacks":[{"from":["a","b"],"to":"c"}]}"#,
    ] {
        assert_cause("", text, "`att(r,c). mem(r,a). mem(r,b).`");
    }
    assert_cause("", "4 2 0\n2 1 0\n4 2 3 0\n", "GSAFSolver's list of joint attacks");
    for text in ["d1: a => b", "-> a\n[r1] a, b => c", "{a}\nr: a => b"] {
        assert_cause("", text, "ASPIC+");
    }
}

#[test]
fn the_name_or_label_of_a_json_argument_stands_for_its_id() {
    let json = r#"{"arguments":[{"id":1,"name":"tea","label":"tea"},{"id":2,"Label":"black coffee","text":"Wake up."}],
                   "attacks":[[1,2]]}"#;
    assert_eq!(answer("-p DC-PR -a tea", json), "YES");
    assert_eq!(answer("-p|DC-PR|-a|black coffee", json), "NO");
    assert_eq!(answer("-p|DC-PR|-a|Wake up.", json), "NO");
    assert_eq!(answer("-p VER-ST --set tea", json), "YES");
}

#[test]
fn a_picture_cuts_a_name_that_graphviz_would_refuse() {
    let name = "\u{1F600}".repeat(5000);
    let picture = answer(&format!("-p DC-PR -a {name} --output dot"), format!("arg({name})."));
    assert!(picture.lines().all(|line| line.len() < 16_000) && picture.contains("\u{1F600}..."));
}
