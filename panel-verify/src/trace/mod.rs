//! Reduces a capture to its edges, and judges them against a power table.
//!
//! Times are nanoseconds in `f64`: they are measurements, and a scope prints them as floats.

mod analog;
mod bounds;
mod channels;
mod distance;
mod doubt;
mod error;
mod finding;
mod judge;
mod level;
mod moments;
mod noise;
mod order;
mod plateau;
mod probes;
mod pulses;
mod reading;
mod recording;
mod ripple;
mod starts;
#[cfg(test)]
mod tests;
mod unknown;
mod voltages;

pub use error::TraceError;
pub use finding::Finding;
pub use judge::{Cycle, count, judge, not_checked};
pub use probes::{Settings, read};
pub use pulses::{Crossing, Interval, Pwm};
pub use recording::{Recording, Track};
