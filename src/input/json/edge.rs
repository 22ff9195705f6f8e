//! One edge of a JSON list.

use super::keys;
use super::others::is_one;
use super::tape::{Kind, Value};
use crate::error::Result;
use crate::framework::Support;
use crate::input::foreign::JOINT_ATTACKS;
use crate::input::relation::{Relation, Vocabulary, stated_relation};

/// What the two ends of an edge may be called, and whether that makes it a support.
const ENDS: [(&str, &str, Option<bool>); 8] = [
    ("from", "to", None),
    ("source", "target", None),
    ("attacker", "attacked", Some(false)),
    ("attacker", "target", Some(false)),
    ("attackers", "target", Some(false)),
    ("attackers", "attacked", Some(false)),
    ("supporter", "supported", Some(true)),
    ("supporter", "target", Some(true)),
];

/// The two ends of a pair, or of an object that names them, and the reading that a support names. Only under
/// `attackers` may the first be a list.
pub fn ends<'t, 'a>(
    edge: Value<'t, 'a>,
    is_support: bool,
    vocabulary: &Vocabulary,
) -> Result<([Value<'t, 'a>; 2], Option<Support>)> {
    let mut children = edge.children();
    if let (Kind::Array, Some(from), Some(to), None) =
        (edge.kind(), children.next(), children.next(), children.next())
    {
        let is_joint = from.kind() == Kind::Array && !is_support;
        return if is_joint { Err(from.error(JOINT_ATTACKS)) } else { Ok(([from, to], None)) };
    }
    let mut named =
        ENDS.iter().filter_map(|&(from, to, kind)| Some(([edge.get(from)?, edge.get(to)?], kind)));
    let Some((ends, kind)) = named.next() else {
        let is_joint = edge.members().any(|(_, own)| own.kind() == Kind::Array);
        let cause = "an edge is a pair, or has `from` and `to`, `source` and `target`, or `attacker` and `attacked`";
        return Err(edge.error(if is_joint && !is_support { JOINT_ATTACKS } else { cause }));
    };
    let attributes = edge.members().filter_map(|(key, value)| Some((key, value.scalar()?)));
    let is_end = |key: &[u8]| {
        ENDS.iter()
            .flat_map(|end| [end.0, end.1])
            .any(|end| key.eq_ignore_ascii_case(end.as_bytes()))
    };
    // The list says what the edge is, so a text of over three words is only a remark.
    let attributes = Vec::from_iter(attributes.filter(|(key, value)| {
        !is_end(key) && value.iter().filter(|&&byte| byte == b' ').count() < 3
    }));
    if attributes.iter().any(|(key, value)| keys::is_probability(key) && !is_one(value)) {
        return Err(edge.error("this edge has a probability, and uncertain edges are not read"));
    }
    let (says_support, reading) = match edge.placed(stated_relation(&attributes, vocabulary))? {
        Some(Relation::Support(reading)) => (true, reading),
        said => (is_support && said.is_none(), None),
    };
    if kind == Some(!is_support) || says_support != is_support {
        let (own, other) = if is_support { ("support", "attacks") } else { ("attack", "supports") };
        return Err(edge.error(format!(
            "this edge says that it is no {own}; move it to `{other}`, or remove it"
        )));
    } else if ends[0].kind() == Kind::Array && edge.get("attackers").is_none() && !is_support {
        return Err(ends[0].error(JOINT_ATTACKS));
    } else if named.any(|(other, _)| other.map(Value::name) != ends.map(Value::name)) {
        return Err(edge.error("this edge names its ends twice, and they differ"));
    }
    Ok((ends, reading))
}
