//! What is to be maximal.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Range,
    Members,
}
