//! A SETAF as ASPARTIX has it: `att(r,c).` names an attack on c, and `mem(r,a).` a member of it.
//!
//! Only a `mem` fact shows that the first names of the `att` facts are those of attacks. An attack
//! may be called as an argument is.

use super::Facts;
use crate::error::{Error, Result, quote};
use crate::framework::{Adjacency, Draft, NameTable, Sentence};

impl Facts<'_> {
    pub(super) fn finish_joint(self) -> Result<(Draft, NameTable)> {
        let text = self.scanner.text;
        let name = |sentence| self.table.name(text, sentence);
        if !self.draft.supports.is_empty() {
            return Err(self
                .scanner
                .error(self.members[0].2, "joint attacks cannot be mixed with supports"));
        }
        let (mut draft, mut table) = (Draft::default(), NameTable::default());
        let mut numbers = vec![None; self.table.len()];
        for &argument in self.draft.assumptions() {
            let number = table.intern(text, name(argument));
            draft.declare(number);
            numbers[argument as usize] = Some(number);
        }
        let argument = |own: Sentence| {
            numbers[own as usize].ok_or_else(|| self.placed(self.draft.undeclared(name(own)), own))
        };
        let faulty = |attack, fault| {
            self.placed(Error::new(format!("the attack {} {fault}", quote(name(attack)))), attack)
        };
        let members =
            Adjacency::from_pairs(numbers.len(), self.members.iter().map(|own| (own.0, own.1)));
        let mut targets = vec![None; numbers.len()];
        for (attack, target) in self.draft.attacks.iter() {
            match targets[attack as usize].replace(target) {
                Some(other) if other == target => {}
                Some(_) => return Err(faulty(attack, "has two targets")),
                None if members.row(attack).is_empty() => {
                    return Err(faulty(
                        attack,
                        "has no member; beside `mem` facts, each `att` fact names an attack",
                    ));
                }
                None => {
                    let attackers: Result<Vec<_>> =
                        members.row(attack).iter().map(|&own| argument(own)).collect();
                    draft.rule(argument(target)?, &attackers?);
                }
            }
        }
        if let Some(&(attack, _, place)) =
            self.members.iter().find(|own| targets[own.0 as usize].is_none())
        {
            return Err(faulty(attack, "has no target").at(text, place));
        }
        (draft.is_joint, draft.queries) = (true, self.draft.queries);
        draft.check_size(table.len())?;
        Ok((draft, table))
    }

    /// Places an error at the first use of a name, if that came before any declaration of it.
    fn placed(&self, error: Error, name: Sentence) -> Error {
        match self.awaited.iter().find(|(own, _)| *own == name) {
            Some(&(_, place)) => error.at(self.scanner.text, place),
            None => error,
        }
    }
}
