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
    assert!(framework.extensions(Semantics::Stage).is_err());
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
    assert!(manual.contains(include_str!("../bindings/example.py")));
}
