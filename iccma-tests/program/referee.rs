//! `--check`: right answers in every style and order, and each way of spoiling them.

use crate::run::{answer, dipole, failure, pigeons, scratch, start};

/// PR is [a,c] and [b]. Nothing settles d.
const DUEL: &str = "arg(a). arg(b). arg(c). arg(d). att(a,b). att(b,a). att(b,c). att(d,d).";

struct Referee(String);

impl Referee {
    fn new(name: &str) -> Self {
        Self(format!("{}/output", scratch(name)))
    }

    /// What it prints, which must agree with its exit status.
    #[track_caller]
    fn ruling(&self, call: &str, framework: impl AsRef<[u8]>, output: impl AsRef<[u8]>) -> String {
        std::fs::write(&self.0, output).unwrap();
        let done =
            start(dipole(call).args(["--check", &self.0]), framework).wait_with_output().unwrap();
        let said = String::from_utf8(done.stdout).unwrap();
        assert_eq!(String::from_utf8_lossy(&done.stderr), "");
        assert_eq!(
            done.status.code(),
            Some(if said.starts_with("right\n") { 0 } else { 5 }),
            "{said}"
        );
        assert!(
            said.starts_with("right\n") || said.starts_with("wrong\n") && said.lines().count() > 1,
            "{said}"
        );
        said.trim_end().into()
    }
}

