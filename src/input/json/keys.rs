//! What the name of a key, or the type of an edge, says of it. Letter case never counts.

use crate::error::as_text;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Relation,
    /// A semantics, or what a solver says.
    Answer,
    /// What a picture or a text needs.
    Display,
    Other,
}

/// The beginnings of words.
const RELATIONS: &str = "attack defeat support edge relation link conflict rebut undercut undermin \
                         preference prefers parent child neighbo adjacen";
const ANSWERS: &str = "admissible complete preferred stable semistable grounded ideal stage naive eager \
                       conflictfree cf2 extension labelling labeling answer solution result expected \
                       witness accepted credulous skeptical sceptical semantics";
/// Whole words.
const CODES: &str = "ad adm co pr st stb setst gr grd id sst stg stg2 cf na eg";
const DISPLAYS: &str = "pos position positions coords coordinates xy layout size color colors colour weight \
                        weights score scores label labels name names text texts premises conclusion";

/// In lower case, and cut at each mark and at each capital after a small letter.
fn words(key: &[u8]) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in as_text(key).chars() {
        spaced.extend((letter.is_uppercase() && last.is_lowercase()).then_some(' '));
        spaced.push(if letter.is_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
        last = letter;
    }
    spaced.replace("conflict free", "conflictfree").split_whitespace().map(String::from).collect()
}

/// The key without its marks, so that `Attack Relations` is `attackrelations`.
pub fn plain(key: &[u8]) -> String {
    words(key).concat()
}

fn has_start(words: &[String], starts: &str) -> bool {
    words.iter().any(|word| starts.split_whitespace().any(|start| word.starts_with(start)))
}

fn has_word(words: &[String], known: &str) -> bool {
    words.iter().any(|word| known.split_whitespace().any(|known| word == known))
}

pub fn topic(key: &[u8]) -> Topic {
    let mut words = words(key);
    let names_answer = has_start(&words, ANSWERS) || has_word(&words, CODES) && plain(key) != "id";
    words.retain(|word| !word.starts_with("conflictfree"));
    if has_start(&words, RELATIONS) || has_word(&words, "arc arcs over than") {
        Topic::Relation
    } else if names_answer {
        Topic::Answer
    } else if has_word(&words, DISPLAYS) {
        Topic::Display
    } else {
        Topic::Other
    }
}

/// Whether a member of an edge says that it is no support or, unless it `is_support`, no attack.
pub fn contradicts(key: &[u8], value: &[u8], is_support: bool) -> bool {
    let has = |piece: &str| {
        key.windows(piece.len()).any(|own| own.eq_ignore_ascii_case(piece.as_bytes()))
    };
    let is_type = ["type", "kind", "relation", "polarity"].into_iter().any(has);
    if !is_type && !key.eq_ignore_ascii_case(b"label") {
        return false;
    }
    let said = words(value);
    if !is_type && said.len() != 1 {
        return false;
    }
    let (starts, known, sign) = match is_support {
        true => (
            "attack defeat rebut undercut undermin contradict conflict oppos neg",
            "att con against",
            b"-",
        ),
        false => ("sup entail pos", "pro for", b"+"),
    };
    has_start(&said, starts)
        || has_word(&said, known)
        || is_type && (value == sign || has_word(&said, "no not none neutral unrelated uncertain"))
}
