//! What datasheets call things. This is data, and it depends on no stage of the reader.
//!
//! In each table the first entry that fits counts. Each entry has examples, and a test shows that
//! they reach it and no entry above it. A *clue* is a single pattern with a name and examples.
//! Patterns are matched against text in lower case, unless they have capitals or `(?i)`.
//!
//! How numbers, ranges and formulas are written is not here. That stands beside its parser.

pub(crate) mod columns;
pub(crate) mod description;
pub(crate) mod headings;
pub(crate) mod key;
pub(crate) mod labels;
pub(crate) mod names;
pub(crate) mod pins;
pub(crate) mod power;
pub(crate) mod prose;
pub(crate) mod supplies;
pub(crate) mod terms;
pub(crate) mod units;
