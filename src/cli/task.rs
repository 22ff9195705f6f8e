//! The tasks that `-p` names.

use crate::error::quote;
use crate::input::nearest;
use crate::semantics::{Acceptance, Semantics};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    Decide(Acceptance),
    SomeExtension,
    Enumerate,
    Count,
    Exists,
    NonEmptyExists,
    Verify,
}

/// The first code of a problem is its usual one.
const PROBLEMS: [(&str, Problem); 10] = [
    ("DC", Problem::Decide(Acceptance::Credulous)),
    ("DS", Problem::Decide(Acceptance::Sceptical)),
    ("SE", Problem::SomeExtension),
    ("EE", Problem::Enumerate),
    ("CE", Problem::Count),
    ("EX", Problem::Exists),
    ("NE", Problem::NonEmptyExists),
    ("VER", Problem::Verify),
    ("CA", Problem::Decide(Acceptance::Credulous)),
    ("SA", Problem::Decide(Acceptance::Sceptical)),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Single(Problem, Semantics),
    /// D3: EE under GR, ST and PR.
    Triathlon,
}

impl Task {
    /// Every task under every one of its names.
    fn named() -> impl Iterator<Item = (String, Self)> {
        let singles = PROBLEMS.into_iter().flat_map(|(code, problem)| {
            Semantics::ALL.map(|semantics| {
                (format!("{code}-{}", semantics.code()), Self::Single(problem, semantics))
            })
        });
        singles.chain([("D3".into(), Self::Triathlon)])
    }

    /// The names of the tasks that a runner can ask for, so not VER.
    pub fn for_runners() -> Vec<String> {
        let usual = Self::named().filter(|(name, task)| *name == task.to_string());
        usual.filter(|(_, task)| task.problem() != Problem::Verify).map(|(name, _)| name).collect()
    }

    pub fn parse(name: &str) -> Result<Self, String> {
        let (problem, semantics) = name.split_once('-').unwrap_or((name, ""));
        let problem = PROBLEMS.iter().find(|(code, _)| code.eq_ignore_ascii_case(problem));
        let semantics = Semantics::ALL.iter().find(|s| s.code().eq_ignore_ascii_case(semantics));
        if let (Some(&(_, problem)), Some(&semantics)) = (problem, semantics) {
            return Ok(Self::Single(problem, semantics));
        } else if name.eq_ignore_ascii_case("D3") {
            return Ok(Self::Triathlon);
        }
        let known: Vec<String> = Self::named().map(|(name, _)| name).collect();
        let near =
            nearest(name.to_ascii_uppercase().as_bytes(), known.iter().map(String::as_bytes));
        Err(format!("unknown task {}; did you mean {}?", quote(name.as_bytes()), quote(near)))
    }

    pub fn problem(self) -> Problem {
        match self {
            Self::Single(problem, _) => problem,
            Self::Triathlon => Problem::Enumerate,
        }
    }

    /// The semantics that it asks about, in order.
    pub fn semantics(self) -> Vec<Semantics> {
        match self {
            Self::Single(_, semantics) => vec![semantics],
            Self::Triathlon => vec![Semantics::Grounded, Semantics::Stable, Semantics::Preferred],
        }
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Single(problem, semantics) = self else { return f.write_str("D3") };
        let code = PROBLEMS.iter().find(|(_, known)| known == problem).map_or("", |(code, _)| code);
        write!(f, "{code}-{}", semantics.code())
    }
}
