//! Frameworks and reasons as text and as pictures, in the user's own names.

mod clingo;
mod dot;
mod names;
mod portable;
mod spelling;
mod story;
mod text;

pub use dot::{Paint, caption_alone, draw};
pub use names::{reads_as_one, shown, write_json_string};
pub use spelling::renamed;
pub use story::{Kind, Story};
pub use text::Text;
