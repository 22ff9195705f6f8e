//! The formats that `-fo` names, and the grammars behind them.

use super::scanner::Scanner;
use crate::error::{Error, one_of};

/// A format that the input is said to be in. It parses from, and displays as, its name for `-fo`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Facts: `arg`, `att`, `sup` and `mem`, or those of ABA.
    Apx,
    /// The trivial graph format.
    Tgf,
    /// ICCMA'23's `p af`, and `p baf`.
    I23,
    /// ICCMA'23's `p aba`, ABA facts, Tweety's text, or lines such as `A: [a,b]`.
    Aba,
    /// An object with `arguments` and `attacks`.
    Json,
    /// ASPforABA's facts: `assumption`, `contrary`, `head`, `body` and `preferred`. As input, any ABA facts.
    Asp,
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        one_of("the format", name.as_bytes(), &Self::NAMES)
    }
}

impl Format {
    /// As `--formats` lists them. `Aba` takes all that `Asp` does.
    pub(crate) const ALL: [Self; 5] = [Self::Apx, Self::Tgf, Self::I23, Self::Aba, Self::Json];

    /// The first name of a format is its usual one.
    pub(crate) const NAMES: [(&str, Self); 8] = [
        ("apx", Self::Apx),
        ("tgf", Self::Tgf),
        ("i23", Self::I23),
        ("aba", Self::Aba),
        ("json", Self::Json),
        ("asp", Self::Asp),
        ("af", Self::I23),
        ("iccma23", Self::I23),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    pub(super) fn takes(self, syntax: Syntax) -> bool {
        match self {
            Self::Apx | Self::Asp => syntax == Syntax::Facts,
            Self::Tgf => syntax == Syntax::Tgf,
            Self::I23 => matches!(syntax, Syntax::NumberedAf | Syntax::NumberedBaf),
            Self::Aba => matches!(
                syntax,
                Syntax::Facts | Syntax::NumberedAba | Syntax::Tweety | Syntax::Course
            ),
            Self::Json => syntax == Syntax::Json,
        }
    }
}

/// The grammars. The facts of apx and of ABA share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Facts,
    Tgf,
    NumberedAf,
    NumberedBaf,
    NumberedAba,
    Tweety,
    Course,
    Json,
}

impl Syntax {
    /// The syntax that a `p` line at the scanner announces.
    pub(super) fn of_header(scanner: &Scanner) -> Option<Self> {
        match &*header_word(scanner)? {
            b"af" => Some(Self::NumberedAf),
            b"baf" => Some(Self::NumberedBaf),
            b"aba" => Some(Self::NumberedAba),
            _ => None,
        }
    }

    pub(super) fn describe(self) -> &'static str {
        match self {
            Self::Facts => "facts (-fo apx)",
            Self::Tgf => "a list of names (-fo tgf)",
            Self::NumberedAf => "`p af` (-fo i23)",
            Self::NumberedBaf => "`p baf` (-fo i23)",
            Self::NumberedAba => "`p aba` (-fo aba)",
            Self::Tweety => "Tweety's ABA (-fo aba)",
            Self::Course => "ABA in lines such as `A: [a,b]` (-fo aba)",
            Self::Json => "JSON (-fo json)",
        }
    }
}

/// The word after the `p` that comes next, in lower case.
pub(super) fn header_word(scanner: &Scanner) -> Option<Vec<u8>> {
    let mut scanner = scanner.clone();
    if !(scanner.eat(b'p') || scanner.eat(b'P')) || !scanner.at_gap() {
        return None;
    }
    scanner.skip_blanks().ok()?;
    Some(scanner.word().to_ascii_lowercase())
}
