//! What the name of a key says of it. Letter case never counts.

use crate::input::relation::{self, has_word};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Relation,
    /// Preferences, values, weights or probabilities.
    Weighting,
    /// A semantics, or what a solver says.
    Answer,
    /// What a picture or a text needs.
    Display,
    Other,
}

/// The beginnings of words.
const RELATIONS: &str = "attack defeat support edge relation link conflict rebut undercut undermin \
                         parent child neighbo adjacen";
const ANSWERS: &str = "admissible complete preferred stable semistable grounded ideal stage naive eager \
                       conflictfree cf2 extension labelling labeling answer solution result expected \
                       witness accepted credulous skeptical sceptical semantics";
/// Whole words.
const CODES: &str = "ad adm co pr st stb setst gr grd id sst stg stg2 cf na eg";
const WEIGHTINGS: &str = "preference preferences pref prefs prefer prefers priority priorities rank ranks \
                          ranking audience audiences value values valpref weight weights strength \
                          strengths probability probabilities prob probs";
const DISPLAYS: &str = "pos position positions coords coordinates xy layout size color colors colour \
                        score scores label labels name names text texts premises conclusion";

fn words(key: &[u8]) -> Vec<String> {
    let spaced = relation::words(key).join(" ").replace("conflict free", "conflictfree");
    spaced.split_whitespace().map(String::from).collect()
}

/// The key without its marks, so that `Attack Relations` is `attackrelations`.
pub fn plain(key: &[u8]) -> String {
    words(key).concat()
}

fn has_start(words: &[String], starts: &str) -> bool {
    words.iter().any(|word| starts.split_whitespace().any(|start| word.starts_with(start)))
}

pub fn topic(key: &[u8]) -> Topic {
    let mut words = words(key);
    let names_answer = has_start(&words, ANSWERS) || has_word(&words, CODES) && plain(key) != "id";
    words.retain(|word| !word.starts_with("conflictfree"));
    if has_word(&words, WEIGHTINGS) && !names_answer {
        Topic::Weighting
    } else if has_start(&words, RELATIONS) || has_word(&words, "arc arcs over than") {
        Topic::Relation
    } else if names_answer {
        Topic::Answer
    } else if has_word(&words, DISPLAYS) {
        Topic::Display
    } else {
        Topic::Other
    }
}

/// Whether a key of an edge says how likely it is. A weight is taken to be for drawing.
pub fn is_probability(key: &[u8]) -> bool {
    has_word(&words(key), "probability prob")
}

/// Whether a key of the framework says how all supports are read.
pub fn is_reading(key: &[u8]) -> bool {
    has_word(&words(key), "support supports reading interpretation")
}

/// Whether it can say nothing else.
pub fn is_only_reading(key: &[u8]) -> bool {
    words(key)
        .chunks(1)
        .all(|word| has_word(word, "support supports reading interpretation type kind"))
}
