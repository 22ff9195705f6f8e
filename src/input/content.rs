//! The bytes of a file.

use crate::error::{Error, Result};
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    read_all(open(path)?)
}

pub fn open(path: &Path) -> Result<File> {
    match File::open(path) {
        _ if path.is_dir() => Err(Error::new("this is a directory, not a file")),
        Ok(file) => Ok(file),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(Error::new("no such file")),
        Err(error) => Err(unreadable(error)),
    }
}

pub fn read_all(mut source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn unreadable(error: std::io::Error) -> Error {
    Error::new(format!("cannot be read: {error}"))
}
