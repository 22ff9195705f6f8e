//! What only all edges of a graph together can tell: the meaning of its numbers, and the reading of its supports.

use super::attributes;
use super::label::{Meaning, Relation, WAY_ON};
use super::vocabulary::{EdgeKind, Vocabulary};
use crate::error::{Error, Result};
use crate::framework::Support;

/// Whether each edge is a support, and the reading that they name.
pub type Sorted = (Vec<bool>, Option<Support>);

/// An error comes with the place of its edge.
pub fn sort_edges(
    meanings: &[Meaning],
    vocabulary: &Vocabulary,
) -> std::result::Result<Sorted, (usize, Error)> {
    let numbers = || {
        meanings.iter().filter_map(|&own| match own {
            Meaning::Number { value, has_sign } => Some((value, has_sign)),
            _ => None,
        })
    };
    let has_negative = numbers().any(|(value, _)| value < 0.0);
    let has_signs = numbers().any(|(_, has_sign)| has_sign);
    let are_signs = has_signs && numbers().all(|(value, _)| value.abs() == 1.0);
    let others = vocabulary.others();
    let relation = |meaning| {
        match meaning {
        Meaning::Plain(relation) => Ok(relation),
        Meaning::Number { value: ..0.0, .. } => Ok(Relation::Attack),
        Meaning::Number { has_sign: true, .. } if are_signs || !has_negative || others.is_some() => {
            Ok(Relation::Support(None))
        }
        Meaning::Number { value, .. } if has_signs => {
            others.or(are_signs.then_some(Relation::Support(None))).ok_or_else(|| {
                Error::new(format!(
                    "an edge says `{value}`, which may mean a support, as other numbers have a sign; {WAY_ON}"
                ))
            })
        }
        _ => Ok(Relation::Attack),
    }
    };
    let mut readings = Readings::default();
    let mut is_support = |meaning| match relation(meaning)? {
        Relation::Support(reading) => readings.note(reading).map(|()| true),
        Relation::Attack => Ok(false),
    };
    let flags = meanings.iter().enumerate();
    let flags = flags.map(|(place, &own)| is_support(own).map_err(|error| (place, error)));
    Ok((flags.collect::<std::result::Result<_, _>>()?, readings.named()))
}

/// Sorts edges by their attributes, under the user's words for `edges`.
///
/// # Errors
///
/// If the kind of one is unclear.
pub fn supports_among(
    attributes: &[Vec<(impl AsRef<[u8]>, impl AsRef<[u8]>)>],
    edges: impl IntoIterator<Item = (impl AsRef<str>, EdgeKind)>,
) -> Result<Sorted> {
    let vocabulary = Vocabulary::new(edges)?;
    let meanings = attributes.iter().map(|own| attributes::meaning(own, &vocabulary));
    sort_edges(&meanings.collect::<Result<Vec<_>>>()?, &vocabulary).map_err(|(_, error)| error)
}

/// The reading that the supports of one framework name.
#[derive(Clone, Copy, Debug, Default)]
pub struct Readings {
    named: Option<Support>,
    has_unnamed: bool,
}

impl Readings {
    /// Takes in one support, unless it is necessary and another is not.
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

    pub fn named(self) -> Option<Support> {
        self.named
    }
}
