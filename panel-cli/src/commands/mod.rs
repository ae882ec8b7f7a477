//! One file for each command.

mod build;
mod check;
mod compare;
mod dispatch;
mod explain;
mod fit;
mod fmt;
mod import;
mod show;
mod trace;
mod verify;
mod verify_chip;

pub use dispatch::run;
