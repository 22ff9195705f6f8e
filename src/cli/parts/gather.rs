//! Reads the files of the parts, and makes sure that they are all there, whole, and of one run.

use super::text::{Checksum, Heading, Line};
use crate::cli::Failure;
use crate::error::{Error, printable};
use crate::framework::{Framework, Sentence};
use crate::input;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

/// So many faults are named in a message.
const MOST_NAMED: usize = 12;

pub struct Reader<'a> {
    file: BufReader<std::fs::File>,
    framework: &'a Framework,
    line: Vec<u8>,
    checksum: Checksum,
}

/// What is wrong with a file, to follow its name.
type Fault = String;

impl<'a> Reader<'a> {
    pub fn open(path: &Path, framework: &'a Framework) -> Result<(Self, Heading), Fault> {
        if path.exists() && !path.is_file() {
            return Err("is no plain file, and a part is read twice".into());
        }
        let file = input::open(path).map_err(|error| format!("cannot be opened ({error})"))?;
        let mut this = Self {
            file: BufReader::new(file),
            framework,
            line: Vec::new(),
            checksum: Checksum::default(),
        };
        this.read_line()?;
        let heading = Heading::parse(&this.line).ok_or("was not written by --part")?;
        this.checksum.add(&this.line);
        Ok((this, heading))
    }

    fn read_line(&mut self) -> Result<(), Fault> {
        self.line.clear();
        self.file
            .read_until(b'\n', &mut self.line)
            .map_err(|error| format!("cannot be read ({error})"))?;
        let is_whole = self.line.pop() == Some(b'\n');
        self.line.pop_if(|byte| *byte == b'\r');
        if is_whole { Ok(()) } else { Err("is cut short".into()) }
    }

    pub fn next(&mut self) -> Result<Option<Line>, Fault> {
        self.read_line()?;
        if self.line.starts_with(b"end ") && self.line == self.checksum.last_line().as_bytes() {
            let is_last = self.file.fill_buf().is_ok_and(<[u8]>::is_empty);
            return if is_last { Ok(None) } else { Err("goes on after its end".into()) };
        }
        self.checksum.add(&self.line);
        Line::parse(&self.line, self.framework).map(Some).ok_or_else(|| "is damaged".into())
    }
}

pub struct Gathered<'a> {
    /// In the order of their numbers.
    pub paths: Vec<&'a Path>,
    /// Each after the number of its list.
    pub unsure: Vec<(usize, Vec<Sentence>)>,
}

/// `wanted` is the heading of the join's own task and input.
pub fn gather<'a>(
    paths: &'a [PathBuf],
    wanted: &Heading,
    framework: &Framework,
) -> Result<Gathered<'a>, Failure> {
    let (mut faults, mut unsure, mut fitting) = (Vec::new(), Vec::new(), Vec::new());
    let named = |path: &Path| printable(&path.to_string_lossy());
    let mut sizes = BTreeMap::<usize, (usize, usize)>::new();
    for path in paths {
        let outcome = Reader::open(path, framework).and_then(|(mut reader, heading)| {
            let misfit = misfit(&heading, wanted);
            let votes = sizes.entry(heading.parts).or_default();
            *votes = (votes.0 + usize::from(misfit.is_none()), votes.1 + 1);
            let outcome = misfit.map_or_else(|| scan(&mut reader, &mut unsure), Err);
            outcome.map_err(|fault| format!("(part {}) {fault}", heading.part)).map(|()| heading)
        });
        match outcome {
            Ok(heading) => fitting.push((heading, path.as_path())),
            Err(fault) => faults.push(format!("{} {fault}", named(path))),
        }
    }
    let parts = sizes.iter().max_by_key(|(_, votes)| **votes).map_or(0, |(&parts, _)| parts);
    let mut whole = BTreeMap::new();
    for (Heading { part, parts: own, .. }, path) in fitting {
        if own != parts {
            faults.push(format!("{} is part {part} of {own}, not of {parts}", named(path)));
        } else if let Some(other) = whole.insert(part, path) {
            faults.push(format!(
                "part {part} is there twice, as {} and {}",
                named(other),
                named(path)
            ));
        }
    }
    if faults.is_empty() && whole.len() == parts {
        return Ok(Gathered { paths: whole.into_values().collect(), unsure });
    }
    let (more, gaps) = (faults.len().saturating_sub(MOST_NAMED), gaps(whole.into_keys(), parts));
    faults.truncate(MOST_NAMED);
    faults.extend((more > 0).then(|| format!("{more} more files are at fault")));
    faults
        .extend((!gaps.is_empty()).then(|| {
            format!("of the {parts} parts, these are missing and must run again: {gaps}")
        }));
    Err(Failure::Join(Error::new(faults.join("; "))))
}

fn misfit(heading: &Heading, wanted: &Heading) -> Option<Fault> {
    if heading.version != wanted.version {
        Some("is from another version of dipole".into())
    } else if heading.task != wanted.task {
        Some(format!("is for another task, {}", printable(&heading.task)))
    } else {
        (heading.input != wanted.input).then(|| "is for another input or query".into())
    }
}

fn scan(reader: &mut Reader, unsure: &mut Vec<(usize, Vec<Sentence>)>) -> Result<(), Fault> {
    let mut list = 0;
    while let Some(line) = reader.next()? {
        match line {
            Line::Unsure(set) => unsure.push((list, set)),
            Line::Next => list += 1,
            _ => {}
        }
    }
    Ok(())
}

/// The numbers up to `last` that are not among these rising ones, as Slurm's `--array` takes them.
fn gaps(present: impl Iterator<Item = usize>, last: usize) -> String {
    let (mut gaps, mut before) = (Vec::new(), 0);
    for end in present.map(|number| number - 1).chain([last]) {
        match end.saturating_sub(before) {
            ..=8 => gaps.extend((before + 1..=end).map(|number| number.to_string())),
            _ => gaps.push(format!("{}-{end}", before + 1)),
        }
        before = end.saturating_add(1);
    }
    gaps.join(",")
}
