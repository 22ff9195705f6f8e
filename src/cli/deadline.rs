//! The end of time or memory, which races with the answer. A thread of its own keeps the time, so loading is no exception.

use super::guess::{self, Shortage};
use super::{ending, stdout};
use std::io;
use std::sync::atomic::{AtomicU8, Ordering::SeqCst};
use std::time::Duration;

const OPEN: u8 = 0;
const ANSWERED: u8 = 1;
const TOO_LATE: u8 = 2;

static OUTCOME: AtomicU8 = AtomicU8::new(OPEN);

/// The first outcome stands. Returns the state before this one.
fn decide(outcome: u8) -> u8 {
    OUTCOME.compare_exchange(OPEN, outcome, SeqCst, SeqCst).unwrap_or_else(|earlier| earlier)
}

/// The thread allocates nothing. Its first allocation would reserve more memory than a limit may leave.
pub fn set(timeout: Duration) -> io::Result<()> {
    let keep_time = move || {
        std::thread::sleep(timeout);
        match (decide(TOO_LATE), guess::at(Shortage::Time)) {
            (OPEN, Some(guess)) => guess.give(Shortage::Time),
            (OPEN, None) => {}
            // The answer or the guess was in time, but its reader may have stalled.
            _ => loop {
                std::thread::sleep(ending::MOMENT);
                if stdout::is_writing() {
                    break;
                }
            },
        }
        ending::out_of_time()
    };
    std::thread::Builder::new().spawn(keep_time).map(drop)
}

/// Gives the guess, or reports that memory has run out, and exits. It allocates nothing.
pub fn out_of_memory() -> ! {
    match guess::at(Shortage::Memory).map(|guess| (decide(TOO_LATE), guess)) {
        Some((OPEN, guess)) => guess.give(Shortage::Memory),
        Some((TOO_LATE, _)) => ending::wait_for_the_end(),
        _ => ending::out_of_memory(),
    }
}

/// Calls the timeout off, before the end of an answer is written. If it is too late, this waits
/// for the process to end.
pub fn lift() {
    if decide(ANSWERED) == TOO_LATE {
        ending::wait_for_the_end();
    }
}
