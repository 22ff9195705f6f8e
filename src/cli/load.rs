//! From the files of a request to a framework and its changes.

use super::ending::on_lost_page;
use super::mapping::Mapping;
use super::request::Options;
use super::stats;
use crate::error::Error;
use crate::framework::Framework;
use crate::input::{self, Change, Syntax};
use std::borrow::Cow;
use std::io;
use std::path::{Path, PathBuf};

pub fn framework(file: &Option<PathBuf>, options: &Options) -> Result<(Framework, Syntax), Error> {
    let opened = file.as_deref().map(input::open).transpose()?;
    let parse = |bytes: Cow<[u8]>| {
        stats::note_read(bytes.len());
        input::parse(bytes, options.format, &options.vocabulary)
    };
    let (framework, syntax) = match (opened.as_ref().and_then(Mapping::of), opened, file) {
        (Some(mapping), Some(opened), Some(path)) => {
            let shrunk = Error::new("the file shrank while it was read").in_file(path);
            let parsed =
                on_lost_page(format!("dipole: {shrunk}\n"), || parse(mapping.bytes().into()));
            // What is lost of its last page reads as zeros.
            let has_shrunk =
                opened.metadata().is_ok_and(|data| data.len() < mapping.bytes().len() as u64);
            if has_shrunk { Err(shrunk) } else { parsed }
        }
        (_, Some(opened), _) => parse(input::read_all(opened)?.into()),
        _ => parse(input::read_all(io::stdin())?.into()),
    }?;
    let reading = options.support.unwrap_or(framework.support());
    let mut framework = framework.try_with_support(reading)?;
    if let Some(query) = options.query.as_ref().map(|query| query.as_encoded_bytes()) {
        framework.names.expect(query);
        if options.any_query
            && framework.is_aba()
            && input::find_sentence(&framework, query).is_err()
        {
            framework.names.add(query);
        }
    }
    stats::note_parsed(&framework);
    Ok((framework, syntax))
}

/// Of a file beside the framework's, or of standard input for `-`.
pub fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes =
        if path == Path::new("-") { input::read_all(io::stdin()) } else { input::read_file(path) };
    bytes.map_err(|error| in_file(error, path))
}

pub fn changes(path: &Path, framework: &Framework) -> Result<Vec<Change>, Error> {
    input::parse_changes(bytes(path)?, framework).map_err(|error| in_file(error, path))
}

fn in_file(error: Error, path: &Path) -> Error {
    error.in_file(if path == Path::new("-") { "<stdin>".as_ref() } else { path })
}
