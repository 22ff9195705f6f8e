//! The facts that dipole knows.

use crate::error::{Result, quote};
use crate::framework::Strictness;
use crate::input::scanner::Scanner;
use crate::input::spelling::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Predicate {
    Argument,
    Attack,
    Support,
    /// That an argument takes part in a joint attack.
    Member,
    Baf,
    Assumption,
    Contrary,
    Rule,
    Head,
    Body,
    Preference(Strictness),
    Query,
    /// A list of queries.
    Goals,
    Settings,
}

const SPELLINGS: [(&[u8], Predicate); 21] = [
    (b"myRule", Predicate::Rule),
    (b"body", Predicate::Body),
    (b"head", Predicate::Head),
    (b"att", Predicate::Attack),
    (b"arg", Predicate::Argument),
    (b"mem", Predicate::Member),
    (b"sup", Predicate::Support),
    (b"support", Predicate::Support),
    (b"preferred", Predicate::Preference(Strictness::StrictUnlessMutual)),
    (b"myAsm", Predicate::Assumption),
    (b"assumption", Predicate::Assumption),
    (b"contrary", Predicate::Contrary),
    (b"myPrefLT", Predicate::Preference(Strictness::Strict)),
    (b"myPrefLE", Predicate::Preference(Strictness::Weak)),
    (b"query", Predicate::Query),
    (b"asm", Predicate::Assumption),
    (b"rule", Predicate::Rule),
    (b"goal", Predicate::Query),
    (b"toBeProved", Predicate::Goals),
    (b"generation_settings", Predicate::Settings),
    (b"baf", Predicate::Baf),
];

/// Whether a known predicate comes next, or any term with a full stop after it.
pub fn starts_with_fact(scanner: &Scanner) -> bool {
    let mut scanner = scanner.clone();
    let word = scanner.predicate();
    if word.is_empty() || scanner.skip_space().is_err() {
        return false;
    } else if word.eq_ignore_ascii_case(b"baf") {
        let mut next = scanner.clone();
        if Predicate::named(next.predicate()).is_some() && next.peek() == Some(b'(') {
            return true;
        }
    }
    match scanner.peek() {
        Some(b'(') => {
            let is_known = Predicate::named(word).is_some();
            scanner
                .term()
                .map_or(is_known, |term| term.ends_with(b").") || is_known && !is_rule(scanner))
        }
        Some(b'.') => word.eq_ignore_ascii_case(b"baf") && scanner.clone().word() == b".",
        _ => false,
    }
}

/// Whether the term just read is the head of one of Tweety's rules.
fn is_rule(mut scanner: Scanner) -> bool {
    scanner.skip_blanks().is_ok() && scanner.rest().starts_with(b"<-")
}

/// What to say of a fact that is not known.
fn advice(word: &[u8]) -> String {
    let lower = word.to_ascii_lowercase();
    let has = |piece: &str| memchr::memmem::find(&lower, piece.as_bytes()).is_some();
    if ["pref", "less", "leq"].into_iter().any(has) {
        return "; in ABA, that a is weaker than b is `myPrefLT(a,b).` or `preferred(b,a).`".into();
    }
    let near = nearest(word, SPELLINGS.iter().map(|&(spelling, _)| spelling));
    near.map_or(String::new(), |near| format!("; the nearest known one is {}", quote(near)))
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
        let unknown =
            || scanner.error(place, format!("unknown fact {}{}", quote(word), advice(word)));
        Self::named(word).ok_or_else(unknown)
    }

    /// Whether the fact belongs to ABA or to AFs and BAFs. Some suit either.
    pub fn is_aba(self) -> Option<bool> {
        match self {
            Self::Argument | Self::Attack | Self::Support | Self::Member => Some(false),
            Self::Assumption
            | Self::Contrary
            | Self::Rule
            | Self::Head
            | Self::Body
            | Self::Preference(_) => Some(true),
            Self::Query | Self::Goals | Self::Settings | Self::Baf => None,
        }
    }
}
