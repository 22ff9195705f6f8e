//! The formats that `-fo` names, and the grammars behind them.

use super::scanner::Scanner;

/// A format that the user says the input is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Apx,
    Tgf,
    I23,
    Aba,
    Json,
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Apx, Self::Tgf, Self::I23, Self::Aba, Self::Json];

    pub fn name(self) -> &'static str {
        match self {
            Self::Apx => "apx",
            Self::Tgf => "tgf",
            Self::I23 => "i23",
            Self::Aba => "aba",
            Self::Json => "json",
        }
    }

    pub(super) fn takes(self, syntax: Syntax) -> bool {
        match self {
            Self::Apx => syntax == Syntax::Facts,
            Self::Tgf => syntax == Syntax::Tgf,
            Self::I23 => matches!(syntax, Syntax::NumberedAf | Syntax::NumberedBaf),
            Self::Aba => matches!(syntax, Syntax::Facts | Syntax::NumberedAba | Syntax::Tweety),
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
