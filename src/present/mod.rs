//! Frameworks and reasons as text and as pictures, in the user's own names.

mod dot;
mod facts;
mod names;
mod story;

pub use dot::{Paint, caption_alone, draw};
pub use facts::write_facts;
pub use names::{reads_as_one, write_json_string};
pub use story::{Kind, Story};
