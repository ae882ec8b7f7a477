//! The power sequence table, and the schedules that keep it.
//!
//! A board decides when to switch each signal. It does not decide how long a rail takes to ramp, or
//! when the panel raises a signal of its own. A schedule keeps every row wherever those fall.

mod conflict;
mod dark;
mod machine;
mod moments;
mod network;
mod order;
mod plan;
mod schedule;
mod signals;
mod table;
mod tuning;

pub use conflict::Conflict;
pub use machine::{Action, Goal, Machine, Now};
pub use plan::Plan;
pub use schedule::{Schedule, Step};
#[cfg(feature = "embedded-hal")]
pub(crate) use signals::Signals;
pub use table::{Edge, Event, Power, Row, Signal, SignalKind};
#[doc(hidden)]
pub use table::{MAX_ROWS, MAX_SIGNALS, OPEN};
pub use tuning::Tuning;
