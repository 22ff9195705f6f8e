//! The tasks that `-p` names.

use crate::api::{Acceptance, Semantics};
use crate::error::quote;
use crate::input::nearest;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    Decide(Acceptance),
    Survey(Acceptance),
    SomeExtension,
    Enumerate,
    Count,
    Exists,
    NonEmptyExists,
    Verify,
}

impl Problem {
    /// The one of YES and NO that a set can show.
    pub fn witnessed_verdict(self) -> Option<bool> {
        (self != Self::Verify).then_some(self != Self::Decide(Acceptance::Sceptical))
    }
}

/// The first code of a problem is its usual one.
const PROBLEMS: [(&str, Problem); 12] = [
    ("DC", Problem::Decide(Acceptance::Credulous)),
    ("DS", Problem::Decide(Acceptance::Sceptical)),
    ("SE", Problem::SomeExtension),
    ("EE", Problem::Enumerate),
    ("CE", Problem::Count),
    ("EC", Problem::Survey(Acceptance::Credulous)),
    ("ES", Problem::Survey(Acceptance::Sceptical)),
    ("EX", Problem::Exists),
    ("NE", Problem::NonEmptyExists),
    ("VER", Problem::Verify),
    ("CA", Problem::Decide(Acceptance::Credulous)),
    ("SA", Problem::Decide(Acceptance::Sceptical)),
];

/// Semantics of the literature whose codes could be taken for a slip.
const OTHER_SEMANTICS: [&str; 4] = ["SAD", "WAD", "WCO", "WPR"];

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
            Semantics::ALL.iter().map(move |&semantics| {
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
        let upper = name.to_ascii_uppercase();
        let (problem, semantics) = upper.split_once(['-', '_', ' ']).unwrap_or((&upper, ""));
        if let Some((_, task)) = Self::named().find(|(known, _)| *known == upper) {
            return Ok(task);
        }
        let near_problem = nearest(problem.as_bytes(), PROBLEMS.iter().map(|p| p.0.as_bytes()));
        let codes = Vec::from_iter(Semantics::ALL.iter().map(|own| own.code()));
        let named = semantics.parse().ok().map(|own: Semantics| own.code().as_bytes());
        let near_semantics = named
            .or_else(|| nearest(semantics.as_bytes(), codes.iter().map(|code| code.as_bytes())));
        let advice = match (near_problem, near_semantics) {
            (Some(problem), Some(near)) if !OTHER_SEMANTICS.contains(&semantics) => {
                format!("did you mean {}?", quote(&[problem, b"-", near].concat()))
            }
            (Some(_), _) if !semantics.is_empty() => {
                format!("the semantics {semantics} is not supported, only {}", codes.join(", "))
            }
            _ => "a task is a problem and a semantics, such as `EE-PR`".into(),
        };
        Err(format!("unknown task {}; {advice}", quote(name.as_bytes())))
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
