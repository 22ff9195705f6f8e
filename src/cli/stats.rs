//! What `--stats` reports. A run may end at any moment and with no memory left, so the figures are the process's, and
//! the report allocates nothing.

use crate::api::Member;
use crate::framework::{Framework, Structure};
use crate::schedule::{Count, Meter};
use std::fmt::Arguments;
use std::io::{Cursor, Write};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

struct Stats {
    start: Instant,
    /// Each with its start. The last is under way.
    phases: Vec<(&'static str, Instant)>,
    /// Time spent in the system's writes, which belongs to no other phase.
    writing: Duration,
    sizes: Vec<(&'static str, usize)>,
    meters: Vec<Arc<Meter>>,
}

static STATS: OnceLock<Mutex<Stats>> = OnceLock::new();

/// Without this, nothing is kept and nothing reported.
pub fn begin() {
    let (start, (writing, sizes, meters)) = (Instant::now(), Default::default());
    let phases = vec![("read time", start)];
    _ = STATS.set(Mutex::new(Stats { start, phases, writing, sizes, meters }));
}

fn update(change: impl FnOnce(&mut Stats)) {
    if let Some(Ok(mut stats)) = STATS.get().map(Mutex::lock) {
        change(&mut stats);
    }
}

pub fn note_read(bytes: usize) {
    update(|stats| {
        stats.sizes.push(("input bytes", bytes));
        stats.phases.push(("parse time", Instant::now()));
    });
}

pub fn note_parsed(framework: &Framework) {
    let assumptions = framework.assumptions.len();
    update(|Stats { sizes, phases, .. }| {
        match &framework.structure {
            Structure::Arguments { attacks, supports, .. } => sizes.extend([
                ("arguments", assumptions),
                ("attacks", attacks.items().len()),
                ("supports", supports.len()),
            ]),
            Structure::Rules(rules) if rules.joint => {
                sizes.extend([("arguments", assumptions), ("attacks", rules.heads.len())]);
            }
            Structure::Rules(rules) => sizes.extend([
                ("sentences", framework.names.len()),
                ("assumptions", assumptions),
                ("rules", rules.heads.len()),
            ]),
        }
        phases.push(("solve time", Instant::now()));
    });
}

pub fn note_writing(time: Duration) {
    update(|stats| stats.writing += time);
}

/// Takes in a search that is about to start.
pub fn follow(meter: &Arc<Meter>) {
    update(|stats| stats.meters.push(meter.clone()));
}

/// Hands the report to `print`. It may be called in a handler, and gives up on figures that are being changed.
pub fn report(print: impl FnOnce(&[u8])) {
    let Some(stats) = STATS.get() else { return };
    let Some(stats) = (0..100_000).find_map(|_| stats.try_lock().ok()) else { return };
    let mut text = Cursor::new([0; 4096]);
    stats.write(&mut text);
    print(&text.get_ref()[..text.position() as usize]);
}

impl Stats {
    fn write(&self, out: &mut impl Write) {
        let mut line = |name: &str, suffix: &str, value: Arguments| {
            _ = writeln!(out, "{name}{suffix:<0$}{value}", 18usize.saturating_sub(name.len()));
        };
        self.sizes.iter().for_each(|(name, size)| line(name, "", format_args!("{size:>14}")));
        let now = Instant::now();
        let ends = self.phases.iter().skip(1).map(|&(_, end)| end).chain([now - self.writing]);
        let phases = self.phases.iter().zip(ends).map(|(&(name, start), end)| (name, end - start));
        for (name, time) in
            phases.chain([("write time", self.writing), ("total time", now - self.start)])
        {
            line(name, "", format_args!("{:>11.3} ms", 1e3 * time.as_secs_f64()));
        }
        let total =
            |figure: &dyn Fn(&Meter) -> u64| self.meters.iter().map(|own| figure(own)).sum::<u64>();
        for &(count, name) in Count::ALL {
            line(name, "", format_args!("{:>14}", total(&|meter| meter.counts()[count])));
        }
        let work = total(&Meter::work);
        line("work", "", format_args!("{work:>14}"));
        for (index, member) in Member::ALL.iter().enumerate() {
            let own = total(&|meter| meter.account(index).work);
            let has_answered = total(&|meter| meter.account(index).answers) > 0;
            let (share, remark) =
                (100.0 * own as f64 / work as f64, if has_answered { ", answered" } else { "" });
            if own > 0 {
                line(member.name(), " share", format_args!("{share:12.1} %{remark}"));
            }
        }
    }
}
