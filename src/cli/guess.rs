//! `--guess`. All that it may print is made beforehand, as it is printed when there may be no memory left.

use super::ending;
use super::request::Request;
use super::task::Problem;
use crate::api::{Acceptance, Hunch, Semantics};
use crate::output::{self, Style};
use std::io::{self, Write};
use std::sync::OnceLock;

/// What has run out.
#[derive(Clone, Copy)]
pub enum Shortage {
    Time,
    Memory,
}

pub struct Guess {
    acceptance: Acceptance,
    semantics: Semantics,
    /// By shortage, and then by answer.
    texts: [[String; 2]; 2],
}

static GUESS: OnceLock<Guess> = OnceLock::new();
static HUNCH: OnceLock<Hunch> = OnceLock::new();

/// Gets ready, if the request allows a guess.
pub fn prepare(Request { task, options, .. }: &Request) {
    let Problem::Decide(acceptance) = task.problem() else { return };
    if !options.guess || options.changes.is_some() || options.part.is_some() {
        return;
    }
    let query = options.query.as_deref().unwrap_or_default().to_string_lossy();
    let (question, style) = (format!("{task} {query}"), options.style.unwrap_or(Style::Probo));
    let texts = ["time", "memory"].map(|shortage| {
        let why = format!("This is a guess: the {shortage} ran out before the search was through.");
        let why = options.explain.then_some(&*why);
        [false, true].map(|holds| output::guess(style, question.trim_end(), holds, why))
    });
    // The first use of the handle allocates its buffer.
    _ = io::stdout().flush();
    _ = GUESS.set(Guess { acceptance, semantics: task.semantics()[0], texts });
}

/// Lets the guess follow a search.
pub fn follow(hunch: &Hunch) {
    _ = HUNCH.set(hunch.clone());
}

/// There is none for a framework that does not fit in memory.
pub fn at(shortage: Shortage) -> Option<&'static Guess> {
    GUESS.get().filter(|_| matches!(shortage, Shortage::Time) || HUNCH.get().is_some())
}

impl Guess {
    pub fn give(&self, shortage: Shortage) -> ! {
        let holds = self.semantics.guess(self.acceptance, HUNCH.get().and_then(Hunch::get));
        let text = &self.texts[shortage as usize][usize::from(holds)];
        match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                ending::exit("dipole: cannot write the output\n", 1)
            }
            _ => ending::exit_with_stats("", 0),
        }
    }
}
