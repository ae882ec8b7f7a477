//! The command, as its users run it. Only `outside` and `real_data` need more than Rust.

mod catalogue;
mod chips;
mod commands;
mod compare;
mod datasheets;
mod docs;
mod formatter;
mod import;
mod instruments;
mod libraries;
mod linux;
mod lists;
mod lsp;
mod nothing_lost;
mod outside;
#[cfg(feature = "ocr")]
mod pictures;
mod real_data;
mod support;
mod trace;
mod upgrade;
mod verify;
mod voltages;
