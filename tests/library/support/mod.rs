//! Stand-ins for a board and for a user's crate.

pub mod bench;
pub mod glass;
mod glass_async;
pub mod project;
pub mod spi;
