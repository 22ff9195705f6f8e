//! The command line: ICCMA's probo interface.

mod arguments;
mod console;
mod convert;
mod deadline;
mod dynamic;
mod ending;
mod guess;
mod load;
mod mapping;
mod parts;
#[cfg(unix)]
mod pipe;
mod progress;
mod proof;
mod referee;
mod request;
mod run;
mod stats;
mod stdout;
mod task;
mod values;

pub use deadline::out_of_memory;

use crate::error::{Error, printable};
use crate::input::Format;
use console::Console;
use proof::ProofFiles;
use request::{Command, Request};
use run::{Run, default_style};
use std::io::{self, Write};
use std::process::ExitCode;
use task::Task;

const VERSION: &str = concat!("dipole ", env!("CARGO_PKG_VERSION"));

enum Failure {
    Usage(String),
    Input(Error),
    /// A fault in the files of the parts, which its text names.
    Join(Error),
    Output(io::Error),
    /// The output that `--check` was given, as has been printed.
    Wrong,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Runs the `dipole` program on the arguments of this process.
pub fn run() -> ExitCode {
    let command = arguments::parse(lexopt::Parser::from_env());
    let outcome = match &command {
        Ok(command) => execute(command),
        Err(error) => Err(Failure::Usage(error.to_string())),
    };
    deadline::lift();
    let (status, message) = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Wrong) => return ExitCode::from(5),
        Err(Failure::Output(error)) => (1, format!("cannot write the output: {error}")),
        Err(Failure::Usage(cause)) => (2, format!("{}\nTry `dipole --help`.", printable(&cause))),
        Err(Failure::Join(error)) => (1, format!("cannot join the parts: {error}")),
        Err(Failure::Input(error)) => {
            let file = match &command {
                Ok(Command::Solve(request)) => request.file.as_deref(),
                Ok(Command::Convert(conversion)) => conversion.file.as_deref(),
                _ => None,
            };
            let file = file.unwrap_or("<stdin>".as_ref());
            (if error.is_unsound() { 4 } else { 1 }, error.in_file(file).to_string())
        }
    };
    _ = writeln!(io::stderr(), "dipole: {message}");
    ExitCode::from(status)
}

fn execute(command: &Command) -> Result<(), Failure> {
    let text = match command {
        Command::Solve(request) => return solve(request),
        Command::Convert(conversion) => convert::text(conversion)?,
        Command::About => format!("{VERSION}\n{}\n", env!("CARGO_PKG_AUTHORS")),
        Command::Version => format!("{VERSION}\n"),
        Command::Help => include_str!("help.txt").into(),
        Command::Formats => format!("[{}]\n", Format::ALL.map(Format::name).join(",")),
        Command::Problems => format!("[{}]\n", Task::for_runners().join(",")),
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}

fn solve(request: &Request) -> Result<(), Failure> {
    if request.options.stats {
        stats::begin();
    }
    guess::prepare(request);
    if let Some(timeout) = request.options.timeout {
        deadline::set(timeout)
            .map_err(|error| Error::new(format!("cannot keep the time: {error}")))?;
    }
    let mut console = Console::new();
    let (mut framework, syntax) = load::framework(&request.file, &request.options)?;
    ending::catch_signals();
    let proof = ProofFiles::for_request(request, &framework)?;
    let mut ruling = Ok(());
    match (&request.options.changes, &request.options.check) {
        (Some(changes), _) => {
            dynamic::answer(request, changes, &mut framework, syntax, &mut console)?
        }
        (_, Some(output)) => {
            ruling = referee::judge(request, output, &framework, syntax, &mut console)
        }
        _ if request.options.part.is_some() => parts::write(request, &framework, &mut console)?,
        _ => {
            let style = request.options.style.unwrap_or(default_style(syntax));
            let run = Run::new(request, &framework, syntax, style, &mut console);
            if request.options.join.is_empty() { run.answer(proof) } else { parts::join(run) }?;
        }
    }
    stats::report(|report| _ = io::stderr().write_all(report));
    ruling
}
