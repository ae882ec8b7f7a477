//! A datasheet as after a reader went over it with a highlighter: each row of its tables is shaded,
//! and has its line of the draft or the spec beside it.

mod draft;
mod highlight;
mod proof;
mod sheet;

pub(crate) use draft::review_page;
pub(crate) use proof::proof_page;
