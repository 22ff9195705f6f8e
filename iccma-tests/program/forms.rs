//! Files as people and other tools write them give the clean file's answer.

use crate::run::{answer, run};

/// In each, 1 attacks 2 and 2 attacks 3.
const CLEAN: [&str; 6] = [
    "arg(1).\narg(2).\narg(3).\natt(1,2).\natt(2,3).\n",
    "1\n2\n3\n#\n1 2\n2 3\n",
    "p af 3\n1 2\n2 3\n",
    "p aba 5\na 1\na 2\na 3\nc 2 4\nc 3 5\nr 4 1\nr 5 2\n",
    "myAsm(1).\nmyAsm(2).\nmyAsm(3).\ncontrary(2,x).\ncontrary(3,y).\nmyRule(x,[1]).\nmyRule(y,[2]).\n",
    "assumption(1).\nassumption(2).\nassumption(3).\ncontrary(2,x).\ncontrary(3,2).\nhead(r,x).\nbody(r,1).\n",
];

#[track_caller]
fn assert_clean_answer(text: impl AsRef<[u8]>) {
    let shown = text.as_ref().escape_ascii().to_string();
    assert_eq!(answer("-p EE-PR --output probo", text), "[[1,3]]", "{shown}");
}

#[test]
fn line_ends_blanks_and_comments_change_nothing() {
    let comment = "arg(9). att(3,1). \"(' # p af 9 \u{e9}";
    for clean in CLEAN {
        assert_clean_answer(clean.trim_end());
        assert_clean_answer(clean.trim_end().trim_end_matches('.'));
        assert_clean_answer(format!("\u{feff}{clean}\u{1a}"));
        assert_clean_answer(format!("\n\n% {comment}\n/* {comment}\n#\n% */ {clean}"));
        assert_clean_answer(clean.to_uppercase());
        let ends = ["\r\n", "\r", "\n\n \n", " \t\n  ", "\r\r\n", "\u{a0}\n", "\n\u{feff}"]
            .map(String::from);
        for end in
            ends.into_iter().chain([format!(" % {comment}\r"), format!(" /* {comment} */\n")])
        {
            assert_clean_answer(clean.replace('\n', &end));
        }
        for blank in ["\t", "  ", "\u{a0}", " /* */ "] {
            let mut spaced = clean.replace(' ', blank);
            for mark in ["(", ")", ",", "[", "]", "."] {
                spaced = spaced.replace(mark, &format!("{blank}{mark}{blank}"));
            }
            assert_clean_answer(spaced);
        }
    }
}

#[test]
fn wide_encodings_are_decoded() {
    for text in CLEAN.iter().flat_map(|clean| [clean.to_string(), format!("\u{feff}{clean}")]) {
        assert_clean_answer(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_clean_answer(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
        assert_clean_answer(
            text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect::<Vec<_>>(),
        );
        assert_clean_answer(
            text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn facts_come_in_any_layout_and_order() {
    for clean in CLEAN.into_iter().filter(|clean| clean.contains('(')) {
        let lines: Vec<&str> = clean.lines().collect();
        assert_clean_answer(clean.replace('\n', ""));
        assert_clean_answer(clean.replace('(', "(\n").replace(',', "\n,\n"));
        assert_clean_answer(format!("{clean}# a comment\n").repeat(2));
        assert_clean_answer(format!("## a title\n{clean}"));
        assert_clean_answer([&lines[3..], &lines[..3]].concat().join("\n"));
        assert_clean_answer(format!("baf.\ngeneration_settings([24,[2,3],1]).\n{clean}query(1)."));
    }
}

#[test]
fn line_formats_have_labels_and_comments() {
    assert_clean_answer(
        "1 the first (one\n2 \"100% /* sure\"\n3 it's third\n#\n1 2 attacks\n2 3 7\n2 3\n",
    );
    assert_clean_answer("# arguments\n1\n# more\n2\n3\n#\n# attacks\n1 2\n2 3\n");
    assert_clean_answer("1\n2\n3\n# attacks\n1 2\n2 3\n");
    assert_clean_answer("1\n3 with no attacks");
    assert_clean_answer(
        "# before\nc also before\np af 3 # after\n#between\n01 2 # after\n2 3\n1 2\n",
    );
    assert_clean_answer("p aba 4\nr 4 1 1\nc 2 4\n# comment\na 1\na 2\na 3\na 1\nc 3 2");
}

#[test]
fn names_are_printed_as_typed() {
    let names = [
        "7",
        "007",
        "-a",
        "a.b",
        "\"New York\"",
        "'it,(s'",
        "\"a\\\"%b\"",
        "f(x,y)",
        "f(g(x),[1,2])",
        "a'",
        "Ωμέγα",
        "argument",
        "att1",
        "arg",
        "exactly8",
        "a_name_of_some_length",
        "a/b",
        "p",
    ];
    for name in names {
        let apx = format!(
            "arg({name}).\narg(Z).\narg(z).\natt({name},z).\natt(Z,z).\n% some text to follow"
        );
        for text in [apx, format!("{name}\nZ\nz\n#\n{name} z\n")] {
            assert_eq!(answer("-p SE-PR", &text), format!("[{name},Z]"));
            assert_eq!(answer(&format!("-p|DS-PR|-a|{name}"), &text), "YES");
            assert_eq!(answer(&format!("-p|VER-PR|--set|Z,{name}"), &text), "YES");
        }
    }
    assert_eq!(run("-p SE-PR", b"arg(caf\xE9).").stdout, b"[caf\xE9]\n");
}

#[test]
fn a_name_is_found_as_a_shell_leaves_it() {
    assert_eq!(answer("-p|DC-PR|-a|New York", "arg(\"New York\")."), "YES");
    assert_eq!(answer("-p|DC-PR|-a|caf\u{e9}", b"arg(caf\xE9)."), "YES");
    assert_eq!(answer("-p|DC-PR|-a|f(x, y)", "arg(f( x,y )). arg(b). att(b, f(x /**/, y))."), "NO");
    assert_eq!(answer("-p|VER-PR|--set|[a, b]", "arg(a). arg(b)."), "YES");
}

#[test]
fn extensions_follow_the_order_of_declaration() {
    assert_eq!(answer("-p SE-PR", "att(a,b). arg(c). arg(b). arg(a)."), "[c,a]");
    assert_eq!(answer("-p SE-PR", "p aba 3\na 3\na 1\n"), "w 3 1");
}

#[test]
fn long_runs_of_facts_are_read_whatever_the_length_of_their_names() {
    // A chain in which each name forces the next, so a link that is misread adds an extension.
    let names: Vec<_> = (0..150).map(|n| format!("{}{n}", "n".repeat(n / 40 * 3))).collect();
    let spellings = [
        ("arg", "sup(A,B)."),
        ("arg", "sup(A, B)."),
        ("myAsm", "myRule(B,[A])."),
        ("myAsm", "myRule(B, [A])."),
    ];
    for (declaration, link) in spellings {
        for line_end in ["\n", "\r\n"] {
            let declarations = names.iter().map(|name| format!("{declaration}({name})."));
            let links = names.windows(2).map(|w| link.replace('A', &w[0]).replace('B', &w[1]));
            let text = declarations.chain(links).collect::<Vec<_>>().join(line_end);
            assert_eq!(answer("-p CE-AD", text).trim(), "151", "{link}");
        }
    }
}
