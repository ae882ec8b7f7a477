//! What an editor asks of a spec that may be half typed. Every word comes from the compiler's own tables.

mod chip;
mod colors;
mod complete;
mod hover;
mod layout;
mod meanings;

pub use colors::{Color, colors};
pub use complete::{Completion, Replacement, complete, replacements};
pub use hover::hover;
pub use layout::{Layout, Line};
