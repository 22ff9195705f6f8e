//! Standard output, written so that an early ending leaves whole extensions.

use super::ending::uninterrupted;
use crate::output::Sink;
use std::io::{self, Write};

/// A pipe takes a write of up to so many bytes whole or not at all.
const ATOMIC: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };

pub struct Stdout {
    target: Box<dyn Write>,
    is_pipe: bool,
}

impl Stdout {
    /// The standard library's own handle would cut the writes at line ends.
    #[cfg(unix)]
    pub fn new() -> Self {
        use std::os::{fd::AsFd, unix::fs::FileTypeExt};
        match io::stdout().as_fd().try_clone_to_owned().map(std::fs::File::from) {
            Ok(file) => {
                let is_pipe = file.metadata().is_ok_and(|data| data.file_type().is_fifo());
                Self { target: Box::new(file), is_pipe }
            }
            Err(_) => Self { target: Box::new(io::stdout()), is_pipe: false },
        }
    }

    #[cfg(not(unix))]
    pub fn new() -> Self {
        Self { target: Box::new(io::stdout()), is_pipe: false }
    }

    /// Empties the sink. A pipe gets pieces that need no protection where the extensions are short
    /// enough, so that a reader that has stalled cannot keep the process alive.
    pub fn drain(&mut self, sink: &mut Sink) -> io::Result<()> {
        for piece in sink.pieces(if self.is_pipe { ATOMIC } else { usize::MAX }) {
            let mut write = || self.target.write_all(piece).and_then(|()| self.target.flush());
            if self.is_pipe && piece.len() <= ATOMIC { write() } else { uninterrupted(write) }?;
        }
        sink.clear();
        Ok(())
    }
}
