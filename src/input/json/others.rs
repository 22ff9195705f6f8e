//! Whether a key that is not read may hold edges or weightings, so that skipping it could change the
//! framework.

use super::keys::{Topic, topic};
use super::tape::{Kind, Value};
use crate::framework::NameTable;

const EDGES: &str =
    "holds edges, but only `defeats`, `attacks` and `supports` are read, as lists of pairs";
const WEIGHTING: &str = "holds preferences, values, weights or probabilities, which are not read; \
                         keep only the attacks that succeed, and remove the key";

/// A weight or a probability of one changes nothing.
pub fn is_one(value: &[u8]) -> bool {
    str::from_utf8(value).is_ok_and(|value| value.parse() == Ok(1.0))
}

pub struct Others<'a>(pub &'a NameTable);

impl Others<'_> {
    /// Why the value of a key of the framework cannot be skipped, if it cannot. A stored answer is passed
    /// over, at any depth.
    pub fn objection(&self, key: &[u8], value: Value) -> Option<&'static str> {
        let mut pending = vec![(topic(key), value)];
        while let Some((outer, value)) = pending.pop() {
            let is_suspect = match (outer, value.kind()) {
                (Topic::Answer, _) => continue,
                (Topic::Weighting, _) if value.children().next().is_some() => {
                    return Some(WEIGHTING);
                }
                (Topic::Weighting, _) if self.names_several(value) => return Some(WEIGHTING),
                (_, Kind::Array) if value.children().any(|item| self.is_edge(item, outer)) => true,
                (Topic::Display, _) => false,
                (_, Kind::Array) if self.is_matrix(value) => true,
                (Topic::Relation, Kind::Array) => {
                    value.children().any(|item| self.is_argument(item))
                }
                (Topic::Relation, Kind::String) => self.names_several(value),
                (Topic::Relation, Kind::Object) => {
                    self.is_edge(value, outer) || value.members().any(|own| self.is_entry(own))
                }
                (_, Kind::Object) => self.is_map(value),
                _ => false,
            };
            if is_suspect {
                return Some(EDGES);
            }
            let inner = |key: &[u8]| match topic(key) {
                own if own == Topic::Other || self.is_name(value, key) => outer,
                own => own,
            };
            match value.kind() {
                Kind::Object => {
                    pending.extend(value.members().map(|(key, own)| (inner(&key), own)))
                }
                _ => pending.extend(value.children().map(|item| (outer, item))),
            }
        }
        None
    }

    /// The value of a key of the argument called `own`.
    pub fn links_argument(&self, own: &[u8], key: &[u8], value: Value) -> bool {
        let is_other = |item: Value| item.name().is_some_and(|name| *name != *own);
        match (topic(key), value.kind()) {
            // A value of several words is the argument's text.
            (Topic::Weighting, _) => {
                value.children().next().is_some()
                    || value.name().is_some_and(|own| !own.contains(&b' ') && !is_one(&own))
            }
            (_, Kind::Number | Kind::Word) => false,
            (Topic::Relation, _) => {
                value.children().next().is_some()
                    || value.kind() == Kind::String && self.is_argument(value)
            }
            (Topic::Other, _) => {
                self.is_list(value) && value.children().any(is_other)
                    || self.objection(key, value).is_some()
            }
            (Topic::Answer | Topic::Display, _) => false,
        }
    }

    fn is_name(&self, within: Value, name: &[u8]) -> bool {
        self.0.find(within.scanner().text, name).is_some()
    }

    fn is_argument(&self, value: Value) -> bool {
        value.get("id").unwrap_or(value).name().is_some_and(|name| self.is_name(value, &name))
    }

    /// A list of arguments, with at least one.
    fn is_list(&self, value: Value) -> bool {
        value.kind() == Kind::Array
            && value.children().next().is_some()
            && value.children().all(|own| self.is_argument(own))
    }

    /// An end of an edge may be a list, as in a joint attack.
    fn is_end(&self, value: Value) -> bool {
        self.is_argument(value) || self.is_list(value)
    }

    /// A short list with two ends, or an object with two under any keys.
    fn is_edge(&self, item: Value, outer: Topic) -> bool {
        let counts = |own: &Value| {
            self.is_end(*own) && (outer != Topic::Display || own.kind() != Kind::Number)
        };
        match item.kind() {
            Kind::Array => {
                item.children().count() <= 4 && item.children().filter(counts).count() >= 2
            }
            _ => {
                let is_of_node = |key: &[u8]| {
                    topic(key) == Topic::Display
                        || ["id", "x", "y", "z"].iter().any(|own| own.as_bytes() == key)
                };
                item.members().filter(|(key, own)| !is_of_node(key) && counts(own)).count() >= 2
            }
        }
    }

    /// From an argument to arguments, which may be the keys of an object.
    fn is_entry(&self, (key, value): (impl AsRef<[u8]>, Value)) -> bool {
        let has_keys = value.members().any(|(key, _)| self.is_name(value, &key));
        let has_ends = value.children().any(|own| value.kind() == Kind::Array && self.is_end(own));
        self.is_name(value, key.as_ref()) && (self.is_argument(value) || has_ends || has_keys)
    }

    /// Every member is an entry or is empty, and not all of them lead to their own key.
    fn is_map(&self, object: Value) -> bool {
        let is_empty = |own: Value| own.name().is_none() && own.children().next().is_none();
        let filled = || object.members().filter(|(_, own)| !is_empty(*own));
        filled().all(|own| self.is_entry(own)) && filled().any(|(key, own)| own.name() != Some(key))
    }

    /// A row of 0 and 1 for each argument.
    fn is_matrix(&self, value: Value) -> bool {
        let is_full =
            |list: Value| list.kind() == Kind::Array && list.children().count() == self.0.len();
        let is_bit = |own: Value| {
            own.kind() == Kind::Word || own.name().is_some_and(|bit| matches!(*bit, [b'0' | b'1']))
        };
        self.0.len() > 0
            && is_full(value)
            && value.children().all(|row| is_full(row) && row.children().all(is_bit))
    }

    /// Text such as `a -> b`.
    fn names_several(&self, text: Value) -> bool {
        let content = text.name().unwrap_or_default();
        let words =
            content.split(|&byte| byte.is_ascii() && !byte.is_ascii_alphanumeric() && byte != b'_');
        words.filter(|word| !word.is_empty() && self.is_name(text, word)).count() >= 2
    }
}
