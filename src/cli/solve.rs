//! Carries out a request: read, solve, print.

use super::Failure;
use super::arguments::{Options, Request};
use super::ending;
use super::mapping::Mapping;
use super::progress::Progress;
use super::stats::Stats;
use super::stdout::Stdout;
use super::task::{Problem, Task};
use crate::api::{Solver, Witness};
use crate::error::Error;
use crate::framework::{Framework, Sentence};
use crate::input::{self, Format, Syntax};
use crate::output::{Printer, Style};
use crate::schedule::{Step, finish};
use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Instant;

/// An extension waits in the buffer for about so much counted work at most.
const LONGEST_WAIT: u64 = 10_000_000;

struct Run<'a> {
    framework: &'a Framework,
    task: Task,
    options: &'a Options,
    wants_witness: bool,
    printer: Printer<'a>,
    stdout: Stdout,
    progress: Progress,
    stats: Stats,
}

pub fn solve(Request { task, file, options }: &Request) -> Result<(), Failure> {
    let mut stats = Stats::new();
    let (framework, syntax, size) = load(file.as_deref(), options.format, &mut stats)?;
    let mut framework = framework.with_support(options.support.unwrap_or_default());
    options.query.iter().for_each(|query| framework.names.expect(query.as_encoded_bytes()));
    stats.end_phase("parse");

    let style = options.style.unwrap_or(default_style(syntax));
    let solver = |semantics| framework.solver(semantics);
    let solvers: Vec<Solver> =
        task.semantics().into_iter().map(solver).collect::<Result<_, _>>()?;
    let mut run = Run {
        framework: &framework,
        task: *task,
        options,
        wants_witness: shows_witness(style, syntax),
        printer: Printer::new(&framework, style, syntax != Syntax::Facts),
        stdout: Stdout::new(),
        progress: Progress::new(stats.start),
        stats,
    };
    ending::catch_signals();
    let answered = run.answer(&solvers);
    run.progress.clear();
    answered?;
    run.flush()?;
    if options.stats {
        run.stats.end_phase("solve");
        let counts: Vec<_> = solvers.iter().map(|solver| solver.meter().counts()).collect();
        _ = io::stderr().write_all(run.stats.report(&framework, size, &counts).as_bytes());
    }
    Ok(())
}

fn default_style(syntax: Syntax) -> Style {
    match syntax {
        Syntax::NumberedAf | Syntax::NumberedBaf | Syntax::NumberedAba => Style::Iccma23,
        Syntax::Facts | Syntax::Tgf | Syntax::Tweety | Syntax::Json => Style::Probo,
    }
}

fn shows_witness(style: Style, syntax: Syntax) -> bool {
    match style {
        Style::Json | Style::Dot => true,
        // ICCMA's ABA track has no witnesses.
        Style::Iccma23 => syntax != Syntax::NumberedAba,
        Style::Probo | Style::Iccma19 => false,
    }
}

/// The framework, its syntax, and the size of its text.
fn load(
    path: Option<&Path>,
    format: Option<Format>,
    stats: &mut Stats,
) -> Result<(Framework, Syntax, usize), Error> {
    let file = path.map(input::open).transpose()?;
    let mapping = file.as_ref().and_then(Mapping::of);
    let bytes: Cow<[u8]> = match (&mapping, file) {
        (Some(mapping), _) => mapping.bytes().into(),
        (None, Some(file)) => input::read_all(file)?.into(),
        (None, None) => input::read_all(io::stdin())?.into(),
    };
    let size = bytes.len();
    stats.end_phase("read");
    let (framework, syntax) = input::parse(bytes, format)?;
    Ok((framework, syntax, size))
}

impl Run<'_> {
    fn answer(&mut self, solvers: &[Solver]) -> Result<(), Failure> {
        let Task::Single(problem, _) = self.task else { return Ok(self.triathlon(solvers)?) };
        let (solver, name) = (&solvers[0], self.task.to_string());
        match problem {
            Problem::Enumerate => {
                self.enumerate(solver)?;
                self.printer.end_list();
            }
            Problem::SomeExtension => {
                let found = self.wait(solver, solver.some_extension());
                self.printer.some_extension(&name, found.as_ref().map(Witness::extension));
            }
            Problem::Decide(acceptance) => {
                let query = self.query()?;
                let verdict =
                    self.wait(solver, solver.decide(acceptance, query, self.wants_witness));
                self.printer.verdict(&name, query, &verdict);
            }
            Problem::Count => {
                let count = self.wait(solver, solver.number());
                self.printer.count(&count);
            }
            Problem::Exists => self.print_answer(solver, solver.exists()),
            Problem::NonEmptyExists => self.print_answer(solver, solver.non_empty_exists()),
            Problem::Verify => {
                let list = self.options.set.as_deref().unwrap_or_default();
                let set = input::find_set(self.framework, list.as_encoded_bytes())?;
                self.print_answer(solver, solver.is_extension(&set));
            }
        }
        Ok(())
    }

    fn query(&self) -> Result<Sentence, Failure> {
        let given = self.options.query.as_ref().map(|query| query.as_encoded_bytes());
        let own = &self.framework.queries;
        if given.is_none() && own.len() > 1 {
            return Err(Error::new("the file names several queries: choose one with -a").into());
        }
        match given.or(own.first().map(Vec::as_slice)) {
            Some(name) => Ok(input::find_sentence(self.framework, name)?),
            None => Err(Failure::Usage(format!("{} needs a query: name it with -a", self.task))),
        }
    }

    fn wait<T>(&mut self, solver: &Solver, answer: impl Future<Output = T>) -> T {
        finish(answer, || self.progress.tick(solver.meter().counts(), 0))
    }

    fn print_answer(&mut self, solver: &Solver, answer: impl Future<Output = bool>) {
        let holds = self.wait(solver, answer);
        self.printer.answer(holds);
    }

    fn triathlon(&mut self, solvers: &[Solver]) -> io::Result<()> {
        for (index, (solver, semantics)) in solvers.iter().zip(self.task.semantics()).enumerate() {
            self.printer.begin_triathlon_list(semantics);
            self.enumerate(solver)?;
            self.printer.end_triathlon_list(index + 1 == solvers.len());
        }
        Ok(())
    }

    fn enumerate(&mut self, solver: &Solver) -> io::Result<()> {
        let (mut extensions, meter) = (solver.extensions(), solver.meter());
        let (mut listed, mut flushed_at) = (0, 0);
        while Some(listed) != self.options.limit {
            match extensions.step() {
                Step::Exhausted => break,
                Step::Paused => self.progress.tick(meter.counts(), listed),
                Step::Found => {
                    self.printer.list_extension(extensions.current());
                    listed += 1;
                }
            }
            if self.printer.sink.is_full() || meter.work() - flushed_at > LONGEST_WAIT {
                self.flush()?;
                flushed_at = meter.work();
            }
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        let Some(&last) = self.printer.sink.buffer.last() else { return Ok(()) };
        if self.progress.may_show() && io::stdout().is_terminal() {
            if last == b'\n' { self.progress.clear() } else { self.progress.give_up() }
        }
        let before = Instant::now();
        self.stdout.drain(&mut self.printer.sink)?;
        self.stats.writing += before.elapsed();
        Ok(())
    }
}
