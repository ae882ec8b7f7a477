//! Other people's files to findings, and findings to spec text.
//!
//! This crate is a part of the `panel` command. It is not an API, and changes without notice.

// What the readers find, and what they share.
mod c;
pub mod findings;
mod options;
mod preprocess;
mod python;
mod resemblance;
mod text;
mod yaml;

// The readers, and the choice among them.
pub mod capture;
mod commands;
mod devicetree;
mod edid;
mod esphome;
mod modes;
mod read;
mod structs;

// From findings to a spec.
mod error;
mod finish;
mod merge;
mod pipeline;
mod settings;
pub mod write;

#[cfg(test)]
mod tests;

pub use commands::{FirmwareError, ListError};
pub use devicetree::TreeError;
pub use edid::{DumpError, InvalidEdid};
pub use error::Error;
pub use finish::{FinishError, Imported};
pub use merge::{MergeError, errata as with_errata};
pub use modes::ModesError;
pub use options::Options;
pub use panel_datasheet as datasheet;
pub use pipeline::{datasheet_text, draft, import, import_draft};
pub use preprocess::PreprocessError;
pub use read::{ReadError, find, find_all, modes_beside_edid};
pub use settings::Settings;
