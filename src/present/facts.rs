//! A framework as the facts that dipole reads.

use super::names::json_string;
use crate::framework::{Framework, Sentence, Structure};
use crate::input::is_term;
use std::fmt;

/// A name that facts would not read as it stands is put in quotation marks.
pub fn write_facts(framework: &Framework, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let name = |sentence: Sentence| {
        let text = framework.names.text(sentence);
        if is_term(text.as_bytes(), framework.is_aba()) { text } else { json_string(&text) }
    };
    let declares = if framework.is_aba() { "asm" } else { "arg" };
    framework.assumptions.iter().try_for_each(|&own| writeln!(f, "{declares}({}).", name(own)))?;
    match &framework.structure {
        Structure::Arguments { attacks, supports, .. } => {
            attacks.pairs().try_for_each(|(a, b)| writeln!(f, "att({},{}).", name(a), name(b)))?;
            supports.iter().try_for_each(|(a, b)| writeln!(f, "sup({},{}).", name(a), name(b)))
        }
        Structure::Rules(rules) if rules.joint => {
            (0..).zip(&rules.heads).try_for_each(|(rule, head)| {
                write!(
                    f,
                    "att(r{rule},{}).",
                    name(head - framework.assumptions.len() as Sentence)
                )?;
                rules
                    .bodies
                    .row(rule)
                    .iter()
                    .try_for_each(|&own| write!(f, " mem(r{rule},{}).", name(own)))?;
                writeln!(f)
            })
        }
        Structure::Rules(rules) => {
            rules
                .contraries
                .iter()
                .try_for_each(|(a, b)| writeln!(f, "contrary({},{}).", name(a), name(b)))?;
            (0..).zip(&rules.heads).try_for_each(|(rule, &head)| {
                let body = Vec::from_iter(rules.bodies.row(rule).iter().map(|&own| name(own)));
                writeln!(f, "rule({},[{}]).", name(head), body.join(","))
            })?;
            framework.order.stated.iter().try_for_each(|own| {
                let predicate = if own.is_strict() { "myPrefLT" } else { "myPrefLE" };
                writeln!(f, "{predicate}({},{}).", name(own.weaker), name(own.stronger))
            })
        }
    }
}
