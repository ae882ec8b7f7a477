//! The insides of the `panel` command. They are not an API, and change without notice.
#![doc(hidden)]

mod args;
mod batch;
pub mod capture;
mod commands;
mod compare;
mod console;
mod lsp;
mod pdf;
mod proofread;
mod verify;

pub mod report;

pub use commands::run;
