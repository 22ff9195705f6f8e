//! A graph as a JSON object: `arguments`, `defeats` or `attacks`, and perhaps `supports`.

mod tape;

use super::scanner::Scanner;
use crate::error::{Error, Result, quote};
use crate::framework::{Draft, Edges, NameTable, Sentence};
use std::collections::BTreeSet;
use tape::{Kind, Tape, Value};

const KEYS: [&str; 4] = ["arguments", "defeats", "attacks", "supports"];

#[derive(Default)]
struct Json {
    table: NameTable,
    draft: Draft,
}

/// Whether a brace, a string and a colon come next.
pub fn starts_object(scanner: &Scanner) -> bool {
    let mut scanner = scanner.clone();
    scanner.eat(b'{')
        && scanner.skip_space().is_ok()
        && matches!(scanner.peek(), Some(b'"' | b'\''))
        && scanner.skip_string().and(scanner.skip_space()).is_ok()
        && scanner.eat(b':')
}

pub fn parse(scanner: Scanner) -> Result<(Draft, NameTable)> {
    let tape = Tape::read(scanner)?;
    let (mut known, mut others) = ([None; KEYS.len()], Vec::new());
    for (key, value) in tape.root().members() {
        let refuse = |fault| Err(error(value, format!("{} {fault}", quote(&key))));
        match KEYS.iter().position(|known| known.as_bytes().eq_ignore_ascii_case(&key)) {
            Some(index) if known[index].is_some() => return refuse("comes twice"),
            Some(_) if value.kind() != Kind::Array => return refuse("is not an array"),
            Some(index) => known[index] = Some(value),
            None => others.push((key, value)),
        }
    }
    let [Some(arguments), defeats, attacks, supports] = known else {
        return Err(error(tape.root(), "this JSON object has no `arguments`"));
    };
    let mut json = Json::default();
    arguments.children().try_for_each(|argument| json.declare(argument))?;
    if let Some((key, value)) = others.iter().find(|(_, value)| json.holds_edges(*value)) {
        let cause = "holds edges, but only `defeats`, `attacks` and `supports` are read";
        return Err(error(*value, format!("{} {cause}", quote(key))));
    }
    let Some(first) = defeats.or(attacks) else {
        return Err(error(tape.root(), "this JSON object has no `defeats` and no `attacks`"));
    };
    json.draft.attacks = json.edges(first, false)?;
    if let (Some(_), Some(second)) = (defeats, attacks) {
        let distinct = |edges: &Edges| edges.iter().collect::<BTreeSet<_>>();
        if distinct(&json.edges(second, false)?) != distinct(&json.draft.attacks) {
            return Err(error(second, "`attacks` and `defeats` differ; keep the one that counts"));
        }
    }
    if let Some(supports) = supports {
        json.draft.supports = json.edges(supports, true)?;
    }
    json.draft.check_size(json.table.len())?;
    Ok((json.draft, json.table))
}

fn error(value: Value, cause: impl Into<String>) -> Error {
    let scanner = value.scanner();
    scanner.error(scanner.at, cause)
}

/// The two ends of a pair, or of an object with `from` and `to`.
fn ends<'t, 'a>(edge: Value<'t, 'a>) -> Option<[Value<'t, 'a>; 2]> {
    let mut children = edge.children();
    match (edge.kind(), children.next(), children.next(), children.next()) {
        (Kind::Array, Some(from), Some(to), None) => Some([from, to]),
        _ => Some([edge.get("from")?, edge.get("to")?]),
    }
}

impl Json {
    fn declare(&mut self, argument: Value) -> Result<()> {
        let Some(name) = argument.get("id").unwrap_or(argument).name() else {
            return Err(error(argument, "an argument is a name, or an object with an `id`"));
        };
        for (key, value) in argument.members().filter(|(_, v)| v.children().next().is_some()) {
            let word = key.to_ascii_lowercase();
            if ["attack", "defeat", "support"].iter().any(|w| word.starts_with(w.as_bytes())) {
                return Err(error(value, format!("{} is not read in an argument", quote(&key))));
            }
        }
        self.draft.declare(self.table.intern(argument.scanner().text, &name));
        Ok(())
    }

    fn argument(&self, value: Value) -> Result<Sentence> {
        let scanner = value.scanner();
        let name = value.name().ok_or_else(|| scanner.expected("the name of one argument"))?;
        let found = self.table.find(scanner.text, &name);
        found.ok_or_else(|| self.draft.undeclared(&name).at(scanner.text, scanner.at))
    }

    fn edges(&self, list: Value, are_supports: bool) -> Result<Edges> {
        let mut edges = Edges::default();
        for edge in list.children() {
            let Some([from, to]) = ends(edge) else {
                return Err(error(edge, "an edge is a pair, or an object with `from` and `to`"));
            };
            let kind = ["type", "kind", "relation"].iter().find_map(|key| edge.get(key)?.name());
            if !are_supports && kind.is_some_and(|k| k.to_ascii_lowercase().starts_with(b"sup")) {
                return Err(error(edge, "a support among the attacks; move it to `supports`"));
            }
            edges.push(self.argument(from)?, self.argument(to)?);
        }
        Ok(edges)
    }

    /// Whether some list in a value starts with an edge: a pair of arguments, or an object that
    /// names its ends. An end may be a list, as in a joint attack.
    fn holds_edges(&self, value: Value) -> bool {
        let is_argument = |end: Value| {
            end.name().is_some_and(|name| self.table.find(end.scanner().text, &name).is_some())
        };
        let is_end = |end: Value| is_argument(end.children().next().unwrap_or(end));
        let is_edge = |item: Value| {
            let others = [("source", "target"), ("attacker", "attacked"), ("attacker", "target")];
            let named =
                || others.iter().find_map(|(from, to)| Some([item.get(from)?, item.get(to)?]));
            ends(item).or_else(named).is_some_and(|ends| ends.into_iter().all(is_end))
        };
        let mut lists = value.descendants().filter(|value| value.kind() == Kind::Array);
        lists.any(|list| list.children().next().is_some_and(is_edge))
    }
}
