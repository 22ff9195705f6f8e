//! What `--stats` reports.

use crate::framework::{Framework, Structure};
use crate::schedule::{Count, Counts};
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
    pub counts: Counts,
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
        let counts = [
            ("dense searches", Count::DenseSearches),
            ("transitions", Count::Transitions),
            ("learning searches", Count::LearningSearches),
            ("conflicts", Count::Conflicts),
            ("restarts", Count::Restarts),
            ("walk steps", Count::WalkSteps),
            ("counting steps", Count::CountingSteps),
            ("dropped sets", Count::DroppedSets),
        ];
        let mut report = String::new();
        let mut line = |name: &str, value: String| _ = writeln!(report, "{name:<18}{value:>14}");
        sizes.iter().for_each(|(name, size)| line(name, size.to_string()));
        let last = [("write", self.writing), ("total", self.start.elapsed())];
        for (phase, time) in self.phases.iter().chain(&last) {
            line(&format!("{phase} time"), format!("{:.3} ms", 1e3 * time.as_secs_f64()));
        }
        counts.iter().for_each(|&(name, count)| line(name, self.counts[count].to_string()));
        report
    }
}
