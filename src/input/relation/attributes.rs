//! What the attributes of an edge say together. Those for drawing, such as a colour, say nothing.

use super::label::{Meaning, Relation, has_word, number, unclear, words};
use super::vocabulary::Vocabulary;
use crate::error::{Error, Result, as_text};

/// The words of keys whose values are labels, signs and weights.
const LABELS: &str = "label type kind relation rel relationship category class role stance";
const SIGNS: &str = "sign polarity valence";
const WEIGHTS: &str = "weight strength value score";

fn is_weight(key: &[u8]) -> bool {
    has_word(&words(key), WEIGHTS)
}

fn of_attribute(key: &[u8], value: &[u8], vocabulary: &Vocabulary) -> Result<Meaning> {
    let (topic, text) = (words(key), as_text(value));
    let whole = || unclear(&[key, b": ", value].concat());
    let plain = |relation| Ok(Meaning::Plain(relation));
    match number(&text).filter(|_| has_word(&topic, SIGNS) && vocabulary.named(value).is_none()) {
        Some(0.0) => return Err(unclear(value)),
        Some(..0.0) => return plain(Relation::Attack),
        Some(_) => return plain(Relation::Support(None)),
        None => {}
    }
    if has_word(&topic, LABELS) || has_word(&topic, SIGNS) || topic.concat().ends_with("type") {
        return vocabulary.look_up(value);
    }
    let bit = number(&text).filter(|own| [0.0, 1.0].contains(own)).map(|own| own > 0.0);
    let flag = text.to_ascii_lowercase().parse().ok().or(bit);
    match (if key.len() > 1 { Meaning::of(key) } else { Meaning::Nothing }, flag) {
        (Meaning::Plain(relation), Some(true)) => plain(relation),
        (Meaning::Plain(Relation::Support(None)), Some(false)) => plain(Relation::Attack),
        (
            Meaning::Plain(Relation::Attack) | Meaning::Unknown { mentions_attack: true },
            Some(false),
        ) => Err(whole()),
        (Meaning::Plain(Relation::Support(None)), None) => match vocabulary.look_up(value)? {
            support @ Meaning::Plain(Relation::Support(_)) => Ok(support),
            _ => Err(whole()),
        },
        // Under any other key, only a plain word for support counts.
        _ if words(value).len() == 1 && has_word(&words(value), "support supports pro") => {
            plain(Relation::Support(None))
        }
        _ => Ok(Meaning::Nothing),
    }
}

fn together(known: Option<Relation>, new: Relation) -> Result<Option<Relation>> {
    match (known, new) {
        (Some(Relation::Support(_)), Relation::Support(None)) => Ok(known),
        (None, _) | (Some(Relation::Support(None)), Relation::Support(_)) => Ok(Some(new)),
        _ if known == Some(new) => Ok(known),
        _ => Err(Error::new("the attributes of an edge disagree on what it is")),
    }
}

/// For an edge whose list says what it is, so that an unknown label is only a remark. `None` if they say nothing.
pub fn stated_relation(
    attributes: &[(impl AsRef<[u8]>, impl AsRef<[u8]>)],
    vocabulary: &Vocabulary,
) -> Result<Option<Relation>> {
    attributes.iter().try_fold(None, |known, (key, value)| {
        match of_attribute(key.as_ref(), value.as_ref(), vocabulary)? {
            Meaning::Plain(relation) => together(known, relation),
            Meaning::Number { value: ..0.0, .. } | Meaning::Unknown { mentions_attack: true } => {
                together(known, Relation::Attack)
            }
            Meaning::Number { has_sign: true, .. } => together(known, Relation::Support(None)),
            _ => Ok(known),
        }
    })
}

/// For an edge of a graph. A plain word goes first, then an unknown one, then a number as a label, and then a weight.
pub fn meaning(
    attributes: &[(impl AsRef<[u8]>, impl AsRef<[u8]>)],
    vocabulary: &Vocabulary,
) -> Result<Meaning> {
    let (mut relation, mut unknown, mut figure, mut weight) = (None, None, None, None);
    for (key, value) in attributes.iter().map(|(key, value)| (key.as_ref(), value.as_ref())) {
        match of_attribute(key, value, vocabulary)? {
            Meaning::Plain(own) => relation = together(relation, own)?,
            Meaning::Unknown { .. } => unknown = Some(value),
            Meaning::Number { .. } => figure = Some(value),
            _ if is_weight(key) && number(&as_text(value)).is_some() => weight = Some(value),
            _ => {}
        }
    }
    match relation {
        Some(relation) => Ok(Meaning::Plain(relation)),
        None => vocabulary.meaning(unknown.or(figure).or(weight).unwrap_or_default()),
    }
}
