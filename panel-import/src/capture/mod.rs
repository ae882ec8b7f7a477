//! Reads a VCD or CSV capture as a stream of samples.
//!
//! Times are nanoseconds in `f64`: they are measurements, and a scope prints them as floats.

mod channel;
mod csv;
mod csv_head;
mod csv_side;
mod error;
mod read;
mod sink;
#[cfg(test)]
mod tests;
mod text;
mod vcd;
mod vcd_head;

pub use channel::{Channel, plain, probed};
pub use csv_head::time_unit;
pub use error::{CaptureError, CsvFault, VcdFault};
pub use read::read;
pub use sink::{Sink, TimeSettings, Timebase};
