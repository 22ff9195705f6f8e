//! `--timeout` and `--guess`. A thread of its own keeps the time, so loading is no exception.

use super::ending;
use super::request::Request;
use super::stdout;
use super::task::Problem;
use crate::api::Hunch;
use crate::output::{self, Style};
use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

/// Set by whichever comes first: the time being up, or the answer being whole.
static IS_DECIDED: AtomicBool = AtomicBool::new(false);
static IS_ANSWERED: AtomicBool = AtomicBool::new(false);
static HUNCH: OnceLock<Hunch> = OnceLock::new();

pub fn set(request: &Request, timeout: Duration) -> io::Result<()> {
    let guess = match request.task.problem() {
        Problem::Decide(acceptance)
            if request.options.guess
                && request.options.changes.is_none()
                && request.options.part.is_none() =>
        {
            Some((acceptance, request.task.semantics()[0]))
        }
        _ => None,
    };
    let style = request.options.style.unwrap_or(Style::Probo);
    let query = request.options.query.as_deref().unwrap_or_default().to_string_lossy();
    let (question, explains) = (format!("{} {query}", request.task), request.options.explain);
    let keep_time = move || {
        std::thread::sleep(timeout);
        if IS_DECIDED.swap(true, SeqCst) {
            // The answer was in time, but its reader may have stalled.
            std::thread::sleep(ending::MOMENT);
            while !stdout::is_writing() {
                std::thread::sleep(ending::MOMENT);
            }
            ending::out_of_time();
        }
        let Some((acceptance, semantics)) = guess else { ending::out_of_time() };
        let holds = semantics.guess(acceptance, HUNCH.get().and_then(Hunch::get));
        let text = output::guess(style, question.trim_end(), holds, explains);
        match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                ending::exit("dipole: cannot write the output\n", 1)
            }
            _ => ending::exit("", 0),
        }
    };
    std::thread::Builder::new().spawn(keep_time).map(drop)
}

/// Lets a guess follow a search.
pub fn follow(hunch: &Hunch) {
    _ = HUNCH.set(hunch.clone());
}

/// Calls the timeout off, before the end of an answer is written. If it is too late, this waits
/// for the process to end.
pub fn lift() {
    if !IS_ANSWERED.swap(true, SeqCst) && IS_DECIDED.swap(true, SeqCst) {
        ending::wait_for_the_end();
    }
}
