//! Listings that can pause.
//!
//! A stream is written as a plain `async` block that emits its results. It is suspended at
//! each result, and whenever the meter asks for a pause. That lets one thread interleave several
//! searches, and lets the caller flush output in the middle of a long one. There is no runtime:
//! whoever wants a result polls.

use super::meter::{Meter, Outlook};
use super::stop::Limits;
use crate::sync::lock;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};
use std::task::{Context, Poll, Waker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Found,
    Exhausted,
    /// The meter asked for a pause. The next call goes on from here.
    Paused,
}

/// What a stream can list.
pub trait Item: Clone + Default + Ord + Send + Sync + 'static {}

impl<T: Clone + Default + Ord + Send + Sync + 'static> Item for T {}

pub struct Stream<T> {
    /// Gone once it has run to its end.
    body: Option<Pin<Box<dyn Future<Output = ()> + Send>>>,
    slot: Arc<Slot<T>>,
    current: T,
}

/// Its two ends are never used at once. It has a lock so that a stream can move to another thread.
#[derive(Default)]
struct Slot<T> {
    item: Mutex<T>,
    is_filled: AtomicBool,
}

impl<T> Slot<T> {
    #[inline]
    fn item(&self) -> MutexGuard<'_, T> {
        lock(&self.item)
    }
}

/// Where the body of a stream puts its results.
pub struct Emitter<T>(Arc<Slot<T>>);

impl<T: Item> Emitter<T> {
    pub async fn emit(&self, item: &T) {
        self.0.item().clone_from(item);
        self.0.is_filled.store(true, Relaxed);
        pause().await;
    }

    /// Emits all that is left of another stream.
    pub async fn emit_all(&self, mut stream: Stream<T>) {
        while let Some(item) = stream.next().await {
            self.emit(item).await;
        }
    }

    /// Likewise, without one result that has been emitted already.
    pub async fn emit_all_but(&self, known: &T, mut stream: Stream<T>) {
        while let Some(item) = stream.next().await {
            if item != known {
                self.emit(item).await;
            }
        }
    }
}

impl<T: Item> Stream<T> {
    /// Nothing of the `async` block runs before the first step.
    pub fn new<F: Future<Output = ()> + Send + 'static>(
        body: impl FnOnce(Emitter<T>) -> F,
    ) -> Self {
        let slot = Arc::new(Slot::default());
        Self { body: Some(Box::pin(body(Emitter(slot.clone())))), slot, current: T::default() }
    }

    /// The stream of one result, or of none.
    pub fn once(result: impl Future<Output = Option<T>> + Send + 'static) -> Self {
        Self::new(|out| async move {
            if let Some(result) = result.await {
                out.emit(&result).await;
            }
        })
    }

    /// A stream that is made only at its first step.
    pub fn deferred(make: impl FnOnce() -> Self + Send + 'static) -> Self {
        Self::new(|out| async move { out.emit_all(make()).await })
    }

    /// Runs up to the next result or pause.
    pub fn step(&mut self) -> Step {
        if self.body.as_mut().is_none_or(|body| poll(body.as_mut()).is_ready()) {
            self.body = None;
            Step::Exhausted
        } else if self.slot.is_filled.load(Relaxed) {
            self.slot.is_filled.store(false, Relaxed);
            std::mem::swap(&mut self.current, &mut self.slot.item());
            Step::Found
        } else {
            Step::Paused
        }
    }

    /// The result of the last step that found one.
    pub fn current(&self) -> &T {
        &self.current
    }

    pub async fn next(&mut self) -> Option<&T> {
        found(|| self.step()).await.then_some(&self.current)
    }

    pub async fn first(mut self) -> Option<T> {
        found(|| self.step()).await.then_some(self.current)
    }

    pub async fn count(mut self) -> u64 {
        let mut count = 0;
        while self.next().await.is_some() {
            count += 1;
        }
        count
    }

    pub fn filter(mut self, keep: impl Fn(&T) -> bool + Send + 'static) -> Self {
        Self::new(|out| async move {
            while let Some(item) = self.next().await {
                if keep(item) {
                    out.emit(item).await;
                }
            }
        })
    }
}

/// Takes steps, passing their pauses on, until one finds something or nothing is left.
pub fn found(mut step: impl FnMut() -> Step) -> impl Future<Output = bool> {
    poll_fn(move |_| match step() {
        Step::Paused => Poll::Pending,
        step => Poll::Ready(step == Step::Found),
    })
}

/// Hands control to the caller once.
pub fn pause() -> impl Future<Output = ()> {
    let mut paused = false;
    poll_fn(
        move |_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending },
    )
}

/// Counts work done outside a search, and pauses if it is time to.
pub async fn spend(meter: &Meter, work: u64) {
    meter.spend(work);
    if meter.take_pause() {
        pause().await;
    }
}

/// Has the portfolio drop the member whose turn it is. This never returns.
pub async fn give_up(meter: &Meter) {
    meter.report(Outlook::Remaining(f64::INFINITY));
    std::future::pending().await
}

/// The result of a computation, unless it pauses after more than so much work.
pub async fn within<T>(
    meter: &Meter,
    work: u64,
    computation: impl Future<Output = T>,
) -> Option<T> {
    let (mut computation, limit) = (pin!(computation), meter.work() + work);
    poll_fn(|_| match poll(computation.as_mut()) {
        Poll::Pending if meter.work() > limit => Poll::Ready(None),
        other => other.map(Some),
    })
    .await
}

/// The result of a computation, and its own work. Others spend on the meter while it pauses.
pub async fn measured<T>(meter: &Meter, computation: impl Future<Output = T>) -> (T, u64) {
    let (mut computation, mut work) = (pin!(computation), 0);
    poll_fn(|_| {
        let (before, step) = (meter.work(), poll(computation.as_mut()));
        work += meter.work() - before;
        step.map(|result| (result, work))
    })
    .await
}

/// What a search finds, unless it shares a `first` in which another member has put its own find before.
pub async fn jointly<T: Clone>(
    first: Option<&OnceLock<T>>,
    search: impl Future<Output = Option<T>>,
) -> Option<T> {
    let Some(first) = first else { return search.await };
    let mut search = pin!(search);
    poll_fn(|_| match first.get() {
        Some(find) => Poll::Ready(Some(find.clone())),
        None => poll(search.as_mut()).map(|own| own.map(|own| first.get_or_init(|| own).clone())),
    })
    .await
}

/// Runs a computation to its end, and calls `on_pause` whenever it pauses.
pub fn finish<T>(computation: impl Future<Output = T>, mut on_pause: impl FnMut()) -> T {
    let mut computation = pin!(computation);
    loop {
        match poll(computation.as_mut()) {
            Poll::Ready(result) => return result,
            Poll::Pending => on_pause(),
        }
    }
}

/// Likewise, unless a limit is reached first.
pub fn finish_within<T>(computation: impl Future<Output = T>, limits: &Limits) -> Option<T> {
    let mut computation = pin!(computation);
    while !limits.are_reached() {
        if let Poll::Ready(result) = poll(computation.as_mut()) {
            return Some(result);
        }
    }
    None
}

fn poll<F: Future + ?Sized>(future: Pin<&mut F>) -> Poll<F::Output> {
    future.poll(&mut Context::from_waker(Waker::noop()))
}
