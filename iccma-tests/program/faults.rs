//! Input that cannot be used gets a message with its place and cause.

use crate::run::{assert_refused, dipole, failure, run};

#[test]
fn faults_in_the_text_are_placed_and_named() {
    let faults = [
        ("arg(a).\natt(a,b).", "2:7: undeclared argument `b`"),
        ("arg(é).\r\nsup(é, b).", "2:8: undeclared argument `b`"),
        ("a\r#\ra b", "3:3: undeclared argument `b`"),
        ("myAsm(a).\ncontrary(b,x).", "2:10: undeclared assumption `b`"),
        ("p aba 2\nc 1 2", "2:1: undeclared assumption `1`"),
        ("p af 2\n1 3\n1 2\n1 2\n1 2\n1 2\n1 2\n", "2:3: argument `3` is out of range"),
        ("p af 2\n0 1\n1 2\n1 2\n1 2\n1 2\n1 2\n", "2:1: argument `0` is out of range"),
        ("p af 2\n1 4294967297", "2:3: argument `4294967297` is out of range"),
        ("p aba 2\nr 1 2 3 1 1 1 1 1", "2:7: sentence `3` is out of range"),
        ("p af 2\n1\n2", "2:2: expected a number, found the end of the line"),
        ("p af 3\n1 2 3", "2:5: expected the end of the line, found `3`"),
        ("p af 3\n1 2.5", "2:3: expected a number, found `2.5`"),
        ("p af\n", "1:5: expected the number of arguments"),
        ("p aba 3\nx 1", "2:1: expected `a`, `c` or `r`, found `x`"),
        ("arg(a).\natt(a,", "2:7: the fact `att(a,` is cut short"),
        ("arg(a).\natt(a,a\natt(a,a).", "2:8: the fact `att(a,a` is cut short"),
        ("arg(a) arg(b).", "1:8: expected `.` after `arg(a)`"),
        ("arg(a,b).", "1:6: expected `)` after `arg(a`"),
        ("arg(New York).", "1:9: expected `)` after `arg(New`"),
        ("arg(a;b).", "1:6: expected `)`"),
        ("arg(1..3).", "1:5: ranges such as `1..3` are not read"),
        ("arg(a).\nattack(a,a).", "2:1: unknown fact `attack`; the nearest known one is `att`"),
        ("#include \"more.lp\".\narg(a).", "1:1: expected a fact"),
        ("a\n#b\n#\n", "2:1: a comment needs a blank"),
        ("pref(a,b).", "1:1: unknown fact `pref`"),
        ("arg(a). myAsm(b).", "1:9: facts for ABA and facts for arguments"),
        ("arg(\"a).\narg(b\").", "1:5: this quotation is not closed"),
        ("arg(a). /* arg(b).", "1:9: this comment is never closed"),
        ("head(1,x). head(1,y).", "1:12: rule `1` has two heads"),
        ("assumption(a). body(1,a).", "1:16: rule `1` has no head"),
        ("a\nb\n#\na", "4:2: expected the argument that is attacked"),
        ("a\nb\na b\n", "3:1: this looks like an edge"),
        ("1 2\n2 3\n", "1:1: this looks like an edge"),
        ("My framework\narg(a).\n", "2:1: this line belongs to another format"),
        ("a\nb\u{1}\n", "2:1: `b\\u{1}` is not text"),
    ];
    for (input, wanted) in faults {
        assert_refused("-p EE-PR", input, wanted);
    }
}

/// The short cuts for regular lines must hand over at exactly the first irregular one.
#[test]
fn a_fault_amid_regular_lines_is_found() {
    let attacks = "att(a,b).\n".repeat(40);
    let faults = [
        ("att(a,c).", "7: undeclared"),
        ("att(c,b).", "5: undeclared"),
        ("att(a,b", "8: the fact"),
        ("att(a\0,b).", "6: expected"),
    ];
    for (line, wanted) in faults {
        assert_refused(
            "-p EE-PR",
            format!("arg(a).\narg(b).\n{attacks}{line}\n{attacks}"),
            &format!("43:{wanted}"),
        );
    }
}

