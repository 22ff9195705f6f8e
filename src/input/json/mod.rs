//! A graph as a JSON object: `arguments`, `defeats` or `attacks`, and perhaps `supports`.

mod keys;
mod others;
pub mod tape;

use super::foreign::JOINT_ATTACKS;
use super::relation::{Readings, Relation};
use super::scanner::Scanner;
use crate::error::{Error, Result, quote};
use crate::framework::{Draft, Edges, NameTable, Sentence, Support};
use crate::sorting::distinct;
use others::{Others, is_one};
use tape::{Kind, Tape, Value};

const KEYS: [&str; 4] = ["arguments", "defeats", "attacks", "supports"];
/// What the two ends of an edge may be called, and whether that makes it a support.
const ENDS: [(&str, &str, Option<bool>); 6] = [
    ("from", "to", None),
    ("source", "target", None),
    ("attacker", "attacked", Some(false)),
    ("attacker", "target", Some(false)),
    ("supporter", "supported", Some(true)),
    ("supporter", "target", Some(true)),
];

#[derive(Default)]
struct Json {
    table: NameTable,
    draft: Draft,
    readings: Readings,
    /// The reading of the supports that name none, if a key of the framework does.
    usual_reading: Option<Support>,
}

/// Whether a brace, a string and a colon come next, or nothing is left but `{}`.
pub fn starts_object(scanner: &Scanner) -> bool {
    let mut scanner = scanner.clone();
    if !scanner.eat(b'{') || scanner.skip_space().is_err() {
        return false;
    } else if scanner.eat(b'}') {
        return scanner.skip_space().is_ok() && scanner.peek().is_none();
    }
    matches!(scanner.peek(), Some(b'"' | b'\''))
        && scanner.skip_string().and(scanner.skip_space()).is_ok()
        && scanner.eat(b':')
}

pub fn parse(scanner: Scanner) -> Result<(Draft, NameTable)> {
    let tape = Tape::read(scanner)?;
    let (mut known, mut others) = ([None; KEYS.len()], Vec::new());
    for (key, value) in tape.root().members() {
        let refuse = |fault| Err(error(value, format!("{} {fault}", quote(&key))));
        let plain = keys::plain(&key);
        let plain =
            plain.strip_suffix("relations").map_or(plain.clone(), |stem| format!("{stem}s"));
        match KEYS.iter().position(|known| *known == plain) {
            Some(index) if known[index].is_some() => return refuse("comes twice"),
            Some(index)
                if value.kind() == Kind::Array || index == 0 && value.kind() == Kind::Object =>
            {
                known[index] = Some(value)
            }
            Some(_) => return refuse("is not an array"),
            None => others.push((key, value)),
        }
    }
    let [Some(arguments), defeats, attacks, supports] = known else {
        return Err(error(tape.root(), "this JSON object has no `arguments`"));
    };
    let mut json = Json::default();
    json.declare(arguments)?;
    for (key, value) in others {
        if let Some(cause) = Others(&json.table).objection(&key, value) {
            return Err(error(value, format!("{} {cause}", quote(&key))));
        } else if let Some(said) = value.name().filter(|_| keys::is_reading(&key))
            && let Some(Relation::Support(reading)) = placed(value, Relation::of_label(&said))?
        {
            json.usual_reading = reading.or(json.usual_reading);
        }
    }
    let Some(first) = defeats.or(attacks) else {
        return Err(error(tape.root(), "this JSON object has no `defeats` and no `attacks`"));
    };
    json.draft.attacks = json.edges(first, false)?;
    if let (Some(_), Some(second)) = (defeats, attacks)
        && distinct(&mut json.edges(second, false)?.iter())
            != distinct(&mut json.draft.attacks.iter())
    {
        return Err(error(second, "`attacks` and `defeats` differ; keep the one that counts"));
    }
    if let Some(supports) = supports {
        json.draft.supports = json.edges(supports, true)?;
    }
    json.draft.reading = json.readings.named();
    json.draft.check_size(json.table.len())?;
    Ok((json.draft, json.table))
}

fn error(value: Value, cause: impl Into<String>) -> Error {
    let scanner = value.scanner();
    scanner.error(scanner.at, cause)
}

