//! The command, as its users run it. These tests need nothing but Rust.

mod catalogue;
mod commands;
mod compare;
mod datasheets;
mod docs;
mod formatter;
mod import;
mod instruments;
mod linux;
mod lists;
mod lsp;
#[path = "../support/mod.rs"]
mod support;
mod trace;
mod upgrade;
mod verify;
mod voltages;
