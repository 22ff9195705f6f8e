//! The text of a part. Only the version that wrote it reads it.
//!
//! ```text
//! dipole-part 3/8 0.3.0+2 EE-PR 5c0f3a9e11d2b7a4
//! sure 0a31
//! unsure 0000
//! end 9d41c07be2f85a63
//! ```
//!
//! The first line ends with a hash of the input, and the last with one of all the lines before it. A
//! set has a bit for each assumption.

use crate::api::{Extension, Solver, WitnessKind};
use crate::cli::Failure;
use crate::cli::request::Request;
use crate::cli::run::{query, set};
use crate::cli::task::Problem;
use crate::framework::{Framework, Sentence};
use crate::natural::Natural;
use crate::output::Sink;
use crate::reduce::Label;
use std::hash::{DefaultHasher, Hasher};

const MARK: &str = "dipole-part";
/// The number after the version must rise whenever this text, or the split into cubes, changes.
const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "+2");

#[derive(Clone, PartialEq, Eq)]
pub struct Heading {
    pub part: usize,
    pub parts: usize,
    pub version: String,
    pub task: String,
    pub input: String,
}

pub enum Line {
    Sure(Vec<Sentence>),
    Unsure(Vec<Sentence>),
    Count(Natural),
    /// The set of VER is an extension.
    Passes,
    /// The next list of D3 begins.
    Next,
}

/// That of the parts' sets. They do not know the join's style, and so whether it prints one.
pub fn witness_kind(request: &Request) -> WitnessKind {
    let is_query = matches!(request.task.problem(), Problem::Decide(_));
    request.options.witness.filter(|_| is_query).unwrap_or_default()
}

impl Heading {
    /// For a join, that of part 1 of 1.
    pub fn new(request: &Request, solver: &Solver) -> Result<Self, Failure> {
        let mut asked = match request.task.problem() {
            Problem::Decide(_) => vec![query(request, solver.framework())?],
            Problem::Verify => set(request, solver.framework())?,
            _ => Vec::new(),
        };
        asked.sort_unstable();
        let (part, parts) = request.options.part.unwrap_or((1, 1));
        let input = format!("{:016x}", solver.fingerprint(&asked));
        // One search splits the work in its own way.
        let kind = Some(witness_kind(request)).filter(|&kind| kind != WitnessKind::default());
        let flags = [
            kind.map(|kind| format!(",--witness={kind:?}")),
            request.tuning.search.map(|engine| format!(",--search={engine:?}")),
        ];
        let flags = String::from_iter(flags.into_iter().flatten()).to_lowercase();
        let task = format!("{}{flags}", request.task);
        Ok(Self { part, parts, version: VERSION.into(), task, input })
    }

    pub fn parse(line: &[u8]) -> Option<Self> {
        let words = Vec::from_iter(str::from_utf8(line).ok()?.split(' '));
        let &[MARK, numbers, version, task, input] = &words[..] else { return None };
        let (part, parts) = numbers.split_once('/')?;
        let (part, parts) = (part.parse().ok()?, parts.parse().ok()?);
        (1..=parts).contains(&part).then(|| Self {
            part,
            parts,
            version: version.into(),
            task: task.into(),
            input: input.into(),
        })
    }
}

impl Line {
    pub fn parse(line: &[u8], framework: &Framework) -> Option<Self> {
        let members = |digits: &[u8]| {
            let (assumptions, mut members) = (&framework.assumptions, Vec::new());
            (digits.len() == assumptions.len().div_ceil(4)).then_some(())?;
            for (place, &digit) in digits.iter().enumerate().filter(|(_, digit)| **digit != b'0') {
                let bits = char::from(digit).to_digit(16)?;
                for bit in (0..4).filter(|bit| bits >> bit & 1 != 0) {
                    members.push(*assumptions.get(4 * place + bit)?);
                }
            }
            Some(members)
        };
        let (word, rest) = line.split_at(memchr::memchr(b' ', line).unwrap_or(line.len()));
        match (word, rest.trim_ascii_start()) {
            (b"sure", digits) => members(digits).map(Self::Sure),
            (b"unsure", digits) => members(digits).map(Self::Unsure),
            (b"count", digits) => Natural::parse(str::from_utf8(digits).ok()?).map(Self::Count),
            (b"passes", b"") => Some(Self::Passes),
            (b"next", b"") => Some(Self::Next),
            _ => None,
        }
    }
}

/// The hash of the lines so far, without their ends.
#[derive(Default)]
pub struct Checksum(DefaultHasher);

impl Checksum {
    pub fn add(&mut self, line: &[u8]) {
        self.0.write(line);
        self.0.write_u8(b'\n');
    }

    pub fn last_line(&self) -> String {
        format!("end {:016x}", self.0.finish())
    }
}

#[derive(Default)]
pub struct Writer {
    pub sink: Sink,
    checksum: Checksum,
}

impl Writer {
    pub fn heading(&mut self, Heading { part, parts, version, task, input }: &Heading) {
        self.line(&format!("{MARK} {part}/{parts} {version} {task} {input}"));
    }

    pub fn line(&mut self, text: &str) {
        self.checksum.add(text.as_bytes());
        self.sink.put(text);
        self.sink.put("\n");
        self.sink.allow_stop();
    }

    pub fn end(&mut self) {
        self.line(&self.checksum.last_line());
    }
}

pub fn set_line(extension: Extension, is_unsure: bool) -> String {
    let mut line = String::from(if is_unsure { "unsure " } else { "sure " });
    let is_in = |node: &u32| usize::from(extension.labels[*node as usize] == Label::In);
    let digit = |nodes: &[u32]| {
        b"0123456789abcdef"[nodes.iter().rfold(0, |bits, own| bits << 1 | is_in(own))]
    };
    line.extend(extension.nodes.chunks(4).map(digit).map(char::from));
    line
}
