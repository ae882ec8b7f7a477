//! Chip files, and the `chip` row of a spec.

mod catalogue;
mod commands;
mod file;
mod row;
mod soundness;
pub(super) mod supply;

pub use catalogue::{LoadError, built_in, built_in_names, find, open};
#[cfg(feature = "export")]
pub(crate) use file::is_chip_text;
pub use file::{is_chip_file, read};

#[cfg(test)]
thread_local! {
    /// How many chip files this thread has parsed.
    pub(crate) static PARSED: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}
