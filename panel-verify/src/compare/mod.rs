//! Whether a board made for one panel suits another.
//!
//! The board may use anything that the old panel allows, so a narrower limit is a difference even
//! if this particular board never comes near it.

mod commands;
mod common;
mod differences;
mod list;
mod pins;
mod power;
mod tables;
#[cfg(test)]
mod tests;
mod video;

pub use common::common_ground;
pub use differences::{Comparison, compare};
pub use list::{Difference, Risk};
