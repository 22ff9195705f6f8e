//! The shape of `src/`: no two siblings import each other, directly or round a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The path of a module or an item, from the crate's root.
type Route = Vec<String>;

fn read_modules(folder: &Path, route: &Route, modules: &mut BTreeMap<Route, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let own = [&route[..], &[stem.into()]].concat();
        // The Python package is a crate of its own.
        if path.is_dir() && stem != "python" {
            read_modules(&path, &own, modules);
        } else if path.extension().is_some_and(|ending| ending == "rs") && stem != "main" {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.lines().filter(|line| !line.trim().starts_with("//")).collect();
            modules.insert(if ["mod", "lib"].contains(&stem) { route.clone() } else { own }, code);
        }
    }
}

/// The paths in the text from its start on, with braces multiplied out.
fn paths(text: &str) -> Vec<Route> {
    let (mut paths, mut prefixes, mut path) = (Vec::new(), Vec::new(), Route::new());
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    for piece in text.split_inclusive(|c| !is_letter(c)) {
        let word = piece.trim_end_matches(|c| !is_letter(c));
        path.extend((!word.is_empty()).then(|| word.into()));
        match &piece[word.len()..] {
            ":" => {}
            "{" if word.is_empty() => prefixes.push(path.clone()),
            " " if !prefixes.is_empty() => {}
            mark => {
                paths.extend((!word.is_empty()).then(|| path.clone()));
                prefixes.pop_if(|_| mark == "}");
                let Some(prefix) = prefixes.last() else { break };
                path = prefix.clone();
            }
        }
    }
    paths
}

/// What a module names through `crate` or `super`. A name that a parent only passes on is followed
/// to the child that has it.
fn imports(modules: &BTreeMap<Route, String>, route: &Route) -> Vec<Route> {
    let code = &modules[route];
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let resolve = |path: Route| {
        let ups = path.iter().take_while(|word| *word == "super").count();
        let mut target = if ups == 0 { Route::new() } else { route[..route.len() - ups].to_vec() };
        for word in &path[ups.max(1)..] {
            let Some(parent) = modules.get(&target) else { break };
            let uses = parent.match_indices("use ").flat_map(|(at, _)| paths(&parent[at + 4..]));
            let child = { uses }.find(|path| path.len() > 1 && path.last() == Some(word));
            target.push(child.map_or(word.clone(), |path| path[0].clone()));
        }
        target
    };
    starts.flat_map(|(at, _)| paths(&code[at..])).map(resolve).collect()
}

/// The imports between siblings that lie on a circle, or lead to one.
fn circular(modules: &BTreeMap<Route, String>) -> BTreeSet<(Route, Route)> {
    let mut edges = BTreeSet::new();
    for route in modules.keys() {
        for target in imports(modules, route) {
            if let Some(fork) = route.iter().zip(&target).position(|(own, other)| own != other) {
                edges.insert((route[..=fork].to_vec(), target[..=fork].to_vec()));
            }
        }
    }
    loop {
        let importers: BTreeSet<Route> = edges.iter().map(|(from, _)| from.clone()).collect();
        let before = edges.len();
        edges.retain(|(_, to)| importers.contains(to));
        if edges.len() == before {
            return edges;
        }
    }
}

fn source() -> BTreeMap<Route, String> {
    let mut modules = BTreeMap::new();
    read_modules(concat!(env!("CARGO_MANIFEST_DIR"), "/src").as_ref(), &Route::new(), &mut modules);
    modules
}

#[test]
fn no_siblings_import_each_other() {
    assert_eq!(circular(&source()), BTreeSet::new());
}

#[test]
fn a_circle_would_be_noticed() {
    for import in ["use super::{Stream, Other};", "use crate::{error, search::Search};"] {
        let mut modules = source();
        *modules.get_mut(&vec!["schedule".into(), "meter".into()]).unwrap() += import;
        assert!(!circular(&modules).is_empty(), "{import}");
    }
}

#[test]
fn the_front_ends_ask_through_the_api() {
    let modules = source();
    for route in modules.keys().filter(|route| !route.is_empty()) {
        let is_behind_the_door = |first: &str| {
            ["search", "portfolio", "decompose", "semantics", "changing"].contains(&first)
        };
        if !is_behind_the_door(&route[0]) && route[0] != "api" {
            assert!(
                !imports(&modules, route).iter().any(|to| is_behind_the_door(&to[0])),
                "{route:?}"
            );
        }
    }
}

#[test]
fn the_source_does_not_know_that_it_is_tested() {
    for (route, code) in source() {
        assert!(!code.contains("cfg(test)") && !code.contains("cfg!(test)"), "{route:?}");
    }
}
