//! The user's own words for attack and support.

use super::label::{Meaning, Relation, number, unclear};
use crate::error::{Error, Result, as_text, one_of, quote};

/// What the edges with some label are. It parses from its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EdgeKind {
    /// Attacks.
    Attack,
    /// Supports.
    Support,
}

impl std::str::FromStr for EdgeKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let names = [("attack", Self::Attack), ("support", Self::Support)];
        one_of("the kind of an edge", name.as_bytes(), &names)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Vocabulary(Vec<(String, EdgeKind)>);

/// With single blanks, as a TGF's words are joined.
fn spaced(label: &str) -> String {
    Vec::from_iter(label.split_whitespace()).join(" ")
}

impl Vocabulary {
    pub fn new(edges: impl IntoIterator<Item = (impl AsRef<str>, EdgeKind)>) -> Result<Self> {
        let mut entries = Vec::<(String, EdgeKind)>::new();
        for (label, kind) in edges {
            let label = spaced(label.as_ref());
            if entries.iter().any(|other| other.0 == label && other.1 != kind) {
                let label = quote(label.as_bytes());
                return Err(Error::new(format!("{label} cannot be both an attack and a support")));
            }
            entries.push((label, kind));
        }
        Ok(Self(entries))
    }

    /// What the user has said of this very label, or else of it in another letter case or as another numeral.
    pub fn named(&self, label: &[u8]) -> Option<Relation> {
        self.0.first()?;
        let label = spaced(&as_text(label));
        let is_alike = |own: &str| {
            own.to_lowercase() == label.to_lowercase()
                || number(own).is_some() && number(own) == number(&label)
        };
        let exact = self.0.iter().find(|(own, _)| *own == label);
        exact.or_else(|| self.0.iter().find(|(own, _)| is_alike(own))).map(|(_, kind)| match kind {
            EdgeKind::Attack => Relation::Attack,
            EdgeKind::Support => Relation::Support(None),
        })
    }

    /// What the user has said of all unknown labels.
    pub(super) fn others(&self) -> Option<Relation> {
        self.named(b"*")
    }

    /// The user's word goes first. An unknown label stays so.
    pub(super) fn look_up(&self, label: &[u8]) -> Result<Meaning> {
        match (self.named(label), Meaning::of(label)) {
            (Some(Relation::Support(_)), own @ Meaning::Plain(Relation::Support(_))) => Ok(own),
            (Some(relation), _) => Ok(Meaning::Plain(relation)),
            (None, Meaning::Unclear) => Err(unclear(label)),
            (None, own) => Ok(own),
        }
    }

    /// Of the one label of an edge. It is never unknown or unclear.
    pub fn meaning(&self, label: &[u8]) -> Result<Meaning> {
        match self.look_up(label)? {
            Meaning::Unknown { .. } => {
                self.others().map(Meaning::Plain).ok_or_else(|| unclear(label))
            }
            own => Ok(own),
        }
    }
}
