//! Preferences, in the dialects of ABAplus and of ASPforABA.

use super::Facts;
use crate::error::{Result, quote};
use crate::framework::{NameTable, Preference, Strictness};

impl Facts<'_> {
    pub(super) fn preference(&mut self, strictness: Strictness) -> Result<()> {
        let (first, second) = self.pair(Self::sentence, Self::sentence)?;
        let is_asp = |strictness| strictness == Strictness::StrictUnlessMutual;
        let (weaker, stronger) = if is_asp(strictness) { (second, first) } else { (first, second) };
        let (own, (stated, places)) =
            (Preference { weaker, stronger, strictness }, &mut self.preferences);
        if let Some(other) =
            stated.first().filter(|other| is_asp(other.strictness) != is_asp(strictness))
        {
            let [other, own] =
                [other, &own].map(|own| quote(&fact(own, &self.table, self.scanner.text)));
            let cause = format!(
                "{other} and {own} are in two dialects: keep to `myPrefLT` and `myPrefLE`, or to `preferred`"
            );
            return Err(self.scanner.error(self.place, cause));
        }
        stated.push(own);
        places.push(self.place);
        Ok(())
    }

    pub(super) fn finish_preferences(&mut self) -> Result<()> {
        let (text, table, (stated, places)) = (self.scanner.text, &self.table, &self.preferences);
        let taken =
            self.draft.prefer(stated, (table.len(), &|own| table.name(text, own)), &|own| {
                fact(own, table, text)
            });
        taken.map_err(|(index, error)| error.at(text, places[index]))
    }
}

fn fact(own: &Preference, table: &NameTable, text: &[u8]) -> Vec<u8> {
    let (predicate, first, second) = match own.strictness {
        Strictness::Strict => ("myPrefLT(", own.weaker, own.stronger),
        Strictness::Weak => ("myPrefLE(", own.weaker, own.stronger),
        Strictness::StrictUnlessMutual => ("preferred(", own.stronger, own.weaker),
    };
    [predicate.as_bytes(), table.name(text, first), b",", table.name(text, second), b")"].concat()
}
