//! Writes an extension as a list of names.

use crate::api::Extension;
use crate::framework::{Framework, Names, Sentence};
use crate::present::{reads_as_one, write_json_string};
use crate::reduce::{Label, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `[a,c]`
    Brackets,
    /// `w a c`
    Witness,
    /// `["a","c"]`
    Json,
}

/// So many assumptions are spelled together.
const GROUP: usize = 16;

/// The members that a group of assumptions had last, as bits and as text. One extension tends to
/// differ from the next in few groups.
#[derive(Clone, Default)]
struct Group {
    members: u32,
    text: Vec<u8>,
}

pub struct SetWriter<'a> {
    framework: &'a Framework,
    notation: Notation,
    guards_names: bool,
    /// Empty until there has been a first extension, which is often the only one.
    groups: Vec<Group>,
    has_written: bool,
}

impl<'a> SetWriter<'a> {
    pub fn new(framework: &'a Framework, notation: Notation, guards_names: bool) -> Self {
        let guards_names = guards_names && matches!(framework.names, Names::Spelled { .. });
        Self { framework, notation, guards_names, groups: Vec::new(), has_written: false }
    }

    pub fn change_notation(&mut self, notation: Notation) {
        *self = Self::new(self.framework, notation, self.guards_names);
    }

    /// Writes the assumptions that have a label.
    pub fn write(&mut self, extension: Extension, label: Label, out: &mut Vec<u8>) {
        out.extend((self.notation == Notation::Witness).then_some(b'w'));
        let (start, assumptions) = (out.len(), &self.framework.assumptions);
        if std::mem::replace(&mut self.has_written, true) {
            self.groups.resize(assumptions.len().div_ceil(GROUP), Group::default());
        }
        let (names, notation, mut groups) =
            (&self.framework.names, (self.notation, self.guards_names), self.groups.iter_mut());
        for (nodes, assumptions) in extension.nodes.chunks(GROUP).zip(assumptions.chunks(GROUP)) {
            let is_member = |&node: &Node| u32::from(extension.labels[node as usize] == label);
            let members = nodes.iter().rfold(0, |members, node| members << 1 | is_member(node));
            let Some(group) = groups.next() else {
                spell(names, notation, assumptions, members, out);
                continue;
            };
            if std::mem::replace(&mut group.members, members) != members {
                group.text.clear();
                spell(names, notation, assumptions, members, &mut group.text);
            }
            out.extend_from_slice(&group.text);
        }
        self.enclose(start, out);
    }

    /// Writes any sentences.
    pub fn write_list(&self, names: &Names, sentences: &[Sentence], out: &mut Vec<u8>) {
        out.extend((self.notation == Notation::Witness).then_some(b'w'));
        let (start, notation) = (out.len(), (self.notation, self.guards_names));
        sentences.chunks(GROUP).for_each(|group| spell(names, notation, group, u32::MAX, out));
        self.enclose(start, out);
    }

    #[inline]
    fn enclose(&self, start: usize, out: &mut Vec<u8>) {
        if self.notation != Notation::Witness {
            // The bracket takes the place of the first separator.
            out.resize(out.len().max(start + 1), 0);
            out[start] = b'[';
            out.push(b']');
        }
    }
}

/// Appends the assumptions whose bit is in `members`, each after a separator.
#[inline]
fn spell(
    names: &Names,
    (notation, guards_names): (Notation, bool),
    assumptions: &[Sentence],
    mut members: u32,
    out: &mut Vec<u8>,
) {
    while let Some(&member) = assumptions.get(members.trailing_zeros() as usize) {
        members &= members - 1;
        let separator = if notation == Notation::Witness { b' ' } else { b',' };
        out.push(separator);
        let start = out.len();
        names.write(member, out);
        if notation == Notation::Json || guards_names && !reads_as_one(&out[start..], separator) {
            out.truncate(start);
            write_json_string(&names.text(member), out);
        }
    }
}
