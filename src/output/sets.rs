//! Writes an extension as a list of names.

use crate::framework::{Framework, Sentence};
use crate::reduce::Label;
use crate::semantics::Extension;
use std::io::Write;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `[a,c]`
    Brackets,
    /// `w a c`
    Witness,
    /// `["a","c"]`
    Json,
}

/// The bytes of a name that are copied whatever its length, and whether or not it is wanted.
const STRIDE: usize = 16;

pub struct SetWriter<'a> {
    framework: &'a Framework,
    notation: Notation,
    written: u64,
    /// From the second extension on: every assumption's name after a separator, and where it ends.
    spelled: Vec<u8>,
    ends: Vec<usize>,
    line: Vec<u8>,
}

impl<'a> SetWriter<'a> {
    pub fn new(framework: &'a Framework, notation: Notation) -> Self {
        Self {
            framework,
            notation,
            written: 0,
            spelled: Vec::new(),
            ends: Vec::new(),
            line: Vec::new(),
        }
    }

    pub fn write(&mut self, extension: Extension, out: &mut Vec<u8>) {
        out.extend((self.notation == Notation::Witness).then_some(b'w'));
        let start = out.len();
        if self.written == 0 {
            extension.members(self.framework).for_each(|member| self.spell(member, out));
        } else {
            self.copy_members(extension, out);
        }
        self.written += 1;
        if self.notation != Notation::Witness {
            out.resize(out.len().max(start + 1), 0);
            out[start] = b'[';
            out.push(b']');
        }
    }

    #[inline]
    fn spell(&self, assumption: Sentence, out: &mut Vec<u8>) {
        out.push(if self.notation == Notation::Witness { b' ' } else { b',' });
        match self.notation {
            Notation::Json => write_json_string(&self.framework.names.text(assumption), out),
            _ => self.framework.names.write(assumption, out),
        }
    }

    /// Copies every name and moves on only past members, as no processor predicts which they are.
    fn copy_members(&mut self, extension: Extension, out: &mut Vec<u8>) {
        if self.spelled.is_empty() {
            let mut spelled = Vec::new();
            for &assumption in &self.framework.assumptions {
                self.spell(assumption, &mut spelled);
                self.ends.push(spelled.len());
            }
            spelled.extend([0; STRIDE]);
            (self.line, self.spelled) = (vec![0; spelled.len()], spelled);
        }
        let (spelled, line) = (&self.spelled[..], &mut self.line[..]);
        let (mut start, mut filled) = (0, 0);
        for (&end, label) in self.ends.iter().zip(extension.labels()) {
            let length = end - start;
            line[filled..filled + STRIDE].copy_from_slice(&spelled[start..start + STRIDE]);
            if length > STRIDE && label == Label::In {
                line[filled..filled + length].copy_from_slice(&spelled[start..end]);
            }
            filled += std::hint::select_unpredictable(label == Label::In, length, 0);
            start = end;
        }
        out.extend_from_slice(&line[..filled]);
    }
}

fn write_json_string(text: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    for byte in text.bytes() {
        match byte {
            b'"' | b'\\' => out.extend([b'\\', byte]),
            ..b' ' => _ = write!(out, "\\u{byte:04x}"),
            _ => out.push(byte),
        }
    }
    out.push(b'"');
}
