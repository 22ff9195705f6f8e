//! Standard output, written so that an early ending leaves whole extensions.

use super::ending::uninterrupted;
use crate::output::Sink;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A pipe takes a write of up to so many bytes whole or not at all.
const ATOMIC: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };

static IS_WRITING: AtomicBool = AtomicBool::new(false);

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

    /// Empties the sink. A pipe gets pieces that it takes whole or not at all, so that an ending
    /// need not wait for a reader that has stalled.
    pub fn drain(&mut self, sink: &mut Sink) -> io::Result<()> {
        IS_WRITING.store(true, Relaxed);
        for piece in sink.pieces(if self.is_pipe { ATOMIC } else { usize::MAX }) {
            let is_atomic = self.is_pipe && piece.len() <= ATOMIC;
            #[cfg(unix)]
            if self.is_pipe && !is_atomic {
                super::pipe::wait_for_room(piece.len());
            }
            let mut write = || self.target.write_all(piece).and_then(|()| self.target.flush());
            if is_atomic { write() } else { uninterrupted(write) }?;
        }
        IS_WRITING.store(false, Relaxed);
        sink.clear();
        Ok(())
    }
}

pub fn is_writing() -> bool {
    IS_WRITING.load(Relaxed)
}
