//! What `--stats` reports.

use crate::api::Member;
use crate::framework::{Framework, Structure};
use crate::schedule::{Account, Count, Counts, Meter};
use std::fmt::Write;
use std::time::{Duration, Instant};

pub struct Stats {
    pub start: Instant,
    phase_start: Instant,
    phases: Vec<(&'static str, Duration)>,
    /// Time spent in the system's writes, which belongs to no other phase.
    pub writing: Duration,
    /// The size of the input.
    pub bytes: usize,
    counts: Counts,
    work: u64,
    /// By member of the portfolio.
    accounts: [Account; Member::ALL.len()],
}

impl Stats {
    pub fn new() -> Self {
        let start = Instant::now();
        Self {
            start,
            phase_start: start,
            phases: Vec::new(),
            writing: Duration::ZERO,
            bytes: 0,
            counts: Counts::default(),
            work: 0,
            accounts: Default::default(),
        }
    }

    /// Takes in a search that is over.
    pub fn add(&mut self, meter: &Meter) {
        self.counts += meter.counts();
        self.work += meter.work();
        for (index, total) in self.accounts.iter_mut().enumerate() {
            total.work += meter.account(index).work;
            total.answers += meter.account(index).answers;
        }
    }

    /// Ends a phase and begins the next.
    pub fn end_phase(&mut self, name: &'static str) {
        let began = std::mem::replace(&mut self.phase_start, Instant::now());
        self.phases.push((name, (self.phase_start - began).saturating_sub(self.writing)));
    }

    pub fn report(&self, framework: &Framework) -> String {
        let mut sizes = vec![("input bytes", self.bytes)];
        match &framework.structure {
            Structure::Arguments { attacks, supports, .. } => sizes.extend([
                ("arguments", framework.assumptions.len()),
                ("attacks", attacks.items().len()),
                ("supports", supports.len()),
            ]),
            Structure::Rules(rules) if rules.joint => {
                sizes.extend([
                    ("arguments", framework.assumptions.len()),
                    ("attacks", rules.heads.len()),
                ]);
            }
            Structure::Rules(rules) => sizes.extend([
                ("sentences", framework.names.len()),
                ("assumptions", framework.assumptions.len()),
                ("rules", rules.heads.len()),
            ]),
        }
        let mut report = String::new();
        let mut line = |name: &str, value: String| _ = writeln!(report, "{name:<18}{value:>14}");
        sizes.iter().for_each(|(name, size)| line(name, size.to_string()));
        let last = [("write", self.writing), ("total", self.start.elapsed())];
        for (phase, time) in self.phases.iter().chain(&last) {
            line(&format!("{phase} time"), format!("{:.3} ms", 1e3 * time.as_secs_f64()));
        }
        Count::ALL.iter().for_each(|&(count, name)| line(name, self.counts[count].to_string()));
        line("work", self.work.to_string());
        for (member, Account { work, answers }) in Member::ALL.iter().zip(self.accounts) {
            let share = 100.0 * work as f64 / self.work as f64;
            match answers {
                _ if work == 0 => {}
                0 => line(&format!("{} share", member.name()), format!("{share:.1} %")),
                _ => line(&format!("{} share", member.name()), format!("{share:12.1} %, answered")),
            }
        }
        report
    }
}
