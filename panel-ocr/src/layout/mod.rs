//! Finds where the text of a picture stands. Lengths are in pixels, about 200 to an inch.

pub(crate) mod cells;
pub(crate) mod lines;
pub(crate) mod phrases;
pub(crate) mod rules;
#[cfg(test)]
mod tests;
