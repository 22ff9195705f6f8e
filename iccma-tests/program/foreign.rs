//! The files of other tools: those that are read, and those that are named and refused.

use crate::run::{answer, assert_refused, failure, run};

#[test]
fn the_formats_of_other_tools_are_read() {
    let files = [
        ("aba", "{a,b}\nx <- b\nnot a = x", "[[b]]"),
        ("aba", "% Tweety\na\nb\nx<-b,f(y, z) % why\nf(y,z) <- true\nw <-\nnot a=x\n", "[[b]]"),
        ("aba", "goal(x) <- b\n{ a ,\n b }\nnot a = goal(x)", "[[b]]"),
        ("aba", "a\nb\n", "[[a,b]]"),
        ("json", r#"{"arguments":["a","b"],"defeats":[["b","a"]]}"#, "[[b]]"),
        (
            "json",
            r#"{"name":"x","defeats":[{"from":"\u0062","to":1,"annotation":null}],"at":[[0.5,7]],
                "arguments":[{"id":1,"pos":{"x":1}},{"id":"b","url":"http:\/\/%"}]}"#,
            "[[b]]",
        ),
        ("json", r#"{"arguments":[1,2,3],"attacks":[[1,2]],"supports":[[3,2]]}"#, "[[1]]"),
        ("json", r#"{"nr_of_arguments":3,"attacks":[[1,2]],"supports":[[3,2]]}"#, "[[1]]"),
        (
            "json",
            r#"{"arguments":{"0":{"name":"p"},"1":{"name":"q"},"2":{"name":"r"}},"attacks":[{"id":0,"attackers":[0,1],"target":2}]}"#,
            "[[0,1]]",
        ),
        (
            "json",
            r#"{"arguments":[1,2,3,4],"attacks":[{"attackers":[1,2],"target":3},{"attackers":[4],"target":1}]}"#,
            "[[2,3,4]]",
        ),
        ("aba", "L: [d,e,u,v]\nA: [d,e]\nC(d): u\nC(e): v\n[r1]: u <- e\nPREF: d > e", "[[d]]"),
        (
            "aba",
            "## Literals\nL: [d, e, u, f]\n\n## Assumptions\nA:[d, e]\nC(d):u\n[r1]: u<-e,f\n[r2]: f <- \nPREF:",
            "[[e]]",
        ),
        ("aba", "A: [a,b,c,d]\nC(a): d\nC(b): c\nPREF: a,b > c > d", "[[a,b]]"),
        ("aba", "A: [a,b,c,d]\nC(a): d\nC(b): c\nPREF: a > d; c > b", "[[a,c]]"),
        ("tgf", "a\nb\nc\n#\na b\nc b s", "[[a]]"),
        ("tgf", "a\nb\nc\n#\na b attack\nc b Support\n#\n", "[[a]]"),
        ("tgf", "1\n2\n#\n1 2 0\n1 2 7\n", "[[1]]"),
        ("tgf", "a-1\nb.c\nπ_\n2 a label\n2 a label", "[[a-1,b.c,π_,2]]"),
        ("i23", "p baf 3\n1 2\ns 3 2", "w 1"),
        ("aba", "p aba 2\na bird\nc bird stone", "w bird"),
        ("aba", "p aba 3\na 1\na b\nc 1 f(x, y)\nr f(x,y) b # why", "w b"),
        ("aba", "asm(a). asm(b). contrary(a,x). rule(x,[b]). query(a). goal(b).", "[[b]]"),
    ];
    for (format, text, wanted) in files {
        assert_eq!(answer(&format!("-p EE-PR -fo {format}"), text), wanted, "{text}");
        assert_eq!(answer("-p EE-PR", text.replace('\n', "\r\n")), wanted, "{text}");
    }
}

#[test]
fn a_file_may_name_its_queries() {
    let aba = "asm(a). asm(b). contrary(a,x). rule(x,[b]).";
    for query in ["toBeProved([x]).", "goal(x).", "query(x). goal(x)."] {
        assert_eq!(answer("-p DS-PR", format!("{query} {aba}")), "YES");
    }
    for queries in ["toBeProved([x,b]).", "query(x). query(b)."] {
        assert_eq!(answer("-p DS-PR -a a", format!("{aba} {queries}")), "NO");
        assert_refused("-p DS-PR", format!("{aba} {queries}"), " the file names several queries");
    }
}

#[test]
fn what_fits_no_format_is_named() {
    let files = [
        ("from,to\na,b", "a table"),
        ("from\tto\na\tb", "a table"),
        ("0 1 0\n1 0 0", "a table of numbers"),
        ("a -> b", "arrows"),
        ("1 -> 2", "arrows"),
        ("a→b", "arrows"),
        ("a <-> b", "arrows"),
        ("a.\na:x.\nx:-b.", "flexABle"),
        ("\n<!DOCTYPE html>\n<html>\n#\n", "a web page"),
        ("<?xml version=\"1.0\"?>", "XML"),
        ("digraph G {\na\n}", "Graphviz"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:4d\nsize 12\n", "Git LFS pointer"),
        ("c note\np cnf 2 1\n1 -2 0", "DIMACS"),
        ("p setaf 3\n# x\n1 2 3", "`p setaf`"),
        ("p iaf 3", "`p iaf`"),
        ("+att(a,b).", "changes"),
        ("+a b\n-b a", "changes"),
        ("[[a],[b]]", "a solver's answer"),
        ("```json\n{}\n```", "Markdown fence"),
        ("// exported\n{}", "a comment starts with `%`"),
        ("404: Not Found", "no format"),
        ("some prose\n# and a comment", "no format"),
        ("1 attacks 2\n2 attacks 1", "no format"),
    ];
    for (text, wanted) in files {
        for format in ["", " -fo tgf", " -fo apx", " -fo aba"] {
            let message = failure(run(&format!("-p EE-PR{format}"), text), 1);
            assert!(message.contains(wanted), "{text}{format}: {message}");
        }
    }
}

#[test]
fn no_kind_of_file_is_named_without_its_own_mark() {
    for text in [
        "# Shopping\n\nWhat we need\n  - tea\n  + milk\n- [ ] sugar",
        "- one\n- two",
        "See the manual, and then\nask us.\n\n[1]: https://example.org",
        "[Note]: nothing follows",
        "name: demo\nsteps:\n  - run: |-\n      make",
        "The steps\n(1) Boil water",
        "[section]\nkey = value",
        "const twice = x => 2 * x;",
        "Hello :-) (really)",
        "Done.",
        "<3 you",
    ] {
        assert!(failure(run("-p EE-PR", text), 1).contains("in no format"), "{text}");
    }
}

#[test]
fn what_may_mean_something_else_is_refused() {
    let faults = [
        ("New York\nNew Jersey\n#", "2:1: the id `New` has two labels"),
        ("a -> b\n#", "1:1: this seems to be a list of arrows"),
        ("1\n2\n3\n#\n3 1\n1 2 3", "6:1: `3` is an id"),
        ("a\nb\n#\na b u", "4:1: an edge says `u`"),
        ("a\nb\n#\na b\n#\nb a", "5:1: a second `#` line"),
        ("a\nb\n#\na b\n# supports\nb a", "5:1: a second `#` line"),
        ("p af 2\ns 1 2", "2:1: a support needs the header `p baf`"),
        ("p aba 1\na bird\nc bird stone", "3:8: more sentences than the 1"),
        ("p aba 9\na 1\nr 2 1,3", "3:6: expected the name"),
        ("p aba 9\na x\nr y <- x", "3:5: expected the name"),
        (
            "myAsm(a).\npref(a,a).",
            "2:1: unknown fact `pref`; in ABA, that a is weaker than b is `myPrefLT(a,b).`",
        ),
        ("arg(a).\nweight(a,1).", "2:1: unknown fact `weight`\n"),
        ("L: [a,x]\nA: [a]\n[r1]: x <- true", "3:1: the premise `true` is not among"),
        ("A: [a]\nC(x): a", "2:1: undeclared assumption `x`"),
        ("A: [a,b]\nPREF: a > b > a", "2:7: `b` is strictly weaker than itself"),
        ("A: [a,b]\nPREF: a >= b", "2:10: expected the name"),
        ("A: [a,b\nC(a): b", "2:1: expected `]`"),
        ("L: [a]\nR: a <- ", "2:1: expected `L:`"),
        (r#"{"nr_of_arguments":1,"attacks":[[0,1]]}"#, "1:34: undeclared argument `0`"),
        (r#"{"nr_of_arguments":-1,"attacks":[]}"#, "1:20: expected a whole number"),
        (r#"{"nr_of_arguments":999999999,"attacks":[]}"#, "1:20: more than 100 million"),
        (r#"{"nr_of_arguments":2,"arguments":[1],"attacks":[]}"#, "1:20: `arguments` has 1"),
        (
            r#"{"arguments":[1],"attacks":[{"attackers":[],"target":1}]}"#,
            "1:42: this attack has no member",
        ),
        (
            r#"{"arguments":[1,2],"attacks":[{"attackers":[1,2],"target":1}],"supports":[[1,2]]}"#,
            "1:74: joint attacks cannot",
        ),
        ("b <- a", "1:1: these seem to be Tweety's rules"),
        ("{a}\nx <- a.", "2:6: expected the name"),
        ("{a}\nx <- a b", "2:8: expected the end of the line"),
        ("{a}\nfly(X) <- a", "2:1: `fly(X)` has a variable"),
        (r#"{"nodes":[]}"#, "1:1: this JSON object has no `arguments`"),
        (r#"{"arguments":["a"]}"#, "1:1: this JSON object has no `defeats`"),
        (r#"{"arguments":["a"],"attacks":[["a","b"]]}"#, "1:36: undeclared argument `b`"),
        (r#"{"arguments":["a"],"attacks":[[["a"],"a"]]}"#, "1:32: this seems to be a joint"),
        (r#"{"arguments":["a"],"attacks":[["a","a","a"]]}"#, "1:31: an edge is a pair"),
        (
            r#"{"arguments":["a"],"attacks":[],"prefer":[["a","a"]]}"#,
            "1:42: `prefer` holds preferences",
        ),
        (
            r#"{"arguments":["a"],"defeats":[],"attacks":[["a","a"]]}"#,
            "1:43: `attacks` and `defeats`",
        ),
        (
            r#"{"arguments":[{"id":"a","attacks":["a"]}],"attacks":[]}"#,
            "1:35: `attacks` is not read",
        ),
        (r#"{"arguments":["a",],"attacks":[]}"#, "1:19: expected a JSON value"),
        (r#"{"arguments":["\ud83d"],"attacks":[]}"#, "1:16: this is no JSON escape"),
        (r#"{"arguments":[],"attacks":[]"#, "1:29: expected `,` or `}`"),
    ];
    for (text, wanted) in faults {
        assert_refused("-p EE-PR", text, wanted);
    }
}
