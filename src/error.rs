//! The one error type: a cause, and where in the input it lies.

use std::fmt;
use std::path::Path;

/// Why a framework could not be read or built, or a question could not be asked of it.
#[derive(Clone, Debug)]
pub struct Error {
    file: Option<Box<str>>,
    position: Option<(usize, usize)>,
    cause: String,
    guess: Option<bool>,
}

const STOPPED: &str = "stopped before there was an answer";

const UNSOUND: &str = "dipole withholds its answer, as the set that it found";

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self { file: None, position: None, cause, guess: None }
    }

    /// Names the file that the error is about, unless it has one.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.file.get_or_insert_with(|| printable(&path.to_string_lossy()).into());
        self
    }

    /// Places the error at a byte offset of `text`. Lines end in LF, CRLF or CR.
    pub(crate) fn at(mut self, text: &[u8], offset: usize) -> Self {
        let (mut line, mut line_start) = (1, 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', &text[..offset]) {
            line += usize::from(!text[end..].starts_with(b"\r\n"));
            line_start = end + 1;
        }
        let before = &text[line_start..offset];
        let column = str::from_utf8(before).map_or(before.len(), |line| line.chars().count());
        self.position = Some((line, column + 1));
        self
    }

    pub(crate) fn stopped() -> Self {
        Self::new(STOPPED)
    }

    /// A set has failed its check, for this flaw.
    pub(crate) fn unsound(flaw: &str) -> Self {
        Self::new(format!(
            "{UNSOUND} {flaw}. This is a fault in dipole: please report it, with the input"
        ))
    }

    pub(crate) fn is_unsound(&self) -> bool {
        self.cause.starts_with(UNSOUND)
    }

    /// Whether the call was ended by its deadline or its [`Stop`](crate::Stop).
    pub fn is_stopped(&self) -> bool {
        self.cause == STOPPED
    }

    pub(crate) fn with_guess(self, guess: bool) -> Self {
        Self { guess: Some(guess), ..self }
    }

    /// For a credulous or sceptical query of a [`Solver`](crate::Solver) that was stopped: its best
    /// guess at whether the query is accepted.
    pub fn guess(&self) -> Option<bool> {
        self.guess
    }

    /// The line and column of the fault, both counted from 1, if it has a place in the input.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.position) {
            (Some(file), Some((line, column))) => write!(f, "{file}:{line}:{column}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some((line, column))) => write!(f, "{line}:{column}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

/// Bytes as text: UTF-8 where they are valid as such, else Latin-1.
pub(crate) fn as_text(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

/// A piece of the user's input, made fit for a one-line message.
pub(crate) fn quote(bytes: &[u8]) -> String {
    const LONGEST: usize = 60;
    let mut quoted = String::from("`");
    for (index, character) in as_text(bytes).chars().enumerate() {
        match character {
            _ if index == LONGEST => return quoted + "...`",
            '"' | '\'' | '\\' => quoted.push(character),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted + "`"
}

/// Text with its control characters spelled out, so that they cannot steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let spell = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    text.chars().map(spell).collect()
}

/// The choice with this name, in any letter case. `what` is how a message calls it.
pub(crate) fn one_of<T: Copy>(what: &str, name: &[u8], choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(own, _)| own.as_bytes().eq_ignore_ascii_case(name));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|&(own, _)| own));
        Error::new(format!("{what} is {}, but must be one of: {}", quote(name), names.join(", ")))
    })
}