#[test]
fn a_semantics_that_is_not_defined_names_a_rule() {
    let general = "p aba 3\na 1\na 2\nr 2 1\nr 3 1 2";
    let wanted = " ID is defined only for flat or bipolar frameworks, and this one is neither flat \
                  (the head of `2 <- 1` is an assumption) nor bipolar (the body of `3 <- 1, 2` is not";
    assert_refused("-p SE-ID", general, wanted);
    let wanted =
        " GR is defined only for flat frameworks and BAFs, and in this one the head of `2 <- 1`";
    assert_refused("-p SE-GR", general, wanted);
}

#[test]
fn content_must_agree_with_the_format() {
    let samples = [("apx", "arg(a)."), ("tgf", "a\n#\n"), ("i23", "p af 1"), ("aba", "p aba 1")];
    for (format, _) in samples {
        for (_, text) in samples.iter().filter(|(own, _)| *own != format) {
            assert_refused(
                &format!("-p SE-PR -fo {format}"),
                text,
                &format!("1:1: -fo {format} contradicts the content"),
            );
        }
    }
}

#[test]
fn an_unknown_query_suggests_the_nearest_name() {
    let af = "arg(rain). arg(sun).";
    assert_refused("-p DC-PR -a Rian", af, " unknown argument `Rian`; did you mean `rain`?");
    assert_refused("-p VER-PR --set rain,son", af, " unknown argument `son`; did you mean `sun`?");
    assert_refused("-p DC-PR -a wind", af, " unknown argument `wind`\n");
    assert_refused("-p DS-ST -a 3", "p af 2", " unknown argument `3`; the arguments are 1 to 2");
    assert_refused("-p VER-ST --set 2", "p aba 2\na 1", " `2` is not an assumption");
}

#[test]
fn a_semantics_must_be_defined_for_the_framework() {
    for (task, semantics) in [("SE-GR", "GR"), ("EE-SST", "SST"), ("CE-STG", "STG"), ("D3", "GR")] {
        let wanted = format!(" {semantics} is defined only for flat frameworks");
        assert_refused(&format!("-p {task}"), "asm(a). asm(b). rule(b,[a]).", &wanted);
    }
}

#[test]
fn what_is_no_text_is_named() {
    assert_refused(
        "-p SE-PR",
        b"\x1F\x8B\x08\0\0",
        " this is a compressed file (gzip); pipe it in: gzip -dc",
    );
    assert_refused("-p SE-PR", b"BZh91AY&SY", " this is a compressed file (bzip2)");
    assert_refused("-p SE-PR", b"\xFF\xFEa\0\n\0b", "2:1: the file starts as UTF-16");
    let message = |file| failure(dipole(&format!("-p SE-PR -f {file}")).output().unwrap(), 1);
    assert_eq!(message("src"), "dipole: src: this is a directory, not a file\n");
    assert_eq!(message("absent.apx"), "dipole: absent.apx: no such file\n");
    assert_eq!(message("a\u{1b}[2J\n"), "dipole: a\\u{1b}[2J\\n: no such file\n");
}

#[test]
fn limits_are_enforced() {
    let nested = |depth| format!("arg({}x{}).", "f(".repeat(depth), ")".repeat(depth));
    assert!(run("-p SE-PR", nested(64)).status.success());
    assert_refused("-p SE-PR", nested(65), "1:5: this name is nested deeper than 64");
    assert_refused("-p SE-PR", nested(1_000_000), "1:5: this name is nested deeper than 64");
    assert_refused("-p SE-PR", "p af 100000001", "1:6: more than 100 million arguments");
    assert_refused(
        "-p SE-PR",
        "p aba 99999999999999999999999",
        "1:7: more than 100 million sentences",
    );
}

#[test]
fn a_fault_amid_attacks_of_one_argument_is_found() {
    let like = |end: &str| format!("p af 20{end}{}", format!("12 15{end}").repeat(20));
    for end in ["\n", "\r\n"] {
        for (line, wanted) in
            [("12 21", "4: argument `21`"), ("12 1x", "4: expected"), ("12 15 3", "7: expected")]
        {
            let text = format!("{}{line}{end}{}", like(end), &like(end)[7..]);
            assert_refused("-p SE-PR", text, &format!("22:{wanted}"));
        }
    }
}
