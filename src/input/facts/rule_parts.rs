//! Rules that are stated in pieces, as `head(ID,h).` and `body(ID,b).`, in any order.

use crate::error::{Result, quote};
use crate::framework::{Draft, Edges, NameTable, Sentence};
use crate::input::scanner::Scanner;

#[derive(Default)]
pub struct RuleParts {
    identifiers: NameTable,
    /// By rule: its head, and where the rule is first mentioned.
    rules: Vec<(Option<Sentence>, usize)>,
    /// From rule to premise.
    premises: Edges,
}

impl RuleParts {
    fn rule(&mut self, scanner: &Scanner, place: usize, identifier: &[u8]) -> u32 {
        let rule = self.identifiers.intern(scanner.text, identifier);
        self.rules.resize(self.identifiers.len(), (None, place));
        rule
    }

    pub fn head(
        &mut self,
        scanner: &Scanner,
        place: usize,
        identifier: &[u8],
        head: Sentence,
    ) -> Result<()> {
        let rule = self.rule(scanner, place, identifier);
        if *self.rules[rule as usize].0.get_or_insert(head) != head {
            return Err(scanner.error(place, format!("rule {} has two heads", quote(identifier))));
        }
        Ok(())
    }

    pub fn premise(
        &mut self,
        scanner: &Scanner,
        place: usize,
        identifier: &[u8],
        premise: Sentence,
    ) {
        let rule = self.rule(scanner, place, identifier);
        self.premises.push(rule, premise);
    }

    /// Adds the rules to `draft`.
    pub fn assemble(self, scanner: &Scanner, draft: &mut Draft) -> Result<()> {
        let bodies = self.premises.into_rows(self.rules.len());
        for (rule, (head, place)) in (0..).zip(self.rules) {
            let Some(head) = head else {
                let identifier = quote(self.identifiers.name(scanner.text, rule));
                return Err(scanner.error(place, format!("rule {identifier} has no head fact")));
            };
            draft.rule(head, bodies.row(rule));
        }
        Ok(())
    }
}
