//! What may change the framework is understood or refused, never skipped.

use crate::run::{answer, assert_refused, failure, run};

#[track_caller]
fn assert_cause(text: &str, wanted: &str) {
    let message = failure(run("-p EE-PR", text), 1);
    assert!(message.contains(wanted), "{text}: {message}");
}

#[test]
fn prolog_variables_are_told_from_names() {
    let birds = "myAsm(flies(X)). contrary(flies(X),odd(X)). myRule(odd(X),[penguin(X)]). myRule(penguin(pip),[]).";
    let wanted = "1:60: `penguin(X)` has a variable, as there is also `penguin(pip)`; write each of its \
                  instances, or `\"penguin(X)\"` for a name";
    assert_refused("-p EE-PR", birds, wanted);
    for text in [
        "asm(a(_)).",
        "asm(a). contrary(a,_).",
        "asm(f(b, g(Who))). asm(g(7)).",
        "assumption(a). head(1,p(x,Y)). body(1,p(x,y)).",
        "asm(p([X])). asm(p([a,b])).",
        "{a}\nx <- p(_)",
    ] {
        assert_cause(text, "has a variable");
    }
    for names in [
        "X,bird(X)",
        "C(a1-2),C(A)",
        "p(X,a),p(Y,b)",
        r#""p(X)",p(a)"#,
        "p('X'),p(a)",
        "p(X),q(a)",
        "p(_a),p(b)",
    ] {
        let declared = names
            .replacen("),", ")). asm(", 1)
            .replacen("\",", "\"). asm(", 1)
            .replacen("X,b", "X). asm(b", 1);
        assert_eq!(answer("-p SE-PR", format!("asm({declared}).")), format!("[{names}]"));
    }
    assert_eq!(answer("-p SE-PR", "arg(p(X)). arg(p(a)). arg(_)."), "[p(X),p(a),_]");
}

#[test]
fn formulas_are_no_sentences() {
    for formula in [
        "p&&q",
        "p && q",
        "p||q",
        "p|q",
        "p^^q",
        "p=>q",
        "p <=> q",
        "(p)",
        "!p",
        "!!p",
        "f(p)&&g(q)",
        "p∧q",
    ] {
        assert_cause(&format!("{{a}}\nx <- {formula}"), "is a formula");
    }
    assert_cause("{a&&b}", "is a formula");
    assert_cause("{}\n", "has no `arguments`");
    assert_eq!(answer("-p EE-PR", "{a,b}\nx <- \"p&&q\"\n!a <- b\ny <- !a\nnot a = y"), "[[b]]");
    assert_eq!(answer("-p EE-PR", "{}\nx <- true"), "[[]]");
}

