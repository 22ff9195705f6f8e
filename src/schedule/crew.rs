//! Streams on threads of their own, merged into one.

use super::meter::{Counts, Meter};
use super::stream::{Emitter, Step, Stream, pause};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

/// The merged stream pauses at least this often.
const PATIENCE: Duration = Duration::from_millis(5);
/// A worker with no results reports its counts after so much work.
const REPORTING: u64 = 20_000_000;
const LARGEST_BATCH: usize = 256;

struct Batch<T> {
    results: Vec<T>,
    counts: Counts,
}

/// Tells the workers to end, when the merged stream is dropped.
struct Dismissal(Arc<AtomicBool>);

impl Drop for Dismissal {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

/// Runs `work` for each worker from 0, or for as many as the system has threads for. Only a few
/// batches wait at a time, so a slow reader holds the workers back.
pub fn crew<T: Clone + Default + Send + 'static>(
    workers: usize,
    meter: Rc<Meter>,
    work: impl Fn(usize, Rc<Meter>) -> Stream<T> + Send + Sync + 'static,
) -> Stream<T> {
    Stream::new(|out: Emitter<T>| async move {
        let (work, dismissal) = (Arc::new(work), Dismissal(Arc::default()));
        let (sender, receiver) = sync_channel(workers);
        let spawn = |worker| {
            let (work, sender, dismissed) = (work.clone(), sender.clone(), dismissal.0.clone());
            let own = meter.sibling();
            let run = move || {
                let own = Rc::new(own);
                forward(work(worker, own.clone()), &own, &sender, &dismissed);
            };
            std::thread::Builder::new().spawn(run).ok()
        };
        let threads: Vec<_> = (0..workers).map_while(spawn).collect();
        drop(sender);
        if threads.is_empty() {
            return out.emit_all(work(0, meter)).await;
        }
        loop {
            match receiver.recv_timeout(PATIENCE) {
                Ok(Batch { results, counts }) => {
                    meter.count(|total| *total += counts);
                    for result in &results {
                        out.emit(result).await;
                    }
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            meter.spend(PATIENCE.as_nanos() as u64);
            pause().await;
        }
        // A worker that failed must not pass for one that found nothing.
        for thread in threads {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    })
}

fn forward<T: Clone + Default>(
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
            Step::Found => results.len() == LARGEST_BATCH || reported == 0,
            Step::Paused => !results.is_empty() || meter.work() > reported + REPORTING,
            Step::Exhausted => true,
        };
        if is_due {
            let mut batch =
                Batch { results: std::mem::take(&mut results), counts: Counts::default() };
            meter.count(|counts| std::mem::swap(counts, &mut batch.counts));
            reported = meter.work() + 1;
            if sender.send(batch).is_err() || step == Step::Exhausted {
                return;
            }
        }
    }
}