#[test]
fn its_own_answers_are_right_in_every_style() {
    let referee = Referee::new("own-answers");
    let frameworks: [(&[u8], &str, &str); 9] = [
        (DUEL.as_bytes(), "c", "GR STG CF2"),
        (b"p baf 3\n1 2\n2 1\ns 3 1\n", "3", "SST ID"),
        (b"arg(a). arg(b). arg(c). att(r,c). mem(r,a). mem(r,b).", "c", "EG"),
        (b"p aba 90\na 7\na 9\nc 7 7\nr 3 9\n", "3", "GR"),
        (b"asm(a). asm(b). asm(c). contrary(c,x). rule(x,[a,b]). myPrefLT(a,c).", "a", "GR ID"),
        (b"asm(a). asm(b). asm(c). contrary(c,x). rule(x,[a]). rule(c,[a,b]).", "x", "SETST"),
        (br#"{"arguments":["a,b","w","NO","[",""," \"","f(x y"],"attacks":[["w","NO"],["NO","w"]]}"#, "w", "NA"),
        (br#"arg(a). arg("a"). arg([a]). arg(f(x,"]")). att(a,"a"). att("a",[a])."#, "a", "NA"),
        (b"arg(caf\xE9). arg(b). att(b,caf\xE9). att(caf\xE9,b).", "b", "NA"),
    ];
    for (framework, query, others) in frameworks {
        let mut tasks = Vec::from_iter(
            ["CO", "PR", "ST"].into_iter().chain(others.split(' ')).flat_map(|semantics| {
                ["EE", "SE", "CE", "DC", "DS", "EC", "ES", "EX", "NE", "VER"]
                    .map(|problem| format!("{problem}-{semantics}"))
            }),
        );
        tasks
            .extend(others.contains("GR").then(|| vec!["D3".to_string(); 4]).into_iter().flatten());
        for (turn, task) in tasks.iter().enumerate() {
            let call = format!("-p {task} -a {query} --set []");
            let style = ["probo", "iccma19", "iccma23", "json"][(turn + turn / 20) % 4];
            let styled = format!("{call} --output {style}");
            let output = start(&mut dipole(&styled), framework).wait_with_output().unwrap().stdout;
            // In JSON, these two mean something else than in the other styles.
            let is_special = task.starts_with("EE") && output.len() < 4;
            let call = if is_special || task.starts_with('D') { styled } else { call };
            assert_eq!(
                referee.ruling(&call, framework, &output),
                "right",
                "{call}: {}",
                output.escape_ascii()
            );
        }
    }
}

#[test]
fn any_order_layout_and_witness_will_do() {
    let referee = Referee::new("other-answers");
    for (call, outputs) in [
        (
            "EE-PR",
            &[
                "[[b],[c,a]]",
                "[\r\n\t[ c, a ]\r\n\t[b]\r\n]\r\n",
                "w b\nw c a \n",
                "[\"b\"]\n[\"c\",\"a\"]",
            ][..],
        ),
        ("EE-ST", &["[]", "NO", "[\n]\n"]),
        ("EE-CO --limit 2", &["[[b],[]]", "w\nw a c"]),
        ("EE-PR --limit 3", &["[[b],[a,c]]"]),
        ("SE-PR", &["[b]", "\u{FEFF}w c a", "[\"c\", \"a\"]"]),
        ("SE-ST", &["NO\n", "null"]),
        (
            "DC-PR -a c",
            &[
                "YES",
                "YES\nw c a",
                "YES\n[a,c]",
                "{\n \"witness\": [\"a\",\"c\"],\n \"answer\": true\n}",
            ],
        ),
        ("DS-CO -a c", &["NO\nw", "NO\nw b", r#"{"answer":false,"witness":null}"#]),
        ("DC-PR -a d --output iccma23", &["NO", "NO\nw \n", "NO\nw b nobody"]),
        ("DC-PR -a c --output iccma23 --witness none", &["YES", "YES\nw a c"]),
        ("EE-PR --rename x", &["[[x2],[x1,x3]]"]),
        ("CE-CO", &["3", " 003\n"]),
        ("EC-PR", &["w c b a"]),
    ] {
        for output in outputs {
            assert_eq!(
                referee.ruling(&format!("-p {call}"), DUEL, output),
                "right",
                "{call}: {output}"
            );
        }
    }
}

#[test]
fn p_af_calls_for_a_witness_and_p_aba_does_not() {
    let referee = Referee::new("demanded");
    assert!(referee.ruling("-p DC-CO -a 1", "p af 1", "YES").starts_with("wrong"));
    assert_eq!(referee.ruling("-p DC-CO -a 1 --witness none", "p af 1", "YES"), "right");
    assert_eq!(referee.ruling("-p DC-CO -a 1", "p aba 1\na 1", "YES"), "right");
    assert_eq!(answer("-p DC-CO -a 1 --witness none", "p af 1"), "YES");
}

#[test]
fn an_admissible_set_may_prove_the_verdict() {
    let (referee, framework) = (
        Referee::new("admissible"),
        [DUEL, "arg(e). arg(f). att(e,f). att(f,e). arg(g)."].concat(),
    );
    for (call, output) in
        [("DC-CO -a a", "YES\nw a"), ("DC-PR -a a", "YES\nw a c g"), ("DS-PR -a c", "NO\nw b")]
    {
        let ruling = referee.ruling(&format!("-p {call}"), &framework, output);
        assert!(ruling.starts_with("right\nThe set is only admissible"), "{call}: {ruling}");
    }
    for (call, output) in
        [("DS-PR -a g", "NO\nw b"), ("DC-SST -a a", "YES\nw a"), ("DC-PR -a c", "YES\nw c")]
    {
        assert!(
            referee.ruling(&format!("-p {call}"), &framework, output).starts_with("wrong"),
            "{call}"
        );
    }
    // Here an admissible set need not lie in a complete one.
    let plus = "asm(a). asm(b). asm(c). contrary(c,x). rule(x,[a,b]). myPrefLT(a,c).";
    assert!(referee.ruling("-p DC-CO -a a", plus, "YES\nw a c").starts_with("wrong"));
}

#[test]
fn each_way_of_being_wrong_has_its_reason() {
    let referee = Referee::new("wrong-answers");
    for (call, output, reason) in [
        ("SE-PR", "[a,b]", "not conflict-free"),
        ("SE-PR", "[c]", "does not defend its member c against [b]"),
        ("SE-PR", "[a]", "The preferred extension [a,c] is larger."),
        ("SE-CO", "[a]", "defends c, but lacks it"),
        ("SE-ST", "[a,c]", "neither holds nor attacks d"),
        ("SE-GR", "[b]", "The grounded extension is []."),
        ("SE-PR", "NO", "always has"),
        ("SE-PR", "[a,z]", "at 1:4: the framework has no `z`"),
        ("SE-PR", "[a,c] [b]", "expected the end"),
        ("SE-PR", "[a,,c]", "expected a name"),
        ("EE-PR", "[[a,c]]", "lacks [b]"),
        ("EE-PR", "[[a,c],[b],[c,a]]", "repeats [a,c]"),
        ("EE-PR", "[[a,c],[b],[]]", "has [], which is not preferred"),
        ("EE-PR", "w a c\nw b\nw a b", "has [a,b], which is not preferred"),
        ("EE-PR --limit 1", "[[a,c],[b]]", "past its limit"),
        ("EE-PR --limit 1", "[[]]", "is larger"),
        ("EE-GR", "[]", "lacks []"),
        ("D3", "[[]],[],[[b]]", "lacks [a,c], which is preferred"),
        ("DC-PR -a c", "NO", "The answer is YES.\nThe set [c,a] holds c"),
        ("DC-PR -a d", "YES", "The answer is NO.\nd attacks itself"),
        ("DC-PR -a c", "YES\nw b", "no witness, as it lacks `c`"),
        ("DC-PR -a d", "NO\n[b]", "has no witness"),
        ("DC-PR -a c --output iccma23", "YES", "lacks its witness"),
        ("DS-PR -a c --output json", r#"{"answer":false,"witness":null}"#, "lacks its witness"),
        ("SE-PR --rename a", "[a3]", "does not defend its member c against [b]"),
        ("DS-PR -a c", "NO\nw a c", "no witness, as it holds `c`"),
        ("DS-PR -a c", "YES", "The answer is NO."),
        ("DS-PR -a c", "maybe", "expected YES or NO"),
        ("CE-CO", "30", "The number is 3."),
        ("EC-PR", "[a,b]", "lacks `c`"),
        ("ES-PR", "[a]", "has `a`"),
        ("EX-ST", "YES", "found no set that is stable"),
        ("NE-PR", "NO", "] is preferred."),
        ("VER-PR --set b", "NO", "The answer is YES."),
        ("VER-PR --set a", "YES", "is larger"),
    ] {
        let ruling = referee.ruling(&format!("-p {call}"), DUEL, output);
        assert!(
            ruling.starts_with("wrong") && ruling.contains(reason),
            "{call}, {output}: {ruling}"
        );
    }
    assert!(
        referee
            .ruling("-p SE-ST", "asm(a). rule(x,[a]).", "[a,x]")
            .contains("`x`, which is no assumption")
    );
}

#[test]
fn whatever_is_cut_short_or_garbled_is_wrong() {
    let referee = Referee::new("cut-answers");
    for (call, style) in [
        ("EE-CO", "probo"),
        ("EE-CO", "iccma19"),
        ("EE-PR", "iccma23"),
        ("EE-PR", "json"),
        ("D3", "probo"),
        ("DC-PR -a c", "json"),
    ] {
        let whole = answer(&format!("-p {call} --output {style}"), DUEL);
        for length in 0..whole.len() {
            assert!(
                referee.ruling(&format!("-p {call}"), DUEL, &whole[..length]).starts_with("wrong"),
                "{length} of {whole}"
            );
        }
    }
    let deep = "[".repeat(100_000);
    for output in [
        &b"\xFF\xFE["[..],
        b"\0\0",
        b"[\"a\\",
        b"w \"",
        b"{\"answer\":7}",
        b"\x1F\x8B\x08",
        deep.as_bytes(),
    ] {
        for task in ["EE-PR", "SE-PR", "DC-PR -a a", "D3"] {
            assert!(referee.ruling(&format!("-p {task}"), DUEL, output).starts_with("wrong"));
        }
    }
}

/// Nobody could show that `hard` is in no stable extension.
#[test]
fn a_witness_takes_no_search_and_the_timeout_bounds_the_rest() {
    let (referee, framework) = (Referee::new("hard-answers"), pigeons());
    for task in ["SE-ST", "SE-PR", "SE-SST", "SE-STG", "DS-ST -a hard"] {
        let output = if task.starts_with("DS") { "NO\n[easy]" } else { "[easy]" };
        assert_eq!(
            referee.ruling(&format!("-p {task} --tune work_limit=0"), &framework, output),
            "right"
        );
    }
    assert!(
        referee
            .ruling("-p DC-ST -a hard --tune work_limit=0", &framework, "YES\n[hard]")
            .starts_with("wrong")
    );
    std::fs::write(&referee.0, "1").unwrap();
    let mut late = dipole("-p CE-ST --timeout 0.1");
    failure(
        start(late.args(["--check", &referee.0]).env("DIPOLE_GUESS", "1"), &framework)
            .wait_with_output()
            .unwrap(),
        3,
    );
}

#[test]
fn wrong_usage_is_no_ruling() {
    for (flags, status) in [("- ", 2), ("x --shard 1/2", 2), ("x --labels", 2), ("absent", 1)] {
        failure(crate::run::run(format!("-p SE-PR --check {flags}").trim(), DUEL), status);
    }
}
