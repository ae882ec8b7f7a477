//! Driver ICs: what a `.chip` file says, and the judge of a list of commands against it.
//!
//! Nothing here knows a spec. `lower::chip` reads the files and fills in what a spec leaves out,
//! and `checks::chip` puts a spec before the judge.

mod command;
mod datasheet;
mod explain;
mod finding;
mod judge;
#[cfg(test)]
mod tests;

pub use command::{
    Command, Condition, Count, Field, Flip, Meaning, Relation, Repeated, Run, SoftReset,
};
pub use datasheet::{
    Bank, Bus, Chip, Citation, Cited, DefaultList, DefaultRow, Event, Lock, Port, Wait,
};
pub use explain::{Explainer, Explanation};
pub use finding::{Finding, Level};
pub use judge::{Judge, Judgement, Setup};
