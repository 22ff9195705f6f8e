//! A graph as a JSON object: `arguments` or `nr_of_arguments`, `defeats` or `attacks`, and perhaps `supports`.

mod edge;
mod keys;
mod others;
pub mod tape;

use super::relation::{Meaning, Readings, Relation, Vocabulary};
use super::scanner::Scanner;
use crate::error::{Result, quote};
use crate::framework::{Draft, Edges, NameTable, Sentence, Support};
use others::Others;
use std::collections::BTreeSet;
use tape::{Kind, Tape, Value};

const KEYS: [&str; 5] = ["arguments", "defeats", "attacks", "supports", "nrofarguments"];

/// The edges of one list.
#[derive(Default)]
struct List {
    pairs: Edges,
    /// From several attackers, in order, to their target.
    joint: Vec<(Vec<Sentence>, Sentence)>,
}

impl List {
    fn as_set(&self) -> BTreeSet<(Vec<Sentence>, Sentence)> {
        self.pairs.iter().map(|(from, to)| (vec![from], to)).chain(self.joint.clone()).collect()
    }
}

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

pub fn parse(scanner: Scanner, vocabulary: &Vocabulary) -> Result<(Draft, NameTable)> {
    let tape = Tape::read(scanner)?;
    let (mut known, mut others) = ([None; KEYS.len()], Vec::new());
    for (key, value) in tape.root().members() {
        let refuse = |fault| Err(value.error(format!("{} {fault}", quote(&key))));
        let plain = keys::plain(&key);
        let plain =
            plain.strip_suffix("relations").map_or(plain.clone(), |stem| format!("{stem}s"));
        match KEYS.iter().position(|known| *known == plain) {
            Some(index) if known[index].is_some() => return refuse("comes twice"),
            Some(index)
                if value.kind() == Kind::Array
                    || index == 0 && value.kind() == Kind::Object
                    || index == 4 =>
            {
                known[index] = Some(value)
            }
            Some(_) => return refuse("is not an array"),
            None => others.push((key, value)),
        }
    }
    let ([arguments, defeats, attacks, supports, count], mut json) = (known, Json::default());
    if arguments.or(count).is_none() {
        return Err(tape.root().error("this JSON object has no `arguments`"));
    }
    arguments.map(|own| json.declare(own)).transpose()?;
    count.map(|own| json.declare_numbers(own, arguments.is_some())).transpose()?;
    let has_supports = supports.is_some_and(|own| own.children().next().is_some());
    for (key, value) in others {
        if let Some(cause) = Others(&json.table).objection(&key, value) {
            return Err(value.error(format!("{} {cause}", quote(&key))));
        } else if let Some(said) = value.name().filter(|_| has_supports && keys::is_reading(&key)) {
            match Meaning::of(&said) {
                Meaning::Plain(Relation::Support(own)) => {
                    json.usual_reading = own.or(json.usual_reading)
                }
                own @ (Meaning::Unknown { .. } | Meaning::Unclear)
                    if own == Meaning::Unclear || keys::is_only_reading(&key) =>
                {
                    let cause = "but supports are read as `deductive` or `necessary`";
                    return Err(value.error(format!(
                        "{} says {}, {cause}",
                        quote(&key),
                        quote(&said)
                    )));
                }
                _ => {}
            }
        }
    }
    let Some(first) = defeats.or(attacks) else {
        return Err(tape.root().error("this JSON object has no `defeats` and no `attacks`"));
    };
    let stated = json.edges(first, false, vocabulary)?;
    if let (Some(_), Some(second)) = (defeats, attacks)
        && json.edges(second, false, vocabulary)?.as_set() != stated.as_set()
    {
        return Err(second.error("`attacks` and `defeats` differ; keep the one that counts"));
    }
    (json.draft.attacks, json.draft.is_joint) = (stated.pairs, !stated.joint.is_empty());
    stated.joint.iter().for_each(|(attackers, target)| json.draft.rule(*target, attackers));
    if let Some(supports) = supports.filter(|_| has_supports) {
        if json.draft.is_joint {
            return Err(supports.error("joint attacks cannot be mixed with supports"));
        }
        json.draft.supports = json.edges(supports, true, vocabulary)?.pairs;
    }
    json.draft.reading = json.readings.named();
    json.draft.check_size(json.table.len())?;
    Ok((json.draft, json.table))
}

