//! Seeded tests of the solver against the definitions.

mod ballast;
mod case;
mod check;
mod counting;
mod definitions;
mod dynamic;
mod general;
mod generate;
mod labels;
mod large;
mod leads;
mod mutation;
mod oracle;
mod paths;
mod proofs;
mod pruning;
mod random;
mod reasons;
mod sharing;
mod small;
mod solving;
