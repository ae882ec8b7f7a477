//! The second stage: pages, or a text, to rows of cells.

pub(crate) mod grid;
pub(crate) mod margins;
pub(crate) mod origin;
pub(crate) mod pictured;
pub(crate) mod row;
pub(crate) mod text;
