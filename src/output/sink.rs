//! The one buffer that all output goes through.

use std::io::{self, Write};

/// So much is gathered before it is written.
const BATCH: usize = 1 << 16;

/// It is written out only between extensions, so a run that is killed leaves whole ones.
pub struct Sink<W> {
    pub buffer: Vec<u8>,
    target: W,
}

impl<W: Write> Sink<W> {
    pub fn new(target: W) -> Self {
        Self { buffer: Vec::new(), target }
    }

    #[inline]
    pub fn put(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    pub fn is_full(&self) -> bool {
        self.buffer.len() >= BATCH
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.target.write_all(&self.buffer)?;
        self.buffer.clear();
        self.target.flush()
    }
}
