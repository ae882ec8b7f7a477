//! The fourth stage: tables to figures under the keys of a spec, by the vocabulary.
//!
//! Each reader returns what it found, and `sheet` puts that together.

pub(crate) mod arithmetic;
pub(crate) mod figure;
mod inequalities;
mod interface;
mod limits;
mod names;
mod pairs;
pub(crate) mod pin_functions;
mod power;
mod prose;
mod resolve;
pub(crate) mod sheet;
pub(crate) mod supplies;
mod values;
pub(crate) mod wanted;
