//! What one label says of its edge. Whole words count, in any letter case.

use crate::error::{Error, as_text, quote};
use crate::framework::Support;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Attack,
    /// With its reading, if it names one.
    Support(Option<Support>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// There is no label, or it is an id such as `e12`.
    Nothing,
    Plain(Relation),
    /// What it means depends on the other numbers of the graph.
    Number {
        value: f64,
        has_sign: bool,
    },
    Unknown {
        mentions_attack: bool,
    },
    /// It speaks of another kind of edge, of the other direction, or of doubt.
    Unclear,
}

const SUPPORTS: &str = "sup supp support supports supporting supportive pro pros entail entails \
                        entailment implies agree agrees agreement positive pos plus";
const NECESSARY: &str = "necessary necessity nec";
const DEDUCTIVE: &str = "deductive deduction ded";
const OTHER_SUPPORTS: &str = "evidential supported supporter backs backing";
const ATTACKS: &str = "att con cons against negative neg minus counterargument objection";
/// Each takes any of the `ENDINGS`.
const ATTACK_STEMS: &str = "attack defeat rebut rebutt undercut undercutt undermin conflict \
                            contradict oppos opposit disagre disagreement refut refutat counter";
const ENDINGS: [&str; 13] =
    ["", "s", "e", "es", "ed", "ing", "eing", "er", "ers", "al", "als", "ion", "ions"];
const NEGATIONS: &str = "no not non none neutral unrelated unknown uncertain possible maybe";
/// They add nothing to the words beside them.
const FILLERS: &str = "relation edge link direct directly default strong weak strongly weakly a an \
                       type weight w";
/// With a number, each is an id. `s1` or `RA1` may well be a support's.
const IDS: &str = "e a r l c id edge link rel relation arc";

/// In lower case, and cut at each mark and at each capital after a small letter.
pub fn words(text: &[u8]) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in as_text(text).chars() {
        spaced.extend((letter.is_uppercase() && last.is_lowercase()).then_some(' '));
        spaced.push(if letter.is_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
        last = letter;
    }
    spaced.split_whitespace().map(String::from).collect()
}

fn is_in(word: &str, known: &str) -> bool {
    known.split_whitespace().any(|known| word == known)
}

pub fn has_word(words: &[String], known: &str) -> bool {
    words.iter().any(|word| is_in(word, known))
}

fn is_attack(word: &str) -> bool {
    let is_inflection = |stem| word.strip_prefix(stem).is_some_and(|end| ENDINGS.contains(&end));
    is_in(word, ATTACKS) || ATTACK_STEMS.split_whitespace().any(is_inflection)
}

pub fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

pub fn unclear(label: &[u8]) -> Error {
    Error::new(format!(
        "an edge says {}, which is neither plainly an attack nor a deductive or necessary support; \
         {WAY_ON}",
        quote(label)
    ))
}

pub const WAY_ON: &str = "say what it is with `--edge LABEL=KIND`, or `edges={...}` in Python and \
                          Rust, where KIND is `attack` or `support`, and the label `*` is every \
                          unknown one";

impl Meaning {
    pub fn of(label: &[u8]) -> Self {
        let text = as_text(label).replace('\u{2212}', "-");
        let bare = text.trim_matches([' ', '\t', '(', ')', '[', ']']);
        let weight = bare.strip_prefix("weight").or(bare.strip_prefix('w'));
        let figure = weight.map_or(bare, |rest| rest.trim_start_matches([' ', '=', ':']));
        match (bare, number(figure)) {
            ("", _) => Self::Nothing,
            ("+" | "++", _) => Self::Plain(Relation::Support(None)),
            ("-" | "--", _) => Self::Plain(Relation::Attack),
            (_, Some(value)) => Self::Number { value, has_sign: figure.starts_with(['+', '-']) },
            _ => Self::of_words(words(label)),
        }
    }

    /// Numbers beside the words are passed over.
    fn of_words(mut said: Vec<String>) -> Self {
        let is_digit = |letter: char| letter.is_ascii_digit();
        let has_number = said.iter().any(|word| word.ends_with(is_digit));
        said.iter_mut().for_each(|word| word.truncate(word.trim_end_matches(is_digit).len()));
        said.retain(|word| !word.is_empty());
        let has = |known| has_word(&said, known);
        let is_just = |known| said.len() == 1 && has(known);
        let (necessary, deductive) = (has(NECESSARY), has(DEDUCTIVE));
        let supports = has(SUPPORTS) || necessary || deductive || is_just("s for") && !has_number;
        let attacks = said.iter().any(|word| is_attack(word));
        let is_support = |word: &String| {
            let known = [SUPPORTS, NECESSARY, DEDUCTIVE, FILLERS, "is s for"];
            known.iter().any(|known| is_in(word, known))
        };
        let is_passive = attacks && has("by is") && said.iter().any(|word| word.ends_with("ed"));
        if supports && said.iter().all(is_support) && !(necessary && deductive) {
            let reading = necessary.then_some(Support::Necessary);
            Self::Plain(Relation::Support(reading.or(deductive.then_some(Support::Deductive))))
        } else if supports
            || has(OTHER_SUPPORTS)
            || is_just("u")
            || said.len() <= 2 && (has(NEGATIONS) || is_passive)
        {
            Self::Unclear
        } else if has_number && is_just(IDS) {
            Self::Nothing
        } else if is_just("a")
            || attacks && said.iter().all(|word| is_attack(word) || is_in(word, FILLERS))
        {
            Self::Plain(Relation::Attack)
        } else {
            Self::Unknown { mentions_attack: attacks }
        }
    }

    /// Whether it speaks of some kind of edge.
    pub fn names_relation(self) -> bool {
        match self {
            Self::Nothing => false,
            Self::Plain(_) | Self::Unclear => true,
            Self::Number { has_sign, .. } => has_sign,
            Self::Unknown { mentions_attack } => mentions_attack,
        }
    }
}
