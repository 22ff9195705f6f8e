//! The facts that dipole knows.

use crate::error::{Result, quote};
use crate::input::lookup::nearest;
use crate::input::scanner::Scanner;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Predicate {
    Argument,
    Attack,
    Support,
    Baf,
    Assumption,
    Contrary,
    Rule,
    Head,
    Body,
    Query,
    Settings,
}

const SPELLINGS: [(&[u8], Predicate); 13] = [
    (b"myRule", Predicate::Rule),
    (b"body", Predicate::Body),
    (b"head", Predicate::Head),
    (b"att", Predicate::Attack),
    (b"arg", Predicate::Argument),
    (b"sup", Predicate::Support),
    (b"support", Predicate::Support),
    (b"myAsm", Predicate::Assumption),
    (b"assumption", Predicate::Assumption),
    (b"contrary", Predicate::Contrary),
    (b"query", Predicate::Query),
    (b"generation_settings", Predicate::Settings),
    (b"baf", Predicate::Baf),
];

pub fn is_predicate(word: &[u8]) -> bool {
    Predicate::named(word).is_some()
}

impl<'a> Scanner<'a> {
    /// Reads the word that a fact starts with.
    #[inline]
    pub fn predicate(&mut self) -> &'a [u8] {
        self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    }
}

impl Predicate {
    #[inline]
    fn named(word: &[u8]) -> Option<Self> {
        let found = SPELLINGS.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(word));
        found.map(|&(_, predicate)| predicate)
    }

    #[inline]
    pub fn read(scanner: &mut Scanner) -> Result<Self> {
        let place = scanner.at;
        let word = scanner.predicate();
        if word.is_empty() {
            return Err(scanner.expected("a fact such as `arg(a).`, or a comment after `%`"));
        }
        Self::named(word).ok_or_else(|| {
            let known = nearest(word, SPELLINGS.iter().map(|&(spelling, _)| spelling));
            let (word, known) = (quote(word), quote(known));
            scanner.error(place, format!("unknown fact {word}; the nearest known one is {known}"))
        })
    }

    /// Whether the fact belongs to ABA or to AFs and BAFs. Some suit either.
    pub fn is_aba(self) -> Option<bool> {
        match self {
            Self::Argument | Self::Attack | Self::Support => Some(false),
            Self::Assumption | Self::Contrary | Self::Rule | Self::Head | Self::Body => Some(true),
            Self::Query | Self::Settings | Self::Baf => None,
        }
    }
}
