//! Answers as text, in each output style.

mod dot;
mod sets;
mod sink;

pub use sink::Sink;

use crate::api::{Extension, Semantics, Verdict, Witness};
use crate::framework::{Framework, Sentence};
use crate::natural::Natural;
use sets::{Notation, SetWriter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Probo,
    Iccma19,
    Iccma23,
    Json,
    Dot,
}

impl Style {
    pub const ALL: [Self; 5] = [Self::Probo, Self::Iccma19, Self::Iccma23, Self::Json, Self::Dot];

    pub fn name(self) -> &'static str {
        match self {
            Self::Probo => "probo",
            Self::Iccma19 => "iccma19",
            Self::Iccma23 => "iccma23",
            Self::Json => "json",
            Self::Dot => "dot",
        }
    }
}

/// The text around and between the extensions of a list.
#[derive(Clone, Copy)]
pub struct Frame {
    empty: &'static str,
    open: &'static str,
    between: &'static str,
    after_each: &'static str,
    close: &'static str,
}

impl Frame {
    const BRACKETS: Self =
        Self { empty: "[]", open: "[", between: ",", after_each: "", close: "]" };
    const LINES_IN_BRACKETS: Self =
        Self { open: "[\n", between: "", after_each: "\n", ..Self::BRACKETS };
    const LINES: Self = Self { empty: "", open: "", between: "", after_each: "\n", close: "" };
}

pub struct Printer<'a> {
    pub sink: Sink,
    framework: &'a Framework,
    style: Style,
    sets: SetWriter<'a>,
    frame: Frame,
    /// The extensions in the current list so far.
    listed: u64,
}

impl<'a> Printer<'a> {
    /// With `guards_names`, a name that would not read as one is put in quotation marks.
    pub fn new(framework: &'a Framework, style: Style, guards_names: bool) -> Self {
        let (notation, frame) = match style {
            Style::Probo | Style::Dot => (Notation::Brackets, Frame::BRACKETS),
            Style::Iccma19 => (Notation::Brackets, Frame::LINES_IN_BRACKETS),
            Style::Iccma23 => (Notation::Witness, Frame { empty: "NO\n", ..Frame::LINES }),
            Style::Json => (Notation::Json, Frame::LINES),
        };
        let sets = SetWriter::new(framework, notation, guards_names);
        Self { sink: Sink::default(), framework, style, sets, frame, listed: 0 }
    }

    /// Adds an extension to the current list.
    pub fn list_extension(&mut self, extension: Extension) {
        self.sink.put(if self.listed == 0 { self.frame.open } else { self.frame.between });
        self.sets.write(extension, &mut self.sink.buffer);
        self.sink.put(self.frame.after_each);
        self.sink.allow_stop();
        self.listed += 1;
    }

    fn close_list(&mut self) {
        self.sink.put(if std::mem::take(&mut self.listed) == 0 {
            self.frame.empty
        } else {
            self.frame.close
        });
    }

    /// Ends the list of EE.
    pub fn end_list(&mut self) {
        self.close_list();
        self.sink.put(if self.frame.close.is_empty() { "" } else { "\n" });
    }

    /// Begins one of the lists of D3, which always stand in brackets.
    pub fn begin_triathlon_list(&mut self, semantics: Semantics) {
        match self.style {
            Style::Json => {
                self.frame = Frame::BRACKETS;
                self.sink.put(&format!(r#"{{"semantics":"{}","extensions":"#, semantics.code()));
            }
            Style::Iccma23 => {
                self.frame = Frame::BRACKETS;
                self.sets.change_notation(Notation::Brackets);
            }
            _ => {}
        }
    }

    pub fn end_triathlon_list(&mut self, is_last: bool) {
        self.close_list();
        self.sink.put(match self.style {
            Style::Json => "}\n",
            Style::Iccma19 => "\n",
            _ if is_last => "\n",
            _ => ",",
        });
    }

    /// The answer to SE. `task` is the caption of a picture.
    pub fn some_extension(&mut self, task: &str, found: Option<Extension>) {
        match (self.style, found) {
            (Style::Dot, None) => self.draw(None, None, &format!("{task}: NO")),
            (Style::Dot, Some(_)) => self.draw(found, None, task),
            (_, Some(extension)) => self.set_line(extension),
            (Style::Json, None) => self.sink.put("null\n"),
            (_, None) => self.sink.put("NO\n"),
        }
    }

    pub fn count(&mut self, count: &Natural) {
        self.sink.put(&format!("{count}\n"));
    }

    /// The answer to EX, NE or VER.
    pub fn answer(&mut self, holds: bool) {
        match self.style {
            Style::Json => self.sink.put(&format!("{{\"answer\":{holds}}}\n")),
            _ => self.sink.put(&format!("{}\n", yes_or_no(holds))),
        }
    }

    /// The answer to DC or DS, with its witness if it has one.
    pub fn verdict(&mut self, task: &str, query: Sentence, verdict: &Verdict<Witness>) {
        let (holds, witness) = (verdict.holds, verdict.witness.as_ref().map(Witness::extension));
        match self.style {
            Style::Dot => {
                let caption =
                    format!("{task} {}: {}", self.framework.names.text(query), yes_or_no(holds));
                self.draw(witness, Some(query), &caption);
            }
            Style::Json => {
                self.sink.put(&format!(r#"{{"answer":{holds},"witness":"#));
                match witness {
                    Some(extension) => self.sets.write(extension, &mut self.sink.buffer),
                    None => self.sink.put("null"),
                }
                self.sink.put("}\n");
            }
            _ => {
                self.answer(holds);
                witness.into_iter().for_each(|extension| self.set_line(extension));
            }
        }
    }

    fn set_line(&mut self, extension: Extension) {
        self.sets.write(extension, &mut self.sink.buffer);
        self.sink.put("\n");
    }

    fn draw(&mut self, extension: Option<Extension>, query: Option<Sentence>, caption: &str) {
        self.sink.put(&dot::draw(self.framework, extension, query, caption));
    }
}

fn yes_or_no(holds: bool) -> &'static str {
    if holds { "YES" } else { "NO" }
}

/// The answer to DC or DS with no witness, for when there may be no framework yet.
pub fn bare_verdict(style: Style, holds: bool) -> String {
    match style {
        Style::Json => format!("{{\"answer\":{holds},\"witness\":null}}\n"),
        _ => format!("{}\n", yes_or_no(holds)),
    }
}
