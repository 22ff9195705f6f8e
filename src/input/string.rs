//! Strings with JSON's escapes.

use super::scanner::Scanner;
use crate::error::Result;
use std::borrow::Cow;

impl<'a> Scanner<'a> {
    /// Reads the string that comes next, and returns its content. Only escapes make it a copy.
    pub fn string(&mut self) -> Result<Cow<'a, [u8]>> {
        let start = self.at + 1;
        self.skip_string()?;
        let mut inside = Scanner { text: &self.text[..self.at - 1], at: start };
        if !inside.rest().contains(&b'\\') {
            return Ok(inside.rest().into());
        }
        let mut content = Vec::new();
        loop {
            content.extend_from_slice(inside.take_while(|byte| byte != b'\\'));
            if inside.peek().is_none() {
                return Ok(content.into());
            }
            let place = inside.at;
            let escaped =
                inside.escape().ok_or_else(|| self.error(place, "this is no JSON escape"))?;
            content.extend_from_slice(escaped.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }

    fn escape(&mut self) -> Option<char> {
        let simple = b"\"\\/bfnrt".iter().position(|letter| Some(letter) == self.rest().get(1));
        if let Some(index) = simple {
            self.at += 2;
            return Some(b"\"\\/\x08\x0C\n\r\t"[index].into());
        }
        let units = std::iter::from_fn(|| {
            let digits = self.rest().strip_prefix(b"\\u")?.get(..4)?;
            self.at += 6;
            digits
                .iter()
                .try_fold(0, |unit, &d| Some(unit << 4 | char::from(d).to_digit(16)? as u16))
        });
        char::decode_utf16(units).next()?.ok()
    }
}
