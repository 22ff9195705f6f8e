//! From bytes to a framework. Nothing after this module sees a format.

mod decode;
mod detect;
mod facts;
mod foreign;
mod format;
mod json;
mod lookup;
mod numbered;
mod scanner;
mod spelling;
mod string;
mod term;
mod tgf;
mod tweety;

pub use format::{Format, Syntax};
pub use lookup::{find_assumptions, find_sentence, find_set};
pub use spelling::nearest;

use crate::error::{Error, Result};
use crate::framework::{Framework, Names};
use std::io::ErrorKind;
use std::path::Path;

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| match error.kind() {
        _ if path.is_dir() => Error::new("this is a directory, not a file"),
        ErrorKind::NotFound => Error::new("no such file"),
        _ => Error::new(format!("cannot be read: {error}")),
    })
}

/// Parses the content of a file. The framework keeps the buffer if names point into it.
pub fn parse(bytes: Vec<u8>, format: Option<Format>) -> Result<(Framework, Syntax)> {
    let text = decode::decode(bytes)?;
    let (syntax, scanner) = detect::detect(&text, format)?;
    let spelled = |(draft, table)| (draft, Names::Spelled { text: Vec::new(), table });
    let (draft, mut names) = match syntax {
        Syntax::Facts => spelled(facts::parse(scanner, format == Some(Format::Aba))?),
        Syntax::Tgf => spelled(tgf::parse(scanner)?),
        Syntax::Tweety => spelled(tweety::parse(scanner)?),
        Syntax::Json => spelled(json::parse(scanner)?),
        Syntax::NumberedAf => numbered::parse_graph(scanner, false)?,
        Syntax::NumberedBaf => numbered::parse_graph(scanner, true)?,
        Syntax::NumberedAba => numbered::parse_aba(scanner)?,
    };
    match &mut names {
        Names::Spelled { text: kept, table } if table.borrows_text() => *kept = text,
        _ => drop(text),
    }
    Ok((draft.finish(names), syntax))
}