fn json(rest: &str) -> String {
    format!(r#"{{"arguments":["a","b","c"],"attacks":[["c","b"]],{rest}}}"#)
}

#[test]
fn edges_under_another_key_are_refused() {
    for rest in [
        r#""support":{"a":["b"]}"#,
        r#""attackers":{"a":["b"],"b":[]}"#,
        r#""graph":{"a":"b"}"#,
        r#""graph":{"a":{"b":1}}"#,
        r#""more":[null,{"src":"a","dst":"b"}]"#,
        r#""more":[["a","b","support"]]"#,
        r#""more":[[["a","b"],"c"]]"#,
        r#""matrix":[[0,1,0],[0,0,0],[0,0,0]]"#,
        r#""support":["a","b"]"#,
        r#""edges":["a -> b"]"#,
        r#""meta":{"deep":[{"supportedBy":{"b":["a"]}}]}"#,
        r#""preferred_over":[["a","c"]]"#,
        r#""incomplete":[["a","c"]]"#,
    ] {
        assert_cause(&json(rest), "holds edges");
    }
    for argument in [r#""targets":["b"]"#, r#""attacks":"b""#, r#""attackedBy":[{"id":"b"}]"#] {
        assert_cause(
            &format!(r#"{{"arguments":[{{"id":"a",{argument}}},"b"],"attacks":[]}}"#),
            "not read in an argument",
        );
    }
    assert_cause(r#"{"arguments":{"a":["b"],"b":[]},"attacks":[]}"#, "text is a string");
}

#[test]
fn an_edge_must_not_contradict_its_list() {
    for said in
        [r#""type":"attack""#, r#""type":"edge","Relation":"Rebuttal""#, r#""label":"attack""#]
    {
        assert_cause(
            &json(&format!(r#""supports":[{{"from":"a","to":"b",{said}}}]"#)),
            "is no support",
        );
    }
    assert_cause(&json(r#""supports":[{"from":"a","to":"b","relation":"none"}]"#), "says `none`");
    assert_cause(&json(r#""supports":[{"attacker":"a","attacked":"b"}]"#), "is no support");
    assert_cause(
        &json(r#""defeats":[{"from":"c","to":"b","edgeType":"deductive_support"}]"#),
        "is no attack",
    );
    assert_cause(
        &json(r#""defeats":[{"from":"c","to":"b","source":"b","target":"c"}]"#),
        "they differ",
    );
}

#[test]
fn what_cannot_change_the_framework_is_skipped() {
    for rest in [
        r#""preferred":[["a","c"]]"#,
        r#""EE-PR":[["a","c"]],"conflict_free":[["a","c"]],"semiStable":[["a","c"]]"#,
        r#""meta":{"extensions":{"a":["c"]}},"expected":[["a","c"]]"#,
        r#""support":{},"labels":{"a":"a","b":"out"},"n_attacks":1,"edge_colors":["red"]"#,
        r#""positions":{"a":[0,1],"b":[1,0],"c":[1,1]},"description":"a beats b""#,
        r#""defeats":[{"source":"c","target":"b","type":"rebut","label":"no support for it"}]"#,
        r#""defeats":[{"Attacker":"c","Attacked":"b"}]"#,
    ] {
        assert_eq!(answer("-p EE-PR", json(rest)), "[[a,c]]", "{rest}");
    }
}

#[test]
fn ordinary_files_are_read() {
    let files = [
        ("arg(a)\narg(b) % why\r\natt(b,a)\n.\natt(b,a)", "[[b]]"),
        ("baf\narg(a)\narg(b)\natt(a,a)\nsup(b,a)\n", "[[]]"),
        ("myAsm(a)\nmyAsm(b)\ncontrary(a,x)\nmyRule(x,[b])\n", "[[b]]"),
        (r#"{"Arguments":{"0":"tea","1":"coffee"},"Attack Relations":[["0","1"]]}"#, "[[0]]"),
        ("{a,b}\nnot x = b\nx <- b\nnot a = x", "[[b]]"),
    ];
    for (text, wanted) in files {
        assert_eq!(answer("-p EE-PR", text), wanted, "{text}");
    }
}

#[test]
fn a_label_stands_for_its_id() {
    let drinks = "1 tea\n2 black coffee\n3 1\n4 milk\n5 milk\n#\n1 2\n1 3";
    assert_eq!(answer("-p DC-PR -a tea", drinks), "YES");
    assert_eq!(answer("-p|DC-PR|-a|black coffee", drinks), "NO");
    assert_eq!(answer("-p DC-PR -a 1", drinks), "YES");
    assert_eq!(answer("-p|VER-CO|--set|tea,4,5", drinks), "YES");
    assert_refused("-p DC-PR -a milk", drinks, " `milk` is the label of both `4` and `5`");
}

#[test]
fn other_notations_are_named() {
    for (text, wanted) in [
        (":- dynamic myAsm/1.\nmyAsm(a).", "1:1: this is a Prolog directive"),
        ("myAsm(a).\n  :- use_module(lists).", "2:3: this is a Prolog directive"),
        ("arg(a).\natt(X,Y) :- arg(X), arg(Y).", "2:1: this is a rule of a Prolog program"),
        ("[Claim]: Tea is best.\n  - <Objection>: Coffee is.", "1:1: this seems to be Argdown"),
        ("# Drinks\n\n[Tea]: It is best\n  + It is warm\n", "3:1: this seems to be Argdown"),
        ("<Pro>\n  <- <Con>", "2:3: this seems to be Argdown"),
        ("a |- x.", "1:1: this seems to be a list of derivations"),
        ("asm(a).\n{a,b} |- x.", "2:1: this seems to be a list of derivations"),
        ("arg(a).\natt(a,\":-(\").", "2:7: undeclared argument"),
    ] {
        assert_refused("-p EE-PR", text, wanted);
    }
}
