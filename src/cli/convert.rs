//! `--convert`: a framework as other solvers read it.

use super::load;
use super::request::Conversion;
use crate::error::Error;
use crate::input::{self, Format};
use crate::present::Text;
use std::io::{self, Write};

/// The name that a query has in the text goes to standard error.
pub fn text(Conversion { file, format, options }: &Conversion) -> Result<String, Error> {
    let (framework, _) = load::framework(file, options)?;
    let prefix = options.rename.as_deref().or((*format == Format::Aba).then_some(""));
    let text = Text::new(&framework, *format, prefix)?;
    if let Some(query) = &options.query {
        let query = input::find_sentence(&framework, query.as_encoded_bytes())?;
        _ = writeln!(io::stderr(), "{}", text.names[query as usize]);
    }
    Ok(text.to_string())
}
