//! The one buffer that all output goes through.

/// So much is gathered before it is written.
const BATCH: usize = 1 << 16;

#[derive(Default)]
pub struct Sink {
    pub buffer: Vec<u8>,
    /// Where the output may stop: at the end of each extension in the buffer.
    stops: Vec<usize>,
}

impl Sink {
    #[inline]
    pub fn put(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub fn allow_stop(&mut self) {
        self.stops.push(self.buffer.len());
    }

    pub fn is_full(&self) -> bool {
        self.buffer.len() >= BATCH
    }

    /// The content, cut at stops into pieces of at most `longest` bytes where that can be done.
    pub fn pieces(&self, longest: usize) -> impl Iterator<Item = &[u8]> {
        let (mut start, mut stops) = (0, &self.stops[..]);
        std::iter::from_fn(move || {
            let mut end = self.buffer.len();
            if end - start > longest && !stops.is_empty() {
                let taken = stops.partition_point(|&stop| stop - start <= longest).max(1);
                (end, stops) = (stops[taken - 1], &stops[taken..]);
            }
            (end > start).then(|| &self.buffer[std::mem::replace(&mut start, end)..end])
        })
    }

    pub fn clear(&mut self) {
        self.buffer.clear();
        self.stops.clear();
    }
}
