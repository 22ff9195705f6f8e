//! What the label or an attribute of an edge says that it is. TGF, JSON and networkx share this rule.
//!
//! Whole words count, in any letter case. What speaks of support never makes an attack.

use crate::error::{Error, Result, as_text, quote};
use crate::framework::Support;

/// What an edge says that it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// An attack.
    Attack,
    /// A support, with its reading if it names one.
    Support(Option<Support>),
}

const SUPPORTS: &str = "sup supp support supports supporting supportive pro pros entail entails \
                        entailment implies agree agrees agreement positive pos plus";
const ATTACKS: &str = "att attack attacks attacking defeat defeats rebut rebuts rebuttal undercut \
                       undercuts undermine undermines contradict contradicts contradiction conflict \
                       conflicts oppose opposes opposition con cons against disagree disagrees \
                       disagreement negative neg minus";
const NECESSARY: &str = "necessary necessity nec";
const DEDUCTIVE: &str = "deductive deduction";
/// They speak of a support of another kind, or in the other direction.
const OTHER_SUPPORTS: &str = "evidential supported supporter backs backing";
const NEGATIONS: &str = "no not non none neutral unrelated unknown uncertain possible maybe";
/// They add nothing to the words beside them.
const FILLERS: &str = "relation edge link direct strong weak strongly weakly is a type weight w";
/// The words of keys whose values say what an edge is, and of those whose values are signs.
const TYPES: &str = "type kind relation rel relationship category class role stance";
const SIGNS: &str = "sign polarity valence";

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

pub fn has_word(words: &[String], known: &str) -> bool {
    words.iter().any(|word| known.split_whitespace().any(|known| word == known))
}

fn number(text: &[u8]) -> Option<f64> {
    as_text(text).trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn unclear(text: &[u8]) -> Error {
    Error::new(format!(
        "an edge says {}, which is neither plainly an attack nor a deductive or necessary support; \
         write `attack` or `support`, or remove the edge",
        quote(text)
    ))
}

impl Relation {
    /// What a label says. `None` if it is just a name, a weight or a remark.
    pub(super) fn of_label(label: &[u8]) -> Result<Option<Self>> {
        let mut said = words(label);
        said.retain(|word| !word.starts_with(|letter: char| letter.is_ascii_digit()));
        let has = |known| has_word(&said, known);
        let is_just = |known| said.len() == 1 && has(known);
        let sign = label.iter().find(|byte| !b" \t([".contains(byte)).filter(|_| said.is_empty());
        let (necessary, deductive) = (has(NECESSARY), has(DEDUCTIVE));
        let supports =
            has(SUPPORTS) || necessary || deductive || is_just("s for") || sign == Some(&b'+');
        let known = [SUPPORTS, NECESSARY, DEDUCTIVE, FILLERS, "s for"];
        let is_known = |word| known.iter().any(|known| has_word(std::slice::from_ref(word), known));
        let is_short = said.len() <= 2;
        if supports && said.iter().all(is_known) && !(necessary && deductive) {
            let reading = necessary.then_some(Support::Necessary);
            Ok(Some(Self::Support(reading.or(deductive.then_some(Support::Deductive)))))
        } else if supports
            || has(OTHER_SUPPORTS)
            || is_just("u")
            || is_short && (has(NEGATIONS) || has("attacked defeated"))
        {
            Err(unclear(label))
        } else {
            Ok((has(ATTACKS) || sign == Some(&b'-')).then_some(Self::Attack))
        }
    }

    /// What one attribute says. Those for drawing, such as a colour or a weight, say nothing.
    fn of_attribute(key: &[u8], value: &[u8]) -> Result<Option<Self>> {
        let topic = words(key);
        let whole = || unclear(&[key, b": ", value].concat());
        let flag = as_text(value).to_ascii_lowercase().parse().ok();
        let flag =
            flag.or(number(value).filter(|own| [0.0, 1.0].contains(own)).map(|own| own > 0.0));
        if has_word(&topic, SIGNS)
            && let Some(number) = number(value)
        {
            let relation = if number > 0.0 { Self::Support(None) } else { Self::Attack };
            return if number == 0.0 { Err(whole()) } else { Ok(Some(relation)) };
        }
        let is_typed = |known| has_word(&topic, known) || topic.concat().ends_with("type");
        if is_typed(TYPES) || has_word(&topic, SIGNS) || has_word(&topic, "label") {
            return Self::of_label(value);
        }
        match (Self::of_label(key).ok().flatten().filter(|_| key.len() > 1), flag) {
            (Some(relation), Some(true)) => Ok(Some(relation)),
            (Some(Self::Support(None)), Some(false)) => Ok(Some(Self::Attack)),
            (Some(Self::Attack), Some(false)) => Err(whole()),
            (Some(Self::Support(None)), None) => match Self::of_label(value)? {
                Some(support @ Self::Support(_)) => Ok(Some(support)),
                _ => Err(whole()),
            },
            // Under any other key, only a plain word for support counts.
            _ if words(value).len() == 1 && has_word(&words(value), "support supports pro") => {
                Ok(Some(Self::Support(None)))
            }
            _ => Ok(None),
        }
    }

    /// What the attributes of an edge say together. `None` if they say nothing.
    ///
    /// # Errors
    ///
    /// If one is unclear, or two disagree.
    pub fn of_attributes(
        attributes: impl IntoIterator<Item = (impl AsRef<[u8]>, impl AsRef<[u8]>)>,
    ) -> Result<Option<Self>> {
        let mut said = None;
        for (key, value) in attributes {
            said = match (said, Self::of_attribute(key.as_ref(), value.as_ref())?) {
                (known, None) | (known @ Some(Self::Support(_)), Some(Self::Support(None))) => {
                    known
                }
                (None, new) | (Some(Self::Support(None)), new @ Some(Self::Support(_))) => new,
                (known, new) if known == new => known,
                _ => return Err(Error::new("the attributes of an edge disagree on what it is")),
            };
        }
        Ok(said)
    }
}

/// The reading that the supports of one framework name.
#[derive(Clone, Copy, Debug, Default)]
pub struct Readings {
    named: Option<Support>,
    has_unnamed: bool,
}

impl Readings {
    /// Takes in one support.
    ///
    /// # Errors
    ///
    /// If it is necessary and another is not.
    pub fn note(&mut self, reading: Option<Support>) -> Result<()> {
        self.has_unnamed |= reading.is_none();
        let before = self.named;
        self.named = reading.or(before);
        let is_mixed = before.is_some() && before != self.named
            || self.has_unnamed && self.named == Some(Support::Necessary);
        match is_mixed {
            true => Err(Error::new(
                "some supports say that they are necessary and others do not, but a framework has \
                 one reading; name the same on all, or on none",
            )),
            false => Ok(()),
        }
    }

    /// The reading, if a support has named it.
    pub fn named(self) -> Option<Support> {
        self.named
    }
}
