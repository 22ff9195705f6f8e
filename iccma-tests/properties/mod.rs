//! Seeded tests of the solver against the definitions.

mod case;
mod definitions;
mod dynamic;
mod general;
mod generate;
mod labels;
mod large;
mod mutation;
mod oracle;
mod pruning;
mod random;
mod reasons;
mod sharing;
mod small;
mod solving;
