//! ABA is ground, and a name may have capitals. So a Prolog variable is told by its company.

use crate::error::{Error, Result, as_text, quote};
use crate::framework::NameTable;
use crate::input::term::{Place, leaves, not_ground};
use std::collections::HashMap;

/// Refuses `_` as an argument, and a capital where another term of that functor has a plain constant.
pub fn refuse(text: &[u8], table: &NameTable) -> Result<()> {
    let names = || (0..table.len() as u32).map(|number| table.name(text, number));
    let placed = |error: Error, name: &[u8]| match memchr::memmem::find(text, name) {
        Some(offset) if name.len() > 1 => error.at(text, offset),
        _ => error,
    };
    if table.find(text, b"_").is_some() {
        return Err(not_ground(b"_", ""));
    }
    let compounds = || names().filter(|name| name.ends_with(b")") || name.ends_with(b"]"));
    let mut capitals = HashMap::<Place, &[u8]>::new();
    for name in compounds() {
        for (place, leaf) in leaves(name) {
            if leaf == b"_" {
                return Err(placed(not_ground(name, ""), name));
            } else if starts(leaf, char::is_uppercase) {
                capitals.entry(place).or_insert(name);
            }
        }
    }
    for other in compounds().take_while(|_| !capitals.is_empty()) {
        for (place, _) in leaves(other).into_iter().filter(|(_, leaf)| starts(leaf, is_plain)) {
            if let Some(name) = capitals.get(&place) {
                return Err(placed(
                    not_ground(name, &format!(", as there is also {}", quote(other))),
                    name,
                ));
            }
        }
    }
    Ok(())
}

fn is_plain(first: char) -> bool {
    first.is_alphanumeric() && !first.is_uppercase()
}

/// Whether it is one word, whose first letter passes a test.
fn starts(leaf: &[u8], test: fn(char) -> bool) -> bool {
    let word = as_text(leaf);
    word.starts_with(test) && word.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}
