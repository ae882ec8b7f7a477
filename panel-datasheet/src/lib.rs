//! Reads a display panel's datasheet, and drafts a spec from it.
//!
//! The reader is a pipeline. Each stage is a folder, and uses only the stages before it:
//!
//! | stage | takes | gives |
//! |---|---|---|
//! | `pages` | a PDF | words, ruling lines and pictures |
//! | `rows` | pages, or a text | rows of cells, each with its [`Origin`] |
//! | `tables` | rows | sections, the entries of tables of limits, pin tables, the EDID |
//! | `figures` | tables | a [`Sheet`]: [`Figure`]s under a spec's keys, and doubts |
//! | `draft` | a sheet | a [`Draft`]: the rows of a spec, `todo` rows and unread rows |
//!
//! What datasheets call things is data, in `vocabulary`. To teach the reader a label, add it there.

mod draft;
mod error;
mod figures;
mod pages;
mod pattern;
mod rows;
mod tables;
#[cfg(test)]
mod tests;
mod vocabulary;

pub use draft::build::Draft;
pub use draft::row::{Content, DraftRow, Events};
pub use error::{EdidTableError, PdfError, SheetError};
pub use figures::figure::{Column, Figure, Value};
pub use figures::pin_functions::Pin;
pub use figures::sheet::Sheet;
pub use figures::wanted::{Depth, Wanted, wanted};
pub use pages::file::{MAX_PAGES, MAX_PDF_BYTES, is_pdf, is_picture};
pub use pages::page;
#[cfg(feature = "pdf")]
pub use pages::pdf;
pub use pages::recognised::{Misreading, Recognised};
pub use rows::origin::{Medium, Origin, Place};
pub use tables::code::PrintedList;
pub use tables::edid_table;
pub use tables::printed::PrintedRow;
pub use vocabulary::key::{Axis, Count, Key};
