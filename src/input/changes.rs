//! The changes of ICCMA'19's dynamic tasks: `+att(a,b).` and `-att(a,b).`, or `+a b` and `-a b`.

use super::decode::decode;
use super::lookup::find_sentence;
use super::scanner::Scanner;
use super::tgf;
use crate::error::{Result, quote};
use crate::framework::{Framework, Sentence};

pub struct Change {
    pub adds: bool,
    pub attacker: Sentence,
    pub target: Sentence,
}

pub fn parse_changes(bytes: Vec<u8>, framework: &Framework) -> Result<Vec<Change>> {
    let text = decode(bytes.into())?;
    let (mut scanner, mut changes) = (Scanner::new(&text), Vec::new());
    loop {
        scanner.skip_space()?;
        if scanner.peek().is_none() {
            return Ok(changes);
        } else if !scanner.skip_hash_comment() {
            changes.push(change(&mut scanner, framework)?);
        }
    }
}

fn change(scanner: &mut Scanner, framework: &Framework) -> Result<Change> {
    let adds = scanner.eat(b'+');
    if !adds && !scanner.eat(b'-') {
        return Err(scanner.expected("a change such as `+att(a,b).` or `-a b`"));
    }
    scanner.skip_blanks()?;
    let mut fact = scanner.clone();
    let is_fact = fact.predicate().eq_ignore_ascii_case(b"att")
        && fact.skip_blanks().is_ok()
        && fact.eat(b'(');
    if is_fact {
        *scanner = fact;
    } else {
        refuse_other_changes(scanner, framework)?;
    }
    let mut argument = |closer: u8| {
        scanner.skip_blanks()?;
        let place = scanner.at;
        let name = if is_fact { scanner.term() } else { tgf::id(scanner) }?;
        if name.is_empty() {
            return Err(scanner.expected("an argument"));
        }
        let argument =
            find_sentence(framework, &name).map_err(|error| error.at(scanner.text, place))?;
        scanner.skip_blanks()?;
        match !is_fact || scanner.eat(closer) {
            true => Ok(argument),
            false => Err(scanner.expected(&format!("`{}`", char::from(closer)))),
        }
    };
    let (attacker, target) = (argument(b',')?, argument(b')')?);
    scanner.skip_blanks()?;
    if !(scanner.at_line_end() || is_fact && scanner.eat(b'.')) {
        return Err(scanner.expected("the end of the line"));
    }
    Ok(Change { adds, attacker, target })
}

/// Refuses a change that is one name or one other fact, such as `+c` or `+arg(c).`
fn refuse_other_changes(scanner: &Scanner, framework: &Framework) -> Result<()> {
    let mut after = scanner.clone();
    let Ok(first) = tgf::id(&mut after) else { return Ok(()) };
    let is_alone = after.skip_blanks().is_ok() && after.at_line_end();
    let is_fact = first.ends_with(b").") || first.ends_with(b")") && after.peek() == Some(b'.');
    if !first.is_empty() && (is_alone || is_fact) && find_sentence(framework, &first).is_err() {
        let cause = "is no attack, and only attacks can change; declare every argument in the framework's own file";
        return Err(scanner.error(scanner.at, format!("{} {cause}", quote(&first))));
    }
    Ok(())
}