fn placed<T>(value: Value, result: Result<T>) -> Result<T> {
    result.map_err(|fault| error(value, fault.to_string()))
}

/// The two ends of a pair, or of an object that names them, and the reading that a support names.
fn ends<'t, 'a>(
    edge: Value<'t, 'a>,
    is_support: bool,
) -> Result<([Value<'t, 'a>; 2], Option<Support>)> {
    let mut children = edge.children();
    if let (Kind::Array, Some(from), Some(to), None) =
        (edge.kind(), children.next(), children.next(), children.next())
    {
        return Ok(([from, to], None));
    }
    let mut named =
        ENDS.iter().filter_map(|&(from, to, kind)| Some(([edge.get(from)?, edge.get(to)?], kind)));
    let Some((ends, kind)) = named.next() else {
        let is_joint = edge.members().any(|(_, own)| own.kind() == Kind::Array);
        let cause = "an edge is a pair, or has `from` and `to`, `source` and `target`, or `attacker` and `attacked`";
        return Err(error(edge, if is_joint && !is_support { JOINT_ATTACKS } else { cause }));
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
        return Err(error(edge, "this edge has a probability, and uncertain edges are not read"));
    }
    let (says_support, reading) = match placed(edge, Relation::of_attributes(attributes))? {
        Some(Relation::Support(reading)) => (true, reading),
        said => (is_support && said.is_none(), None),
    };
    if kind == Some(!is_support) || says_support != is_support {
        let (own, other) = if is_support { ("support", "attacks") } else { ("attack", "supports") };
        return Err(error(
            edge,
            format!("this edge says that it is no {own}; move it to `{other}`, or remove it"),
        ));
    } else if named.any(|(other, _)| other.map(Value::name) != ends.map(Value::name)) {
        return Err(error(edge, "this edge names its ends twice, and they differ"));
    }
    Ok((ends, reading))
}

impl Json {
    /// Reads a list of arguments, or an object from their ids to their texts.
    fn declare(&mut self, arguments: Value) -> Result<()> {
        let (text, mut described) = (arguments.scanner().text, Vec::new());
        for (id, value) in arguments.members() {
            if value.kind() == Kind::Array {
                return Err(error(
                    value,
                    "an argument's text is a string; its attacks belong in `attacks`",
                ));
            }
            let argument = self.table.intern(text, &id);
            self.draft.declare(argument);
            self.draft.aliases.push(argument, value.name().as_deref().as_slice());
            described.push((argument, id, value));
        }
        for argument in arguments.children().take_while(|_| arguments.kind() == Kind::Array) {
            let Some(name) = argument.get("id").unwrap_or(argument).name() else {
                return Err(error(argument, "an argument is a name, or an object with an `id`"));
            };
            let own = self.table.intern(text, &name);
            self.draft.declare(own);
            described.extend((argument.kind() == Kind::Object).then_some((own, name, argument)));
        }
        for (own, name, argument) in described {
            for label in ["name", "label"].iter().filter_map(|key| argument.get(key)?.name()) {
                self.draft.aliases.push(own, &[&label]);
            }
            let mut nested = argument.members();
            if let Some((key, value)) =
                nested.find(|(key, value)| Others(&self.table).links_argument(&name, key, *value))
            {
                return Err(error(value, format!("{} is not read in an argument", quote(&key))));
            }
        }
        Ok(())
    }

    fn argument(&self, value: Value) -> Result<Sentence> {
        let scanner = value.scanner();
        let name = value.name().ok_or_else(|| scanner.expected("the name of one argument"))?;
        let found = self.table.find(scanner.text, &name);
        found.ok_or_else(|| self.draft.undeclared(&name).at(scanner.text, scanner.at))
    }

    fn edges(&mut self, list: Value, are_supports: bool) -> Result<Edges> {
        let mut edges = Edges::default();
        for edge in list.children() {
            let ([from, to], reading) = ends(edge, are_supports)?;
            if are_supports {
                placed(edge, self.readings.note(reading.or(self.usual_reading)))?;
            } else if from.kind() == Kind::Array {
                return Err(error(from, JOINT_ATTACKS));
            }
            edges.push(self.argument(from)?, self.argument(to)?);
        }
        Ok(edges)
    }
}
