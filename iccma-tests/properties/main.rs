//! Seeded tests of the solver against the definitions.
//!
//! They set options and look at single searches, which the public interface does not allow. So this crate holds the
//! library's modules beside its own.

// What only the program uses is not used here.
#![allow(dead_code, unused_imports)]

#[path = "../../src/api/mod.rs"]
mod api;
#[path = "../../src/changing/mod.rs"]
mod changing;
#[path = "../../src/check/mod.rs"]
mod check;
#[path = "../../src/decompose/mod.rs"]
mod decompose;
#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/explain/mod.rs"]
mod explain;
#[path = "../../src/framework/mod.rs"]
mod framework;
#[path = "../../src/input/mod.rs"]
mod input;
#[path = "../../src/natural.rs"]
mod natural;
#[path = "../../src/options.rs"]
mod options;
#[path = "../../src/portfolio/mod.rs"]
mod portfolio;
#[path = "../../src/present/mod.rs"]
mod present;
#[path = "../../src/proof/mod.rs"]
mod proof;
#[path = "../../src/random.rs"]
mod random;
#[path = "../../src/reduce/mod.rs"]
mod reduce;
#[path = "../../src/schedule/mod.rs"]
mod schedule;
#[path = "../../src/search/mod.rs"]
mod search;
#[path = "../../src/semantics/mod.rs"]
mod semantics;
#[path = "../../src/sync.rs"]
mod sync;
use api::{Builder, DynamicFramework};
use framework::{Framework, Support};
use semantics::Semantics;

mod ballast;
mod case;
mod checking;
mod counting;
mod definitions;
mod dense;
mod deriving;
mod diagrams;
mod dynamic;
mod formulas;
mod games;
mod general;
mod generate;
mod hints;
mod keeping;
mod labels;
mod large;
mod mutation;
mod one_search;
mod oracle;
mod preferences;
mod proofs;
mod pruning;
mod reasons;
mod reversing;
mod seeded;
mod shares;
mod sharing;
mod simplification;
mod small;
mod solving;
mod thin;
