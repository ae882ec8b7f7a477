//! The codec and the schedules, through the public API.

mod edid;
mod power;
