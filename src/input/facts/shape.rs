//! How programs spell the facts about two names.

/// `opening`, a name and a comma, perhaps a space, `middle`, a name, and `closing`.
pub struct Shape {
    pub opening: &'static [u8],
    middle: &'static [u8],
    pub closing: &'static [u8],
}

pub const ATTACK: Shape = Shape { opening: b"\natt(", middle: b"", closing: b")." };
pub const SUPPORT: Shape = Shape { opening: b"\nsup(", middle: b"", closing: b")." };
pub const RULE: Shape = Shape { opening: b"\nmyRule(", middle: b"[", closing: b"])." };

impl Shape {
    /// The text from the second name on, given that after the comma.
    #[inline(always)]
    pub fn second_name<'a>(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        text.strip_prefix(b" ").unwrap_or(text).strip_prefix(self.middle)
    }
}
