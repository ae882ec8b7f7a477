//! Stand-ins for a board and for a user's crate.

pub mod bench;
pub mod project;
pub mod spi;
