//! A long search that goes on from call to call, and gets as much work as the calls themselves have taken. Once it has its
//! result, that answers them all. So however many they are, they cost about twice as much as it does, at most.

use crate::schedule::{Item, Meter, Step, Stream};
use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;

/// Which of the two had its result first.
pub enum First<C, T> {
    Call(C),
    Background(T),
}

pub struct Background<T> {
    stream: Stream<T>,
    meter: Arc<Meter>,
    /// The work of the calls so far.
    credit: u64,
}

impl<T: Item> Background<T> {
    /// The stream spends on this meter alone, and has one result. It starts once it would have had the work to set up.
    pub fn new(stream: Stream<T>, meter: Arc<Meter>, set_up: u64) -> Self {
        meter.spend(set_up);
        Self { stream, meter, credit: 0 }
    }

    /// Takes in work of a call that no meter has counted.
    pub fn grant(&mut self, work: u64) {
        self.credit += work;
    }

    /// The result of a call that spends on this `meter`, or else the background's own, if that comes first.
    pub async fn beside<C>(&mut self, meter: &Meter, call: impl Future<Output = C>) -> First<C, T> {
        let mut call = pin!(call);
        poll_fn(|context| {
            if self.meter.work() < self.credit {
                return match self.stream.step() {
                    Step::Found => Poll::Ready(First::Background(self.stream.current().clone())),
                    Step::Paused => Poll::Pending,
                    Step::Exhausted => unreachable!("nothing is asked once the result is there"),
                };
            }
            let (before, step) = (meter.work(), call.as_mut().poll(context));
            self.credit += meter.work() - before;
            step.map(First::Call)
        })
        .await
    }
}
