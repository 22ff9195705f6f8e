//! The public library.

use dipole::{Builder, Framework, Semantics, Support};

fn sorted(framework: &Framework, semantics: Semantics) -> Vec<Vec<String>> {
    let mut extensions: Vec<_> = framework.extensions(semantics).unwrap().collect();
    extensions.sort();
    extensions
}

#[test]
fn a_file_is_read() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/iccma-tests/examples/penguin.aba");
    let framework = Framework::read(path).unwrap();
    assert_eq!(sorted(&framework, Semantics::Stable), [vec!["flies", "puffin"], vec!["penguin"]]);
    assert_eq!(Framework::read("absent").unwrap_err().to_string(), "absent: no such file");
}

#[test]
fn any_text_is_a_name() {
    let names = ["", "\0", "a\0", "a", "two words, and a (bracket"];
    let mut builder = Builder::new();
    names.iter().for_each(|name| _ = builder.argument(name));
    assert_eq!(sorted(&builder.build().unwrap(), Semantics::Grounded), [names]);
}

#[test]
fn supports_are_built_and_read_either_way() {
    let mut builder = Builder::new();
    builder.attack("c", "a").support("a", "b").argument("a").argument("b").argument("c");
    let framework = builder.build().unwrap();
    assert_eq!(sorted(&framework, Semantics::Preferred), [["b", "c"]]);
    assert!(framework.extensions(Semantics::Cf2).is_err());
    assert!(framework.accepts_credulously(Semantics::Preferred, "d").is_err());
    assert_eq!(sorted(&framework.with_support(Support::Necessary), Semantics::Preferred), [["c"]]);
}

#[test]
fn the_builder_refuses_what_the_parser_does() {
    let refusal = |state: fn(&mut Builder) -> &mut Builder| {
        let mut builder = Builder::new();
        state(&mut builder);
        builder.build().unwrap_err().to_string()
    };
    assert_eq!(refusal(|b| b.argument("a").attack("a", "b")), "undeclared argument `b`");
    assert_eq!(refusal(|b| b.contrary("a", "b")), "undeclared assumption `a`");
    assert!(refusal(|b| b.argument("a").assumption("b")).contains("mixed"));
}

#[test]
fn a_framework_can_be_shared_between_threads() {
    let framework = Framework::parse("p af 2\n1 2").unwrap();
    let ask = || framework.accepts_sceptically(Semantics::Ideal, "1").unwrap();
    assert!(std::thread::scope(|scope| scope.spawn(ask).join().unwrap()));
}

/// The doc test and `make test-bindings` run these.
#[test]
fn the_manual_has_the_examples_that_are_run() {
    let manual = include_str!("../../docs/dynamic.md");
    let tested = include_str!("../../src/api/dynamic.rs").replace("/// ", "").replace("///", "");
    assert!(
        tested
            .contains(manual.split("```").find_map(|block| block.strip_prefix("rust\n")).unwrap())
    );
    assert!(manual.contains(include_str!("../bindings/example.c")));
}

#[test]
fn every_public_type_can_be_sent_and_most_can_be_cloned() {
    use dipole::*;
    fn shared<T: Clone + Send + Sync + std::fmt::Debug>() {}
    fn sent<T: Send + std::fmt::Debug>() {}
    shared::<(Framework, Builder, Solver, DynamicFramework, Verdict, Explanation)>();
    shared::<(Labelling, Error, Stop, Semantics, Support, Format)>();
    sent::<Extensions>();
}

#[test]
fn a_framework_displays_as_text_that_reads_back() {
    for text in [
        "arg(a). arg(f(x,Y)). att(a,f(x,Y)). sup(a,a).",
        "arg(a). arg(b). att(r,b). mem(r,a). mem(r,b).",
        "{a,b}\nx <- a, b\ny <-\nnot a = x",
        "p aba 9\na 3\nc 3 4\nr 4 3",
    ] {
        let first: Framework = text.parse().unwrap();
        let second: Framework = first.to_string().parse().unwrap();
        assert!(first.arguments().eq(second.arguments()) && first.attacks().eq(second.attacks()));
        assert!(
            first.supports().eq(second.supports())
                && first.joint_attacks().eq(second.joint_attacks())
        );
        assert!(first.rules().eq(second.rules()) && first.contraries().eq(second.contraries()));
    }
    let mut builder = dipole::Builder::new();
    for name in ["a b", "", "1..3", "p(X)", "p(a)", "_", "(", "\"", "%"] {
        builder.assumption(name);
    }
    let odd: Framework = builder.build().unwrap().to_string().parse().unwrap();
    assert_eq!(odd.arguments().len(), 9);
}

#[test]
fn a_stopped_query_has_a_guess_and_leaves_a_changing_framework_fit_for_use() {
    let (stated, now) =
        (Framework::parse(crate::run::pigeons()).unwrap(), std::time::Instant::now());
    let solver = stated.solver(Semantics::Stable).unwrap().with_deadline(now);
    assert_eq!(solver.sceptical("easy").unwrap_err().guess(), Some(true));
    let (mut changing, _) =
        dipole::DynamicFramework::from_framework(&stated, Semantics::Stable).unwrap();
    changing.set_deadline(Some(std::time::Instant::now() + std::time::Duration::from_millis(50)));
    assert!(changing.credulous(&[2]).unwrap_err().is_stopped());
    changing.set_deadline(None);
    assert!(changing.clone().credulous(&[1]).unwrap() && changing.credulous(&[1]).unwrap());
    assert_eq!(changing.witness(), Some(vec![1]));
}

#[test]
fn a_verdict_is_explained_by_its_own_solver() {
    let framework = Framework::parse("p aba 90000\na 3\nr 4 3").unwrap();
    let solver = framework.solver(Semantics::Complete).unwrap();
    assert_eq!(
        solver.explain(&solver.credulous("77").unwrap()).unwrap().to_string(),
        "No rule derives 77."
    );
    let foreign = framework.solver(Semantics::Admissible).unwrap().sceptical("4").unwrap();
    assert!(solver.explain(&foreign).unwrap_err().to_string().contains("not one of this solver's"));
}
