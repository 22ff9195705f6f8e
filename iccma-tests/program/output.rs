//! Each output style, to the byte.

use crate::run::{answer, duels, run, success};

const DUEL: &str = "p af 3\n1 2\n2 1\n2 3\n";
const NO_STABLE: &str = "p af 1\n1 1\n";

fn printed(arguments: &str, input: &str) -> String {
    success(run(arguments, input))
}

#[test]
fn lists_are_framed_by_their_style() {
    let styles = [
        ("probo", "[[A],[B]]\n", "[]\n", "[1,3]", "[2]"),
        ("iccma19", "[\n[A]\n[B]\n]\n", "[]\n", "[1,3]", "[2]"),
        ("iccma23", "[A]\n[B]\n", "NO\n", "w 1 3", "w 2"),
        ("json", "[A]\n[B]\n", "", r#"["1","3"]"#, r#"["2"]"#),
    ];
    for (style, frame, none, first, second) in styles {
        let arguments = format!("-p EE-ST --output {style}");
        let in_order = |a, b| frame.replace("[A]", a).replace("[B]", b);
        assert!(
            [in_order(first, second), in_order(second, first)].contains(&printed(&arguments, DUEL))
        );
        assert_eq!(printed(&arguments, NO_STABLE), none);
    }
}

#[test]
fn witnesses_follow_the_answer_in_iccma23_and_json() {
    let cases = [
        ("DC-PR -a 1", "YES\nw 1 3\n", r#"{"answer":true,"witness":["1","3"]}"#),
        ("DS-PR -a 3", "NO\nw 2\n", r#"{"answer":false,"witness":["2"]}"#),
        ("DS-CO -a 3", "NO\nw\n", r#"{"answer":false,"witness":[]}"#),
        ("DC-GR -a 3", "NO\n", r#"{"answer":false,"witness":null}"#),
        ("NE-PR", "YES\n", r#"{"answer":true}"#),
        ("CE-CO", "3\n", "3"),
    ];
    for (task, iccma23, json) in cases {
        assert_eq!(printed(&format!("-p {task}"), DUEL), iccma23);
        assert_eq!(answer(&format!("-p {task} --output json"), DUEL), json);
    }
    assert_eq!(printed("-p DC-PR -a 1 --output probo", DUEL), "YES\n");
    assert_eq!(printed("-p DC-PR -a 1", "p aba 1\na 1"), "YES\n");
    assert_eq!(printed("-p SE-ST", NO_STABLE), "NO\n");
    assert_eq!(printed("-p SE-ST --output json", NO_STABLE), "null\n");
}

#[test]
fn the_triathlon_is_three_lists() {
    let af = "p af 3\n1 2\n2 1\n2 2\n3 3\n";
    assert_eq!(printed("-p d3", af), "[[]],[],[[1]]\n");
    assert_eq!(printed("-p D3 --output iccma19", af), "[\n[]\n]\n[]\n[\n[1]\n]\n");
    let json = r#"{"semantics":"GR","extensions":[[]]}
{"semantics":"ST","extensions":[]}
{"semantics":"PR","extensions":[["1"]]}"#;
    assert_eq!(answer("-p D3 --output json", af), json);
}

#[test]
fn names_stay_text() {
    let af = b"arg(\"a\\\"\tb\"). arg(caf\xE9). arg(<b>&amp).";
    assert_eq!(answer("-p SE-GR --output json", af), r#"["\"a\\\"\u0009b\"","café","<b>&amp"]"#);
    let picture = answer("-p SE-GR --output dot", af);
    for label in [r#"label="\"a\\\"\\tb\"""#, r#"label="café""#, r#"label="<b>&amp;amp""#] {
        assert!(picture.contains(label), "{picture}");
    }
}

#[test]
fn long_names_are_whole_in_every_extension() {
    let (first, second) = ("a".repeat(40), "b".repeat(17));
    let af = format!("{first}\n{second}\nc\n#\n{first} {second}\n{second} {first}\n");
    assert_eq!(crate::run::listing("-p EE-CO", af), format!("[{first},c] [{second},c] [c]"));
}

#[test]
fn the_picture_tells_edges_and_labels_apart() {
    let picture = answer("-p DC-PR -a sun --output dot", include_str!("../examples/weather.apx"));
    let style_of = |start: &str| {
        let line = picture.lines().find(|line| line.contains(start)).unwrap();
        line[line.find("color").unwrap()..].split([',', ']']).next().unwrap().to_string()
    };
    assert_eq!(style_of("\"walk\""), style_of("\"sun\""));
    assert_eq!(style_of("\"rain\""), style_of("\"clouds\""));
    let looks = ["\"sun\"", "\"rain\"", "\"rumour\"", "n1 -> n0", "n1 -> n2"].map(style_of);
    assert_eq!(std::collections::BTreeSet::from(looks).len(), 5);
    assert!(picture.contains("DC-PR sun: YES"));
}

#[test]
fn the_same_call_gives_the_same_bytes() {
    let tangle: String = (0..60)
        .map(|i| format!("att(a{i},b{}). att(b{i},a{}).", (i * 7 + 3) % 60, (i * i) % 60))
        .collect();
    let listed = || printed("-p EE-PR --limit 2000", &(duels(60) + &tangle));
    assert_eq!(listed(), listed());
}

#[test]
fn a_name_that_would_not_read_as_one_is_quoted() {
    assert_eq!(answer("-p EE-PR", "a,b\nc\n#\n"), r#"[["a,b",c]]"#);
    let json = r#"{"arguments":["a]","f(x,y)","New York","","it's","\"","x\ny"],"attacks":[]}"#;
    assert_eq!(answer("-p SE-PR", json), r#"["a]",f(x,y),New York,"",it's,"\"","x\u000ay"]"#);
    assert!(answer("-p SE-PR --output iccma23", json).contains(r#" "New York" "#));
}

#[test]
fn a_set_is_taken_as_any_style_prints_it() {
    let json = r#"{"arguments":["a,b","c]","New York","\\é","","w","x"],"attacks":[["w","x"]]}"#;
    for text in [DUEL, NO_STABLE, json, "arg(\"New York\"). arg(f(x,[y])).", "a,b\nc\n#\n"] {
        for style in ["probo", "iccma19", "iccma23", "json"] {
            let set = answer(&format!("-p SE-PR --output {style}"), text);
            assert_eq!(answer(&format!("-p|VER-PR|--set|{set}"), text), "YES", "{set}");
        }
    }
    for style in ["iccma23", "json"] {
        let witnessed = answer(&format!("-p DC-PR -a 1 --output {style}"), DUEL);
        assert_eq!(answer(&format!("-p|VER-PR|--set|{witnessed}"), DUEL), "YES");
    }
    assert_eq!(answer("-p|VER-PR|--set|w 1", DUEL), "NO");
}
