//! Answers one task on one framework.

use super::Failure;
use super::arguments::Request;
use super::console::Console;
use super::deadline;
use super::task::{Problem, Task};
use crate::api::{Acceptance, Reason, Solver, Witness};
use crate::error::Error;
use crate::framework::{Framework, Logic, Sentence};
use crate::input::{self, Syntax};
use crate::output::{Explanation, Printer, Style};
use crate::schedule::{Step, finish};
use std::io;

/// An extension waits in the buffer for about so much counted work at most.
const LONGEST_WAIT: u64 = 10_000_000;

pub struct Run<'a> {
    request: &'a Request,
    framework: &'a Framework,
    wants_witness: bool,
    printer: Printer<'a>,
    console: &'a mut Console,
}

pub fn query(request: &Request, framework: &Framework) -> Result<Sentence, Failure> {
    let given = request.options.query.as_ref().map(|query| query.as_encoded_bytes());
    if given.is_none() && framework.queries.len() > 1 {
        return Err(Error::new("the file names several queries: choose one with -a").into());
    }
    match given.or(framework.queries.first().map(Vec::as_slice)) {
        Some(name) => Ok(input::find_sentence(framework, name)?),
        None => Err(Failure::Usage(format!("{} needs a query: name it with -a", request.task))),
    }
}

pub fn default_style(syntax: Syntax) -> Style {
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

impl<'a> Run<'a> {
    pub fn new(
        request: &'a Request,
        framework: &'a Framework,
        syntax: Syntax,
        style: Style,
        console: &'a mut Console,
    ) -> Self {
        let printer =
            Printer::new(framework, style, syntax != Syntax::Facts, request.options.labels);
        Self {
            request,
            framework,
            wants_witness: request.options.labels || shows_witness(style, syntax),
            printer,
            console,
        }
    }

    pub fn answer(mut self) -> Result<(), Failure> {
        let options = &self.request.options;
        let (threads, (shard, shards)) =
            (options.threads.unwrap_or(1), options.shard.unwrap_or((1, 1)));
        let solver = |semantics| {
            Ok(self
                .framework
                .solver(semantics)?
                .with_threads(threads)
                .with_shard(shard - 1, shards))
        };
        let solvers: Vec<Solver> =
            self.request.task.semantics().into_iter().map(solver).collect::<Result<_, Error>>()?;
        deadline::follow(&solvers[0].meter().hunch);
        let answered = self.solve(&solvers);
        self.console.progress.clear();
        solvers.iter().for_each(|solver| self.console.stats.counts += solver.meter().counts());
        answered?;
        if options.changes.is_none() {
            deadline::lift();
        }
        Ok(self.console.flush(&mut self.printer.sink)?)
    }

    fn solve(&mut self, solvers: &[Solver]) -> Result<(), Failure> {
        let Task::Single(problem, _) = self.request.task else {
            return Ok(self.triathlon(solvers)?);
        };
        let (solver, name) = (&solvers[0], self.request.task.to_string());
        match problem {
            Problem::Enumerate => {
                self.enumerate(solver)?;
                self.printer.end_list();
            }
            Problem::SomeExtension => {
                let found = self.wait(solver, solver.some_extension())?;
                self.printer.some_extension(&name, found.as_ref().map(Witness::extension));
            }
            Problem::Decide(acceptance) => {
                self.decide(solver, acceptance, query(self.request, self.framework)?)?
            }
            Problem::Survey(acceptance) => {
                let (names, accepted) = self.wait(solver, solver.accepted(acceptance));
                self.printer.accepted(&name, names.as_ref(), &accepted);
            }
            Problem::Count => {
                let count = self.wait(solver, solver.number());
                self.printer.count(&count);
            }
            Problem::Exists => self.print_answer(solver, solver.exists())?,
            Problem::NonEmptyExists => self.print_answer(solver, solver.non_empty_exists())?,
            Problem::Verify => {
                let list = self.request.options.set.as_deref().unwrap_or_default();
                let set = input::find_set(self.framework, list.as_encoded_bytes())?;
                self.verify(solver, &set)?;
            }
        }
        Ok(())
    }

    fn decide(
        &mut self,
        solver: &Solver,
        acceptance: Acceptance,
        query: Sentence,
    ) -> Result<(), Error> {
        let (verdict, why) = if self.request.options.explain {
            let logic = Logic::new(self.framework);
            let (verdict, reasons) = self.wait(
                solver,
                solver.decide_with_reasons(&logic, acceptance, query, self.wants_witness),
            )?;
            (verdict, Some(self.explain(&logic, Some(query), &reasons)))
        } else {
            (self.wait(solver, solver.decide(acceptance, query, self.wants_witness))?, None)
        };
        self.printer.verdict(&self.request.task.to_string(), query, &verdict, why.as_ref());
        Ok(())
    }

    fn verify(&mut self, solver: &Solver, set: &[Sentence]) -> Result<(), Error> {
        let (holds, mut why) = (self.wait(solver, solver.is_extension(set)), None);
        if self.request.options.explain {
            let logic = Logic::new(self.framework);
            let reasons = if holds {
                vec![Reason::Passes]
            } else {
                self.wait(solver, solver.flaw(&logic, set))?
            };
            why = Some(self.explain(&logic, None, &reasons));
        }
        self.printer.answer(&self.request.task.to_string(), holds, why.as_ref());
        Ok(())
    }

    fn explain(&self, logic: &Logic, query: Option<Sentence>, reasons: &[Reason]) -> Explanation {
        Explanation::new(self.framework, logic, self.request.task.semantics()[0], query, reasons)
    }

    fn wait<T>(&mut self, solver: &Solver, answer: impl Future<Output = T>) -> T {
        finish(answer, || self.console.progress.tick(solver.meter().counts(), 0))
    }

    fn print_answer(
        &mut self,
        solver: &Solver,
        answer: impl Future<Output = Result<bool, Error>>,
    ) -> Result<(), Error> {
        let holds = self.wait(solver, answer)?;
        self.printer.answer(&self.request.task.to_string(), holds, None);
        Ok(())
    }

    fn triathlon(&mut self, solvers: &[Solver]) -> io::Result<()> {
        for (index, (solver, semantics)) in
            solvers.iter().zip(self.request.task.semantics()).enumerate()
        {
            self.printer.begin_triathlon_list(semantics);
            self.enumerate(solver)?;
            self.printer.end_triathlon_list(index + 1 == solvers.len());
        }
        Ok(())
    }

    fn enumerate(&mut self, solver: &Solver) -> io::Result<()> {
        let (mut extensions, meter) = (solver.extensions(), solver.meter());
        let (mut listed, mut flushed_at) = (0, 0);
        while Some(listed) != self.request.options.limit {
            match extensions.step() {
                Step::Exhausted => break,
                Step::Paused => self.console.progress.tick(meter.counts(), listed),
                Step::Found => {
                    self.printer.list_extension(extensions.current());
                    listed += 1;
                }
            }
            if self.printer.sink.is_full() || meter.work() - flushed_at > LONGEST_WAIT {
                self.console.flush(&mut self.printer.sink)?;
                flushed_at = meter.work();
            }
        }
        // The timeout holds for all but the closing bracket.
        if self.request.options.timeout.is_some() {
            self.console.flush(&mut self.printer.sink)?;
        }
        Ok(())
    }
}