impl Json {
    /// Reads a list of arguments, or an object from their ids to their texts.
    fn declare(&mut self, arguments: Value) -> Result<()> {
        let (text, mut described) = (arguments.scanner().text, Vec::new());
        for (id, value) in arguments.members() {
            if value.kind() == Kind::Array {
                return Err(
                    value.error("an argument's text is a string; its attacks belong in `attacks`")
                );
            }
            let argument = self.table.intern(text, &id);
            self.draft.declare(argument);
            self.draft.aliases.push(argument, value.name().as_deref().as_slice());
            described.push((argument, id, value));
        }
        for argument in arguments.children().take_while(|_| arguments.kind() == Kind::Array) {
            let Some(name) = argument.get("id").unwrap_or(argument).name() else {
                return Err(argument.error("an argument is a name, or an object with an `id`"));
            };
            let own = self.table.intern(text, &name);
            self.draft.declare(own);
            described.extend((argument.kind() == Kind::Object).then_some((own, name, argument)));
        }
        for (own, name, argument) in described {
            for label in
                ["name", "label", "text"].iter().filter_map(|key| argument.get(key)?.name())
            {
                self.draft.aliases.push(own, &[&label]);
            }
            let mut nested = argument.members();
            if let Some((key, value)) =
                nested.find(|(key, value)| Others(&self.table).links_argument(&name, key, *value))
            {
                return Err(value.error(format!("{} is not read in an argument", quote(&key))));
            }
        }
        Ok(())
    }

    /// Reads `nr_of_arguments`, which stands for 1 to N unless the arguments `are_listed`.
    fn declare_numbers(&mut self, count: Value, are_listed: bool) -> Result<()> {
        let number = count.name().and_then(|own| str::from_utf8(&own).ok()?.parse::<usize>().ok());
        let number = number.ok_or_else(|| count.scanner().expected("a whole number"))?;
        count.placed(self.draft.check_size(number))?;
        if !are_listed {
            for name in (1..=number).map(|own| own.to_string()) {
                self.draft.declare(self.table.intern(count.scanner().text, name.as_bytes()));
            }
        } else if number != self.table.len() {
            return Err(
                count.error(format!("`arguments` has {}, and not {number}", self.table.len()))
            );
        }
        Ok(())
    }

    fn argument(&self, value: Value) -> Result<Sentence> {
        let scanner = value.scanner();
        let name = value.name().ok_or_else(|| scanner.expected("the name of one argument"))?;
        let found = self.table.find(scanner.text, &name);
        found.ok_or_else(|| self.draft.undeclared(&name).at(scanner.text, scanner.at))
    }

    fn edges(&mut self, list: Value, are_supports: bool, vocabulary: &Vocabulary) -> Result<List> {
        let mut edges = List::default();
        for edge in list.children() {
            let ([from, to], reading) = edge::ends(edge, are_supports, vocabulary)?;
            if are_supports {
                edge.placed(self.readings.note(reading.or(self.usual_reading)))?;
            }
            if from.kind() != Kind::Array || are_supports {
                edges.pairs.push(self.argument(from)?, self.argument(to)?);
                continue;
            }
            let members = from.children().map(|own| self.argument(own));
            let members = Vec::from_iter(members.collect::<Result<BTreeSet<_>>>()?);
            match members[..] {
                [] => return Err(from.error("this attack has no member")),
                [only] => edges.pairs.push(only, self.argument(to)?),
                _ => edges.joint.push((members, self.argument(to)?)),
            }
        }
        Ok(edges)
    }
}
