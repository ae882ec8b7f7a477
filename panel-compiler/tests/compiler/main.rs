//! The compiler, through its public API.

mod builder;
mod datasheets;
mod language;
mod schema;
