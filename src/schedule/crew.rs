//! Streams on several threads, merged into one.

use super::meter::{Counts, Meter};
use super::stream::{Emitter, Item, Step, Stream, pause};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread::{Builder, JoinHandle};
use std::time::Duration;

/// With no work of its own left, the merged stream pauses this often.
const PATIENCE: Duration = Duration::from_micros(500);

struct Batch<T> {
    results: Vec<T>,
    counts: Counts,
    is_last: bool,
}

/// Streams on other threads. They end when this is dropped.
struct Helpers<T> {
    dismissed: Arc<AtomicBool>,
    receiver: Receiver<Batch<T>>,
    threads: Vec<JoinHandle<()>>,
}

impl<T> Drop for Helpers<T> {
    fn drop(&mut self) {
        self.dismissed.store(true, Relaxed);
    }
}

impl<T: Item> Helpers<T> {
    /// One for each meter, or as many as the system has threads for.
    fn spawn(meters: Vec<Meter>, work: &impl Fn(Arc<Meter>) -> Stream<T>) -> Self {
        let (dismissed, (sender, receiver)) = (Arc::default(), sync_channel(meters.len()));
        let spawn = |meter: Meter| {
            let (sender, dismissed, meter) =
                (sender.clone(), Arc::clone(&dismissed), Arc::new(meter));
            let stream = work(meter.clone());
            Builder::new().spawn(move || forward(stream, &meter, &sender, &dismissed)).ok()
        };
        let threads = meters.into_iter().map_while(spawn).collect();
        Self { dismissed, receiver, threads }
    }
}

/// Runs `work` on this thread and on so many helpers. Only a few batches wait at a time, so a slow reader holds the
/// helpers back.
pub fn crew<T: Item>(
    helpers: usize,
    meter: Arc<Meter>,
    work: impl Fn(Arc<Meter>) -> Stream<T> + Send + 'static,
) -> Stream<T> {
    Stream::new(|out: Emitter<T>| async move {
        let mut helpers = Helpers::spawn((0..helpers).map(|_| meter.sibling()).collect(), &work);
        let mut own = work(meter.clone());
        loop {
            let step = own.step();
            let mut batch = helpers.receiver.try_recv().ok();
            match step {
                Step::Found => out.emit(own.current()).await,
                Step::Paused => pause().await,
                Step::Exhausted if batch.is_some() => {}
                Step::Exhausted => match helpers.receiver.recv_timeout(PATIENCE) {
                    Ok(late) => batch = Some(late),
                    Err(RecvTimeoutError::Timeout) => meter.spend(PATIENCE.as_nanos() as u64),
                    Err(RecvTimeoutError::Disconnected) => break,
                },
            }
            if let Some(Batch { results, counts, .. }) = batch {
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
        for thread in helpers.threads.drain(..) {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    })
}

/// The first result of `own`, or of a variant of it on one of so many helpers. `None` once any of them shows that there
/// is none.
pub async fn first_of_variants<T: Item>(
    own: &mut Stream<T>,
    helpers: usize,
    meter: &Meter,
    work: impl Fn(Arc<Meter>) -> Stream<T>,
) -> Option<T> {
    let meters = (1..=helpers as u64).map(|variant| meter.sibling().varied(variant));
    let helpers = Helpers::spawn(meters.collect(), &work);
    loop {
        match own.step() {
            Step::Found => return Some(own.current().clone()),
            Step::Exhausted => return None,
            Step::Paused => pause().await,
        }
        while let Ok(batch) = helpers.receiver.try_recv() {
            meter.add_counts(batch.counts);
            if batch.is_last || !batch.results.is_empty() {
                return batch.results.into_iter().next();
            }
        }
    }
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
            let (results, is_last) = (std::mem::take(&mut results), step == Step::Exhausted);
            let batch = Batch { results, counts: meter.take_counts(), is_last };
            reported = meter.work() + 1;
            if sender.send(batch).is_err() || is_last {
                return;
            }
        }
    }
}
