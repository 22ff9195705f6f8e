//! The names that a format can hold. No two sentences get the same.

use crate::framework::{Framework, Names, Sentence};
use std::collections::HashSet;

/// By sentence.
pub type Spelling = Vec<String>;

fn stated(framework: &Framework) -> Spelling {
    (0..framework.names.len() as Sentence).map(|own| framework.names.text(own)).collect()
}

/// Each name that `fits` stays as it is. The others gain quotation marks, as often as it takes.
pub fn quoted(
    framework: &Framework,
    fits: impl Fn(&str) -> bool,
    quote: fn(&str) -> String,
) -> Spelling {
    let (mut names, mut taken) = (stated(framework), HashSet::new());
    let misfits = Vec::from_iter(
        names.iter_mut().filter(|name| !(fits(name) && taken.insert(name.to_string()))),
    );
    for name in misfits {
        *name = quote(name);
        while !taken.insert(name.clone()) {
            *name = quote(name);
        }
    }
    names
}

/// Whether the sentences are called 1, 2 and so on, in any order.
pub fn is_numbered(framework: &Framework) -> bool {
    let count = framework.names.len();
    let is_number = |name: &String| {
        name.parse().is_ok_and(|own: usize| own <= count) && !name.starts_with(['0', '+'])
    };
    !matches!(framework.names, Names::Spelled { .. }) || stated(framework).iter().all(is_number)
}

/// Numbers from 1, with the arguments or assumptions first, unless the names are such numbers already.
fn numbered(framework: &Framework) -> Spelling {
    if is_numbered(framework) {
        return stated(framework);
    }
    let (mut names, is_assumption) = (stated(framework), framework.flags(&framework.assumptions));
    let others = (0..names.len() as Sentence).filter(|&own| !is_assumption[own as usize]);
    for (own, number) in framework.assumptions.iter().copied().chain(others).zip(1u32..) {
        names[own as usize] = number.to_string();
    }
    names
}

/// The same numbers, each after a prefix.
pub fn renamed(framework: &Framework, prefix: &str) -> Spelling {
    numbered(framework).into_iter().map(|number| format!("{prefix}{number}")).collect()
}
