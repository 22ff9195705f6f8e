//! ICCMA'23's formats, which start with `p af`, `p baf` or `p aba` and the number of sentences.

mod lines;

use super::scanner::Scanner;
use crate::error::Result;
use crate::framework::{Draft, NameTable, Names, Sentence};
use lines::Lines;

/// Reads a `p af` or `p baf` text, from its header on.
pub fn parse_graph(scanner: Scanner, has_supports: bool) -> Result<(Draft, Names)> {
    let mut lines = Lines::after_header(scanner, "argument")?;
    let mut draft = Draft::with_arguments(lines.count);
    draft.attacks.reserve(lines.scanner.rest().len() / 8);
    loop {
        lines.plain_attacks(&mut draft.attacks);
        lines.check_size(&draft)?;
        if !lines.next_line()? {
            return Ok((draft, Names::Numbered(lines.count)));
        }
        let is_support = lines.scanner.clone().word().eq_ignore_ascii_case(b"s");
        if is_support && !has_supports {
            return Err(lines
                .scanner
                .error(lines.scanner.at, "a support needs the header `p baf`"));
        }
        lines.scanner.at += usize::from(is_support);
        let edges = if is_support { &mut draft.supports } else { &mut draft.attacks };
        edges.push(lines.sentence()?, lines.sentence()?);
        lines.end_line()?;
    }
}

/// Reads a `p aba` text, from its header on. Its sentences are numbers, or else all are names.
pub fn parse_aba(scanner: Scanner) -> Result<(Draft, Names)> {
    let start = Lines::after_header(scanner, "sentence")?;
    let (mut lines, count) = (start.clone(), start.count);
    match aba_lines(&mut lines, Lines::sentence, |sentence| (sentence + 1).to_string().into()) {
        // Nothing may take memory for sentences that the text does not mention.
        Ok(mut draft) if count as usize > start.scanner.text.len() => {
            let numbers = draft.renumber();
            Ok((draft, Names::sparse(count, numbers)))
        }
        Ok(draft) => Ok((draft, Names::Numbered(count))),
        Err(_) if lines.met_name => named_aba(start),
        Err(error) => Err(error),
    }
}

fn named_aba(mut lines: Lines) -> Result<(Draft, Names)> {
    let (text, table) = (lines.scanner.text, std::cell::RefCell::new(NameTable::default()));
    let sentence = |lines: &mut Lines| {
        lines.scanner.skip_blanks()?;
        let place = lines.scanner.at;
        let sentence = table.borrow_mut().intern(text, &lines.scanner.sentence_name()?);
        if sentence >= lines.count {
            let cause =
                format!("more sentences than the {} that the `p` line declares", lines.count);
            return Err(lines.scanner.error(place, cause));
        }
        Ok(sentence)
    };
    let draft = aba_lines(&mut lines, sentence, |s| table.borrow().name(text, s).into())?;
    Ok((draft, Names::Spelled { text: Vec::new(), table: table.into_inner() }))
}

fn aba_lines<'a>(
    lines: &mut Lines<'a>,
    sentence: impl Fn(&mut Lines<'a>) -> Result<Sentence>,
    name: impl Fn(Sentence) -> Vec<u8>,
) -> Result<Draft> {
    let mut draft = Draft::default();
    draft.is_aba = true;
    let (mut contrary_places, mut body) = (Vec::new(), Vec::new());
    while lines.next_line()? {
        let place = lines.scanner.at;
        match lines.scanner.word() {
            b"a" | b"A" => draft.declare(sentence(lines)?),
            b"c" | b"C" => {
                draft.contraries.push(sentence(lines)?, sentence(lines)?);
                contrary_places.push(place);
            }
            b"r" | b"R" => {
                let head = sentence(lines)?;
                body.clear();
                while lines.has_more()? {
                    body.push(sentence(lines)?);
                }
                draft.rule(head, &body);
            }
            _ => {
                lines.scanner.at = place;
                return Err(lines.scanner.expected("`a`, `c` or `r`"));
            }
        }
        lines.end_line()?;
        lines.check_size(&draft)?;
    }
    for ((assumption, _), place) in draft.contraries.iter().zip(contrary_places) {
        if !draft.is_declared(assumption) {
            return Err(draft.undeclared(&name(assumption)).at(lines.scanner.text, place));
        }
    }
    Ok(draft)
}
