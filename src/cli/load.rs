//! From the files of a request to a framework and its changes.

use super::arguments::Request;
use super::mapping::Mapping;
use super::stats::Stats;
use crate::error::Error;
use crate::framework::Framework;
use crate::input::{self, Change, Syntax};
use std::borrow::Cow;
use std::io;
use std::path::Path;

pub fn framework(
    Request { file, options, .. }: &Request,
    stats: &mut Stats,
) -> Result<(Framework, Syntax), Error> {
    let file = file.as_deref().map(input::open).transpose()?;
    let mapping = file.as_ref().and_then(Mapping::of);
    let bytes: Cow<[u8]> = match (&mapping, file) {
        (Some(mapping), _) => mapping.bytes().into(),
        (None, Some(file)) => input::read_all(file)?.into(),
        (None, None) => input::read_all(io::stdin())?.into(),
    };
    stats.bytes = bytes.len();
    stats.end_phase("read");
    let (framework, syntax) = input::parse(bytes, options.format)?;
    let mut framework = framework.with_support(options.support.unwrap_or_default());
    options.query.iter().for_each(|query| framework.names.expect(query.as_encoded_bytes()));
    stats.end_phase("parse");
    Ok((framework, syntax))
}

pub fn changes(path: &Path, framework: &Framework) -> Result<Vec<Change>, Error> {
    let is_piped = path == Path::new("-");
    let bytes = if is_piped { input::read_all(io::stdin()) } else { input::read_file(path) };
    let changes = bytes.and_then(|bytes| input::parse_changes(bytes, framework));
    changes.map_err(|error| error.in_file(if is_piped { "<stdin>".as_ref() } else { path }))
}
