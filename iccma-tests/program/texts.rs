//! What is written reads back as the same framework. Also `--convert`, and queries that a file never mentions.

use crate::run::{answer, assert_refused, dipole, listing, run, start, success};
use dipole::{Builder, Format, Framework, Support};

#[rustfmt::skip]
const NAMES: [&str; 48] = [
    "a", "\"a\"", "a b", "\"a b\"", "", " ", "\n", "\0", "\"\0\"", "#", "%", "%*", "/*", "\\", "\"", "'", "it's", "f(x, y)",
    "f(x,y)", "f(X)", "f(x)", "_", "1", "2", "01", "1..3", "p", "af", "c", "s", "support", "necessary", "\"support \"", "baf",
    "arg(a).", "->", "[", "]", "{", "é", "\u{FEFF}", "\u{2028}", "\u{A0}x", "a.", "r0", "digraph", "version", "-1",
];

/// Every part, with each name replaced by its place.
fn shape(framework: &Framework) -> String {
    let mut names = Vec::from_iter(framework.arguments());
    let mut place = |name: String| {
        names
            .iter()
            .position(|own| *own == name)
            .unwrap_or_else(|| (names.push(name), names.len() - 1).1)
    };
    let pairs = [
        Vec::from_iter(framework.attacks()),
        framework.supports().collect(),
        framework.contraries().collect(),
        framework.preferences().collect(),
    ];
    let pairs = pairs.map(|own| {
        let mut own = Vec::from_iter(own.into_iter().map(|(a, b)| (place(a), place(b))));
        own.sort_unstable();
        own
    });
    let rules = framework
        .rules()
        .chain(framework.joint_attacks().map(|(members, target)| (target, members)));
    let rules = Vec::from_iter(
        rules.map(|(head, body)| Vec::from_iter([head].into_iter().chain(body).map(&mut place))),
    );
    format!(
        "{:?}",
        (framework.arguments().len(), framework.is_aba(), framework.support(), pairs, rules)
    )
}

#[test]
fn every_format_holds_any_names_or_says_that_it_cannot() {
    use Format::*;
    for (first, step) in (0..NAMES.len()).flat_map(|first| (1..12).map(move |step| (first, step))) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|place| NAMES[(first + place * step) % NAMES.len()]);
        let (mut graph, mut aba) = (Builder::new(), Builder::new());
        graph.argument(a).argument(b).argument(c).argument(d).attack(a, b).attack(d, d);
        aba.assumption(a).assumption(b).contrary(a, c).contrary(b, a).rule(c, [b, d]).rule(d, []);
        let with = |builder: &Builder, more: &dyn Fn(&mut Builder) -> &mut Builder| {
            more(&mut builder.clone()).clone().build().unwrap()
        };
        let bipolar = with(&graph, &|own| own.support(c, a).support(a, b));
        let frameworks: [(Framework, &[Format]); 6] = [
            (with(&graph, &|own| own), &[Apx, Tgf, I23, Json]),
            (bipolar.clone().with_support(Support::Necessary), &[Tgf, Json]),
            (bipolar, &[Apx, Tgf, I23, Json]),
            (with(&graph, &|own| own.joint_attack([a, c], d)), &[Apx]),
            (with(&aba, &|own| own), &[Apx, Aba, Asp]),
            (with(&aba, &|own| own.preference(b, a)), &[Apx, Aba, Asp]),
        ];
        for (framework, formats) in frameworks {
            for format in [Apx, Tgf, I23, Aba, Json, Asp] {
                for text in [framework.to_text(format), framework.to_numbered_text(format)] {
                    assert_eq!(text.is_ok(), formats.contains(&format));
                    let Ok(text) = text else { continue };
                    for read in
                        [Framework::parse(text.clone()), Framework::parse_as(text.clone(), format)]
                    {
                        let read = read.unwrap_or_else(|error| panic!("{error}\n{text}"));
                        assert_eq!(shape(&read), shape(&framework), "{text}");
                    }
                }
            }
        }
    }
}

#[test]
fn names_stay_where_the_format_allows() {
    let text = |input: &str, format| Framework::parse(input).unwrap().to_text(format).unwrap();
    assert_eq!(text("arg(2). arg(1). att(2,1).", Format::I23), "p af 2\n2 1\n");
    assert_eq!(text("p aba 900\na 7\nc 7 8\n", Format::Aba), "p aba 900\na 7\nc 7 8\n");
    assert_eq!(text("asm(a). query(z).", Format::Aba), "myAsm(a).\nquery(z).\n");
    assert_eq!(
        text("arg(f(x,y)).", Format::Json),
        "{\"name\":\"\",\"arguments\":[\"f(x,y)\"],\"defeats\":[]}\n"
    );
    assert_eq!(text("", Format::Tgf), "#\n");
}

