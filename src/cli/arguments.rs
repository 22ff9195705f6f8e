//! From the words of the command line to a request.

use super::task::{Problem, Task};
use super::values::{format, limit, shard, style, support, switch, threads, timeout};
use crate::framework::Support;
use crate::input::Format;
use crate::output::Style;
use lexopt::Arg::{Long, Short};
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::time::Duration;

pub enum Command {
    About,
    Help,
    Version,
    Formats,
    Problems,
    Solve(Request),
}

pub struct Request {
    pub task: Task,
    /// `None` for standard input.
    pub file: Option<PathBuf>,
    pub options: Options,
}

#[derive(Default)]
pub struct Options {
    pub format: Option<Format>,
    /// Given exactly for a dynamic task.
    pub changes: Option<PathBuf>,
    pub query: Option<OsString>,
    pub set: Option<OsString>,
    pub support: Option<Support>,
    pub style: Option<Style>,
    pub limit: Option<u64>,
    pub stats: bool,
    pub threads: Option<usize>,
    /// The part, from 1, and the number of parts.
    pub shard: Option<(usize, usize)>,
    pub timeout: Option<Duration>,
    pub guess: bool,
    pub labels: bool,
    pub explain: bool,
}

pub fn parse(mut parser: lexopt::Parser) -> Result<Command, lexopt::Error> {
    let (mut task, mut file, mut options) = (None, None, Options::default());
    let (mut any, mut is_dynamic) = (false, false);
    while let Some(argument) = parser.next()? {
        any = true;
        match argument {
            Short('h') | Long("help") => return Ok(Command::Help),
            Short('V') | Long("version") => return Ok(Command::Version),
            Long("formats") => return Ok(Command::Formats),
            Long("problems") => return Ok(Command::Problems),
            Short('p') => {
                let name = parser.value()?.to_string_lossy().into_owned();
                let stem = name.strip_suffix("-D").or(name.strip_suffix("-d"));
                (task, is_dynamic) = (Some(Task::parse(stem.unwrap_or(&name))?), stem.is_some());
            }
            Short('m') => options.changes = Some(parser.value()?.into()),
            // `-fo` is one flag, which arrives here as `-f` with the value `o`.
            Short('f') => match parser.optional_value() {
                None => file = Some(parser.value()?),
                Some(rest) if rest == "o" => {
                    options.format =
                        Some(format(&parser.value().map_err(|_| "-fo needs a format")?)?);
                }
                Some(rest) => match rest.to_str().and_then(|rest| rest.strip_prefix("o=")) {
                    Some(name) => options.format = Some(format(name.as_ref())?),
                    None => file = Some(rest),
                },
            },
            Short('a') => options.query = Some(parser.value()?),
            Long("set") => options.set = Some(parser.value()?),
            Long("support") => options.support = Some(support("--support", &parser.value()?)?),
            Long("output") => options.style = Some(style("--output", &parser.value()?)?),
            Long("limit") => options.limit = Some(limit(&parser.value()?)?),
            Long("threads") => options.threads = Some(threads("--threads", &parser.value()?)?),
            Long("shard") => options.shard = Some(shard(&parser.value()?)?),
            Long("timeout") => options.timeout = Some(timeout("--timeout", &parser.value()?)?),
            Long("guess") => options.guess = true,
            Long("labels") => options.labels = true,
            Long("explain") => options.explain = true,
            Long("stats") => options.stats = true,
            _ => return Err(argument.unexpected()),
        }
    }
    if !any {
        return Ok(Command::About);
    }
    let task = task.ok_or("no task: name one with -p, as in `-p EE-PR`")?;
    let file = file.ok_or("no input: name a file with -f, or `-f -` for standard input")?;
    options.support = or_environment(options.support, "DIPOLE_SUPPORT", support)?;
    options.style = or_environment(options.style, "DIPOLE_OUTPUT", style)?;
    options.threads = or_environment(options.threads, "DIPOLE_THREADS", threads)?;
    options.timeout = or_environment(options.timeout, "DIPOLE_TIMEOUT", timeout)?;
    options.guess =
        or_environment(options.guess.then_some(true), "DIPOLE_GUESS", switch)? == Some(true);
    check_dynamic(task, is_dynamic, &file, &options)?;
    check(task, &options)?;
    Ok(Command::Solve(Request { task, file: (file != "-").then(|| file.into()), options }))
}

fn check_dynamic(
    task: Task,
    is_dynamic: bool,
    file: &OsStr,
    options: &Options,
) -> Result<(), String> {
    use Problem::{Decide, Enumerate, SomeExtension};
    match (is_dynamic, &options.changes) {
        (true, _) if !matches!(task, Task::Single(Decide(_) | SomeExtension | Enumerate, _)) => {
            Err(format!("{task} has no dynamic form; only DC, DS, SE and EE do"))
        }
        (true, _) if options.shard.is_some() => Err("a dynamic task has no shards".into()),
        (true, None) => Err(format!("{task}-D needs its changes: name their file with -m")),
        (false, Some(_)) => {
            Err(format!("-m is for dynamic tasks, such as DS-PR-D, not for {task}"))
        }
        (true, Some(changes)) if file == "-" && changes == file => {
            Err("-f and -m cannot both be standard input".into())
        }
        _ => Ok(()),
    }
}

fn check(task: Task, options: &Options) -> Result<(), String> {
    let has_picture =
        matches!(task.problem(), Problem::SomeExtension | Problem::Decide(_) | Problem::Survey(_))
            || options.explain;
    let has_reasons = matches!(task.problem(), Problem::Decide(_) | Problem::Verify);
    if task.problem() == Problem::Verify && options.set.is_none() {
        Err(format!("{task} needs --set, as in `--set a,b` or `--set ''`"))
    } else if options.explain
        && (!has_reasons || options.shard.is_some() || options.changes.is_some())
    {
        Err("--explain is for DC, DS and VER, with no shards and no changes".into())
    } else if matches!(task.problem(), Problem::Survey(_)) && options.shard.is_some() {
        Err(format!("{task} has no shards, as each would have to look at every argument"))
    } else if matches!(task.problem(), Problem::Survey(_)) && options.labels {
        Err(format!("--labels is for extensions, and the answer to {task} is none"))
    } else if options.labels && (task == Task::Triathlon || options.changes.is_some()) {
        Err("--labels is not for D3 or a dynamic task, whose lists have a fixed form".into())
    } else if options.style == Some(Style::Dot) && !has_picture {
        Err(format!(
            "the dot output shows one set, so it is for SE, DC, DS, EC and ES, not for {task}"
        ))
    } else {
        Ok(())
    }
}

fn or_environment<T>(
    given: Option<T>,
    variable: &str,
    read: impl Fn(&str, &OsStr) -> Result<T, String>,
) -> Result<Option<T>, String> {
    match std::env::var_os(variable) {
        Some(value) if given.is_none() && !value.is_empty() => read(variable, &value).map(Some),
        _ => Ok(given),
    }
}
