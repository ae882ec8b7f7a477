//! The insides of the `panel` command. They are not an API, and change without notice.
#![doc(hidden)]

mod args;
mod batch;
mod chips;
mod commands;
mod console;
mod flag_values;
mod guard;
mod lsp;
#[cfg(feature = "ocr")]
mod ocr;
mod paged;
mod pdf;

pub mod report;

pub use commands::run;
