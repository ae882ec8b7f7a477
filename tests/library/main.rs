//! The macro and the firmware types, as a crate that depends on them uses them.

mod board;
mod chips;
mod commands;
mod ddc;
mod draw;
mod generated;
mod open_limits;
mod projects;
mod sequencer;
mod sequencer_faults;
mod sleep;
mod support;
mod ui;
