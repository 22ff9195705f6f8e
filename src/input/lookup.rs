//! Finding the sentences that a user names in a query or a set.

use super::scanner::Scanner;
use crate::error::{Error, Result, as_text, quote};
use crate::framework::{Framework, Names, Sentence, Structure};

/// The sentence called `name`. A shell strips quotation marks and a terminal sends UTF-8, so the
/// name's quoted and Latin-1 spellings are tried when it is not found as it stands.
pub fn find_sentence(framework: &Framework, name: &[u8]) -> Result<Sentence> {
    let names = &framework.names;
    if let Some(sentence) = names.find(name) {
        return Ok(sentence);
    }
    let mut scanner = Scanner::new(name.trim_ascii());
    let term = scanner.term().ok().filter(|_| scanner.peek().is_none());
    let latin1 = as_text(name).chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<u8>>>();
    let spellings = [Some(name), term.as_deref(), latin1.as_deref()];
    let in_quotes = |spelling: &[u8], mark: &[u8]| names.find(&[mark, spelling, mark].concat());
    let found = [&b""[..], b"\"", b"'"]
        .iter()
        .find_map(|mark| spellings.iter().flatten().find_map(|spelling| in_quotes(spelling, mark)));
    found.ok_or_else(|| unknown(framework, name))
}

/// The assumptions in a list such as `a,b`, which may stand in brackets as dipole prints it.
pub fn find_set(framework: &Framework, list: &[u8]) -> Result<Vec<Sentence>> {
    let mut list = list.trim_ascii();
    if let ([b'[', inner @ .., b']'], None) = (list, framework.names.find(list)) {
        list = inner.trim_ascii();
    }
    let mut is_assumption = vec![false; framework.names.len()];
    framework.assumptions.iter().for_each(|&assumption| is_assumption[assumption as usize] = true);
    let (mut scanner, mut members) = (Scanner::new(list), Vec::new());
    while scanner.peek().is_some() {
        let start = scanner.at;
        while !matches!(scanner.peek(), None | Some(b',')) {
            let before = scanner.at;
            if scanner.term().is_err() || scanner.at == before {
                scanner.at = before + 1;
            }
        }
        let name = list[start..scanner.at].trim_ascii();
        let member = find_sentence(framework, name)?;
        if !is_assumption[member as usize] {
            return Err(Error::new(format!("{} is not an assumption", quote(name))));
        }
        members.push(member);
        scanner.eat(b',');
    }
    Ok(members)
}

fn unknown(framework: &Framework, name: &[u8]) -> Error {
    let kind = match framework.structure {
        Structure::Arguments { .. } => "argument",
        Structure::Rules(_) => "sentence",
    };
    let advice = match &framework.names {
        names if names.len() == 0 => "the framework has none".into(),
        Names::Numbered(count) => format!("the {kind}s are 1 to {count}"),
        Names::Spelled { text, table } => {
            let names = (0..table.len() as u32).map(|sentence| table.name(text, sentence));
            format!("did you mean {}?", quote(nearest(name, names)))
        }
    };
    Error::new(format!("unknown {kind} {}; {advice}", quote(name)))
}

/// The candidate that is fewest edits away from `name`, a change of case counting for half.
pub fn nearest<'a>(name: &[u8], candidates: impl Iterator<Item = &'a [u8]>) -> &'a [u8] {
    const COMPARED: usize = 64;
    let name = &name[..name.len().min(COMPARED)];
    let distance = |candidate: &&[u8]| {
        let mut row: [usize; COMPARED + 1] = std::array::from_fn(|column| 2 * column);
        for &letter in candidate.iter().take(COMPARED) {
            let mut diagonal = row[0];
            row[0] += 2;
            for (column, other) in name.iter().enumerate() {
                let change = usize::from(*other != letter)
                    + usize::from(!other.eq_ignore_ascii_case(&letter));
                let best = (diagonal + change).min(row[column].min(row[column + 1]) + 2);
                diagonal = std::mem::replace(&mut row[column + 1], best);
            }
        }
        row[name.len()]
    };
    candidates.min_by_key(distance).unwrap_or_default()
}
