//! Clauses as the lines of DIMACS and DRAT.

use crate::framework::write_decimal;
use std::io::{self, Write};

const BATCH: usize = 1 << 16;

pub struct Text<W> {
    out: W,
    buffer: Vec<u8>,
    /// The first failure. Nothing is written after it.
    outcome: io::Result<()>,
}

impl<W: Write> Text<W> {
    pub fn new(out: W) -> Self {
        Self { out, buffer: Vec::with_capacity(2 * BATCH), outcome: Ok(()) }
    }

    pub fn put(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub fn clause(&mut self, mark: &str, literals: impl IntoIterator<Item = i32>) {
        self.put(mark);
        for literal in literals {
            self.buffer.extend((literal < 0).then_some(b'-'));
            write_decimal(literal.unsigned_abs(), &mut self.buffer);
            self.buffer.push(b' ');
        }
        self.put("0\n");
        if self.buffer.len() >= BATCH {
            self.drain();
        }
    }

    fn drain(&mut self) {
        if self.outcome.is_ok() {
            self.outcome = self.out.write_all(&self.buffer);
        }
        self.buffer.clear();
    }

    pub fn has_failed(&self) -> bool {
        self.outcome.is_err()
    }

    pub fn finish(&mut self) -> io::Result<()> {
        self.drain();
        std::mem::replace(&mut self.outcome, Ok(())).and_then(|()| self.out.flush())
    }
}
