//! Streams on several threads, merged into one.

use super::meter::{Counts, Meter};
use super::stream::{Emitter, Item, Step, Stream, pause};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

/// With no work of its own left, the merged stream pauses this often.
const PATIENCE: Duration = Duration::from_micros(500);

struct Batch<T> {
    results: Vec<T>,
    counts: Counts,
}

/// Tells the helpers to end, when the merged stream is dropped.
struct Dismissal(Arc<AtomicBool>);

impl Drop for Dismissal {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

/// Runs `work` on this thread and on so many helpers, or as many as the system has threads for.
/// Only a few batches wait at a time, so a slow reader holds the helpers back.
pub fn crew<T: Item>(
    helpers: usize,
    meter: Arc<Meter>,
    work: impl Fn(Arc<Meter>) -> Stream<T> + Send + 'static,
) -> Stream<T> {
    Stream::new(|out: Emitter<T>| async move {
        let (dismissal, (sender, receiver)) = (Dismissal(Arc::default()), sync_channel(helpers));
        let spawn = |_| {
            let (sender, dismissed) = (sender.clone(), dismissal.0.clone());
            let own = Arc::new(meter.sibling());
            let stream = work(own.clone());
            std::thread::Builder::new()
                .spawn(move || forward(stream, &own, &sender, &dismissed))
                .ok()
        };
        let threads: Vec<_> = (0..helpers).map_while(spawn).collect();
        drop(sender);
        let mut own = work(meter.clone());
        loop {
            let step = own.step();
            let mut batch = receiver.try_recv().ok();
            match step {
                Step::Found => out.emit(own.current()).await,
                Step::Paused => pause().await,
                Step::Exhausted if batch.is_some() => {}
                Step::Exhausted => match receiver.recv_timeout(PATIENCE) {
                    Ok(late) => batch = Some(late),
                    Err(RecvTimeoutError::Timeout) => meter.spend(PATIENCE.as_nanos() as u64),
                    Err(RecvTimeoutError::Disconnected) => break,
                },
            }
            if let Some(Batch { results, counts }) = batch {
                meter.add_counts(counts);
                for result in &results {
                    out.emit(result).await;
                }
            }
            if step == Step::Exhausted {
                pause().await;
            }
        }
        // A helper that failed must not pass for one that found nothing.
        for thread in threads {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    })
}

fn forward<T: Item>(
    mut stream: Stream<T>,
    meter: &Meter,
    sender: &SyncSender<Batch<T>>,
    dismissed: &AtomicBool,
) {
    let (mut results, mut reported) = (Vec::new(), 0);
    while !dismissed.load(Relaxed) {
        let step = stream.step();
        results.extend((step == Step::Found).then(|| stream.current().clone()));
        let is_due = match step {
            Step::Found => results.len() >= meter.options.report_results || reported == 0,
            Step::Paused => {
                !results.is_empty() || meter.work() > reported + meter.options.report_interval
            }
            Step::Exhausted => true,
        };
        if is_due {
            let batch =
                Batch { results: std::mem::take(&mut results), counts: meter.take_counts() };
            reported = meter.work() + 1;
            if sender.send(batch).is_err() || step == Step::Exhausted {
                return;
            }
        }
    }
}