#[test]
fn nothing_is_written_twice() {
    assert_eq!(
        answer("--convert i23", "p baf 2\n1 2\n2 2\n1 2\ns 2 1\ns 2 1"),
        "p baf 2\n1 2\n2 2\ns 2 1"
    );
    let joint = "arg(a). arg(b). att(r,a). mem(r,a). mem(r,b). att(q,a). mem(q,b). mem(q,a).";
    assert_eq!(answer("--convert apx", joint).matches("att(").count(), 1);
    let rules = "p aba 2\na 1\nc 1 2\nc 1 2\nr 2 1 1\nr 2 1";
    assert_eq!(answer("--convert aba", rules), "p aba 2\na 1\nc 1 2\nr 2 1");
}

#[test]
fn p_aba_has_one_contrary_for_each_assumption() {
    let flat = "p aba 4\na 1\na 2\nc 1 3\nc 1 4\nr 4 2";
    assert_eq!(
        answer("--convert aba", flat),
        "p aba 6\na 1\na 2\nc 1 5\nc 2 6\nr 4 2\nr 5 3\nr 5 4"
    );
    // ID is defined only while it stays bipolar.
    let bipolar = "p aba 5\na 1\na 2\na 3\nc 1 4\nc 1 3\nc 3 5\nr 4 2\nr 3 2\nr 5 1";
    for (framework, task) in [(flat, "EE-CO"), (bipolar, "EE-AD"), (bipolar, "SE-ID")] {
        let call = format!("-p {task} --output probo");
        assert_eq!(listing(&call, answer("--convert aba", framework)), listing(&call, framework));
    }
}

#[test]
fn the_facts_of_aspforaba_are_written() {
    let plus = "asm(a). asm(b). asm(c). contrary(a,x). rule(x,[b,y]). rule(y,[]). myPrefLT(b,a). myPrefLE(c,b).";
    let wanted = "assumption(a). assumption(b). assumption(c). contrary(a,x). head(1,x). body(1,b). body(1,y). \
                  head(2,y). preferred(a,b). preferred(a,c).";
    assert_eq!(answer("--convert asp", plus), wanted.replace(' ', "\n"));
    assert_eq!(answer("--convert asp --rename s", "asm(f(x,y))."), "assumption(s1).");
}

#[test]
fn a_conversion_tells_what_the_query_is_called() {
    let converted = run("--convert aba -a x", "rule(x,[a]). asm(a).");
    assert_eq!(
        (&*converted.stdout, &*converted.stderr),
        (&b"p aba 3\na 1\nc 1 3\nr 2 1\n"[..], &b"2\n"[..])
    );
    assert_eq!(answer("--convert tgf", "p af 2\n1 2\n"), "1\n2\n#\n1 2");
    assert_refused(
        "--convert i23",
        "asm(a).",
        " i23 cannot hold assumptions and rules; use aba or apx",
    );
}

#[test]
fn a_query_that_the_file_never_mentions_needs_a_flag() {
    for framework in [
        "asm(a). contrary(a,x).",
        "p aba 2\na 1\nc 1 2\n",
        "p aba 900\na 7\n",
        "asm(a). asm(b). myPrefLT(a,b).",
    ] {
        for query in ["a_long_unknown_name", "901"] {
            let message =
                String::from_utf8(run(&format!("-p DC-PR -a {query}"), framework).stderr).unwrap();
            assert!(
                message.contains("unknown sentence") && message.contains("--any-query"),
                "{message}"
            );
            let reasons = answer(&format!("-p DC-PR -a {query} --any-query --explain"), framework);
            assert!(reasons.starts_with("NO\n") && reasons.contains(query), "{reasons}");
            let mut by_default = dipole(&format!("-p DS-ST -a {query}"));
            let child = start(by_default.env("DIPOLE_ANY_QUERY", "1"), framework);
            assert_eq!(success(child.wait_with_output().unwrap()), "NO\n");
        }
    }
    let unstable = "asm(a). contrary(a,a).";
    assert_eq!(answer("-p DS-ST -a z --any-query", unstable), "YES");
    assert_eq!(answer("-p ES-ST -a z --any-query", unstable), "[a]");
    assert_eq!(answer("-p DC-CO", "asm(a). query(z)."), "NO");
    assert_refused("-p DC-PR -a z --any-query", "arg(a).", " unknown argument `z`");
}
