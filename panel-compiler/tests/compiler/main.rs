//! The compiler, through its public API.

mod accounting;
mod builder;
mod datasheets;
mod language;
mod libraries;
mod schema;
