//! The last stage: a sheet to the rows of a spec. Each row says where it came from, and what is
//! missing is a `todo`.

pub(crate) mod build;
mod connector;
mod figures;
mod missing;
mod pictured;
mod power;
pub(crate) mod row;
mod spelling;
mod unread;
