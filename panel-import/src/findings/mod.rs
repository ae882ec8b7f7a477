//! What readers find in a file: plain data, each value with its place.

mod commands;
mod form;
mod limits;
mod mode;
mod panel;
mod place;
mod reading;
mod remark;
mod unknown;

pub use commands::{FoundCommands, FoundList, FoundReset, Item};
pub use form::Form;
pub use limits::MAX_INPUT_BYTES;
pub(crate) use limits::{MAX_EDIDS, MAX_MODES, MAX_PANELS};
pub(crate) use mode::Names;
pub use mode::{FoundAxis, FoundMode};
pub use panel::{FoundBacklight, FoundPanel, FoundPanels, FoundWait, NoSuchPanel};
pub use place::{Located, Place};
pub use reading::Reading;
pub use remark::Remark;
pub use unknown::Unknown;

/// What a file holds.
#[derive(Debug)]
pub enum Found {
    /// Each starts with the header, and is otherwise unchecked.
    Edids(Vec<Located<Vec<u8>>>),
    /// What a board or a driver says of its panels, and any commands beside that.
    Panels(FoundPanels, Option<FoundCommands>),
    /// What one panel is sent.
    Commands(FoundCommands),
}
